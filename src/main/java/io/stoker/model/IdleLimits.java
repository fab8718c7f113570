package io.stoker.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts idle lines by week, and finds the first window that has too many. Weeks that the solver did not choose use a
 * limit up but cannot break it, so they are counted apart.
 */
final class IdleLimits {
    private final Problem problem;
    private final int past;
    private final int[] chosen;
    private final int[] forced;

    IdleLimits(Problem problem) {
        this.problem = problem;
        past = problem.history().values().stream().mapToInt(List::size).max().orElse(0);
        chosen = new int[past + problem.weeks()];
        forced = new int[past + problem.weeks()];
    }

    void count(Line line, Map<Integer, FixedWeek> fixed, List<LineWeek> weeks) {
        List<LineWeek> history = problem.historyOf(line.id());
        for (int t = -history.size(); t < weeks.size(); t++) {
            LineWeek week = t < 0 ? history.get(history.size() + t) : weeks.get(t);
            if (week.status() == LineStatus.IDLE) {
                FixedWeek pin = fixed.get(t);
                (t < 0 || (pin != null && pin.forcesIdle(line)) ? forced : chosen)[past + t]++;
            }
        }
    }

    Optional<Fault> maxConsecutiveIdleWeeks(Line line) {
        Integer streak = line.maxConsecutiveIdleWeeks();
        return streak == null
                ? Optional.empty()
                : check(Rule.MAX_CONSECUTIVE_IDLE_WEEKS, line.id(), streak + 1, streak);
    }

    Optional<Fault> maxIdleWeeks(Line line) {
        return check(Rule.MAX_IDLE_WEEKS, line.id(), problem.weeks(), line.maxIdleWeeks());
    }

    Optional<Fault> plantMaxIdleWeeks() {
        return check(
                Rule.PLANT_MAX_IDLE_WEEKS,
                "plant",
                problem.weeks(),
                problem.plant().maxIdleWeeks());
    }

    private Optional<Fault> check(Rule rule, String name, int window, @Nullable Integer limit) {
        int chosenIn = 0;
        int forcedIn = 0;
        for (int k = 0; limit != null && k < chosen.length; k++) {
            chosenIn += chosen[k] - (k >= window ? chosen[k - window] : 0);
            forcedIn += forced[k] - (k >= window ? forced[k - window] : 0);
            if (chosenIn > Math.max(0, limit - forcedIn)) {
                String field = rule.id().replace("plant.", "");
                return Optional.of(new Fault(
                        name + " " + problem.week(k - past),
                        "more than " + limit + " idle weeks in the " + window + " weeks to here (" + field + ").",
                        rule));
            }
        }
        return Optional.empty();
    }
}
