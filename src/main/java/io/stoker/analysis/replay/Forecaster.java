package io.stoker.analysis.replay;

import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a planner would have been told, week by week. */
public interface Forecaster {
    /** The method, in a sentence. */
    String description();

    /** By product, the forecast that stands at the start of {@code now}, from that week on. It may stop short. */
    Map<String, List<Double>> at(Week now);

    /** One figure for each product and week, known from the start. */
    static Forecaster fixed(String description, Map<String, NavigableMap<Week, Double>> figures) {
        return of(description, now -> ahead(figures, now));
    }

    /** Dated forecasts. One counts from the Monday on which it is issued, or else from the next; the latest wins. */
    static Forecaster issued(
            String description, NavigableMap<Instant, Map<String, NavigableMap<Week, Double>>> byIssue) {
        Issues issues = new Issues(byIssue);
        return of(description, now -> ahead(issues.knownIn(now), now));
    }

    /** Uses only weeks before {@code now}. */
    static Forecaster naive(Map<String, NavigableMap<Week, Double>> history) {
        String description =
                "Naive: the mean of the last 8 weeks, times last year's ratio of the 5 weeks about the target"
                        + " week to those same 8 weeks. With under 60 weeks of history, the mean alone.";
        return of(description, now -> {
            Map<String, List<Double>> forecast = new LinkedHashMap<>();
            history.forEach((product, series) -> {
                Week start = series.firstKey();
                double level = mean(series, Collections.max(List.of(start, now.plus(-8))), now);
                double yearAgo = start.isAfter(now.plus(-60)) ? 0 : mean(series, now.plus(-60), now.plus(-52));
                forecast.put(
                        product,
                        IntStream.range(0, Outlook.WEEKS)
                                .mapToObj(t -> yearAgo == 0
                                        ? level
                                        : level
                                                * mean(series, now.plus(t - 54), now.plus(Math.min(0, t - 49)))
                                                / yearAgo)
                                .toList());
            });
            return forecast;
        });
    }

    private static double mean(NavigableMap<Week, Double> series, Week from, Week until) {
        return from.isBefore(until)
                ? series.subMap(from, until).values().stream()
                                .mapToDouble(quantity -> quantity)
                                .sum()
                        / from.until(until)
                : 0;
    }

    private static Map<String, List<Double>> ahead(Map<String, NavigableMap<Week, Double>> figures, Week now) {
        Map<String, List<Double>> forecast = new LinkedHashMap<>();
        figures.forEach((product, series) -> forecast.put(
                product,
                Stream.iterate(now, week -> week.plus(1))
                        .limit(
                                series.isEmpty()
                                        ? 0
                                        : Math.max(0, Math.min(Outlook.WEEKS, now.until(series.lastKey()) + 1)))
                        .map(week -> series.getOrDefault(week, 0.0))
                        .toList()));
        return forecast;
    }

    private static Forecaster of(String description, Function<Week, Map<String, List<Double>>> method) {
        return new Forecaster() {
            @Override
            public String description() {
                return description;
            }

            @Override
            public Map<String, List<Double>> at(Week now) {
                return method.apply(now);
            }
        };
    }
}
