package io.stoker.rolling.position;

import io.stoker.format.text.Figures;
import io.stoker.model.LineProduct;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Flags a figure that one burst of events has taken to over five times, or under a fifth, of what the last review saw. That
 * is what a zero too many or too few looks like. The change must also matter to the plan: for stock, by more than a
 * week's output of the product's fastest line; for demand, by three weeks'; and for a price, by a tenth of what a week
 * costs on a line that uses the resource.
 */
public final class Jumps {
    private static final double TIMES = 5;
    private static final double COST_SHARE = 0.1;
    private static final int DEMAND_WEEKS = 13;
    private static final int DEMAND_BATCHES = 3;

    /** How many weeks are kept, so that a close of several weeks can be compared too. */
    private static final int KEPT_WEEKS = 2 * DEMAND_WEEKS;

    /**
     * What a review saw.
     *
     * @param changes the digest of the mergers, new units and moved items so far
     * @param demand only of the products that had a forecast or any demand
     * @param jumpedFrom by the id of a jump's flag, the figure before it, so that a correction settles the flag
     */
    record Levels(
            Week week,
            String changes,
            Map<String, Double> stock,
            Map<String, List<Double>> demand,
            Map<String, List<Double>> prices,
            Map<String, Double> jumpedFrom) {}

    private final PlantState state;
    private final TypedStore<Levels> stored;
    private final Map<String, Double> jumpedFrom = new TreeMap<>();
    private final List<Flag> found = new ArrayList<>();

    public Jumps(PlantState state) {
        this.state = state;
        stored = state.records(KeyPrefix.LEVELS, Levels.class);
    }

    /** Raises the flags, and returns them. */
    public List<Flag> review(PlantPosition position, Outlook outlook) {
        Levels last = stored.get(TypedStore.ONLY);
        Levels now = levels(position, outlook);
        int closed = last == null ? -1 : last.week().until(outlook.week());
        if (last != null && closed >= 0 && closed <= KEPT_WEEKS - DEMAND_WEEKS) {
            jumpedFrom.putAll(last.jumpedFrom());
            jumpedFrom.keySet().removeIf(id -> !state.flags().hasWarning(id));
            // A merger or a new unit changes the figures on purpose.
            if (last.changes().equals(now.changes())) {
                List<RollForward.Rolled> since = position.rolled().stream()
                        .filter(week -> !week.week().isBefore(last.week())
                                && week.week().isBefore(outlook.week()))
                        .toList();
                last.stock()
                        .keySet()
                        .forEach(product -> compareProduct(product, last, since, position.demand(), outlook));
            }
            outlook.plant().resources().forEach(resource -> comparePrices(resource, last, outlook));
        }
        if (!now.equals(last)) {
            stored.put(TypedStore.ONLY, now);
        }
        return found;
    }

    /** What has left in the weeks that closed since is no jump in stock, and is counted with the demand that is left. */
    private void compareProduct(
            String then, Levels last, List<RollForward.Rolled> closed, PlantDemand demand, Outlook outlook) {
        String product = state.names().renamed(then);
        Double stock = outlook.inventory().get(product);
        if (stock == null) {
            return;
        }
        double rate = outlook.plant().lines().stream()
                .map(line -> line.making(product))
                .filter(Objects::nonNull)
                .mapToDouble(LineProduct::rate)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        double left = closed.stream()
                .mapToDouble(week -> demand.netting(product).outflow(week.week()))
                .sum();
        double made = closed.stream()
                .mapToDouble(week -> week.rated().getOrDefault(product, 0.0))
                .sum();
        double opened = last.stock().getOrDefault(then, 0.0);
        boolean firstCount = opened == 0 && last.week().equals(state.header().firstWeek());
        if (!firstCount) {
            compare(EventKind.ACTUAL, product, "The stock of " + product, opened + made - left, stock, rate);
        }
        List<Double> expected = last.demand().get(then);
        if (expected != null) {
            double ahead = IntStream.range(0, DEMAND_WEEKS)
                    .mapToDouble(t -> outlook.demandOf(product, t))
                    .sum();
            double was = expected.stream()
                    .limit(DEMAND_WEEKS + closed.size())
                    .mapToDouble(quantity -> quantity)
                    .sum();
            compare(
                    demand.forecasts().containsKey(product) ? EventKind.FORECAST : EventKind.ORDER,
                    product,
                    "The demand for " + product + " over " + (DEMAND_WEEKS + closed.size()) + " weeks",
                    was,
                    left + ahead,
                    DEMAND_BATCHES * rate);
        }
    }

    /** The first week whose price jumped stands for all. A price of 0 is one that had not been given. */
    private void comparePrices(Resource resource, Levels last, Outlook outlook) {
        List<Double> before = last.prices().getOrDefault(resource.id(), List.of());
        for (int t = last.week().until(outlook.week()); t < before.size(); t++) {
            Week week = last.week().plus(t);
            double was = before.get(t);
            if (was > 0 && was != resource.priceAt(week)) {
                double least = outlook.plant().lines().stream()
                        .flatMap(line -> line.products().stream())
                        .filter(row -> useOf(row, resource) > 0)
                        .mapToDouble(row -> COST_SHARE * (row.rate() * row.unitCost() / useOf(row, resource) + was))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
                if (compare(
                        EventKind.PRICE,
                        resource.id(),
                        "The price of " + resource.id() + " in " + week,
                        was,
                        resource.priceAt(week),
                        least)) {
                    return;
                }
            }
        }
    }

    private static double useOf(LineProduct row, Resource resource) {
        return Math.max(
                row.use().getOrDefault(resource.id(), 0.0), row.idleUse().getOrDefault(resource.id(), 0.0));
    }

    /** Says whether it was a jump, or the correction of one. */
    private boolean compare(EventKind kind, String subject, String what, double was, double now, double matters) {
        if (!isJump(was, now) || Math.abs(now - was) <= matters) {
            return false;
        }
        Flag flag = Flag.of(
                kind,
                Flag.Reason.JUMP,
                subject,
                what + " went from " + Figures.brief(was) + " to " + Figures.brief(now) + " at once.");
        Double first = jumpedFrom.get(flag.id());
        if (first != null && Math.abs(now - first) <= Math.max(matters, Math.abs(first) / 2)) {
            jumpedFrom.remove(flag.id());
            state.flags().settle(flag);
        } else {
            jumpedFrom.putIfAbsent(flag.id(), was);
            state.flags().warn(flag);
            found.add(flag);
        }
        return true;
    }

    /** Backlog is compared by its depth, and a change between stock and backlog is always a jump. */
    private static boolean isJump(double was, double now) {
        return was * now < 0 || Math.abs(now) > TIMES * Math.abs(was) || TIMES * Math.abs(now) < Math.abs(was);
    }

    private Levels levels(PlantPosition position, Outlook outlook) {
        Map<String, List<Double>> demand = new TreeMap<>();
        outlook.demand().forEach((product, weeks) -> {
            if (position.demand().forecasts().containsKey(product)
                    || weeks.stream().limit(DEMAND_WEEKS).anyMatch(quantity -> quantity > 0)) {
                demand.put(product, weeks.subList(0, KEPT_WEEKS));
            }
        });
        Map<String, List<Double>> prices = new TreeMap<>();
        for (Resource resource : outlook.plant().resources()) {
            prices.put(
                    resource.id(),
                    IntStream.range(0, outlook.settings().horizonWeeks())
                            .mapToObj(t -> resource.priceAt(outlook.week().plus(t)))
                            .toList());
        }
        return new Levels(
                outlook.week(),
                RecordCodec.digest(state.names().changes()),
                new TreeMap<>(outlook.inventory()),
                demand,
                prices,
                jumpedFrom);
    }
}
