package io.stoker.rolling.position;

import io.stoker.model.Week;
import io.stoker.rolling.demand.OrderTotals;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.Slots;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What was really sold in the closed weeks for which the plant has said. Other weeks are left out: their stock moves by the
 * forecast, which would look like a forecast with no error.
 */
final class TrueSales {
    /** Shipments that come to less than this share of the forecast are taken to be of a few orders among other sales. */
    private static final double LEAST_SHIPPED = 0.5;

    private TrueSales() {}

    /**
     * @param closed oldest first
     * @param fromStart whether the first of them opens with the stock that the plant was defined with
     */
    static NavigableMap<Week, Double> of(
            String product, List<RollForward.Rolled> closed, boolean fromStart, PlantDemand demand) {
        NavigableMap<Week, Double> sales = shipped(product, closed, demand);
        boolean opensKnown = fromStart;
        for (RollForward.Rolled week : closed) {
            StockWeek moved = week.stock().get(product);
            boolean counted = moved != null
                    && moved.counts().stream()
                            .anyMatch(count -> count.day() == Slots.DAYS && (count.own() || !count.partial()));
            // A plant that starts with no stock may just not have said what it had.
            if (moved != null && counted && opensKnown && !(week == closed.get(0) && moved.start() == 0)) {
                sales.put(week.week(), Math.max(0, moved.start() + Days.sum(moved.output()) - moved.closing()));
            }
            opensKnown = counted;
        }
        return sales;
    }

    /** From the first week in which a tracked order shipped to the last. */
    private static NavigableMap<Week, Double> shipped(
            String product, List<RollForward.Rolled> closed, PlantDemand demand) {
        Map<Week, OrderTotals.Totals> orders = demand.orders().getOrDefault(product, Map.of());
        List<Week> shipping = closed.stream()
                .map(RollForward.Rolled::week)
                .filter(week -> orders.containsKey(week) && orders.get(week).shipped() != null)
                .toList();
        NavigableMap<Week, Double> shipped = new TreeMap<>();
        double lead = 0;
        for (Week week = shipping.isEmpty() ? null : shipping.get(0);
                week != null && !week.isAfter(shipping.get(shipping.size() - 1));
                week = week.plus(1)) {
            double left = Math.max(0, Days.sum(demand.netting(product).shipped(week)));
            shipped.put(week, left);
            lead += left - LEAST_SHIPPED * demand.forecast(product, week);
        }
        return lead < 0 ? new TreeMap<>() : shipped;
    }
}
