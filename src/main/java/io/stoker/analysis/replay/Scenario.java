package io.stoker.analysis.replay;

import io.stoker.model.LineProduct;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.rolling.event.Settings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What every policy of a replay faces.
 *
 * @param past the plant, its opening state and the demand that really came, over all the replayed weeks
 * @param idleWindow the number of weeks over which the plant's {@code maxIdleWeeks} are stated
 */
public record Scenario(Problem past, Settings settings, int idleWindow, Forecaster forecaster, Forecaster hindsight) {

    /**
     * The plant with its idle budgets restated for a window of another length. A budget holds for each horizon's worth
     * of weeks, so without this a shorter horizon would win by being allowed to idle more.
     */
    Plant plantFor(int window) {
        Plant plant = past.plant();
        return plant.withMaxIdleWeeks(scaled(plant.maxIdleWeeks(), window))
                .withLines(plant.lines().stream()
                        .map(line -> line.withIdleLimits(
                                line.maxConsecutiveIdleWeeks(), scaled(line.maxIdleWeeks(), window)))
                        .toList());
    }

    /** What a unit of stock is worth at the start and the end: the least that it costs to make. */
    double stockValue(String product) {
        return past.plant().lines().stream()
                .map(line -> line.making(product))
                .filter(Objects::nonNull)
                .mapToDouble(LineProduct::unitCost)
                .min()
                .orElse(0);
    }

    private @Nullable Integer scaled(@Nullable Integer limit, int window) {
        return limit == null ? null : (int) Math.round((double) limit * window / idleWindow);
    }
}
