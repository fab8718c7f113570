package io.stoker.rolling.problem;

import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Steps;
import io.stoker.model.StockLimit;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import io.stoker.rolling.ClosingValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives closing stock a value, using only what an ordinary problem has.
 *
 * <p>A value of 2 a unit up to 900 is the same as a minimum of 900 in the last week, with a price of 2 for each unit
 * below it. But a product has only one minimum, and may need it as a hard one, say of 100. So stock is counted from that
 * hard minimum up: 100 becomes 0, the ban on backlog keeps it, and the minimum is free to be the priced 800. The same
 * plans keep the limits as before. Each costs what it did, less the value of what it leaves, plus a constant.
 */
final class ValuedProblem {
    private ValuedProblem() {}

    /** Whether a plan that keeps the limits never pays for too little of this product. */
    static boolean hasHardFloor(Problem problem, Product product) {
        return product.belowMinCost() == null
                && (product.backlogCost() == null
                        || IntStream.range(0, problem.weeks()).allMatch(t -> problem.minimumOf(product, t) > 0));
    }

    /** Only products with a hard floor may have a value. */
    static Problem of(Problem problem, Map<String, ClosingValue> values) {
        if (values.isEmpty()) {
            return problem;
        }
        List<Product> products = new ArrayList<>();
        Map<String, List<Double>> demand = new HashMap<>(problem.demand());
        for (Product product : problem.plant().products()) {
            ClosingValue value = values.get(product.id());
            if (value == null) {
                products.add(product);
                continue;
            }
            List<Double> taken = new ArrayList<>();
            NavigableMap<Week, Double> room = new TreeMap<>();
            NavigableMap<Week, Double> floors = new TreeMap<>();
            double floor = 0;
            for (int t = 0; t < problem.weeks(); t++) {
                // When the minimum drops, the floor follows only as fast as demand takes stock away. Stock cannot
                // fall faster than that anyway, and it keeps the shifted demand from being negative.
                double left = floor - problem.demandOf(product.id(), t);
                floor = Math.max(left, problem.minimumOf(product, t));
                taken.add(floor - left);
                floors.put(problem.week(t), floor);
                room.put(problem.week(t), Math.max(0, product.maxInventory().at(problem.week(t)) - floor));
            }
            demand.put(product.id(), taken);
            StockLimit level =
                    new StockLimit(0, new TreeMap<>(Map.of(room.lastKey(), Math.max(0, value.level() - floor))));
            products.add(product.withMinCoverWeeks(0)
                    .withLimits(level, new StockLimit(Double.POSITIVE_INFINITY, room))
                    .withStockTargets(product.stockTargets().stream()
                            .map(target -> countedFrom(floors, target))
                            .toList())
                    .withPrices(value.price(), null));
        }
        return problem.withPlant(problem.plant().withProducts(products)).withDemand(demand);
    }

    /** Stock is counted from the floor, so a target is too. */
    private static StockTarget countedFrom(NavigableMap<Week, Double> floors, StockTarget target) {
        NavigableMap<Week, Double> quantities = new TreeMap<>(floors);
        quantities.replaceAll((week, floor) -> target.quantity().at(week) - floor);
        return new StockTarget(new Steps(0, quantities), target.cost());
    }

    /** The most that the values add to a plan's cost: what it pays for leaving no more than the minimums. */
    static double mostAdded(Problem problem, Map<String, ClosingValue> values) {
        double sum = 0;
        for (Product product : problem.plant().products()) {
            ClosingValue value = values.get(product.id());
            sum += value == null
                    ? 0
                    : value.price() * (value.level() - problem.minimumOf(product, problem.weeks() - 1));
        }
        return sum;
    }
}
