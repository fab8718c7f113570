package io.stoker.analysis.replay;

import io.stoker.model.Week;
import io.stoker.rolling.event.ForecastEvent;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Forecast events as figures by week. A figure for several days, such as a month, is shared evenly among them. */
public final class IssuedDemand {
    private static final int WEEK_DAYS = 7;

    /** One series' latest figure for each day, so that an issue which covers part of a week leaves the rest as it was. */
    private final Map<LocalDate, Double> byDay = new HashMap<>();

    private IssuedDemand() {}

    /** @param events each with its {@code issuedAt}; those of one time are one issue */
    public static Issues of(List<ForecastEvent> events, ZoneId zone, DemandHistory history) {
        NavigableMap<Instant, List<ForecastEvent>> byTime = events.stream()
                .collect(Collectors.groupingBy(
                        event -> Objects.requireNonNull(event.issuedAt()), TreeMap::new, Collectors.toList()));
        Map<String, IssuedDemand> series = new HashMap<>();
        NavigableMap<Instant, Map<String, NavigableMap<Week, Double>>> byIssue = new TreeMap<>();
        byTime.forEach((issuedAt, parts) -> {
            Map<String, NavigableMap<Week, Double>> issue = new TreeMap<>();
            parts.stream()
                    .flatMap(event -> event.forecast().stream())
                    .collect(Collectors.groupingBy(ForecastEvent.Entry::product))
                    .forEach((name, entries) -> issue.put(
                            name,
                            series.computeIfAbsent(name, key -> new IssuedDemand())
                                    .enter(entries, zone)));
            byIssue.put(issuedAt, history.translate(issue));
        });
        return new Issues(byIssue);
    }

    /** Returns the weeks that the entries touch. */
    private NavigableMap<Week, Double> enter(List<ForecastEvent.Entry> entries, ZoneId zone) {
        NavigableMap<Week, Double> weeks = new TreeMap<>();
        Map<LocalDate, Double> days = new HashMap<>();
        // Where a run of months starts or ends within a week, the days that nothing covers are not days without demand.
        Map<Week, Double> dailyRate = new HashMap<>();
        for (ForecastEvent.Entry entry : entries) {
            Week week = entry.week().in(zone);
            Integer length = entry.days();
            if (length == null) {
                weeks.merge(week, entry.quantity(), Double::sum);
            } else {
                LocalDate first = Objects.requireNonNullElse(entry.week().dayIn(zone), week.monday());
                double rate = entry.quantity() / length;
                first.datesUntil(first.plusDays(length)).forEach(day -> {
                    days.merge(day, rate, Double::sum);
                    dailyRate.merge(Week.containing(day), length > WEEK_DAYS ? rate : 0, Math::max);
                });
            }
        }
        weeks.forEach(
                (week, quantity) -> daysOf(week).forEach(day -> days.merge(day, quantity / WEEK_DAYS, Double::sum)));
        byDay.putAll(days);
        dailyRate.forEach((week, rate) -> weeks.put(
                week,
                daysOf(week).stream()
                        .mapToDouble(day -> byDay.getOrDefault(day, rate))
                        .sum()));
        return weeks;
    }

    private static List<LocalDate> daysOf(Week week) {
        return week.monday().datesUntil(week.plus(1).monday()).toList();
    }
}
