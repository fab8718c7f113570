package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.rolling.Change;
import io.stoker.rolling.Replan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What stability costs: a plan, against the best one found when its published weeks are free to change.
 *
 * @param problem the one that {@code current} was made for, change costs included
 * @param fresh solved without them
 */
public record FreshPlan(Problem problem, Schedule current, Schedule fresh) {
    /** A replan's problem with no price on changes, starting from its plan. The weeks that it froze stand. */
    public static Problem problemOf(Replan replan) {
        Problem problem = replan.problem();
        List<FixedWeek> fixed = new ArrayList<>(problem.fixed());
        for (Schedule.Row row : replan.schedule().lines()) {
            Map<Integer, FixedWeek> pins = problem.fixedOf(row.line());
            for (int t = 0; t < replan.frozenWeeks(); t++) {
                if (!pins.containsKey(t)) {
                    fixed.add(FixedWeek.of(
                            row.line(), problem.week(t), row.weeks().get(t)));
                }
            }
        }
        return problem.withFixed(fixed).withPrevious(replan.schedule().plan().lines(), List.of());
    }

    /** @throws BadInputException if the plan breaks a rule of that replan's problem, or is worse than its plan */
    public static void requireAdoptable(Replan replan, Plan plan) {
        Problem free = problemOf(replan);
        Evaluation offered = Evaluator.evaluate(free, plan);
        if (!offered.faults().isEmpty()) {
            throw new BadInputException(offered.faults());
        }
        if (Evaluator.evaluate(free, replan.schedule().plan()).score().isBetterThan(offered.score())) {
            throw new BadInputException(
                    "schedule",
                    "costs more than revision " + replan.revision() + ", or breaks its stock limits further."
                            + " To impose weeks whatever they cost, send an override.");
        }
    }

    /** Whether it keeps the stock limits better than the current plan, or as well for less. */
    public boolean isBetter() {
        return score(fresh).isBetterThan(score(current));
    }

    /** In money that is paid. Negative only if the fresh plan has less of a shortfall, or less risk. */
    public double saving() {
        return paid(current) - paid(fresh);
    }

    public List<Change> changes() {
        return Change.between(current, fresh);
    }

    public String summary() {
        if (!isBetter()) {
            return "Planning afresh finds no cheaper plan.";
        }
        List<Change> changes = changes();
        double saving = saving();
        Score now = score(current);
        boolean fallsShortLess = score(fresh).isBetterThan(new Score(now.backlog(), now.outsideLimits(), 0));
        String gain = saving > 0
                ? "save " + Figures.whole(saving) + " (" + Figures.percent(saving / paid(current)) + ")"
                : (fallsShortLess ? "break the stock limits less" : "keep stock nearer its targets") + ", for "
                        + Figures.whole(-saving) + " more,";
        List<String> lines = changes.stream().map(Change::line).distinct().toList();
        int first = changes.stream()
                .mapToInt(change -> problem.firstWeek().until(change.week()))
                .min()
                .orElse(0);
        return "Planning afresh would " + gain + " and change " + Figures.weeks(changes.size()) + " on "
                + (lines.size() == 1 ? lines.get(0) : lines.size() + " lines") + ", from " + problem.week(first) + ".";
    }

    private double paid(Schedule schedule) {
        return Evaluator.evaluate(problem, schedule.plan()).cost().paid().total();
    }

    private Score score(Schedule schedule) {
        return Evaluator.evaluate(problem.withPrevious(Map.of(), List.of()), schedule.plan())
                .score();
    }
}
