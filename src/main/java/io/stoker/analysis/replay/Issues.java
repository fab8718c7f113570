package io.stoker.analysis.replay;

import io.stoker.model.Week;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Dated forecasts of demand or of prices. As in the service, the latest figure for a week wins.
 *
 * @param byIssue by time of issue, the figures for each product or resource
 */
public record Issues(NavigableMap<Instant, Map<String, NavigableMap<Week, Double>>> byIssue) {
    public static final Issues NONE = new Issues(Collections.emptyNavigableMap());

    public Issues {
        byIssue = Collections.unmodifiableNavigableMap(new TreeMap<>(byIssue));
    }

    /** An issue counts from the Monday on which it is made (UTC), or else from the next. */
    Map<String, NavigableMap<Week, Double>> knownIn(Week now) {
        Instant tuesday = now.monday().plusDays(1).atStartOfDay().toInstant(ZoneOffset.UTC);
        return latest(byIssue.headMap(tuesday).values());
    }

    /** The last word on each week. */
    public Map<String, NavigableMap<Week, Double>> last() {
        return latest(byIssue.values());
    }

    private static Map<String, NavigableMap<Week, Double>> latest(
            Collection<Map<String, NavigableMap<Week, Double>>> issues) {
        Map<String, NavigableMap<Week, Double>> known = new TreeMap<>();
        issues.forEach(issue -> issue.forEach((name, figures) ->
                known.computeIfAbsent(name, key -> new TreeMap<>()).putAll(figures)));
        return known;
    }
}
