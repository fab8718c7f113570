package io.stoker.analysis;

import io.stoker.model.Breach;
import io.stoker.model.Cost;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import io.stoker.model.Score;
import io.stoker.model.Week;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stop costs if it starts in this week, over the best plan found with no stop.
 *
 * @param cost of the whole plan, as a schedule has it
 * @param extraCost in money: what the plan costs more, and {@code afterHorizon}
 * @param changeCost the further price of changing published weeks and of low stock, which steers a replan and which nobody
 *     pays
 * @param afterHorizon the worth of the closing stock that it uses up, and the restarts and output that it puts off
 * @param heatUpCost of the heating between the stop and the restart, fuel included
 * @param restart the line's first hot week after the stop; null if it stays down to the horizon's end
 * @param alreadyDown whether the plan with no stop has the line cold in these weeks too
 * @param score the shortfall, then {@code extraCost} plus {@code changeCost}: what starts are ranked by
 * @param floor no plan with this start has a better score
 * @param margin how much cheaper further search could make it; null if nothing is proved
 */
public record MaintenanceStart(
        Week week,
        Cost cost,
        double extraCost,
        double changeCost,
        double afterHorizon,
        double heatUpCost,
        @Nullable Week restart,
        boolean alreadyDown,
        @Nullable Breach firstBreach,
        Score score,
        Score floor,
        @Nullable Double margin) {

    static MaintenanceStart of(MaintenanceStop stop, Week week, MaintenanceTrial trial, PricedPlan without) {
        Problem problem = trial.request().problem();
        Line line = stop.line();
        PricedPlan with = trial.best();
        List<LineWeek> row = with.plan().of(line.id());
        int t = problem.firstWeek().until(week) + stop.weeks();
        double heatUp = 0;
        for (; t < row.size() && row.get(t).status() == LineStatus.DOWN; t++) {
            heatUp += row.get(t).heating() ? PricedPlan.heatingCost(problem, line, problem.week(t)) : 0;
        }
        // No credit for owing less: the solver's bound knows nothing of it.
        double putOff = Math.max(0, with.owed() - without.owed());
        double ranked = with.objective() - without.objective() + putOff;
        double change = with.evaluation().cost().change()
                + with.evaluation().cost().risk()
                - without.evaluation().cost().change()
                - without.evaluation().cost().risk();
        Double margin = null;
        if (trial.isOptimal()) {
            margin = 0.0;
        } else if (trial.isBounded()) {
            margin = with.objective() - trial.bound() + putOff;
        }
        double lowest = margin == null ? -without.objective() : ranked - margin;
        return new MaintenanceStart(
                week,
                with.evaluation().cost(),
                ranked - change,
                change,
                with.stockForgone() - without.stockForgone() + putOff,
                heatUp,
                t < row.size() ? problem.week(t) : null,
                stop.isColdIn(without.plan(), week),
                with.evaluation().breaches().stream()
                        .filter(breach -> !breach.priced())
                        .min(Comparator.comparing(Breach::week))
                        .orElse(null),
                with.score(ranked),
                new Score(trial.least().backlog(), trial.least().outsideLimits(), lowest),
                margin);
    }

    /** Whether no plan with this start has less of a shortfall. */
    public boolean hasLeastShortfall() {
        return !new Score(floor.backlog(), floor.outsideLimits(), score.cost()).isBetterThan(score);
    }
}
