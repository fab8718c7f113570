package io.stoker.rolling.demand;

import io.stoker.model.Plant;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.state.FigureDoubts;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.PlantCalendar;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.SeriesStore;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Timeline;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plant's forecast: each product's and item's figures, and the full snapshots that end older ones. */
public final class ForecastBook {
    /** The start of the name of a product's page. */
    public static final String PAGE = "forecast/";

    /** A full snapshot. It ends the figures of a lower rank from the week that was current when it came. */
    record Snapshot(long rank, Week from) {
        boolean covers(Snapshot other) {
            return rank >= other.rank && !from.isAfter(other.from);
        }
    }

    /** By week, and so by rank: one that another covers is dropped. */
    record Snapshots(List<Snapshot> list) {}

    private final PlantState state;
    private final PlantHeader header;
    private final SeriesStore<ForecastTally.Sum> series;
    private final TypedStore<Snapshots> snapshots;

    public ForecastBook(PlantState state) {
        this.state = state;
        header = state.header();
        series = new SeriesStore<>(state, SeriesStore.Kind.FORECAST, ForecastTally.Sum.class);
        snapshots = state.records(KeyPrefix.SNAPSHOTS, Snapshots.class);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(ForecastEvent event, Instant recordedAt) {
        PlantCalendar calendar = header.calendar();
        VersionStamp stamp = VersionStamp.ofIssue(event.issuedAt(), recordedAt);
        FigureDoubts doubts = new FigureDoubts(EventKind.FORECAST, "forecast");
        ForecastEntries entries = new ForecastEntries(event, stamp, calendar, doubts);
        series.requireRoom(entries.byName().keySet(), "forecast");
        boolean newSnapshot = event.replace() && keep(List.of(new Snapshot(stamp.rank(), calendar.week())));
        List<Snapshot> inForce = snapshots();
        Set<Long> ranks = inForce.stream().map(Snapshot::rank).collect(Collectors.toSet());
        Set<String> changed = new LinkedHashSet<>();
        TreeSet<Integer> slots = new TreeSet<>();
        entries.byName().forEach((name, figures) -> {
            SeriesStore.Series held = series.get(name);
            Map<Integer, Timeline.Figure<Map<String, Double>>> before =
                    new HashMap<>(held.figures().slots());
            Timeline.Doubts doubtsOfName = doubts.on(name);
            figures.slots().forEach((slot, figure) -> {
                // A figure that a snapshot had ended is news even with its old value.
                boolean revived = !inForce.isEmpty()
                        && before.containsKey(slot)
                        && before.get(slot).stamp().rank() < stamp.rank();
                if (held.figures().put(slot, figure, doubtsOfName) || revived) {
                    changed.add(name);
                    slots.add(slot);
                    if (figure.value().values().stream().anyMatch(quantity -> quantity < 0)) {
                        doubtsOfName.raise(slot, Flag.Reason.NEGATIVE_FORECAST);
                    }
                }
            });
            if (event.replace()) {
                held.snapshots().add(stamp.rank());
            }
            held.snapshots().retainAll(ranks);
            series.put(name, held);
        });
        doubts.report(state.flags());
        if (entries.hasFinalWeeks()) {
            state.flags()
                    .warn(
                            EventKind.FORECAST,
                            "forecast",
                            "Weeks before " + calendar.oldest() + " are final, so their entries were left out.");
        }
        if (changed.isEmpty()) {
            return newSnapshot ? "A full forecast replaced the one before" : null;
        }
        return "New forecast for " + Wording.list(changed) + " "
                + Wording.span(Slots.weekOf(slots.first()), Slots.weekOf(slots.last()));
    }

    /** By product, or by name where the plant does not know it. */
    public Map<String, ForecastTally.Sum> sums() {
        List<Snapshot> inForce = snapshots();
        return series.sums(product -> new ForecastTally(header.calendar().week(), inForce));
    }

    /** Stores the sums that events have made stale, and shows the items of the plant's products among them. */
    public void refresh() {
        if (!series.isStale()) {
            return;
        }
        List<Snapshot> inForce = snapshots();
        Plant plant = state.masterData().plant();
        Map<String, ForecastTally> shown = new TreeMap<>();
        series.refresh(product -> {
            ForecastTally tally = new ForecastTally(header.calendar().week(), inForce);
            if (plant.product(product) != null) {
                shown.put(product, tally);
            }
            return tally;
        });

        shown.forEach((product, tally) -> state.outbox().sendPage(PAGE + product, tally.page(product)));
    }

    public SeriesStore<ForecastTally.Sum> series() {
        return series;
    }

    /** Snapshots that came after {@code week} closed now reach back to it, as they would have had it stayed open. */
    public void reopen(Week week) {
        keep(snapshots().stream()
                .filter(snapshot -> snapshot.from().isAfter(week))
                .map(snapshot -> new Snapshot(snapshot.rank(), week))
                .toList());
    }

    /** Drops the weeks before {@code oldest}, but for those that a fill may still rest on. */
    public void prune(Week oldest) {
        Map<String, Week> keptFrom = new HashMap<>();
        sums().forEach((product, sum) -> {
            Week last = Objects.requireNonNullElse(sum.weeks().lowerKey(oldest), oldest);
            Week from = last.plus(1 - ForecastCurve.FILL_WEEKS);
            keptFrom.put(product, Objects.requireNonNullElse(sum.weeks().floorKey(from), from));
        });
        Names names = state.names();
        series.prune(name -> keptFrom.getOrDefault(names.of(name, oldest).product(), oldest));
        List<Snapshot> held = snapshots();
        Week unused = oldest.plus(-ForecastCurve.FILL_WEEKS);
        long old = held.stream()
                .filter(snapshot -> snapshot.from().isBefore(unused))
                .count();
        if (old > 1) {
            // The last of the old ones takes their place, so that what they ended stays ended.
            keep(List.of(
                    new Snapshot(held.get((int) old - 1).rank(), held.get(0).from())));
        }
    }

    private List<Snapshot> snapshots() {
        Snapshots held = snapshots.get(TypedStore.ONLY);
        long latest = state.latestTime().toEpochMilli();
        return held == null
                ? List.of()
                : held.list().stream()
                        .filter(snapshot -> snapshot.rank() / 1000 <= latest)
                        .toList();
    }

    /** Says whether any of them was news. */
    private boolean keep(List<Snapshot> added) {
        List<Snapshot> all = new ArrayList<>(snapshots());
        boolean news = false;
        for (Snapshot snapshot : added) {
            if (all.stream().noneMatch(held -> held.covers(snapshot))) {
                all.removeIf(snapshot::covers);
                all.add(snapshot);
                news = true;
            }
        }
        if (news) {
            all.sort(Comparator.comparing(Snapshot::from));
            snapshots.put(TypedStore.ONLY, new Snapshots(all));
            series.markAllStale();
        }
        return news;
    }
}
