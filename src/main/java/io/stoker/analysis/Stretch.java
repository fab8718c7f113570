package io.stoker.analysis;

import io.stoker.model.Week;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive weeks in which a line makes nothing, priced both ways. Each price runs from the week before the stretch
 * to the set-up for the run after it, since a line that was down must be set up again and an idle one may not.
 *
 * @param cost what the schedule pays for the stretch
 * @param indifferenceWeeks the length at which both ways cost the same: idling is cheaper below it. Null when an idle
 *     week costs no more than a week down, so that length never favours a shutdown
 * @param decidedBy {@code cost}, {@code fixed}, {@code changeCost}, {@code search}, or the name of a line rule
 * @param openEnded whether the horizon ends before the stretch does
 */
public record Stretch(
        String line,
        Week from,
        int weeks,
        Choice choice,
        double cost,
        Option idle,
        Option shutdown,
        @Nullable Double indifferenceWeeks,
        String decidedBy,
        String explanation,
        boolean openEnded) {

    /** What the schedule does. */
    public enum Choice {
        IDLE,
        SHUTDOWN,
        MIXED
    }

    /**
     * One way to spend the whole stretch: {@code once + weeks * perWeek}.
     *
     * @param ruledOutBy the rule that forbids it with the rest of the schedule as it is, or null
     */
    public record Option(
            double cost,
            double once,
            double perWeek,
            @Nullable String ruledOutBy) {}

    public Week to() {
        return from.plus(weeks - 1);
    }
}
