package io.stoker.analysis;

import io.stoker.model.Breach;
import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.ReducedRate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What it would come to if the lines ran at the {@link ReducedRate} in place of idling. The kiln fires as much as
 * before, so only stock differs.
 *
 * @param breaches the stock limits that the even rates break, or break further than the schedule does
 */
public record SlowRunning(List<Run> runs, double extraHoldingCost, List<Breach> breaches) {
    /** Weeks at one even {@code rate}, where the schedule has {@code idleWeeks} idle and the rest at the full rate. */
    public record Run(String line, String product, Week from, int weeks, int idleWeeks, double fullRate, double rate) {}

    public SlowRunning {
        runs = List.copyOf(runs);
        breaches = List.copyOf(breaches);
    }

    static SlowRunning of(Problem problem, Schedule schedule) {
        List<Run> runs = new ArrayList<>();
        Map<String, double[]> shift = new HashMap<>();
        for (Schedule.Row row : schedule.lines()) {
            for (ReducedRate.Run run : ReducedRate.runs(row)) {
                double[] more = shift.computeIfAbsent(run.product(), key -> new double[schedule.weeks()]);
                for (int t = run.from(); t < run.end(); t++) {
                    more[t] += run.rate() - row.quantities().get(t);
                }
                runs.add(new Run(
                        row.line(),
                        run.product(),
                        problem.week(run.from()),
                        run.end() - run.from(),
                        run.idleWeeks(),
                        row.quantities().get(run.end() - 1),
                        run.rate()));
            }
        }
        double extra = 0;
        List<Breach> breaches = new ArrayList<>();
        for (Product product : problem.plant().products()) {
            double[] more = shift.getOrDefault(product.id(), new double[0]);
            List<Double> planned = schedule.inventory().getOrDefault(product.id(), List.of());
            double ahead = 0;
            for (int t = 0; t < more.length; t++) {
                ahead += more[t];
                Week week = problem.week(t);
                double stock = planned.get(t) + ahead;
                extra += Evaluator.stockCost(product, week, stock).holding()
                        - Evaluator.stockCost(product, week, planned.get(t)).holding();
                List<Breach> before = Evaluator.breaches(product, week, planned.get(t));
                Evaluator.breaches(product, week, stock).stream()
                        .filter(breach -> before.stream().noneMatch(old -> covers(old, breach)))
                        .forEach(breaches::add);
            }
        }
        return new SlowRunning(runs, extra, breaches);
    }

    private static boolean covers(Breach old, Breach now) {
        return old.kind() == now.kind() && old.quantity() >= now.quantity() - Evaluator.TOLERANCE;
    }
}
