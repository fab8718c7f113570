package io.stoker.rolling.floor;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.rolling.state.Slots;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one line is reported to have done in one week, in its products' own ids and units.
 *
 * @param byDay by day, 1 to 7, and under {@link Slots#WHOLE_WEEK} for the days that have no report of their own
 */
public record LineReport(Map<Integer, List<Run>> byDay) {
    /** A stretch on one product. Without a quantity, it made its share of the line's rate. {@code cold} if it denied heating. */
    public record Run(
            LineWeek state,
            @Nullable Double quantity,
            @Nullable String unit,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean cold) {
        public Run(LineWeek state, @Nullable Double quantity, @Nullable String unit) {
            this(state, quantity, unit, false);
        }
    }

    /** A system that knows only the three statuses reports a heating week as down, which must not undo the heat-up. */
    public LineWeek state(@Nullable LineWeek published) {
        boolean denied = byDay.values().stream().flatMap(List::stream).anyMatch(Run::cold);
        return LineWeek.HEATING.equals(published) && state().equals(LineWeek.DOWN) && !denied
                ? LineWeek.HEATING
                : state();
    }

    /** A week with any production is a producing week, on the last set-up. Any other is as it ended. */
    public LineWeek state() {
        List<LineWeek> states = IntStream.rangeClosed(1, Slots.DAYS)
                .mapToObj(day -> byDay.getOrDefault(day, byDay.getOrDefault(Slots.WHOLE_WEEK, List.of())))
                .flatMap(List::stream)
                .map(Run::state)
                .toList();
        if (states.stream().noneMatch(state -> state.status() == LineStatus.PRODUCING)) {
            return states.get(states.size() - 1);
        }
        List<String> setUps =
                states.stream().map(LineWeek::product).filter(Objects::nonNull).toList();
        return LineWeek.producing(setUps.get(setUps.size() - 1));
    }

    /**
     * What the line made after the end of a day, by product; after day 0 is the whole week.
     *
     * @param fullWeek what a whole week in a state makes
     * @param unreported the state of the days that have no report, or null if they made nothing
     */
    public Map<String, Double> output(
            int afterDay, ToDoubleFunction<LineWeek> fullWeek, @Nullable LineWeek unreported) {
        Map<String, Double> made = new TreeMap<>();
        int otherDays = 0;
        for (int day = afterDay + 1; day <= Slots.DAYS; day++) {
            List<Run> runs = byDay.get(day);
            if (runs == null) {
                otherDays++;
            } else {
                add(made, runs, 1, state -> fullWeek.applyAsDouble(state) / Slots.DAYS);
            }
        }
        List<Run> rest = unreported == null ? List.of() : List.of(new Run(unreported, null, null));
        if (otherDays > 0) {
            add(made, byDay.getOrDefault(Slots.WHOLE_WEEK, rest), otherDays / (double) Slots.DAYS, fullWeek);
        }
        return made;
    }

    private static void add(Map<String, Double> made, List<Run> runs, double share, ToDoubleFunction<LineWeek> full) {
        for (Run run : runs) {
            String product = run.state().product();
            if (product != null) {
                double quantity =
                        run.quantity() == null ? full.applyAsDouble(run.state()) / runs.size() : run.quantity();
                made.merge(product, quantity * share, Double::sum);
            }
        }
    }
}
