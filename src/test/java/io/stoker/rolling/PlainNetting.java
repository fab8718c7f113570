package io.stoker.rolling;

import io.stoker.model.Week;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Forecast consumption order by order, with no totals and no pruning, for the engine to be held against. */
final class PlainNetting {
    private PlainNetting() {}

    /** Demand by week, closed and open. The events must forecast every week that is looked up. */
    static Map<Week, Double> demand(List<Event> events, String product, Settings settings, Week current) {
        Map<Week, Double> left = new TreeMap<>();
        events.stream()
                .filter(ForecastEvent.class::isInstance)
                .map(ForecastEvent.class::cast)
                .sorted(Comparator.comparing(ForecastEvent::issuedAt))
                .flatMap(event -> event.forecast().stream())
                .filter(entry -> entry.product().equals(product))
                .forEach(entry -> left.put(placed(entry.week()), entry.quantity()));
        Map<String, OrderEvent> latest = new HashMap<>();
        events.stream()
                .filter(OrderEvent.class::isInstance)
                .map(OrderEvent.class::cast)
                .sorted(Comparator.comparing(OrderEvent::version))
                .forEach(order -> latest.merge(order.orderId(), order, PlainNetting::followedBy));
        Map<Week, Double> demand = new TreeMap<>();
        latest.values().stream()
                .filter(order -> product.equals(order.product()))
                .sorted(Comparator.comparing(order -> placed(order.due())))
                .forEach(order -> net(order, settings, current, left, demand));
        left.forEach((week, quantity) -> {
            if (Math.max(0, current.until(week)) >= settings.demandFenceWeeks()) {
                demand.merge(week, quantity, Double::sum);
            }
        });
        return demand;
    }

    /** A cancellation keeps the product and week before it unless it lists what shipped, and a bare one the shipments. */
    private static OrderEvent followedBy(OrderEvent before, OrderEvent next) {
        if (!next.cancelled() || (next.shipments() != null && !next.shipments().isEmpty())) {
            return next;
        }
        return new OrderEvent(
                next.plantId(),
                next.orderId(),
                next.version(),
                before.product(),
                before.due(),
                before.quantity(),
                true,
                next.shipments() == null ? before.shipments() : next.shipments());
    }

    private static void net(
            OrderEvent order, Settings settings, Week current, Map<Week, Double> left, Map<Week, Double> demand) {
        Week due = placed(order.due());
        double shipped = 0;
        for (OrderEvent.Shipment shipment :
                Objects.requireNonNullElse(order.shipments(), List.<OrderEvent.Shipment>of())) {
            demand.merge(placed(shipment.week()), shipment.quantity(), Double::sum);
            shipped += shipment.quantity();
        }
        if (!order.cancelled()) {
            Week when = order.shipments() != null && due.isBefore(current) ? current : due;
            demand.merge(when, Math.max(0, order.quantity() - shipped), Double::sum);
        }
        double wanted = order.cancelled() ? shipped : order.quantity();
        List<Integer> offsets = new ArrayList<>();
        IntStream.rangeClosed(0, settings.consumeBackWeeks()).forEach(k -> offsets.add(-k));
        IntStream.rangeClosed(1, settings.consumeForwardWeeks()).forEach(offsets::add);
        for (int offset : offsets) {
            double taken = Math.min(wanted, left.getOrDefault(due.plus(offset), 0.0));
            left.merge(due.plus(offset), -taken, Double::sum);
            wanted -= taken;
        }
    }

    private static Week placed(When when) {
        return when.in(ZoneOffset.UTC);
    }
}
