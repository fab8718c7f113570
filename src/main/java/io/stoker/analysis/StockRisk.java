package io.stoker.analysis;

import io.stoker.format.json.Json;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Stint;
import io.stoker.model.Week;
import io.stoker.rolling.ErrorSpread;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Uncertainty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a plan runs out of stock because the forecast is wrong.
 *
 * <p>A later replan makes up for an error once it is seen, if a line has a week to spare and can be ready for it. So the
 * stock of a week is at risk only from the error since the last week in which that could still be decided. That is two weeks
 * of error while a line idles, and many more while it is cold.
 */
public final class StockRisk {
    /** The band holds the stock four times in five. */
    private static final double BAND = ErrorSpread.stdDevsFor(0.1);

    /** By week of the plan: its closing stock if the forecast is right, the chance that it ends in backlog, and the band. */
    public record OfProduct(
            String product, List<Double> stock, List<Double> stockOutChance, List<Double> low, List<Double> high) {}

    /**
     * A shutdown in the plan.
     *
     * @param restart its first hot week after that; null if none is in the horizon
     * @param stockOutChance that one of the line's products runs out while it is down
     * @param stockOutChanceIfHot the same, were the line to idle through those weeks
     * @param costOfStayingHot what idling through them would cost more
     * @param canIdle false if an idle limit or an override forbids that
     */
    public record OfShutdown(
            String line,
            Week week,
            @Nullable Week restart,
            double stockOutChance,
            double stockOutChanceIfHot,
            double costOfStayingHot,
            boolean canIdle) {}

    private final Outlook outlook;
    private final Problem problem;
    private final Plan plan;
    private final Evaluation evaluation;

    /** @param outlook gives the forecast's errors, the overrides and the frozen weeks; it starts in the problem's first week */
    public StockRisk(Outlook outlook, Problem problem, Plan plan) {
        this.outlook = outlook;
        this.problem = problem;
        this.plan = plan;
        evaluation = Evaluator.evaluate(problem, plan);
    }

    public List<OfProduct> products() {
        List<OfProduct> products = new ArrayList<>();
        for (Product product : problem.plant().products()) {
            List<Double> stock = stockOf(product.id());
            List<ErrorSpread> errors = errors(product.id(), plan);
            products.add(new OfProduct(
                    product.id(),
                    byWeek(stock::get),
                    byWeek(t -> errors.get(t).chanceAbove(stock.get(t))),
                    byWeek(t -> stock.get(t) - errors.get(t).at(BAND)),
                    byWeek(t -> stock.get(t) - errors.get(t).at(-BAND))));
        }
        return products;
    }

    /** Soonest first. */
    public List<OfShutdown> shutdowns() {
        List<OfShutdown> shutdowns = new ArrayList<>();
        for (Line line : problem.plant().lines()) {
            List<LineWeek> weeks = plan.of(line.id());
            for (int t = 0; t < weeks.size(); t++) {
                LineWeek before = t == 0 ? problem.stateBefore(line.id()) : weeks.get(t - 1);
                if (before != null
                        && before.product() != null
                        && weeks.get(t).product() == null
                        && line.making(before.product()) != null) {
                    shutdowns.add(shutdown(line, t, LineWeek.idle(before.product())));
                }
            }
        }
        shutdowns.sort(Comparator.comparing(OfShutdown::week));
        return shutdowns;
    }

    private OfShutdown shutdown(Line line, int start, LineWeek idle) {
        List<LineWeek> weeks = new ArrayList<>(plan.of(line.id()));
        int end = start;
        while (end < weeks.size() && weeks.get(end).product() == null) {
            weeks.set(end++, idle);
        }
        Map<String, List<LineWeek>> lines = new LinkedHashMap<>(plan.lines());
        lines.put(line.id(), weeks);
        Plan hot = new Plan(lines);
        Evaluation idling = Evaluator.evaluate(problem, hot);
        return new OfShutdown(
                line.id(),
                problem.week(start),
                end < weeks.size() ? problem.week(end) : null,
                rounded(anyRunsOut(line, plan, start, end)),
                rounded(anyRunsOut(line, hot, start, end)),
                Json.rounded(idling.cost().paid().total()
                                - evaluation.cost().paid().total())
                        .asDouble(),
                idling.faults().isEmpty());
    }

    /** A product's weeks run out together, so its worst stands for all. Products are taken to be independent. */
    private double anyRunsOut(Line line, Plan of, int start, int end) {
        double none = 1;
        for (LineProduct row : line.products()) {
            List<Double> stock = stockOf(row.product());
            List<ErrorSpread> errors = errors(row.product(), of);
            none *= 1
                    - IntStream.range(start, end)
                            .mapToDouble(t -> errors.get(t).chanceAbove(stock.get(t)))
                            .max()
                            .orElse(0);
        }
        return 1 - none;
    }

    /** By week, the error which no replan could make up for in time. */
    private List<ErrorSpread> errors(String product, Plan of) {
        Uncertainty uncertainty = outlook.uncertainty().get(product);
        int[] decidedIn = new int[problem.weeks()];
        for (Line line : problem.plant().lines()) {
            if (line.making(product) != null) {
                markSpareWeeks(line, product, of.of(line.id()), decidedIn);
            }
        }
        List<ErrorSpread> errors = new ArrayList<>();
        int since = 0;
        for (int t = 0; t < problem.weeks(); t++) {
            since = Math.max(since, decidedIn[t]);
            errors.add(uncertainty == null ? ErrorSpread.NONE : uncertainty.over(since, t));
        }
        return errors;
    }

    /** For each week in which the line could make more of the product than planned, the last week in which to decide that. */
    private void markSpareWeeks(Line line, String product, List<LineWeek> weeks, int[] decidedIn) {
        Map<Integer, FixedWeek> fixed = problem.fixedOf(line.id());
        Stint stint = Stint.after(problem.historyOf(line.id()));
        for (int t = 0; t < weeks.size(); t++) {
            stint = stint.then(weeks.get(t));
            FixedWeek pin = fixed.get(t);
            LineWeek more = LineWeek.producing(product);
            if (!weeks.get(t).equals(more) && (pin == null || pin.allows(more))) {
                // A line that is down can be kept from shutting down, or be lit again once it has been down for long
                // enough.
                int shutdown = t + 1 - stint.weeks();
                int first = !stint.isDown()
                        ? t
                        : stint.weeks() > line.minDownWeeks() ? Math.max(shutdown, t - line.heatUpWeeks()) : shutdown;
                decidedIn[t] = Math.max(decidedIn[t], first - outlook.settings().frozenWeeks());
            }
        }
    }

    private List<Double> stockOf(String product) {
        return Objects.requireNonNull(evaluation.inventory().get(product));
    }

    private List<Double> byWeek(IntToDoubleFunction figure) {
        return IntStream.range(0, problem.weeks())
                .mapToObj(t -> rounded(figure.applyAsDouble(t)))
                .toList();
    }

    private static double rounded(double figure) {
        return Math.rint(1e4 * figure) / 1e4;
    }
}
