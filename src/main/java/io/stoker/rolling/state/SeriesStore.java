package io.stoker.rolling.state;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Quantities by product or item, one record to each name that events use, and their sums, one record to a product. An
 * event rewrites the names that it has and marks their products stale. A review adds only those up again, so its work
 * grows with the items only when they have news.
 *
 * @param <S> a product's sum
 */
public final class SeriesStore<S> {
    /** In place of a unit, where none was given. */
    public static final String OWN_UNIT = "";

    /** In place of the stale products, once they are too many to list in the plant's header. */
    private static final String ALL = "";

    private static final int MOST_STALE = 50;

    /**
     * One name's figures, each a quantity by unit, with its {@link Variance} if it has one.
     *
     * @param snapshots the ranks of the full snapshots that had this name
     */
    public record Series(Timeline<Map<String, Double>> figures, Set<Long> snapshots) {
        public static Series none() {
            return new Series(Timeline.none(), new TreeSet<>());
        }
    }

    /** A series as it is stored: the figures of one event share their stamp, which would be most of their size. */
    record Stored(List<Issue> issues, @Nullable Set<Long> snapshots) {}

    record Issue(
            VersionStamp stamp,
            @Nullable String unit,
            @Nullable Integer dated,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean partial,
            int[] slots,
            double[] quantities) {}

    /** What the quantities are, and where they are stored. */
    public enum Kind {
        FORECAST(KeyPrefix.FORECASTS, KeyPrefix.FORECAST_SUMS),
        COUNT(KeyPrefix.COUNTS, KeyPrefix.COUNT_SUMS);

        private final KeyPrefix byName;
        private final KeyPrefix sums;

        Kind(KeyPrefix byName, KeyPrefix sums) {
            this.byName = byName;
            this.sums = sums;
        }
    }

    private record IssueKey(VersionStamp stamp, String unit, int dated, boolean partial) {}

    private final PlantState state;
    private final Kind kind;
    private final TypedStore<Stored> byName;
    private final TypedStore<S> sums;
    private final Set<String> stale;

    public SeriesStore(PlantState state, Kind kind, Class<S> sumType) {
        this.state = state;
        this.kind = kind;
        stale = state.header().staleIn(kind);
        byName = state.records(kind.byName, Stored.class);
        sums = state.records(kind.sums, sumType);
    }

    /** @throws BadInputException if there is no room for these names */
    public void requireRoom(Set<String> names, String place) {
        long all = state.header().namesIn(kind)
                + names.stream().filter(name -> !byName.has(name)).count();
        if (all > PlantLimits.MAX_ITEMS) {
            throw new BadInputException(
                    place,
                    "would bring the plant to " + Figures.brief((double) all) + " products and items; the limit is "
                            + Figures.brief(PlantLimits.MAX_ITEMS) + ".");
        }
    }

    public boolean has(String name) {
        return byName.has(name);
    }

    public List<String> names() {
        return byName.keys();
    }

    public Series get(String name) {
        Stored stored = byName.get(name);
        Series series = Series.none();
        if (stored == null) {
            return series;
        }
        series.snapshots().addAll(Objects.requireNonNullElse(stored.snapshots(), Set.of()));
        for (Issue issue : stored.issues()) {
            VersionStamp stamp = issue.stamp().issuedBy(state.latestTime());
            String unit = Objects.requireNonNullElse(issue.unit(), OWN_UNIT);
            int dated = Objects.requireNonNullElse(issue.dated(), 0);
            for (int k = 0; k < issue.slots().length; k++) {
                Timeline.Figure<Map<String, Double>> figure =
                        new Timeline.Figure<>(Map.of(unit, issue.quantities()[k]), stamp, dated, issue.partial());
                series.figures().slots().merge(issue.slots()[k], figure, SeriesStore::plus);
            }
        }
        return series;
    }

    /** An empty series is removed. */
    public void put(String name, Series series) {
        Map<IssueKey, Map<Integer, Double>> issues = new LinkedHashMap<>();
        series.figures()
                .slots()
                .forEach((slot, figure) -> figure.value()
                        .forEach((unit, quantity) -> issues.computeIfAbsent(
                                        new IssueKey(figure.stamp(), unit, figure.dated(), figure.partial()),
                                        key -> new LinkedHashMap<>())
                                .put(slot, quantity)));
        List<Issue> stored = new ArrayList<>();
        issues.forEach((key, quantities) -> stored.add(new Issue(
                key.stamp(),
                key.unit().equals(OWN_UNIT) ? null : key.unit(),
                key.dated() == 0 ? null : Integer.valueOf(key.dated()),
                key.partial(),
                quantities.keySet().stream().mapToInt(slot -> slot).toArray(),
                quantities.values().stream().mapToDouble(quantity -> quantity).toArray())));
        int added = (stored.isEmpty() ? 0 : 1) - (byName.has(name) ? 1 : 0);
        state.header().countNames(kind, state.header().namesIn(kind) + added);
        if (stored.isEmpty()) {
            byName.delete(name);
        } else {
            byName.put(name, new Stored(stored, series.snapshots().isEmpty() ? null : series.snapshots()));
        }
        state.names().productsOf(name, state.header().calendar().oldest()).forEach(this::markStale);
    }

    /** Two figures of one event and slot. */
    public static Timeline.Figure<Map<String, Double>> plus(
            Timeline.Figure<Map<String, Double>> one, Timeline.Figure<Map<String, Double>> other) {
        Map<String, Double> byUnit = new TreeMap<>(one.value());
        other.value().forEach((unit, quantity) -> byUnit.merge(unit, quantity, Double::sum));
        return one.with(byUnit);
    }

    /** Drops each name's figures before the week that is given for it. */
    public void prune(Function<String, Week> keptFrom) {

        for (String name : names()) {
            Series series = get(name);
            Map<Integer, ?> old = series.figures().slots().headMap(Slots.of(keptFrom.apply(name), Slots.WHOLE_WEEK));
            if (!old.isEmpty()) {
                old.clear();
                put(name, series);
            }
        }
    }

    public void markStale(String product) {
        if (stale.size() >= MOST_STALE) {
            markAllStale();
        } else if (!stale.contains(ALL)) {
            stale.add(product);
        }
    }

    /** Counts the names afresh, for a plant whose header counted something else. */
    public void recount() {
        state.header().countNames(kind, names().size());
    }

    public boolean isStale() {
        return !stale.isEmpty();
    }

    public void markAllStale() {
        stale.clear();
        stale.add(ALL);
    }

    /** By product, or by name where the plant does not know it. It writes nothing. */
    public NavigableMap<String, S> sums(Function<String, Tally<S>> tallies) {
        NavigableMap<String, S> all = stale.contains(ALL) ? new TreeMap<>() : sums.all();
        all.keySet().removeAll(stale);
        all.putAll(addUpStale(tallies));
        return all;
    }

    /** Stores the sums of the stale products. */
    public void refresh(Function<String, Tally<S>> tallies) {
        Map<String, S> fresh = addUpStale(tallies);
        (stale.contains(ALL) ? sums.keys() : stale)
                .stream().filter(product -> !fresh.containsKey(product)).forEach(sums::delete);
        fresh.forEach(sums::put);
        stale.clear();
    }

    /** Adds the wanted products up from their items, whether or not their sums are stored. It writes nothing. */
    public Map<String, S> addUp(Predicate<String> wanted, Function<String, Tally<S>> tallies) {
        Names names = state.names();
        Week oldest = state.header().calendar().oldest();
        SeriesAdder<S> adder =
                new SeriesAdder<>(names, state.header().calendar().week(), kind == Kind.COUNT, wanted, tallies);
        for (String name : names()) {
            if (names.productsOf(name, oldest).stream().anyMatch(wanted)) {
                adder.add(name, get(name));
            }
        }
        return adder.sums();
    }

    private Map<String, S> addUpStale(Function<String, Tally<S>> tallies) {
        return stale.isEmpty() ? Map.of() : addUp(product -> stale.contains(ALL) || stale.contains(product), tallies);
    }
}
