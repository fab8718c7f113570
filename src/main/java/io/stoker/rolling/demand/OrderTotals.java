package io.stoker.rolling.demand;

import io.stoker.model.Week;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A plant's orders added up by week and product, in the product's unit. An event touches the totals of its own weeks,
 * and a replan reads nothing else. They are exact decimals, so no order of events can leave a residue.
 */
public final class OrderTotals {
    private static final int DECIMALS = 9;

    /**
     * One product's orders in one week.
     *
     * @param ordered what is due, which consumes forecast
     * @param leaving what leaves stock for certain: shipments, and untracked orders that are due. Returns are negative
     * @param unshipped what is left of the tracked orders that are due
     * @param delayed what was due and shipped in a later week, less what shipped that was due in an earlier one
     * @param uncounted how many quantities are in a unit that the product lacks
     * @param example one of the orders, for a flag to name
     * @param unit one of the units that the product lacks
     */
    public record Totals(
            BigDecimal ordered,
            BigDecimal leaving,
            BigDecimal unshipped,
            BigDecimal delayed,
            int uncounted,
            @Nullable String example,
            @Nullable String unit) {

        boolean matter(Week week, Week oldest) {
            return unshipped.signum() != 0
                    || uncounted != 0
                    || (!week.isBefore(oldest)
                            && (ordered.signum() != 0 || leaving.signum() != 0 || delayed.signum() != 0));
        }

        Totals plus(Totals part) {
            return new Totals(
                    ordered.add(part.ordered),
                    leaving.add(part.leaving),
                    unshipped.add(part.unshipped),
                    delayed.add(part.delayed),
                    uncounted + part.uncounted,
                    part.example,
                    part.unit == null ? unit : part.unit);
        }

        Totals less(Totals part) {
            return new Totals(
                    ordered.subtract(part.ordered),
                    leaving.subtract(part.leaving),
                    unshipped.subtract(part.unshipped),
                    delayed.subtract(part.delayed),
                    uncounted - part.uncounted,
                    Objects.equals(example, part.example) ? null : example,
                    uncounted == part.uncounted ? null : unit);
        }
    }

    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final Totals NONE = new Totals(ZERO, ZERO, ZERO, ZERO, 0, null, null);

    private final PlantState state;
    private final TypedStore<Totals> totals;

    OrderTotals(PlantState state) {
        this.state = state;
        totals = state.records(KeyPrefix.ORDER_TOTALS, Totals.class);
    }

    /** By product, then week. */
    public Map<String, Map<Week, Totals>> all() {
        Map<String, Map<Week, Totals>> byProduct = new TreeMap<>();
        totals.forEach((key, sums) -> byProduct
                .computeIfAbsent(key.substring(key.indexOf('/') + 1), product -> new TreeMap<>())
                .put(weekOf(key), sums));
        return byProduct;
    }

    void replace(String orderId, @Nullable HeldOrder before, @Nullable HeldOrder after) {
        Map<String, Totals> touched = new LinkedHashMap<>();
        Function<String, Totals> held =
                key -> touched.computeIfAbsent(key, absent -> Objects.requireNonNullElse(totals.get(key), NONE));
        parts(orderId, before)
                .forEach((key, part) -> touched.put(key, held.apply(key).less(part)));
        parts(orderId, after)
                .forEach((key, part) -> touched.put(key, held.apply(key).plus(part)));
        touched.forEach(this::put);
    }

    /** Adds every order up again. {@code orders} visits each with its id. */
    void rebuild(Consumer<BiConsumer<String, HeldOrder>> orders) {
        Map<String, Totals> fresh = new HashMap<>();
        orders.accept((id, order) -> parts(id, order).forEach((key, part) -> fresh.merge(key, part, Totals::plus)));
        totals.keys().stream().filter(key -> !fresh.containsKey(key)).forEach(totals::delete);
        fresh.forEach(this::put);
    }

    void prune(Week oldest) {
        totals.deleteIf((key, sums) -> !sums.matter(weekOf(key), oldest));
    }

    /** The order's quantity in its product's unit as of a week, or null if the product lacks the order's. */
    public @Nullable BigDecimal quantity(HeldOrder.Terms terms, Week week) {
        return converted(terms.product(), terms.quantity(), terms.unit(), week);
    }

    public BigDecimal shipped(HeldOrder.Terms terms, List<HeldOrder.Shipment> shipments, Week week) {
        return shipments.stream()
                .map(shipment -> converted(terms, shipment, week))
                .filter(Objects::nonNull)
                .reduce(ZERO, BigDecimal::add);
    }

    /** Negative for a return that has yet to come back. */
    BigDecimal unshipped(HeldOrder order) {
        HeldOrder.Terms terms = order.terms();
        if (terms == null || terms.shipments() == null || order.isCancelled()) {
            return ZERO;
        }
        Week today = state.header().calendar().week();
        BigDecimal quantity = Objects.requireNonNullElse(quantity(terms, today), ZERO);
        BigDecimal left = quantity.subtract(shipped(terms, terms.shipments(), today));
        return left.signum() == quantity.signum() ? left : ZERO;
    }

    /** What is still to ship goes by the names of today, and all else by those of its own week. */
    private Map<String, Totals> parts(String id, @Nullable HeldOrder order) {
        HeldOrder.Terms terms = order == null ? null : order.terms();
        if (order == null || terms == null) {
            return Map.of();
        }
        Map<String, Totals> parts = new LinkedHashMap<>();
        List<HeldOrder.Shipment> shipments = order.shipments();
        Week due = terms.due();
        Week today = state.header().calendar().week();
        String dueKey = key(terms, due, due);
        BigDecimal quantity = quantity(terms, due);
        if (order.isCancelled()) {
            quantity = shipments == null ? ZERO : shipped(terms, shipments, due);
        } else if (quantity == null || (shipments != null && quantity(terms, today) == null)) {
            parts.put(key(terms, due, today), new Totals(ZERO, ZERO, ZERO, ZERO, 1, id, terms.unit()));
        }
        if (quantity != null) {
            BigDecimal leaving = shipments == null ? quantity : ZERO;
            parts.merge(dueKey, new Totals(quantity.max(ZERO), leaving, ZERO, ZERO, 0, id, null), Totals::plus);
        }
        parts.merge(key(terms, due, today), new Totals(ZERO, ZERO, unshipped(order), ZERO, 0, id, null), Totals::plus);
        for (HeldOrder.Shipment shipment : shipments == null ? List.<HeldOrder.Shipment>of() : shipments) {
            Week week = shipment.week();
            BigDecimal left = converted(terms, shipment, week);
            BigDecimal late = left != null && week.isAfter(due) ? left : ZERO;
            Totals part = left == null
                    ? new Totals(ZERO, ZERO, ZERO, ZERO, 1, id, unitOf(terms, shipment))
                    : new Totals(ZERO, left, ZERO, late.negate(), 0, id, null);
            parts.merge(key(terms, week, week), part, Totals::plus);
            parts.merge(dueKey, new Totals(ZERO, ZERO, ZERO, late, 0, id, null), Totals::plus);
        }
        return parts;
    }

    private String key(HeldOrder.Terms terms, Week week, Week namesOf) {
        return week + "/" + state.names().of(terms.product(), namesOf).product();
    }

    private @Nullable BigDecimal converted(HeldOrder.Terms terms, HeldOrder.Shipment shipment, Week week) {
        return converted(terms.product(), shipment.quantity(), unitOf(terms, shipment), week);
    }

    private static @Nullable String unitOf(HeldOrder.Terms terms, HeldOrder.Shipment shipment) {
        return shipment.unit() == null ? terms.unit() : shipment.unit();
    }

    private @Nullable BigDecimal converted(String name, double quantity, @Nullable String unit, Week week) {
        Names names = state.names();
        Double factor = names.factor(names.of(name, week), unit, week);
        if (factor == null) {
            return null;
        }
        BigDecimal decimal = BigDecimal.valueOf(quantity * factor);
        return decimal.scale() > DECIMALS ? decimal.setScale(DECIMALS, RoundingMode.HALF_EVEN) : decimal;
    }

    private void put(String key, Totals sum) {
        if (sum.matter(weekOf(key), state.header().calendar().oldest())) {
            totals.put(key, sum);
        } else {
            totals.delete(key);
        }
    }

    private static Week weekOf(String key) {
        return Week.parse(key.substring(0, key.indexOf('/')));
    }
}
