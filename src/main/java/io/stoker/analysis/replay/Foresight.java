package io.stoker.analysis.replay;

import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.core.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One solve of all the replayed weeks with their true demand and prices. It minimises the very measure that policies are
 * compared by, which gives closing stock a value. That stock is opening stock plus output less demand, so the value is
 * usually a discount on each unit cost. It is not where it includes resources, or where changeovers lose output.
 */
final class Foresight {
    private Foresight() {}

    static Policy.Run run(Scenario scenario, Limits limits, Runnable weekDone) {
        Problem past = scenario.past();
        Plant plant = withoutStockTargets(scenario.priced(withAllIdleWeeks(scenario)));
        Map<String, Double> discounts = new HashMap<>();
        Map<String, ClosingValue> values = new HashMap<>();
        boolean exact = true;
        for (Product product : plant.products()) {
            double value = scenario.stockValue(product.id());
            boolean plain = plant.lines().stream().allMatch(line -> takesDiscount(line, product.id(), value));
            if (!plain && product.belowMinCost() == null && product.backlogCost() == null) {
                values.put(product.id(), new ClosingValue(mostStock(past, product), value));
            } else {
                discounts.put(product.id(), value);
                exact &= plain;
            }
        }
        Problem problem = past.withPlant(plant.withLines(
                plant.lines().stream().map(line -> discounted(line, discounts)).toList()));
        SolveRequest request = new SolveRequest(plant.id(), 0, 1, problem, Map.of(), 1, 0, null, values);
        Schedule schedule =
                ReplanSolver.solve(request, Rolling.times(limits, past.weeks())).schedule();
        IntStream.range(0, past.weeks()).forEach(t -> weekDone.run());
        Policy.Run run = new Policy.Run(schedule.plan(), 0, null);
        Double bound = schedule.lowerBound();
        if (bound == null || !exact || (!values.isEmpty() && schedule.status() == Schedule.Status.SHORTFALL)) {
            return run;
        }
        // What was solved differs from the realised cost by a constant.
        double realised = Outcome.of(scenario, new Policy(Policy.FORESIGHT, "", Foresight::run), run)
                .realisedCost();
        return new Policy.Run(schedule.plan(), 0, realised - (schedule.cost().total() - bound));
    }

    /** All the idle weeks that the rolling plan could have had, to spend whenever it likes. */
    private static Plant withAllIdleWeeks(Scenario scenario) {
        int horizon = scenario.settings().horizonWeeks();
        int windows = (scenario.past().weeks() + horizon - 1) / horizon;
        Plant rolling = scenario.plantFor(horizon);
        List<Line> lines = rolling.lines().stream()
                .map(line -> line.withIdleLimits(line.maxConsecutiveIdleWeeks(), times(line.maxIdleWeeks(), windows)))
                .toList();
        return rolling.withLines(lines).withMaxIdleWeeks(times(rolling.maxIdleWeeks(), windows));
    }

    /** Nobody pays for risk, and with the true demand there is none to guard against. */
    private static Plant withoutStockTargets(Plant plant) {
        return plant.withProducts(plant.products().stream()
                .map(product -> product.withStockTargets(List.of()))
                .toList());
    }

    private static boolean takesDiscount(Line line, String product, double value) {
        LineProduct row = line.making(product);
        return row == null
                || (row.unitCost() >= value
                        && row.changeoverDays() == 0
                        && line.products().stream().allMatch(from -> line.changeoverDays(from.product(), row) == 0));
    }

    private static double mostStock(Problem past, Product product) {
        double rate = past.plant().lines().stream()
                .mapToDouble(line -> line.output(LineWeek.producing(product.id())))
                .sum();
        double most = past.inventoryOf(product.id())
                + IntStream.range(0, past.weeks())
                        .mapToDouble(t -> rate - past.demandOf(product.id(), t))
                        .sum();
        return Math.min(most, product.maxInventory().at(past.week(past.weeks() - 1)));
    }

    private static Line discounted(Line line, Map<String, Double> discounts) {
        List<LineProduct> rows = line.products().stream()
                .map(row -> row.withCosts(
                        Math.max(0, row.unitCost() - discounts.getOrDefault(row.product(), 0.0)),
                        row.idleCost(),
                        row.changeoverCost()))
                .toList();
        return line.withProducts(rows, line.changeovers());
    }

    private static @Nullable Integer times(@Nullable Integer limit, int factor) {
        return limit == null ? null : limit * factor;
    }
}
