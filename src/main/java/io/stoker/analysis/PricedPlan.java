package io.stoker.analysis;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Score;
import io.stoker.model.Stint;
import io.stoker.model.Week;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.SolveRequest;
import java.util.Map;
import java.util.Objects;

/**
 * A plan priced as a replan prices it, and with what it leaves to be paid after the horizon.
 *
 * @param evaluation under the plant's own stock limits
 * @param stockForgone the worth of the closing stock that the replan values, and that this plan does not leave
 * @param targetsMissed the closing stock that the replan must leave if it can, and that this plan does not
 * @param owed what no solver sees: restarting the lines that end down, and making the stock that is missing at the end
 */
record PricedPlan(Plan plan, Evaluation evaluation, double stockForgone, double targetsMissed, double owed) {
    static PricedPlan of(SolveRequest request, Plan plan) {
        Problem problem = request.problem();
        Evaluation evaluation = Evaluator.evaluate(problem, plan);
        Map<String, ClosingValue> values = Objects.requireNonNullElse(request.endValue(), Map.of());
        int last = problem.weeks() - 1;
        double forgone = 0;
        double missed = 0;
        double owed = 0;
        for (Product product : problem.plant().products()) {
            double closing = Objects.requireNonNull(evaluation.inventory().get(product.id()))
                    .get(last);
            double minimum = problem.minimumOf(product, last);
            double kept = Math.max(closing, minimum);
            double belowTarget = Math.max(0, request.endStock().getOrDefault(product.id(), 0.0) - kept);
            double missing = kept - closing;
            ClosingValue value = values.get(product.id());
            Double belowMinCost = product.belowMinCost();
            if (value != null) {
                forgone += value.price() * Math.max(0, value.level() - kept);
            } else if (belowMinCost != null) {
                forgone += belowMinCost * belowTarget;
            } else if (belowTarget > Evaluator.TOLERANCE) {
                missed += belowTarget;
                missing += belowTarget;
            }
            owed += missing * unitCost(problem, product);
        }
        for (Line line : problem.plant().lines()) {
            owed += restart(problem, line, Stint.after(plan.of(line.id())));
        }
        return new PricedPlan(plan, evaluation, forgone, missed, owed);
    }

    /** A heating week's cost on top of a cold one's. */
    static double heatingCost(Problem problem, Line line, Week week) {
        return line.heatUpCostPerWeek() + problem.plant().priceOf(line.heatUpUse(), week);
    }

    /** What the replan minimises, change costs included. */
    double objective() {
        return evaluation.cost().total() + stockForgone;
    }

    /** The shortfall, with this for its cost. */
    Score score(double cost) {
        Score own = evaluation.score();
        return new Score(own.backlog(), own.outsideLimits(), cost);
    }

    /** In the replan's order: the plant's own limits, the targets, then cost. */
    boolean isBetterThan(PricedPlan other) {
        Score limits = score(targetsMissed);
        Score others = other.score(other.targetsMissed);
        return limits.isBetterThan(others)
                || (!others.isBetterThan(limits) && score(objective()).isBetterThan(score(other.objective())));
    }

    private static double restart(Problem problem, Line line, Stint end) {
        if (!end.isDown()) {
            return 0;
        }
        Week after = problem.week(problem.weeks());
        double setUp = line.products().stream()
                .mapToDouble(row -> row.changeoverCost() + problem.plant().priceOf(row.changeoverUse(), after))
                .min()
                .orElse(0);
        return setUp + end.heatUpLeft(line) * heatingCost(problem, line, after);
    }

    /** On the line that makes it most cheaply. */
    private static double unitCost(Problem problem, Product product) {
        Week after = problem.week(problem.weeks());
        return problem.plant().lines().stream()
                .flatMap(line -> line.products().stream())
                .filter(row -> row.product().equals(product.id()))
                .mapToDouble(row -> row.unitCost() + problem.plant().priceOf(row.use(), after) / row.rate())
                .min()
                .orElse(0);
    }
}
