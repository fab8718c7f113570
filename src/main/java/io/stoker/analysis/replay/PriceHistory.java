package io.stoker.analysis.replay;

import io.stoker.format.json.Spelling;
import io.stoker.model.BadInputException;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import io.stoker.rolling.event.PriceEvent;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tables of prices and dated forecasts of them, held against the plant and the weeks of a replay. */
public final class PriceHistory {
    private PriceHistory() {}

    /** The series that the replay can use. {@code notes} is told where they do not reach. */
    public static Map<String, NavigableMap<Week, Double>> of(
            Problem past, Map<String, NavigableMap<Week, Double>> file, Consumer<String> notes) {
        List<String> resources =
                past.plant().resources().stream().map(Resource::id).toList();
        Week last = past.week(past.weeks() - 1);
        Map<String, NavigableMap<Week, Double>> prices = new LinkedHashMap<>();
        file.forEach((resource, series) -> {
            if (!resources.contains(resource)) {
                notes.accept("The prices of " + resource + " are not used, since the plant has no such resource."
                        + Spelling.hint(resource, resources));
            } else if (series.floorKey(last) != null) {
                prices.put(resource, series);
                if (series.firstKey().isAfter(past.firstWeek())) {
                    notes.accept("The prices of " + resource + " start in " + series.firstKey()
                            + "; until then the plant's own holds.");
                }
                if (series.lastKey().isBefore(last)) {
                    notes.accept(
                            "The prices of " + resource + " end in " + series.lastKey() + "; the last holds onward.");
                }
            } else {
                notes.accept("The prices of " + resource + " are not used, since none is for " + last + " or earlier.");
            }
        });
        if (prices.isEmpty()) {
            throw new BadInputException(
                    "--prices",
                    "has no price of " + String.join(" or ", resources) + " up to the last replayed week, " + last
                            + ".");
        }
        return prices;
    }

    /** The prices that were paid: a resource's table, or if it has none, its forecasts' last word on each week. */
    public static Map<String, NavigableMap<Week, Double>> paid(
            Problem past, Map<String, NavigableMap<Week, Double>> tables, Issues forecasts, Consumer<String> notes) {
        Map<String, NavigableMap<Week, Double>> series = new LinkedHashMap<>(tables);
        Map<String, NavigableMap<Week, Double>> first = forecasts.knownIn(past.firstWeek());
        Map<String, NavigableMap<Week, Double>> last = forecasts.knownIn(past.week(past.weeks() - 1));
        forecasts.last().forEach((resource, lastWord) -> {
            if (series.putIfAbsent(resource, lastWord) == null) {
                notes.accept("No table says what was paid for " + resource
                        + ", so the forecasts' last word on each week is taken as paid. That flatters the forecasts;"
                        + " give the real prices with another --prices.");
            }
            if (!first.containsKey(resource)) {
                notes.accept("No price forecast of " + resource + " was issued by "
                        + (last.containsKey(resource) ? "the first" : "the last")
                        + " replayed week; without one, each week's price is taken to hold onward.");
            }
        });
        return of(past, series, notes);
    }

    /**
     * The events that are of the plant's resources, under their ids. Letter case does not matter.
     *
     * @param named the resource that events are for if they are all of one that the plant lacks; null if none is named
     */
    public static List<PriceEvent> matched(
            List<PriceEvent> events, List<String> resources, @Nullable String named, Consumer<String> notes) {
        List<String> names =
                events.stream().map(PriceEvent::resource).distinct().toList();
        Map<String, String> ids = new HashMap<>();
        for (String name : names) {
            idOf(name, resources)
                    .or(() -> named != null && names.size() == 1 ? idOf(named, resources) : Optional.empty())
                    .ifPresentOrElse(
                            id -> ids.put(name, id),
                            () -> notes.accept("The price forecasts of " + name
                                    + " are not used, since the plant has no such resource."
                                    + Spelling.hint(name, resources)));
        }
        if (ids.isEmpty()) {
            throw new BadInputException(
                    "resource",
                    "is " + String.join(" or ", names.stream().limit(10).toList()) + ", but the plant has "
                            + String.join(" and ", resources) + "."
                            + (names.size() == 1 ? " Maybe add --resource " + resources.get(0) + "." : ""));
        }
        return events.stream()
                .filter(event -> ids.containsKey(event.resource()))
                .map(event -> new PriceEvent(
                        event.plantId(),
                        Objects.requireNonNull(ids.get(event.resource())),
                        event.issuedAt(),
                        event.prices()))
                .toList();
    }

    /** As in the service, an event's prices for one week are averaged. Each event must have its {@code issuedAt}. */
    public static Issues issues(List<PriceEvent> events, ZoneId zone) {
        NavigableMap<Instant, Map<String, NavigableMap<Week, Double>>> byIssue = new TreeMap<>();
        for (PriceEvent event : events) {
            byIssue.computeIfAbsent(Objects.requireNonNull(event.issuedAt()), key -> new TreeMap<>())
                    .computeIfAbsent(event.resource(), key -> new TreeMap<>())
                    .putAll(event.prices().stream()
                            .collect(Collectors.groupingBy(
                                    entry -> entry.week().in(zone),
                                    Collectors.averagingDouble(PriceEvent.Entry::price))));
        }
        return new Issues(byIssue);
    }

    private static Optional<String> idOf(String name, List<String> resources) {
        return resources.contains(name)
                ? Optional.of(name)
                : resources.stream().filter(name::equalsIgnoreCase).findFirst();
    }
}
