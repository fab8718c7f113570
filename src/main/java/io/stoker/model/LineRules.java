package io.stoker.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the line rules that a plan breaks: fixed weeks, least lengths, abilities and idle limits. */
final class LineRules {
    private LineRules() {}

    /** Faults that leave nothing to price: a missing line or week, or a product that the line cannot make. */
    static List<Fault> misfits(Problem problem, Plan plan) {
        List<Fault> faults = new ArrayList<>();
        for (Line line : problem.plant().lines()) {
            List<LineWeek> weeks = plan.of(line.id());
            if (weeks.size() != problem.weeks()) {
                faults.add(new Fault(
                        line.id(), "has " + weeks.size() + " weeks; the problem has " + problem.weeks() + "."));
                continue;
            }
            for (int t = 0; t < weeks.size(); t++) {
                String product = weeks.get(t).product();
                if (product != null && line.making(product) == null) {
                    faults.add(at(problem, line, t, "the line has no rate for product \"" + product + "\"."));
                }
            }
        }
        for (String line : plan.lines().keySet()) {
            if (problem.plant().line(line) == null) {
                faults.add(new Fault(line, "the plant has no such line."));
            }
        }
        return faults;
    }

    static List<Fault> broken(Problem problem, Plan plan) {
        List<Fault> faults = new ArrayList<>();
        IdleWeeks plant = new IdleWeeks(problem);
        for (Line line : problem.plant().lines()) {
            Map<Integer, FixedWeek> fixed = problem.fixedOf(line.id());
            checkSequence(problem, line, fixed, plan.of(line.id()), faults);
            IdleWeeks idle = new IdleWeeks(problem);
            idle.count(line, fixed, plan);
            plant.count(line, fixed, plan);
            Integer streak = line.maxConsecutiveIdleWeeks();
            if (streak != null) {
                idle.check(line.id(), streak + 1, streak, "maxConsecutiveIdleWeeks", faults);
            }
            idle.check(line.id(), problem.weeks(), line.maxIdleWeeks(), "maxIdleWeeks", faults);
        }
        plant.check("plant", problem.weeks(), problem.plant().maxIdleWeeks(), "maxIdleWeeks", faults);
        return faults;
    }

    private static void checkSequence(
            Problem problem, Line line, Map<Integer, FixedWeek> fixed, List<LineWeek> weeks, List<Fault> faults) {
        List<LineWeek> history = problem.historyOf(line.id());
        LineWeek before = null;
        int run = 0;
        for (int t = -history.size(); t < weeks.size(); t++) {
            LineWeek week = t < 0 ? history.get(history.size() + t) : weeks.get(t);
            boolean changes = before != null && !before.hasSameSetUp(week);
            FixedWeek pin = fixed.get(t);
            if (pin != null && !pin.allows(week)) {
                String product = pin.product() == null ? "" : " on " + pin.product();
                faults.add(at(problem, line, t, "the week is fixed as " + pin.status() + product + "."));
            }
            boolean forcedDown = pin != null && pin.status() == FixedWeek.Status.DOWN;
            if (t >= 0 && week.status() == LineStatus.DOWN && !line.canShutDown() && !forcedDown) {
                faults.add(at(problem, line, t, "the line cannot shut down (canShutDown)."));
            }
            if (t >= 0 && before != null && changes && pin == null) {
                int least = line.minWeeksOf(before.product());
                if (run < least) {
                    String what = before.product() == null ? "a shutdown" : "a run";
                    String rule = before.product() == null ? "minDownWeeks" : "minRunWeeks";
                    faults.add(at(
                            problem,
                            line,
                            t,
                            "ends " + what + " after " + run + " of at least " + least + " weeks (" + rule + ")."));
                }
                if (week.status() == LineStatus.IDLE && !line.changeoverWhileIdle()) {
                    faults.add(at(problem, line, t, "a week that starts a set-up must produce (changeoverWhileIdle)."));
                }
            }
            run = changes ? 1 : run + 1;
            before = week;
        }
    }

    private static Fault at(Problem problem, Line line, int t, String cause) {
        return new Fault(line.id() + " " + problem.week(t), cause);
    }

    /** Idle lines by week offset, apart for those that the planner chose and those that it did not. */
    private static final class IdleWeeks {
        private final Problem problem;
        private final int past;
        private final int[] chosen;
        private final int[] forced;

        IdleWeeks(Problem problem) {
            this.problem = problem;
            past = problem.history().values().stream()
                    .mapToInt(List::size)
                    .max()
                    .orElse(0);
            chosen = new int[past + problem.weeks()];
            forced = new int[past + problem.weeks()];
        }

        void count(Line line, Map<Integer, FixedWeek> fixed, Plan plan) {
            List<LineWeek> history = problem.historyOf(line.id());
            List<LineWeek> weeks = plan.of(line.id());
            for (int t = -history.size(); t < weeks.size(); t++) {
                LineWeek week = t < 0 ? history.get(history.size() + t) : weeks.get(t);
                if (week.status() == LineStatus.IDLE) {
                    FixedWeek pin = fixed.get(t);
                    (t < 0 || (pin != null && pin.forcesIdle(line)) ? forced : chosen)[past + t]++;
                }
            }
        }

        void check(String name, int window, @Nullable Integer limit, String rule, List<Fault> faults) {
            int chosenIn = 0;
            int forcedIn = 0;
            for (int k = 0; limit != null && k < chosen.length; k++) {
                chosenIn += chosen[k] - (k >= window ? chosen[k - window] : 0);
                forcedIn += forced[k] - (k >= window ? forced[k - window] : 0);
                if (chosenIn > Math.max(0, limit - forcedIn)) {
                    faults.add(new Fault(
                            name + " " + problem.week(k - past),
                            "more than " + limit + " idle weeks in the " + window + " weeks to here (" + rule + ")."));
                    return;
                }
            }
        }
    }
}
