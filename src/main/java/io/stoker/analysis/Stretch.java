package io.stoker.analysis;

import io.stoker.model.Week;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive weeks in which a line makes nothing, priced both ways. Each price runs from the week before the stretch
 * to the set-up for the run after it, since a line that was down must be set up again and an idle one may not.
 *
 * @param cost what the schedule pays for the stretch
 * @param indifferenceWeeks the length at which both ways cost the same, at each week's prices: idling is cheaper below
 *     it. Never less than the heat-up. Null when length never favours a shutdown
 * @param decidedBy {@code cost}, {@code fixed}, {@code changeCost}, {@code search}, {@code stockLimits}, {@code stockTargets}, or the name of
 *     a line rule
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
        boolean openEnded,
        List<FlipPrice> flipPrices) {

    public Stretch {
        flipPrices = List.copyOf(flipPrices);
    }

    /** A stretch of a plant with no priced resource. */
    public Stretch(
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
        this(
                line,
                from,
                weeks,
                choice,
                cost,
                idle,
                shutdown,
                indifferenceWeeks,
                decidedBy,
                explanation,
                openEnded,
                List.of());
    }

    /** What the schedule does. */
    public enum Choice {
        IDLE,
        SHUTDOWN,
        MIXED
    }

    /**
     * One way to spend the whole stretch: {@code once + weeks * perWeek}.
     *
     * @param perWeek an idle week or a cold one, at the mean of the stretch's prices; heat-up is part of {@code once}
     * @param ruledOutBy the rule that forbids it with the rest of the schedule as it is, or null
     * @param lostOutput what the run after it loses to changeover days
     * @param byLength the cost if the stretch lasted 1, 2, ... weeks from the same start
     */
    public record Option(
            double cost,
            double once,
            double perWeek,
            @Nullable String ruledOutBy,
            int heatingWeeks,
            double lostOutput,
            List<Double> byLength) {
        public Option {
            byLength = List.copyOf(byLength);
        }

        public Option(double cost, double once, double perWeek, @Nullable String ruledOutBy) {
            this(cost, once, perWeek, ruledOutBy, 0, 0, List.of());
        }
    }

    public Week to() {
        return from.plus(weeks - 1);
    }
}
