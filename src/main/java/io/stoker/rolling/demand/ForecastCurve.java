package io.stoker.rolling.demand;

import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.ProductChange;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Variance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A product's forecast for any week, with what is missing filled in, so that it does not look like no demand.
 *
 * <ul>
 *   <li>The weeks after the last, and those of a long gap, take the mean of the four weeks before them.
 *   <li>The days that are missing where the forecast starts or stops count at the rate of that week's other days.
 * </ul>
 */
public final class ForecastCurve {
    /** How many weeks a fill is the mean of; and the longest gap that is taken to mean no demand. */
    public static final int FILL_WEEKS = Outlook.FILL_WEEKS;

    private final NavigableMap<Week, ForecastTally.Cell> cells;

    /** By the first week of each long gap, and of the weeks past the end. */
    private final NavigableMap<Week, Double> fills = new TreeMap<>();

    /** {@code cells} is not empty. */
    private ForecastCurve(NavigableMap<Week, ForecastTally.Cell> cells) {
        this.cells = cells;
        for (Week week : cells.keySet()) {
            if (isEnd(week, cells.higherKey(week))) {
                int weeks = Math.min(FILL_WEEKS, cells.firstKey().until(week) + 1);
                double sum = IntStream.range(0, weeks)
                        .mapToDouble(t -> at(week.plus(t + 1 - weeks)))
                        .sum();
                fills.put(week.plus(1), sum / weeks);
            }
        }
    }

    /** By product, for those that have any figure that counts. */
    public static Map<String, ForecastCurve> of(Map<String, ForecastTally.Sum> sums) {
        return of(sums, product -> null);
    }

    /** For open weeks. A product that was merged into another leaves its id no past to fill from, should the id be used again. */
    public static Map<String, ForecastCurve> ahead(Map<String, ForecastTally.Sum> sums, Names names) {
        Map<String, Week> ended = new HashMap<>();
        names.changes().stream()
                .filter(change -> change.kind() == ProductChange.Kind.MERGED
                        && !change.product().equals(names.heirOf(change)))
                .forEach(change -> ended.put(change.product(), change.since().week()));
        return of(sums, ended::get);
    }

    private static Map<String, ForecastCurve> of(
            Map<String, ForecastTally.Sum> sums, Function<String, @Nullable Week> from) {
        Map<String, ForecastCurve> curves = new TreeMap<>();
        sums.forEach((product, sum) -> {
            Week first = from.apply(product);
            NavigableMap<Week, ForecastTally.Cell> cells =
                    first == null ? sum.weeks() : sum.weeks().tailMap(first, true);
            if (!cells.isEmpty()) {
                curves.put(product, new ForecastCurve(cells));
            }
        });
        return curves;
    }

    public Week last() {
        return cells.lastKey();
    }

    public double at(Week week) {
        ForecastTally.Cell cell = cells.get(week);
        if (cell != null) {
            return widened(cell, isEnd(week, cells.lowerKey(week)), isEnd(week, cells.higherKey(week)));
        }
        Week before = cells.lowerKey(week);
        return before == null ? 0 : fills.getOrDefault(before.plus(1), 0.0);
    }

    /** The forecaster's own standard deviation of {@link #at}. A week that is filled in has none. */
    public OptionalDouble stdDevAt(Week week) {
        ForecastTally.Cell cell = cells.get(week);
        Variance variance = cell == null ? null : cell.variance();
        return variance == null ? OptionalDouble.empty() : variance.stdDevOf(at(week));
    }

    /** How a week's forecast lies over its days, or null if evenly. Days that are filled in have the mean of the others. */
    public double @Nullable [] byDay(Week week, double forecast) {
        ForecastTally.Cell cell = cells.get(week);
        if (cell == null || cell.byDay() == null) {
            return null;
        }
        boolean starts = cell.cut() || isEnd(week, cells.lowerKey(week));
        int first = Integer.numberOfTrailingZeros(cell.days());
        int last = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(cell.days());
        double[] missing = Days.none();
        Arrays.setAll(
                missing, day -> (starts && day < first) || (day > last && isEnd(week, cells.higherKey(week))) ? 1 : 0);
        return Days.plus(cell.byDay(), Days.spread(forecast - cell.quantity(), missing));
    }

    /** A closed week keeps what was filled in when it closed, though the forecast has gone on since. */
    public double atClosed(Week week, @Nullable Double filled) {
        ForecastTally.Cell cell = cells.get(week);
        if (cell == null) {
            return Objects.requireNonNullElse(filled, 0.0);
        }
        return filled == null ? at(week) : widened(cell, true, true);
    }

    /** Whether a rule stands in for the week, or for some of its days. */
    public boolean isFilled(Week week) {
        ForecastTally.Cell cell = cells.get(week);
        Week before = cells.lowerKey(week);
        return cell == null ? before != null && fills.containsKey(before.plus(1)) : at(week) != cell.quantity();
    }

    public boolean isGiven(Week week) {
        return cells.containsKey(week);
    }

    public boolean hasDemandFrom(Week week) {
        return cells.tailMap(week).values().stream().anyMatch(cell -> cell.quantity() > 0);
    }

    private static boolean isEnd(Week week, @Nullable Week neighbour) {
        return neighbour == null || Math.abs(week.until(neighbour)) - 1 > FILL_WEEKS;
    }

    private static double widened(ForecastTally.Cell cell, boolean starts, boolean stops) {
        int before = starts || cell.cut() ? Integer.numberOfTrailingZeros(cell.days()) : 0;
        int after = stops ? Integer.numberOfLeadingZeros(cell.days()) - (Integer.SIZE - Slots.DAYS) : 0;
        return cell.quantity() + (before + after) * cell.quantity() / Integer.bitCount(cell.days());
    }
}
