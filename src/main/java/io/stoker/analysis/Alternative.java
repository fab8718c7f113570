package io.stoker.analysis;

import io.stoker.model.LineResult;
import io.stoker.model.LineWeek;
import io.stoker.model.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to spend a stretch, with the rest of the schedule as it is. Two alternatives differ in {@code cost} by just what the
 * two whole schedules do, change costs and risk aside.
 *
 * @param results as {@link StretchPlace#results} gives them
 * @param changeCost the line's price for changing published weeks
 * @param risk what the output that its set-up loses or gains adds to the schedule's risk
 * @param broken the rule that forbids it, or null
 * @param breaksStockLimit whether the output that its set-up loses or gains breaks a hard stock limit
 */
record Alternative(
        List<LineWeek> states,
        List<LineResult> results,
        double cost,
        double changeCost,
        double risk,
        @Nullable Rule broken,
        boolean breaksStockLimit) {

    static final String STOCK_LIMITS = "stockLimits";

    @Nullable
    String ruledOutBy() {
        if (broken != null) {
            return broken.id();
        }
        return breaksStockLimit ? STOCK_LIMITS : null;
    }

    boolean isAllowed() {
        return ruledOutBy() == null;
    }

    /** What the run after the stretch loses to its changeover days. */
    double lostOutput() {
        return Math.abs(results.get(results.size() - 1).output());
    }
}
