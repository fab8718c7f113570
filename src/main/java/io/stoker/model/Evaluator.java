package io.stoker.model;

import io.stoker.model.Cost.Kind;
import java.util.ArrayList;
import java.util.Arrays;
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

    private static final double DAYS_A_WEEK = 7;

    private final Problem problem;
    private final List<Week> weeks;
    private final Map<String, double[]> made = new HashMap<>();
    private final Map<String, double[]> used = new HashMap<>();
    private final List<Breach> breaches = new ArrayList<>();
    private Cost cost = Cost.ZERO;

    private Evaluator(Problem problem) {
        this.problem = problem;
        weeks = IntStream.range(0, problem.weeks()).mapToObj(problem::week).toList();
    }

    public static Evaluation evaluate(Problem problem, Plan plan) {
        List<Fault> faults = LineRules.misfits(problem, plan);
        return faults.isEmpty()
                ? new Evaluator(problem).price(plan)
                : new Evaluation(Cost.ZERO, Map.of(), List.of(), faults);
    }

    /**
     * What a line costs, uses and makes in one week. A product that the line does not make has none of the three.
     *
     * <p>A producing week with availability 0.8 that starts a set-up of 2 days makes 0.8 - 2/7 of the rate. It costs and
     * uses 0.8 of a producing week and 0.2 of an idle one, since the lost days burn fuel and make scrap.
     *
     * @param before the line's state in the week before, or null when there is no history
     */
    public static LineResult lineWeek(Line line, @Nullable LineWeek before, LineWeek state, Week week) {
        return lineWeek(line, before, state, line.availability().at(week));
    }

    /** As {@link #lineWeek(Line, LineWeek, LineWeek, Week)}, in a week of which the line can work this share. */
    public static LineResult lineWeek(Line line, @Nullable LineWeek before, LineWeek state, double availability) {
        boolean changes = before != null && !before.hasSameSetUp(state);
        if (state.status() == LineStatus.DOWN) {
            return downWeek(line, changes, state.heating());
        }
        LineProduct row = line.making(state.product());
        if (row == null) {
            return new LineResult(Cost.ZERO, Map.of(), 0);
        }
        double working = state.status() == LineStatus.PRODUCING ? availability : 0;
        Cost cost = Cost.of(Kind.PRODUCTION, working * row.rate() * row.unitCost())
                .plus(Kind.IDLE, (1 - working) * row.idleCost());
        Map<String, Double> use = new LinkedHashMap<>();
        add(use, row.use(), working);
        add(use, row.idleUse(), 1 - working);
        double lost = 0;
        if (before != null && changes) {
            cost = cost.plus(Kind.CHANGEOVER, line.changeoverCost(before.product(), row));
            add(use, row.changeoverUse(), 1);
            lost = line.changeoverDays(before.product(), row) / DAYS_A_WEEK;
        }
        return new LineResult(cost, use, row.rate() * Math.max(0, working - lost));
    }

    /** One line's cost for a week in which it is fully available, without resources. */
    public static Cost lineCost(Line line, @Nullable LineWeek before, LineWeek week) {
        return lineWeek(line, before, week, 1).cost();
    }

    /** The cost of ending a week with this stock, against {@code minInventory} alone: it knows no demand to cover. */
    public static Cost stockCost(Product product, Week week, double stock) {
        return stockCost(product, product.minInventory().at(week), stock);
    }

    /** What is paid for ending a week with this stock: holding, and any priced breach. See {@link Problem#minimumOf}. */
    public static Cost stockCost(Product product, double minimum, double stock) {
        return Cost.of(Kind.HOLDING, product.holdingCost() * Math.max(0, stock))
                .plus(Kind.BELOW_MIN, priced(product.belowMinCost(), belowMin(minimum, stock)))
                .plus(Kind.BACKLOG, priced(product.backlogCost(), excess(-stock)));
    }

    /** The limits that this end-of-week stock breaks, against {@code minInventory} alone: it knows no demand to cover. */
    public static List<Breach> breaches(Product product, Week week, double stock) {
        return breaches(product, week, product.minInventory().at(week), stock);
    }

    /** The limits that this end-of-week stock breaks. See {@link Problem#minimumOf}. */
    public static List<Breach> breaches(Product product, Week week, double minimum, double stock) {
        List<Breach> found = new ArrayList<>(0);
        if (excess(-stock) > 0) {
            found.add(new Breach(product.id(), week, Breach.Kind.BACKLOG, -stock, product.backlogCost() != null));
        }
        double below = belowMin(minimum, stock);
        if (below > 0) {
            found.add(new Breach(product.id(), week, Breach.Kind.BELOW_MIN, below, product.belowMinCost() != null));
        }
        double above = excess(stock - product.maxInventory().at(week));
        if (above > 0) {
            found.add(new Breach(product.id(), week, Breach.Kind.ABOVE_MAX, above, false));
        }
        return found;
    }

    private Evaluation price(Plan plan) {
        Map<String, List<Double>> output = new LinkedHashMap<>();
        for (Line line : problem.plant().lines()) {
            output.put(line.id(), priceLine(line, plan.of(line.id())));
            priceChanges(problem.previousOf(line.id()), plan.of(line.id()));
        }
        Map<String, List<Double>> resourceUse = new LinkedHashMap<>();
        problem.plant().resources().forEach(resource -> resourceUse.put(resource.id(), priceUse(resource)));
        Map<String, List<Double>> inventory = new LinkedHashMap<>();
        problem.plant().products().forEach(product -> inventory.put(product.id(), priceStock(product)));
        return new Evaluation(cost, inventory, breaches, LineRules.broken(problem, plan), output, resourceUse);
    }

    private List<Double> priceLine(Line line, List<LineWeek> states) {
        List<Double> output = new ArrayList<>();
        LineWeek before = problem.stateBefore(line.id());
        for (int t = 0; t < weeks.size(); t++) {
            LineWeek state = states.get(t);
            LineResult result = lineWeek(line, before, state, weeks.get(t));
            cost = cost.plus(result.cost());
            output.add(result.output());
            if (state.product() != null) {
                byWeek(made, state.product())[t] += result.output();
            }
            for (Map.Entry<String, Double> use : result.use().entrySet()) {
                byWeek(used, use.getKey())[t] += use.getValue();
            }
            before = state;
        }
        return output;
    }

    private void priceChanges(List<LineWeek> published, List<LineWeek> states) {
        List<Double> prices = problem.changeCost();
        for (int t = 0; t < Math.min(states.size(), Math.min(published.size(), prices.size())); t++) {
            if (!published.get(t).equals(states.get(t))) {
                cost = cost.plus(Kind.CHANGE, prices.get(t));
            }
        }
    }

    private List<Double> priceUse(Resource resource) {
        double[] use = byWeek(used, resource.id());
        for (int t = 0; t < use.length; t++) {
            cost = cost.plus(resource.cost(weeks.get(t), use[t]));
        }
        return Arrays.stream(use).boxed().toList();
    }

    private List<Double> priceStock(Product product) {
        double[] output = byWeek(made, product.id());
        double stock = problem.inventoryOf(product.id());
        List<Double> levels = new ArrayList<>();
        for (int t = 0; t < output.length; t++) {
            stock += output[t] - problem.demandOf(product.id(), t);
            levels.add(stock);
            double minimum = problem.minimumOf(product, t);
            cost = cost.plus(stockCost(product, minimum, stock)).plus(Kind.RISK, product.risk(weeks.get(t), stock));
            breaches.addAll(breaches(product, weeks.get(t), minimum, stock));
        }
        return levels;
    }

    private double[] byWeek(Map<String, double[]> series, String id) {
        return series.computeIfAbsent(id, key -> new double[weeks.size()]);
    }

    private static LineResult downWeek(Line line, boolean first, boolean heating) {
        Cost cost = Cost.of(Kind.DOWN, line.downCostPerWeek());
        Map<String, Double> use = new LinkedHashMap<>();
        add(use, line.downUse(), 1);
        if (first) {
            cost = cost.plus(Kind.SHUTDOWN, line.shutdownCost() + line.restartCost());
            add(use, line.shutdownUse(), 1);
        }
        if (heating) {
            cost = cost.plus(Kind.HEAT_UP, line.heatUpCostPerWeek());
            add(use, line.heatUpUse(), 1);
        }
        return new LineResult(cost, use, 0);
    }

    private static void add(Map<String, Double> use, Map<String, Double> amounts, double share) {
        if (share > 0 && !amounts.isEmpty()) {
            amounts.forEach((resource, amount) -> use.merge(resource, share * amount, Double::sum));
        }
    }

    private static double priced(@Nullable Double price, double quantity) {
        return price == null ? 0 : price * quantity;
    }

    private static double belowMin(double minimum, double stock) {
        return excess(minimum - Math.max(0, stock));
    }

    private static double excess(double amount) {
        return amount > TOLERANCE ? amount : 0;
    }
}
