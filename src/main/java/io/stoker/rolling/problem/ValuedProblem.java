package io.stoker.rolling.problem;

import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Steps;
import io.stoker.model.StockLimit;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import io.stoker.rolling.ClosingValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Gives closing stock a value, using only what an ordinary problem has.
 *
 * <p>A value of 2 a unit up to 900 is the same as a minimum of 900 in the last week, with a price of 2 for each unit
 * below it. But a product has only one minimum, and may need it as a hard one, say of 100. So stock is counted from that
 * hard minimum up: 100 becomes 0, the ban on backlog keeps it, and the minimum is free to be the priced 800. The same
 * plans keep the limits as before. Each costs what it did, less the value of what it leaves, plus a constant.
 *
 * <p>A stock target in the last week says the same more simply, and serves for a product with no hard floor. But with a
 * target for every product, replays of the bricks met about 3% less of their demand on time.
 */
final class ValuedProblem {
    private ValuedProblem() {}

    /** Whether a plan that keeps the limits never pays for too little of this product. */
    static boolean hasHardFloor(Problem problem, Product product) {
        return product.belowMinCost() == null
                && (product.backlogCost() == null
                        || IntStream.range(0, problem.weeks()).allMatch(t -> problem.minimumOf(product, t) > 0));
    }

    static Problem of(Problem problem, Map<String, ClosingValue> values) {
        Map<String, ClosingValue> hard = new HashMap<>();
        Map<String, ClosingValue> soft = new HashMap<>();
        for (Product product : problem.plant().products()) {
            ClosingValue value = values.get(product.id());
            if (value != null) {
                (hasHardFloor(problem, product) ? hard : soft).put(product.id(), value);
            }
        }
        return countedFromFloors(soft.isEmpty() ? problem : asTargets(problem, soft), hard);
    }

    /** Each value as a stock target in the last week. It suits any product, and ranks shortfalls as the plant does. */
    static Problem asTargets(Problem problem, Map<String, ClosingValue> values) {
        int last = problem.weeks() - 1;
        return targeting(
                problem,
                values,
                last,
                last,
                (product, t) -> Objects.requireNonNull(values.get(product)).level());
    }

    /** With a target for each valued product in the weeks at these offsets, both included. They share its price. */
    static Problem targeting(
            Problem problem,
            Map<String, ClosingValue> values,
            int from,
            int to,
            ToDoubleBiFunction<String, Integer> level) {
        List<Product> products = new ArrayList<>();
        for (Product product : problem.plant().products()) {
            ClosingValue value = values.get(product.id());
            if (value == null) {
                products.add(product);
                continue;
            }
            // A target counts backlog too, so in the other weeks it must lie below any stock.
            double lowest = Math.min(0, problem.inventoryOf(product.id()))
                    - IntStream.range(0, problem.weeks())
                            .mapToDouble(t -> problem.demandOf(product.id(), t))
                            .sum();
            NavigableMap<Week, Double> steps = new TreeMap<>(Map.of(problem.week(to + 1), lowest));
            IntStream.rangeClosed(from, to)
                    .forEach(t -> steps.put(problem.week(t), level.applyAsDouble(product.id(), t)));
            List<StockTarget> all = new ArrayList<>(product.stockTargets());
            all.add(new StockTarget(new Steps(lowest, steps), value.price() / (to + 1 - from)));
            products.add(product.withStockTargets(all));
        }
        return problem.withPlant(problem.plant().withProducts(products));
    }

    /** Backlog has to be made up some day. So what is left of it costs as much as a week's output after a restart does. */
    static Problem owingBacklog(Problem problem) {
        Week last = problem.week(problem.weeks() - 1);
        Plant plant = problem.plant();
        Map<String, ClosingValue> owed = new LinkedHashMap<>();
        for (Line line : plant.lines()) {
            double heating = line.heatUpWeeks() * (line.heatUpCostPerWeek() + plant.priceOf(line.heatUpUse(), last));
            for (LineProduct row : line.products()) {
                double price =
                        row.unitCost() + (plant.priceOf(row.use(), last) + row.changeoverCost() + heating) / row.rate();
                if (Objects.requireNonNull(plant.product(row.product())).backlogCost() != null) {
                    owed.merge(
                            row.product(),
                            new ClosingValue(0, price),
                            (one, other) -> one.price() > other.price() ? one : other);
                }
            }
        }
        return asTargets(problem, owed);
    }

    private static Problem countedFromFloors(Problem problem, Map<String, ClosingValue> values) {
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
