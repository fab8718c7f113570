package io.stoker.rolling.demand;

import io.stoker.model.Week;
import io.stoker.rolling.state.Days;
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
     * @param dated the part of that which has a date, by day; null if none has
     * @param unshipped what is left of the tracked orders that are due
     * @param delayed what was due and shipped in a later week, less what shipped that was due in an earlier one
     * @param uncounted how many quantities are in a unit that the product lacks
     * @param example one of the orders, for a flag to name
     * @param unit one of the units that the product lacks
     * @param convertedTwice by item, how many quantities have a unit though the item has only a factor; null if none has
     * @param shipped the part of {@code leaving} that tracked orders were reported to ship; null if none was
     */
    public record Totals(
            BigDecimal ordered,
            BigDecimal leaving,
            @Nullable Map<Integer, BigDecimal> dated,
            BigDecimal unshipped,
            BigDecimal delayed,
            int uncounted,
            @Nullable String example,
            @Nullable String unit,
            @Nullable Map<String, BigDecimal> convertedTwice,
            @Nullable BigDecimal shipped) {
        /** What leaves on each day. What has no date is spread over the week. */
        public double[] leavingByDay() {
            Map<Integer, BigDecimal> known = dated == null ? Map.of() : dated;
            double[] days = Days.spread(known.values().stream()
                    .reduce(leaving, BigDecimal::subtract)
                    .doubleValue());
            known.forEach((day, quantity) -> days[day - 1] += quantity.doubleValue());
            return days;
        }

        boolean matter(Week week, Week oldest) {
            return unshipped.signum() != 0
                    || uncounted != 0
                    || (!week.isBefore(oldest)
                            && (ordered.signum() != 0
                                    || leaving.signum() != 0
                                    || delayed.signum() != 0
                                    || dated != null));
        }

        Totals plus(Totals part) {
            return new Totals(
                    ordered.add(part.ordered),
                    leaving.add(part.leaving),
                    added(dated, part.dated, BigDecimal.ONE),
                    unshipped.add(part.unshipped),
                    delayed.add(part.delayed),
                    uncounted + part.uncounted,
                    part.example,
                    part.unit == null ? unit : part.unit,
                    added(convertedTwice, part.convertedTwice, BigDecimal.ONE),
                    added(shipped, part.shipped));
        }

        Totals less(Totals part) {
            return new Totals(
                    ordered.subtract(part.ordered),
                    leaving.subtract(part.leaving),
                    added(dated, part.dated, BigDecimal.ONE.negate()),
                    unshipped.subtract(part.unshipped),
                    delayed.subtract(part.delayed),
                    uncounted - part.uncounted,
                    Objects.equals(example, part.example) ? null : example,
                    uncounted == part.uncounted ? null : unit,
                    added(convertedTwice, part.convertedTwice, BigDecimal.ONE.negate()),
                    added(shipped, part.shipped == null ? null : part.shipped.negate()));
        }

        /** Sums that were stored before there was such a figure lack it, so it never goes below none. */
        private static @Nullable BigDecimal added(@Nullable BigDecimal sum, @Nullable BigDecimal part) {
            BigDecimal both = sum == null ? part : part == null ? sum : sum.add(part);
            return both == null || both.signum() <= 0 ? null : both;
        }

        private static <K> @Nullable Map<K, BigDecimal> added(
                @Nullable Map<K, BigDecimal> sums, @Nullable Map<K, BigDecimal> parts, BigDecimal sign) {
            if (parts == null) {
                return sums;
            }
            Map<K, BigDecimal> both = sums == null ? new TreeMap<>() : new TreeMap<>(sums);
            parts.forEach((key, part) -> both.merge(key, part.multiply(sign), BigDecimal::add));
            both.values().removeIf(sum -> sum.signum() == 0);
            return both.isEmpty() ? null : both;
        }
    }

    private static final BigDecimal ZERO = BigDecimal.ZERO;
    private static final Totals NONE = new Totals(ZERO, ZERO, null, ZERO, ZERO, 0, null, null, null, null);

    /** Hears what an order takes from stock in one week. */
    interface Leaving {
        void accept(Week week, Names.Meaning meaning, double[] byDay);
    }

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
    public @Nullable BigDecimal quantity(HeldOrder order, Week week) {
        HeldOrder.Terms terms = Objects.requireNonNull(order.terms());
        return converted(order, terms.quantity(), terms.unit(), week);
    }

    public BigDecimal shipped(HeldOrder order, Week week) {
        return Objects.requireNonNullElse(order.shipments(), List.<HeldOrder.Shipment>of()).stream()
                .map(shipment -> converted(order, shipment.quantity(), unitOf(order, shipment), week))
                .filter(Objects::nonNull)
                .reduce(ZERO, BigDecimal::add);
    }

    /** What the order's product or item stands for in a week. */
    public Names.Meaning meaning(HeldOrder order, Week week) {
        return state.names()
                .of(
                        Objects.requireNonNull(order.terms()).product(),
                        week,
                        order.stamp().recorded());
    }

    /** Negative for a return that has yet to come back. */
    BigDecimal unshipped(HeldOrder order) {
        HeldOrder.Terms terms = order.terms();
        if (terms == null || terms.shipments() == null || order.isCancelled()) {
            return ZERO;
        }
        Week today = state.header().calendar().week();
        BigDecimal quantity = Objects.requireNonNullElse(quantity(order, today), ZERO);
        BigDecimal left = quantity.subtract(shipped(order, today));
        return left.signum() == quantity.signum() ? left : ZERO;
    }

    void forEachLeaving(HeldOrder order, Leaving visitor) {
        parts("", order).forEach((key, part) -> {
            if (part.leaving().signum() != 0 || part.dated() != null) {
                visitor.accept(weekOf(key), meaning(order, weekOf(key)), part.leavingByDay());
            }
        });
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
        String dueKey = due + "/" + meaning(order, due).product();
        String openKey = due + "/" + meaning(order, today).product();
        BigDecimal quantity = quantity(order, due);
        if (order.isCancelled()) {
            quantity = shipped(order, due);
        } else if (quantity == null || (shipments != null && quantity(order, today) == null)) {
            parts.put(openKey, uncounted(id, terms.unit()));
        }
        if (quantity != null) {
            Map<String, BigDecimal> twice = order.isCancelled() ? null : convertedTwice(order, terms.unit(), due);
            BigDecimal leaving = shipments == null ? quantity : ZERO;
            parts.merge(
                    dueKey,
                    new Totals(
                            quantity.max(ZERO),
                            leaving,
                            dated(terms.day(), leaving),
                            ZERO,
                            ZERO,
                            0,
                            id,
                            null,
                            twice,
                            null),
                    Totals::plus);
        }
        parts.merge(
                openKey, new Totals(ZERO, ZERO, null, unshipped(order), ZERO, 0, id, null, null, null), Totals::plus);
        for (HeldOrder.Shipment shipment : shipments == null ? List.<HeldOrder.Shipment>of() : shipments) {
            Week week = shipment.week();
            String unit = unitOf(order, shipment);
            BigDecimal left = converted(order, shipment.quantity(), unit, week);
            BigDecimal late = left != null && week.isAfter(due) ? left : ZERO;
            Totals part = left == null
                    ? uncounted(id, unit)
                    : new Totals(
                            ZERO,
                            left,
                            dated(shipment.day(), left),
                            ZERO,
                            late.negate(),
                            0,
                            id,
                            null,
                            convertedTwice(order, unit, week),
                            left.signum() > 0 ? left : null);
            parts.merge(week + "/" + meaning(order, week).product(), part, Totals::plus);
            parts.merge(dueKey, new Totals(ZERO, ZERO, null, ZERO, late, 0, id, null, null, null), Totals::plus);
        }
        return parts;
    }

    private static Totals uncounted(String id, @Nullable String unit) {
        return new Totals(ZERO, ZERO, null, ZERO, ZERO, 1, id, unit, null, null);
    }

    private static @Nullable Map<Integer, BigDecimal> dated(@Nullable Integer day, BigDecimal quantity) {
        return day == null || quantity.signum() == 0 ? null : Map.of(day, quantity);
    }

    private @Nullable Map<String, BigDecimal> convertedTwice(HeldOrder order, @Nullable String unit, Week week) {
        Names.Meaning meaning = unit == null ? null : meaning(order, week);
        return meaning != null && meaning.convertsTwice(unit)
                ? Map.of(String.valueOf(meaning.item()), BigDecimal.ONE)
                : null;
    }

    private static @Nullable String unitOf(HeldOrder order, HeldOrder.Shipment shipment) {
        return shipment.unit() == null ? Objects.requireNonNull(order.terms()).unit() : shipment.unit();
    }

    private @Nullable BigDecimal converted(HeldOrder order, double quantity, @Nullable String unit, Week week) {
        Double factor = state.names().factor(meaning(order, week), unit, week);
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
