package io.stoker.analysis;

import io.stoker.model.Copies;
import io.stoker.model.Cost;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.StockLimit;
import io.stoker.model.Week;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The figures by which schedules are set side by side.
 *
 * @param cost what is {@link Cost#paid paid}
 * @param closingStock summed over products; a plan that ends with less has made less, and looks cheaper for it
 * @param downWeeks heating weeks included
 * @param resourceUse by resource, summed over the weeks
 */
public record Outline(
        Cost cost,
        double output,
        double closingStock,
        int idleWeeks,
        int downWeeks,
        int shutdowns,
        int heatingWeeks,
        Map<String, Double> resourceUse) {

    public Outline {
        resourceUse = Copies.of(resourceUse);
    }

    /** Of a plant with no heat-up and no resources. */
    public Outline(Cost cost, double output, double closingStock, int idleWeeks, int downWeeks, int shutdowns) {
        this(cost, output, closingStock, idleWeeks, downWeeks, shutdowns, 0, Map.of());
    }

    /** The first {@code weeks} weeks of a plan for this problem. */
    public static Outline of(Problem problem, Plan plan, int weeks) {
        Map<String, List<LineWeek>> cut = new LinkedHashMap<>();
        int idle = 0;
        int down = 0;
        int heating = 0;
        int shutdowns = 0;
        for (Line line : problem.plant().lines()) {
            LineWeek before = problem.stateBefore(line.id());
            List<LineWeek> row = plan.of(line.id()).subList(0, weeks);
            for (LineWeek week : row) {
                idle += week.status() == LineStatus.IDLE ? 1 : 0;
                down += week.status() == LineStatus.DOWN ? 1 : 0;
                heating += week.heating() ? 1 : 0;
                shutdowns += week.status() == LineStatus.DOWN && before != null && !before.hasSameSetUp(week) ? 1 : 0;
                before = week;
            }
            cut.put(line.id(), row);
        }
        Problem shorter = Problem.of(withCoverAsSteps(problem).plant(), problem.firstWeek(), weeks)
                .withInventory(problem.inventory())
                .withHistory(problem.history())
                .withDemand(problem.demand());
        Evaluation evaluation = Evaluator.evaluate(shorter, new Plan(cut));
        double output =
                evaluation.output().values().stream().mapToDouble(Outline::sum).sum();
        double closing = evaluation.inventory().values().stream()
                .mapToDouble(levels -> levels.get(weeks - 1))
                .sum();
        Map<String, Double> use = new LinkedHashMap<>();
        evaluation.resourceUse().forEach((resource, byWeek) -> use.put(resource, sum(byWeek)));
        return new Outline(evaluation.cost().paid(), output, closing, idle, down, shutdowns, heating, use);
    }

    public static Outline of(Problem problem, Schedule schedule) {
        return of(problem, schedule.plan(), schedule.weeks());
    }

    /** Cover looks past a week, so it must be worked out before any weeks are cut away. */
    static Problem withCoverAsSteps(Problem problem) {
        List<Product> products = problem.plant().products().stream()
                .map(product -> product.minCoverWeeks() == 0 ? product : withCoverAsSteps(problem, product))
                .toList();
        return problem.withPlant(problem.plant().withProducts(products));
    }

    private static Product withCoverAsSteps(Problem problem, Product product) {
        NavigableMap<Week, Double> steps = new TreeMap<>();
        for (int t = 0; t < problem.weeks(); t++) {
            steps.put(problem.week(t), problem.minimumOf(product, t));
        }
        return product.withMinCoverWeeks(0).withLimits(new StockLimit(0, steps), product.maxInventory());
    }

    private static double sum(List<Double> amounts) {
        return amounts.stream().mapToDouble(Double::doubleValue).sum();
    }
}
