package io.stoker.rolling.plan;

import io.stoker.format.text.Figures;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.model.Shortfall;
import io.stoker.model.Stint;
import io.stoker.rolling.Change;
import io.stoker.rolling.Solution;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.HorizonEnd;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A replan in a few sentences: why, what changed, what it is worth, and what falls short. */
final class Summary {
    private Summary() {}

    static String of(AcceptedPlan plan, List<Change> changes) {
        Problem base = plan.base();
        Solution solution = plan.solution();
        List<String> sentences = new ArrayList<>(causes(plan.triggers()));
        if (plan.asked().keeping()) {
            sentences.add("A new plan needs approval, so this is the published one, changed only where it must be.");
        }
        Schedule schedule = solution.schedule();
        Schedule kept = solution.kept();
        String cost = "The " + schedule.weeks() + " weeks from " + schedule.firstWeek() + " cost "
                + Figures.brief(money(schedule, solution));
        if (kept == null) {
            sentences.add(cost + ".");
        } else if (changes.isEmpty()) {
            sentences.add("No published week changes. " + cost + ".");
        } else {
            sentences.add(changes(changes));
            sentences.add(cost + (plan.asked().keeping() ? "" : against(base, solution, kept)) + ".");
        }
        schedule.shortfalls().stream()
                .min(Comparator.comparing(Shortfall::kind).thenComparing(Shortfall::week))
                .ifPresent(first -> sentences.add(shortfall(first)));
        return String.join(" ", sentences);
    }

    /** What the solve added to the plant's own problem, and restarts that it could not heat for. */
    static List<String> notes(Problem base, Solution solution, Settings settings) {
        Problem solved = solution.problem();
        List<String> notes = heatUpsCutShort(solved, solution.schedule().plan());
        notes.addAll(solution.notes());
        Set<String> raised = HorizonEnd.raised(base, solved).keySet();
        if (!raised.isEmpty()) {
            notes.add("So that the plan does not live off its stock, the minimum of " + Wording.list(raised)
                    + " is raised in " + base.week(base.weeks() - 1) + ", its last week"
                    + (settings.horizonEnd() == Settings.HorizonEnd.VALUE ? " (horizonEnd)." : " (endCoverWeeks)."));
        }
        return notes;
    }

    /** A fixed week stands even without its heat-up, which the kiln may not be able to follow. So each such is named. */
    private static List<String> heatUpsCutShort(Problem problem, Plan plan) {
        List<String> notes = new ArrayList<>();
        for (Line line : problem.plant().lines()) {
            Stint stint = Stint.after(problem.historyOf(line.id()));
            List<LineWeek> weeks = plan.of(line.id());
            for (int t = 0; t < weeks.size(); t++) {
                if (stint.cutsHeatUpShort(line, weeks.get(t))) {
                    notes.add(line.id() + " restarts in " + problem.week(t) + " after " + stint.heated()
                            + " of its " + Wording.count(line.heatUpWeeks(), "week")
                            + " of heating, since that week is fixed.");
                }
                stint = stint.then(weeks.get(t));
            }
        }
        return notes;
    }

    private static List<String> causes(List<Trigger> triggers) {
        return triggers.stream()
                .map(trigger -> trigger.detail()
                        + (trigger.count() > 1
                                ? " (the last of " + Wording.count(trigger.count(), "such event") + ")."
                                : "."))
                .toList();
    }

    private static String changes(List<Change> changes) {
        Change first = Collections.min(changes, Comparator.comparing(Change::week));
        String what = first.line() + " is "
                + Wording.state(first.to()) + " in " + first.week() + " instead of "
                + Wording.state(first.from()) + ".";
        if (changes.size() == 1) {
            return "One week changes: " + what;
        }
        List<String> lines = changes.stream().map(Change::line).distinct().toList();
        return Wording.count(changes.size(), "week") + " change on " + Wording.list(lines) + "; first, " + what;
    }

    /** Nobody pays for risk, so where there is any, the figures are those that are paid. */
    private static double money(Schedule schedule, Solution solution) {
        Schedule kept = solution.kept();
        boolean risk = solution.schedule().cost().risk() > 0
                || (kept != null && kept.cost().risk() > 0);
        return (risk ? schedule.cost().paid() : schedule.cost()).total();
    }

    private static String against(Problem base, Solution solution, Schedule kept) {
        if (kept.plan().equals(solution.schedule().plan())) {
            return ", and the rest of the old plan stands";
        }
        double saving = money(kept, solution) - money(solution.schedule(), solution);
        String flaw = flaw(base, solution, kept, saving);
        return ", " + Figures.brief(Math.abs(saving)) + (saving < 0 ? " more" : " less") + " than keeping the old plan"
                + (flaw == null ? "" : ", which would " + flaw);
    }

    /** How the old plan differs in more than money, or null. The plant's own limits come first. */
    private static @Nullable String flaw(Problem base, Solution solution, Schedule kept, double saving) {
        Score own = Evaluator.evaluate(base, kept.plan()).score();
        if (!own.keepsLimits()) {
            return own.backlog() > 0 ? "miss demand" : "break stock limits";
        }
        Evaluation asked = Evaluator.evaluate(solution.problem(), kept.plan());
        if (!asked.faults().isEmpty()) {
            return "leave the lines less ready at the horizon's end";
        }
        if (!asked.score().keepsLimits()
                || asked.cost().belowMin() > kept.cost().belowMin() + Evaluator.TOLERANCE) {
            return "leave too little stock at the horizon's end";
        }
        if (saving < 0 && kept.cost().risk() > solution.schedule().cost().risk()) {
            return "keep stock further below its targets";
        }
        return Math.rint(closing(kept) - closing(solution.schedule())) > 0
                ? "leave more stock at the horizon's end"
                : null;
    }

    private static double closing(Schedule schedule) {
        return schedule.inventory().values().stream()
                .mapToDouble(levels -> levels.get(levels.size() - 1))
                .sum();
    }

    private static String shortfall(Shortfall first) {
        String how = switch (first.kind()) {
            case BACKLOG -> " short of demand";
            case BELOW_MIN -> " below its minimum";
            case ABOVE_MAX -> " above its maximum";
        };
        return first.product() + " is " + Figures.brief(first.quantity()) + how + " in " + first.week() + ": "
                + first.reason() + (first.reason().endsWith(".") ? "" : ".");
    }
}
