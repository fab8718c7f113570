package io.stoker.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prices and checks any plan. Every method's result passes through here, and so does every closed week. */
public final class Evaluator {
    /** Stock this close to a limit keeps it. */
    public static final double TOLERANCE = 1e-6;

    private Evaluator() {}

    public static Evaluation evaluate(Problem problem, Plan plan) {
        List<Fault> faults = LineRules.misfits(problem, plan);
        if (!faults.isEmpty()) {
            return new Evaluation(Cost.ZERO, Map.of(), List.of(), faults);
        }
        Cost cost = Cost.ZERO;
        Map<String, double[]> made = new HashMap<>();
        for (Line line : problem.plant().lines()) {
            List<LineWeek> history = problem.historyOf(line.id());
            LineWeek before = history.isEmpty() ? null : history.get(history.size() - 1);
            List<LineWeek> weeks = plan.of(line.id());
            for (int t = 0; t < problem.weeks(); t++) {
                LineWeek week = weeks.get(t);
                cost = cost.plus(lineCost(line, before, week));
                if (week.product() != null) {
                    made.computeIfAbsent(week.product(), key -> new double[problem.weeks()])[t] += line.output(week);
                }
                before = week;
            }
            cost = cost.plus(changeCost(problem, problem.previousOf(line.id()), weeks));
        }
        Map<String, List<Double>> inventory = new LinkedHashMap<>();
        List<Breach> breaches = new ArrayList<>();
        List<Week> names =
                IntStream.range(0, problem.weeks()).mapToObj(problem::week).toList();
        for (Product product : problem.plant().products()) {
            double[] output = made.getOrDefault(product.id(), new double[problem.weeks()]);
            double stock = problem.inventoryOf(product.id());
            List<Double> levels = new ArrayList<>();
            for (int t = 0; t < problem.weeks(); t++) {
                stock += output[t] - problem.demandOf(product.id(), t);
                levels.add(stock);
                cost = cost.plus(stockCost(product, names.get(t), stock));
                breaches.addAll(breaches(product, names.get(t), stock));
            }
            inventory.put(product.id(), levels);
        }
        return new Evaluation(cost, inventory, breaches, LineRules.broken(problem, plan));
    }

    /**
     * One line's cost for one week; {@code before} is null when there is no history. A product that the line does not
     * make has no costs.
     */
    public static Cost lineCost(Line line, @Nullable LineWeek before, LineWeek week) {
        boolean changes = before != null && !before.hasSameSetUp(week);
        if (week.status() == LineStatus.DOWN) {
            double shutdown = changes ? line.shutdownCost() + line.restartCost() : 0;
            return new Cost(0, 0, 0, 0, shutdown, line.downCostPerWeek(), 0, 0, 0);
        }
        LineProduct row = line.making(week.product());
        if (row == null) {
            return Cost.ZERO;
        }
        double changeover = before != null && changes ? line.changeoverCost(before.product(), row) : 0;
        boolean idle = week.status() == LineStatus.IDLE;
        return new Cost(
                idle ? 0 : row.rate() * row.unitCost(), 0, changeover, idle ? row.idleCost() : 0, 0, 0, 0, 0, 0);
    }

    /** The cost of ending a week with this stock: holding, and any priced breach. */
    public static Cost stockCost(Product product, Week week, double stock) {
        double belowMin = product.belowMinCost() == null ? 0 : product.belowMinCost() * belowMin(product, week, stock);
        double backlog = product.backlogCost() == null ? 0 : product.backlogCost() * excess(-stock);
        return new Cost(0, product.holdingCost() * Math.max(0, stock), 0, 0, 0, 0, belowMin, backlog, 0);
    }

    /** The limits that this end-of-week stock breaks. */
    public static List<Breach> breaches(Product product, Week week, double stock) {
        List<Breach> found = new ArrayList<>(0);
        if (excess(-stock) > 0) {
            found.add(new Breach(product.id(), week, Breach.Kind.BACKLOG, -stock, product.backlogCost() != null));
        }
        double below = belowMin(product, week, stock);
        if (below > 0) {
            found.add(new Breach(product.id(), week, Breach.Kind.BELOW_MIN, below, product.belowMinCost() != null));
        }
        double above = excess(stock - product.maxInventory().at(week));
        if (above > 0) {
            found.add(new Breach(product.id(), week, Breach.Kind.ABOVE_MAX, above, false));
        }
        return found;
    }

    private static double belowMin(Product product, Week week, double stock) {
        return excess(product.minInventory().at(week) - Math.max(0, stock));
    }

    private static double excess(double amount) {
        return amount > TOLERANCE ? amount : 0;
    }

    private static Cost changeCost(Problem problem, List<LineWeek> published, List<LineWeek> weeks) {
        int priced = Math.min(
                weeks.size(), Math.min(published.size(), problem.changeCost().size()));
        double sum = 0;
        for (int t = 0; t < priced; t++) {
            sum += published.get(t).equals(weeks.get(t))
                    ? 0
                    : problem.changeCost().get(t);
        }
        return new Cost(0, 0, 0, 0, 0, 0, 0, 0, sum);
    }
}
