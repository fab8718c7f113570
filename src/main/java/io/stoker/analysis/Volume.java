package io.stoker.analysis;

import io.stoker.format.text.Figures;
import io.stoker.model.Evaluator;
import io.stoker.model.Plant;
import io.stoker.model.Schedule;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A schedule's output against the yearly volume on which the plant's purchase prices rest.
 *
 * @param yearly the horizon's output, scaled to 52 weeks
 */
public record Volume(double yearly, @Nullable Double purchaseThreshold) {
    private static final int WEEKS_IN_A_YEAR = 52;

    static Volume of(Plant plant, Schedule schedule) {
        double output = schedule.lines().stream()
                .flatMap(row -> row.quantities().stream())
                .mapToDouble(Double::doubleValue)
                .sum();
        return new Volume(output * WEEKS_IN_A_YEAR / schedule.weeks(), plant.purchaseThreshold());
    }

    public Optional<String> warning() {
        if (purchaseThreshold == null || yearly >= purchaseThreshold - Evaluator.TOLERANCE) {
            return Optional.empty();
        }
        return Optional.of("Output comes to " + Figures.whole(yearly) + " a year, "
                + Figures.whole(purchaseThreshold - yearly) + " below the purchase threshold of "
                + Figures.whole(purchaseThreshold) + ". Materials will cost more than the unit costs assume.");
    }
}
