package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that say how sure one column of forecasts is: a standard deviation, or bounds, which give one as they would
 * for a normal curve. An 80% interval is 2.56 standard deviations wide.
 */
final class ForecastInterval {
    /** Prophet's, whose headings do not say. */
    private static final double USUAL_PERCENT = 80;

    private static final Pattern HEADING = Pattern.compile("(?<stem>.*?)(?:"
            + "(?<deviation>std|stdev|stddev|sd|sigma|standarddeviation|standardabweichung)"
            + "|(?<side>lo|low|lower|hi|high|upper)(?:bound|ci|pi)?(?<level>[1-9]\\d(?:\\.\\d{1,4})?)?"
            + "|(?:p|q|quantile)(?<quantile>\\d\\d?(?:\\.\\d{1,4})?))");

    /**
     * What a heading says of its column.
     *
     * @param stem the heading of the forecast that it belongs to; empty if it names none
     * @param role STD_DEV, LOWER or UPPER; QUANTITY for a median
     * @param percent that of the interval which it bounds, so 80 for p10 or p90; null if the heading does not say
     */
    private record Heading(
            Column column,
            String stem,
            ColumnRole role,
            @Nullable Double percent) {}

    private record Bound(Column column, double percent) {}

    private final StreamedTable table;
    private final @Nullable Column deviation;
    private final @Nullable Bound lower;
    private final @Nullable Bound upper;

    /** The standard deviations from one bound to the other, or to the forecast where there is only one. */
    private final double width;

    private ForecastInterval(
            StreamedTable table, @Nullable Column deviation, @Nullable Bound lower, @Nullable Bound upper) {
        this.table = table;
        this.deviation = deviation;
        this.lower = lower;
        this.upper = upper;
        width = Stream.of(lower, upper)
                .filter(Objects::nonNull)
                .mapToDouble(bound -> halfWidth(bound.percent() / 100))
                .sum();
    }

    /** The columns that are plainly about another one's figures, and so are no rivals for the quantity. */
    static Set<Column> besideOthers(StreamedTable table) {
        Map<String, List<Column>> byKey =
                table.columns().stream().collect(Collectors.groupingBy(ForecastInterval::key));
        return headings(table)
                .filter(heading -> heading.stem().isEmpty()
                        ? heading.role() == ColumnRole.STD_DEV
                        : byKey.getOrDefault(heading.stem(), List.of()).stream().anyMatch(Column::holdsNumbers))
                .map(Heading::column)
                .collect(Collectors.toSet());
    }

    /**
     * Takes the columns that belong to each forecast, and says what they were taken for. One that has none is left out.
     *
     * @param alone whether each row has just one figure, so that a column need not name it
     */
    static Map<Column, ForecastInterval> take(StreamedTable table, List<Column> forecasts, boolean alone) {
        boolean named = Stream.of(
                        table.told(ColumnRole.STD_DEV), table.told(ColumnRole.LOWER), table.told(ColumnRole.UPPER))
                .anyMatch(Objects::nonNull);
        if (named && !alone) {
            table.notice("", "The columns named for an interval were not read, since a row has several figures.");
        }
        Map<Column, ForecastInterval> intervals = new LinkedHashMap<>();
        if (named ? !alone : table.isTold(ColumnRole.STD_DEV)) {
            return intervals;
        }
        Map<String, List<Heading>> byStem = headings(table).collect(Collectors.groupingBy(Heading::stem));
        for (Column forecast : forecasts) {
            Heading median = heading(forecast);
            String stem = median != null && median.role() == ColumnRole.QUANTITY ? median.stem() : key(forecast);
            List<Heading> own = new ArrayList<>(stem.isEmpty() ? List.of() : byStem.getOrDefault(stem, List.of()));
            own.addAll(alone ? byStem.getOrDefault("", List.of()) : List.of());
            Column deviation = named
                    ? table.told(ColumnRole.STD_DEV)
                    : own.stream()
                            .filter(heading -> heading.role() == ColumnRole.STD_DEV)
                            .map(Heading::column)
                            .findFirst()
                            .orElse(null);
            ForecastInterval interval = deviation != null
                    ? new ForecastInterval(table, deviation.take(ColumnRole.STD_DEV), null, null)
                    : new ForecastInterval(
                            table, null, bound(table, ColumnRole.LOWER, own), bound(table, ColumnRole.UPPER, own));
            if (deviation != null || interval.width > 0) {
                table.reading()
                        .tell(
                                intervals.isEmpty()
                                        ? interval.words(forecast)
                                        : "Other columns' intervals were read likewise.");
                intervals.put(forecast, interval);
            }
        }
        return intervals;
    }

    private String words(Column forecast) {
        return deviation != null
                ? deviation.quoted() + " was taken for the standard deviation of " + forecast.quoted() + "."
                : Stream.of(words(lower, ColumnRole.LOWER), words(upper, ColumnRole.UPPER))
                                .filter(words -> !words.isEmpty())
                                .collect(Collectors.joining(", and "))
                        + ". That gives the standard deviation of " + forecast.quoted()
                        + ". --interval sets another percentage, and --std-dev-column none reads no interval.";
    }

    /** Shows the row's cells to a reader of numbers. */
    void showTo(Numbers numbers, Row row) {
        Stream.of(deviation, lower == null ? null : lower.column(), upper == null ? null : upper.column())
                .filter(Objects::nonNull)
                .forEach(column -> numbers.observe(column.cell(row)));
    }

    /** NaN if the row has none. One that makes no sense is only a notice: the forecast is still good. */
    double stdDev(Row row, double forecast, Numbers numbers) {
        double stdDev = deviation != null
                ? value(deviation.cell(row), numbers)
                : ((upper == null ? forecast : value(upper.column().cell(row), numbers))
                                - (lower == null
                                        ? forecast
                                        : value(lower.column().cell(row), numbers)))
                        / width;
        if (stdDev < 0) {
            Column column = deviation != null
                    ? deviation
                    : Objects.requireNonNullElse(lower, upper).column();
            Cell cell = column.cell(row);
            table.findings()
                    .notice(
                            "interval",
                            cell,
                            cell.quoted()
                                    + (deviation != null ? " is negative" : " is on the wrong side of its interval")
                                    + ", so the figure has no standard deviation.");
            return Double.NaN;
        }
        return stdDev;
    }

    private double value(Cell cell, Numbers numbers) {
        Double value = numbers.peek(cell);
        if (value == null && !Numbers.isAbsent(cell)) {
            table.findings()
                    .notice(
                            "unreadable interval",
                            cell,
                            cell.quoted() + " cannot be read as a number, so the figure has no standard deviation.");
        }
        return value == null ? Double.NaN : value;
    }

    /** Of several, the one nearest to 80%: far bounds say more of a forecast's tails than of its usual error. */
    private static @Nullable Bound bound(StreamedTable table, ColumnRole role, List<Heading> own) {
        ColumnRole opposite = role == ColumnRole.LOWER ? ColumnRole.UPPER : ColumnRole.LOWER;
        boolean paired = table.isTold(opposite) || own.stream().anyMatch(heading -> heading.role() == opposite);
        // Alone, "Low" or "Q1" may be anything.
        Column column = table.isTold(role)
                ? table.told(role)
                : own.stream()
                        .filter(heading -> heading.role() == role
                                && (paired
                                        || (heading.percent() != null
                                                && !heading.stem().isEmpty())))
                        .min(Comparator.comparingDouble(heading -> Math.abs(percentOf(heading) - USUAL_PERCENT)))
                        .map(Heading::column)
                        .orElse(null);
        String told = table.flags().get("interval");
        return column == null
                ? null
                : new Bound(column.take(role), told != null ? Double.parseDouble(told) : percentOf(heading(column)));
    }

    private static double percentOf(@Nullable Heading heading) {
        Double percent = heading == null ? null : heading.percent();
        return percent == null ? USUAL_PERCENT : percent;
    }

    private static String words(@Nullable Bound bound, ColumnRole role) {
        return bound == null
                ? ""
                : bound.column().quoted() + " was taken for the " + role.noun() + " of the "
                        + BigDecimal.valueOf(bound.percent())
                                .setScale(4, RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString()
                        + "% interval";
    }

    private static Stream<Heading> headings(StreamedTable table) {
        return table.free().stream()
                .map(ForecastInterval::heading)
                .filter(Objects::nonNull)
                .filter(heading -> heading.column().holdsNumbers());
    }

    private static @Nullable Heading heading(Column column) {
        Matcher match = HEADING.matcher(key(column));
        if (!match.matches()) {
            return null;
        }
        String stem = match.group("stem");
        String level = match.group("level");
        if (match.group("deviation") != null) {
            return new Heading(column, stem, ColumnRole.STD_DEV, null);
        } else if (match.group("side") != null) {
            ColumnRole side = match.group("side").startsWith("lo") ? ColumnRole.LOWER : ColumnRole.UPPER;
            return new Heading(column, stem, side, level == null ? null : Double.valueOf(level));
        }
        double quantile = Double.parseDouble(match.group("quantile"));
        double below = quantile < 1 ? 100 * quantile : quantile;
        ColumnRole side = below == 50 ? ColumnRole.QUANTITY : below < 50 ? ColumnRole.LOWER : ColumnRole.UPPER;
        return below == 0 ? null : new Heading(column, stem, side, 2 * Math.abs(below - 50));
    }

    /** In lower case, with nothing between the words. A decimal point stays. */
    private static String key(Column column) {
        return column.name().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d.]|(?<!\\d)\\.|\\.(?!\\d)", "");
    }

    /**
     * The z for which a normal curve has this share within z standard deviations of its mean: 1.2816 for 0.8. It halves an
     * interval, with that share as 2 phi(z) (z + z^3/3 + z^5/(3 * 5) + ...).
     */
    private static double halfWidth(double share) {
        double low = 0;
        double high = 6;
        while (high - low > 1e-12) {
            double z = (low + high) / 2;
            double sum = 0;
            double term = z;
            for (int odd = 3; sum + term > sum; odd += 2) {
                sum += term;
                term *= z * z / odd;
            }
            if (2 * sum * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) < share) {
                low = z;
            } else {
                high = z;
            }
        }
        return high;
    }
}
