package io.stoker.rolling.floor;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.rolling.state.Slots;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one line is reported to have done in one week, in its products' own ids and units.
 *
 * @param byDay by day, 1 to 7, and under {@link Slots#WHOLE_WEEK} for the days that have no report of their own
 */
public record LineReport(Map<Integer, List<Run>> byDay) {
    /**
     * A stretch on one product.
     *
     * @param quantity null if the line's rate says what it made
     * @param unit as it was sent. Once the run is converted, null unless the product lacks it
     * @param cold whether the report denied heating
     * @param item once the run is converted, the item that it named
     * @param convertedTwice whether the quantity was multiplied by both its unit and the item's factor
     */
    public record Run(
            LineWeek state,
            @Nullable Double quantity,
            @Nullable String unit,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean cold,
            @Nullable String item,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean convertedTwice) {
        public Run(LineWeek state, @Nullable Double quantity, @Nullable String unit, boolean cold) {
            this(state, quantity, unit, cold, null, false);
        }

        boolean isProducing() {
            return state.status() == LineStatus.PRODUCING;
        }
    }

    public static final LineReport NONE = new LineReport(Map.of());

    /** The day's own runs, or else those of the whole week; empty if neither is reported. */
    List<Run> on(int day) {
        return byDay.getOrDefault(day, byDay.getOrDefault(Slots.WHOLE_WEEK, List.of()));
    }

    /** Whether it has days, and nothing for the whole week. */
    public boolean isByDay() {
        return !byDay.isEmpty() && !byDay.containsKey(Slots.WHOLE_WEEK);
    }

    public Stream<Run> runs() {
        return byDay.values().stream().flatMap(List::stream);
    }
}
