package io.stoker.rolling.state;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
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
     * One name's figures, each a quantity by unit.
     *
     * @param snapshots the ranks of the full snapshots that had this name
     */
    public record Series(Timeline<Map<String, Double>> figures, Set<Long> snapshots) {
        public static Series none() {
            return new Series(Timeline.none(), new TreeSet<>());
        }
    }

    /** Adds one product up. It is given each item once, and last the product's own figures, with a null item. */
    public interface Tally<S> {
        void add(@Nullable String item, Timeline<Double> figures, Set<Long> snapshots);

        /** @param lacking each unit that the product lacks, with the last week that is not counted for it */
        S sum(Map<String, Week> lacking);
    }

    /** A series as it is stored: the figures of one event share their stamp, which would be most of their size. */
    record Stored(List<Issue> issues, @Nullable Set<Long> snapshots) {}

    record Issue(
            VersionStamp stamp,
            @Nullable String unit,
            @Nullable Integer dated,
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

    private record IssueKey(VersionStamp stamp, String unit, int dated) {}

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
                        new Timeline.Figure<>(Map.of(unit, issue.quantities()[k]), stamp, dated);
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
                                        new IssueKey(figure.stamp(), unit, figure.dated()),
                                        key -> new LinkedHashMap<>())
                                .put(slot, quantity)));
        List<Issue> stored = new ArrayList<>();
        issues.forEach((key, quantities) -> stored.add(new Issue(
                key.stamp(),
                key.unit().equals(OWN_UNIT) ? null : key.unit(),
                key.dated() == 0 ? null : Integer.valueOf(key.dated()),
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
        return new Timeline.Figure<>(byUnit, one.stamp(), one.dated());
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

    private Map<String, S> addUpStale(Function<String, Tally<S>> tallies) {
        Map<String, Adding> products = new TreeMap<>();
        Names names = state.names();
        Week oldest = state.header().calendar().oldest();
        for (String name : stale.isEmpty() ? List.<String>of() : names()) {
            if (stale.contains(ALL) || !Collections.disjoint(stale, names.productsOf(name, oldest))) {
                Series series = get(name);
                byMeaning(name, series, names).forEach((meaning, figures) -> {
                    if (stale.contains(ALL) || stale.contains(meaning.product())) {
                        products.computeIfAbsent(meaning.product(), id -> new Adding(tallies.apply(id)))
                                .add(meaning.item(), name.equals(meaning.product()), figures, series.snapshots());
                    }
                });
            }
        }
        Map<String, S> fresh = new TreeMap<>();
        products.forEach((product, adding) -> fresh.put(product, adding.sum()));
        return fresh;
    }

    /** What a name's figures come to in the units of the products that it counts for. */
    private static Map<Names.Meaning, Converted> byMeaning(String name, Series series, Names names) {
        Map<Names.Meaning, Converted> parts = new LinkedHashMap<>();
        series.figures().slots().forEach((slot, figure) -> {
            Week week = Slots.weekOf(slot);
            Names.Meaning meaning = names.of(name, week);
            Converted part = parts.computeIfAbsent(
                    new Names.Meaning(meaning.product(), meaning.item(), 1),
                    key -> new Converted(Timeline.none(), new HashMap<>()));
            figure.value().forEach((unit, quantity) -> {
                Double factor = names.factor(meaning, unit.equals(OWN_UNIT) ? null : unit, week);
                if (factor == null) {
                    part.lacking().put(unit, week);
                } else {
                    Timeline.Figure<Double> held = part.figures().slots().get(slot);
                    double sum = quantity * factor + (held == null ? 0 : held.value());
                    part.figures().slots().put(slot, new Timeline.Figure<>(sum, figure.stamp(), figure.dated()));
                }
            });
        });
        return parts;
    }

    private record Converted(Timeline<Double> figures, Map<String, Week> lacking) {}

    /**
     * One product while it is being added up. Its items add to each other. Its own id and its former ids name the same
     * cells, so among those the latest figure wins, and in a tie the one under its own id.
     */
    private final class Adding {
        private final Tally<S> tally;
        private final Timeline<Double> own = Timeline.none();
        private final Timeline<Double> former = Timeline.none();
        private final Set<Long> ownSnapshots = new HashSet<>();
        private final Map<String, Week> lacking = new TreeMap<>();

        Adding(Tally<S> tally) {
            this.tally = tally;
        }

        void add(@Nullable String item, boolean ownId, Converted part, Set<Long> snapshots) {
            part.lacking().forEach((unit, week) -> lacking.merge(unit, week, (a, b) -> a.isAfter(b) ? a : b));
            if (item == null) {
                (ownId ? own : former).putAll(part.figures());
                ownSnapshots.addAll(snapshots);
            } else {
                tally.add(item, part.figures(), snapshots);
            }
        }

        S sum() {
            former.putAll(own);
            tally.add(null, former, ownSnapshots);
            return tally.sum(lacking);
        }
    }
}
