package io.stoker.analysis;

import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import io.stoker.solve.Solver;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A one-line plant with round numbers, and plans for it written a letter a week. */
final class Kilns {
    static final Week FIRST = Week.of(2027, 1);

    /** A shutdown costs 45,000 once and 4,000 a week; an idle week 12,000; a set-up 8,000. */
    static final Line KILN = Line.of(
                    "K1",
                    new LineProduct("A", 20_000, 1, 12_000, 8_000),
                    new LineProduct("B", 50_000, 1, 12_000, 8_000))
            .withShutdownCosts(15_000, 30_000, 4_000);

    /** The same kiln burns 2,000 of gas producing and 1,000 idle, and heats for two weeks at 1,000 and 500 of gas each. */
    static final Line FIRED = KILN.withHeatUp(2, 1_000)
            .withUses(Map.of(), Map.of(), Map.of("gas", 500.0))
            .withProducts(
                    KILN.products().stream()
                            .map(row -> row.withUses(Map.of("gas", 2_000.0), Map.of("gas", 1_000.0), Map.of()))
                            .toList(),
                    List.of());

    private Kilns() {}

    /** Gas at these prices, a week each; the last holds on. */
    static Problem withGas(Problem problem, double... prices) {
        NavigableMap<Week, Double> steps = new TreeMap<>();
        for (int t = 0; t < prices.length; t++) {
            steps.put(FIRST.plus(t), prices[t]);
        }
        return problem.withPlant(problem.plant().withResources(List.of(Resource.of("gas", Steps.reachingBack(steps)))));
    }

    /** Every product has this one stock target. */
    static Problem withTarget(Problem problem, double quantity, double cost) {
        List<StockTarget> targets = List.of(new StockTarget(Steps.of(quantity), cost));
        return problem.withPlant(problem.plant()
                .withProducts(problem.plant().products().stream()
                        .map(product -> product.withStockTargets(targets))
                        .toList()));
    }

    /** The line made A last week, and nothing is in demand. */
    static Problem problem(Line line, int weeks) {
        Plant plant = Plant.of("jackson", List.of(Product.of("A", 0.01), Product.of("B", 0.01)), List.of(line));
        return Problem.of(plant, FIRST, weeks).withHistory(Map.of("K1", weeks("A")));
    }

    static Plan plan(String letters) {
        return new Plan(Map.of("K1", weeks(letters)));
    }

    /** A capital produces, a small letter idles on that product, a dash is down and a caret heats. */
    static List<LineWeek> weeks(String letters) {
        return Stream.of(letters.split(""))
                .map(letter -> {
                    String product = letter.toUpperCase(Locale.ROOT);
                    if (letter.equals("-") || letter.equals("^")) {
                        return letter.equals("-") ? LineWeek.DOWN : LineWeek.HEATING;
                    }
                    return letter.equals(product) ? LineWeek.producing(product) : LineWeek.idle(product);
                })
                .toList();
    }

    static TradeOffs analyse(Problem problem, String letters) {
        return TradeOffs.of(problem, Solver.price(problem, plan(letters)));
    }
}
