package io.stoker.format.table;

import io.stoker.format.table.DemandTable.Entry;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Period;
import io.stoker.format.table.layout.FigureReader.Sum;
import io.stoker.model.Fault;
import io.stoker.model.Week;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's figures, for days, weeks, months or quarters, into ISO weeks. */
final class WeeklyFigures {
    /** Past this many figures, only the first weeks go by day, since only they will be shared with the next export. */
    private static final int MANY_FIGURES = 200_000;

    private static final int FIRST_WEEKS = 5;
    private static final int WHOLE_WEEK = 0x7f;

    private final Map<String, Map<Period, Sum>> figures;
    private final Map<Period, NavigableMap<Week, Integer>> weeksOf = new HashMap<>();
    private final NavigableSet<LocalDate> days = new TreeSet<>();
    private final Set<DayOfWeek> daysOff = EnumSet.allOf(DayOfWeek.class);
    private final Map<Week, Integer> spanned = new HashMap<>();
    private final boolean daily;
    private final boolean many;

    /** @param toldDaily whether the user says that each date is just that day */
    WeeklyFigures(Map<String, Map<Period, Sum>> figures, boolean toldDaily, Findings findings) {
        this.figures = figures;
        figures.values()
                .forEach(series ->
                        series.keySet().forEach(period -> weeksOf.computeIfAbsent(period, Period::daysByWeek)));
        if (weeksOf.keySet().stream().map(Period::unit).distinct().count() > 1) {
            figures.forEach((name, series) -> dropSubtotals(name, series, findings));
        }
        weeksOf.keySet().stream().filter(period -> period.days() == 1).forEach(period -> days.add(period.first()));
        long span = days.isEmpty() ? 0 : ChronoUnit.DAYS.between(days.first(), days.last()) + 1;
        // A few scattered dates are those of deliveries, and each is all that its week has.
        daily = days.size() >= (toldDaily ? 1 : 2) && days.size() >= 0.55 * span;
        days.forEach(day -> daysOff.remove(day.getDayOfWeek()));
        if (span < 7 && !daysOff.equals(EnumSet.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY))) {
            daysOff.clear();
        }
        many = figures.values().stream().mapToLong(Map::size).sum() > MANY_FIGURES;
    }

    Set<String> names() {
        return figures.keySet();
    }

    /** Such as "day" or "week and month". */
    String units() {
        return figures.values().stream()
                .flatMap(series -> series.keySet().stream())
                .map(Period::unit)
                .distinct()
                .collect(Collectors.joining(" and "));
    }

    /** Shares each figure among its weeks by their days. Running totals are what is rounded, so no share is lost. */
    NavigableMap<Week, Double> byWeek(String name) {
        NavigableMap<Week, Double> weeks = new TreeMap<>();
        series(name).forEach((period, sum) -> {
            int covered = 0;
            double given = 0;
            for (Map.Entry<Week, Integer> part : weeks(period).entrySet()) {
                covered += part.getValue();
                double due = covered == period.days() ? sum.value() : tidy(sum.value() * covered / period.days());
                weeks.merge(part.getKey(), due - given, Double::sum);
                given = due;
            }
        });
        weeks.replaceAll((week, quantity) -> tidy(quantity));
        return weeks;
    }

    /** The weeks that are covered only in part, with their days. Days may be missing anywhere, so only ends count. */
    NavigableMap<Week, Integer> partWeeks(String name) {
        NavigableMap<Week, Integer> covered = new TreeMap<>();
        series(name)
                .keySet()
                .forEach(period -> weeks(period).forEach((week, count) -> covered.merge(week, count, Integer::sum)));
        boolean byDay = series(name).keySet().stream().allMatch(period -> period.days() == 1);
        int whole = byDay ? Collections.max(covered.values()) : 7;
        List<Week> ends = List.of(covered.firstKey(), covered.lastKey());
        covered.entrySet().removeIf(week -> week.getValue() >= whole || (byDay && !ends.contains(week.getKey())));
        return covered;
    }

    /** See {@link DemandTable#entries}. */
    List<Entry> entries(String name) {
        Map<Week, double[]> byDay = new HashMap<>();
        Map<Week, double[]> variances = new HashMap<>();
        boolean uncertain = series(name).values().stream().anyMatch(sum -> !Double.isNaN(sum.variance()));
        Map<Week, Integer> covered = new HashMap<>();
        series(name).forEach((period, sum) -> {
            for (int k = 0; k < period.days(); k++) {
                LocalDate day = period.first().plusDays(k);
                Week week = Week.containing(day);
                byDay.computeIfAbsent(week, key -> new double[7])[
                        day.getDayOfWeek().ordinal()] += sum.value() / period.days();
                if (uncertain) {
                    variances
                                    .computeIfAbsent(week, key -> new double[7])[
                                    day.getDayOfWeek().ordinal()] +=
                            sum.variance() / period.days();
                }
                covered.merge(
                        week,
                        period.days() > 1
                                ? 1 << day.getDayOfWeek().ordinal()
                                : spanned.computeIfAbsent(week, this::daysInFile),
                        (one, other) -> one | other);
            }
        });
        List<Entry> entries = new ArrayList<>();
        byWeek(name)
                .forEach((week, total) -> addRuns(
                        entries,
                        week,
                        Math.max(0, total),
                        Objects.requireNonNull(byDay.get(week)),
                        variances.get(week),
                        covered.getOrDefault(week, WHOLE_WEEK)));
        return entries;
    }

    /** As bits from Monday. A day that the file spans and leaves out has no demand, nor has a weekday that it never has. */
    private int daysInFile(Week week) {
        int bits = 0;
        for (int k = 0; k < 7; k++) {
            LocalDate day = week.monday().plusDays(k);
            boolean within = !day.isBefore(days.first()) && !day.isAfter(days.last());
            bits |= !daily || within || daysOff.contains(day.getDayOfWeek()) ? 1 << k : 0;
        }
        return bits;
    }

    /** One entry for each run of days at one rate, which is one for a whole week at one rate. */
    private void addRuns(
            List<Entry> entries, Week week, double total, double[] rates, double @Nullable [] variances, int covered) {
        boolean scattered =
                !daily && !days.subSet(week.monday(), week.plus(1).monday()).isEmpty();
        boolean far =
                many && !days.isEmpty() && week.monday().isAfter(days.first().plusWeeks(FIRST_WEEKS));
        boolean level = scattered || far || DoubleStream.of(rates).anyMatch(rate -> rate < 0);
        double left = total;
        for (int from = 0, to = 1; from < 7; from = to++) {
            if ((covered >> from & 1) == 1) {
                while (to < 7 && (covered >> to & 1) == 1 && (level || rates[to] == rates[from])) {
                    to++;
                }
                double share = (level ? total / Integer.bitCount(covered) : rates[from]) * (to - from);
                double quantity = covered >> to == 0 && share > 0 ? Math.max(0, tidy(left)) : tidy(share);
                double variance = variances == null
                        ? Double.NaN
                        : level
                                ? DoubleStream.of(variances).sum() * (to - from) / Integer.bitCount(covered)
                                : Arrays.stream(variances, from, to).sum();
                Double stdDev = Double.isNaN(variance) ? null : Double.valueOf(tidy(Math.sqrt(variance)));
                entries.add(new Entry(week.monday().plusDays(from), to - from, quantity, stdDev));
                left -= quantity;
            }
        }
    }

    /** A quarter beside its months, or a month beside its weeks, is their subtotal. */
    private static void dropSubtotals(String name, Map<Period, Sum> series, Findings findings) {
        List<Period> all = List.copyOf(series.keySet());
        Map<Period, Sum> before = Map.copyOf(series);
        for (Period period : all.stream().filter(each -> each.days() > 1).toList()) {
            List<Period> finer = all.stream()
                    .filter(other -> 2 * other.days() < period.days() && overlap(period, other) > 0)
                    .toList();
            long shared =
                    finer.stream().mapToLong(other -> overlap(period, other)).sum();
            double sum = finer.stream()
                    .mapToDouble(
                            other -> Objects.requireNonNull(before.get(other)).value())
                    .sum();
            String which = "the " + period.unit() + " from " + period.first();
            if (3 * shared >= 2L * period.days()
                    || (shared > 6
                            && Math.abs(sum
                                            - Objects.requireNonNull(before.get(period))
                                                    .value())
                                    <= 1e-6)) {
                series.remove(period);
                findings.leaveOut(which, "subtotals of shorter periods");
            } else if (shared > 6) {
                findings.notice(
                        "overlap",
                        new Fault(
                                "",
                                "\"" + name + "\" has figures for " + which
                                        + " and for parts of it; they were added up."));
            }
        }
    }

    private static long overlap(Period one, Period other) {
        long from = Math.max(one.first().toEpochDay(), other.first().toEpochDay());
        return Math.max(0, Math.min(one.last().toEpochDay(), other.last().toEpochDay()) - from + 1);
    }

    private Map<Period, Sum> series(String name) {
        return figures.getOrDefault(name, Map.of());
    }

    private NavigableMap<Week, Integer> weeks(Period period) {
        return Objects.requireNonNull(weeksOf.get(period));
    }

    static double tidy(double quantity) {
        return Math.abs(quantity) < 1e9 ? Math.rint(quantity * 1e6) / 1e6 : quantity;
    }
}
