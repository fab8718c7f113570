package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Interval;
import io.stoker.format.table.cell.Period;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.layout.FigureReader.Sum;
import java.time.DayOfWeek;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prices for parts of a day. The time stands beside the date, in columns of its own, or in the headings. */
final class PriceTimes {
    /** Such as 7, H07, Hour 3A, 07:15 or 07 - 08. */
    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:\\p{L}{1,8}[ _.]?)?\\d{1,3}(?:[:h]\\d\\d(?::\\d\\d)?)?(?: ?[ap]m)?(?:\\h?[-\u2013]\\h?[\\d:]{1,8})?(?: ?[abhx*]|q[1-4])?|0\\.\\d+");

    private static final Pattern SERIAL_WITH_TIME = Pattern.compile("\\d{5}[.,]\\d+");
    private static final int FEWEST_HOURS = 12;

    /** Clocks change before four in the morning. */
    private static final int CHANGE_MINUTE = 4 * 60;

    private final List<Column> columns;
    private final Map<Sum, Map<String, Sum>> byTime = new IdentityHashMap<>();

    PriceTimes(List<Column> columns) {
        this.columns = columns;
    }

    /** Takes the columns that say which part of its day a row is for. */
    static List<Column> takeColumns(StreamedTable table) {
        if (table.isTold(ColumnRole.TIME)) {
            return Stream.ofNullable(table.told(ColumnRole.TIME)).toList();
        }
        List<Column> dates = table.columns().stream()
                .filter(column -> column.holdsPeriods() && !PeriodColumns.isCoarse(column))
                .toList();
        return table.free().stream()
                .filter(column -> column.varies() && !column.holdsPeriods() && !QuantityColumn.isMoney(column))
                .filter(column -> column.holds(cell -> TIME.matcher(cell.text()).matches()))
                .filter(column -> (column.says(Word.HOUR) && !column.name().matches(".*\\d.*"))
                        || column.holds(cell -> Interval.minuteOf(cell.text()) >= 0)
                        || (column.says(Word.DATE, Word.QUARTER)
                                && column.holdsNumbers()
                                && dates.stream().anyMatch(date -> !table.determines(date, column))))
                .map(column -> column.take(ColumnRole.TIME))
                .toList();
    }

    /** The columns of a table that has one for each hour; empty for any other table. */
    static List<Column> headed(StreamedTable table) {
        List<Column> hours = table.free().stream()
                .filter(column -> TIME.matcher(column.name()).matches() && !column.holdsText())
                .filter(column -> column.says(Word.HOUR) || column.name().matches("[Hh]? ?\\d.*"))
                .toList();
        return hours.size() < FEWEST_HOURS || table.isTold(ColumnRole.PRICE) ? List.of() : hours;
    }

    /** What tells a price from the others of its period; empty if it is for all of it. */
    String of(Cell when, Function<Column, Cell> row, String heading) {
        boolean timed = when.text().indexOf(':') >= 0
                || SERIAL_WITH_TIME.matcher(when.text()).matches();
        return Stream.concat(
                        columns.stream().map(column -> row.apply(column).text()),
                        Stream.of(heading, timed ? when.text() : ""))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** The price of one time in a period, which is new unless that time came before. */
    Sum at(Sum whole, Period period, String time, Supplier<Sum> fresh) {
        Map<String, Sum> times = byTime.computeIfAbsent(whole, key -> new HashMap<>());
        boolean again = times.containsKey(time) && mayChangeClocks(period, time);
        return times.computeIfAbsent(again ? time + " " : time, key -> fresh.get());
    }

    /** Makes each period's price the mean of its times, each weighed by how long it lasts. */
    void average(Map<Period, Sum> series) {
        int usual = series.values().stream()
                .mapToInt(this::step)
                .filter(step -> step > 0)
                .min()
                .orElse(Interval.DAY_MINUTES);
        series.forEach((period, whole) -> {
            int step = step(whole) > 0 ? step(whole) : usual;
            double total = 0;
            int minutes = 0;
            for (Map.Entry<String, Sum> price : times(whole).entrySet()) {
                Interval interval = mayChangeClocks(period, price.getKey()) ? null : Interval.of(price.getKey());
                int length = interval == null || interval.minutes() == 0 ? step : interval.minutes();
                total += length * price.getValue().value();
                minutes += length;
            }
            whole.settle(total / minutes, period.days() > 1 ? Interval.DAY_MINUTES : minutes);
        });
    }

    /** A spreadsheet writes midnight as a plain date. */
    private Map<String, Sum> times(Sum whole) {
        Map<String, Sum> times = new TreeMap<>(byTime.getOrDefault(whole, Map.of()));
        if (!whole.isEmpty()) {
            times.put("", whole);
        }
        return times;
    }

    /** The minutes between one day's prices; 0 if it has only one. Numbered ones are hours, or as short as it takes. */
    private int step(Sum whole) {
        Set<String> times = times(whole).keySet();
        int[] starts = times.stream()
                .mapToInt(time -> time.isEmpty() ? 0 : Interval.minuteOf(time))
                .distinct()
                .sorted()
                .toArray();
        if (times.size() < 2) {
            return 0;
        } else if (starts.length < 2 || starts[0] < 0 || 2 * starts.length <= times.size()) {
            return IntStream.of(60, 30, 15)
                    .filter(step -> step * times.size() <= 25 * 60)
                    .findFirst()
                    .orElse(5);
        }
        return IntStream.range(1, starts.length)
                .map(k -> starts[k] - starts[k - 1])
                .min()
                .orElseThrow();
    }

    /** An hour is then written twice, or an interval seems longer than it is. A file seldom says whose clocks they are. */
    private static boolean mayChangeClocks(Period day, String time) {
        int minute = Interval.minuteOf(time);
        return day.days() == 1
                && day.first().getDayOfWeek() == DayOfWeek.SUNDAY
                && List.of(3, 4, 10, 11).contains(day.first().getMonthValue())
                && minute != 0
                && minute <= CHANGE_MINUTE;
    }
}
