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
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A plant's forecast: each product's and item's figures, and the full snapshots that end older ones. */
public final class ForecastBook {
    /** The start of the name of a product's page. */
    public static final String PAGE = "forecast/";

    /**
     * The forecast that went to a renamed product when its former id was used again.
     *
     * @param rank the highest in that forecast, so that a repeat of its events follows it
     * @param recorded the timestamp of the plant event, so that an event which is still on its way follows it too
     */
    record Handover(String heir, long rank, long recorded) {}

    private final PlantState state;
    private final PlantHeader header;
    private final SeriesStore<ForecastTally.Sum> series;
    private final TypedStore<Snapshots> snapshots;
    private final TypedStore<Handover> handovers;

    public ForecastBook(PlantState state) {
        this.state = state;
        header = state.header();
        series = new SeriesStore<>(state, SeriesStore.Kind.FORECAST, ForecastTally.Sum.class);
        snapshots = state.records(KeyPrefix.SNAPSHOTS, Snapshots.class);
        handovers = state.records(KeyPrefix.HANDOVERS, Handover.class);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(ForecastEvent event, Instant recordedAt) {
        PlantCalendar calendar = header.calendar();
        VersionStamp stamp = VersionStamp.ofIssue(event.issuedAt(), recordedAt);
        FigureDoubts doubts = new FigureDoubts(EventKind.FORECAST, "forecast");
        ForecastEntries entries = new ForecastEntries(event, stamp, calendar, doubts);
        series.requireRoom(entries.byName().keySet(), "forecast");
        boolean newSnapshot = event.replace() && keep(snapshots().with(entries.asSnapshot()));
        Set<Long> ranks = Set.copyOf(snapshots().leastRanks().values());
        Names names = state.names();
        Set<String> changed = new LinkedHashSet<>();
        TreeSet<Integer> slots = new TreeSet<>();
        entries.byName().forEach((sentAs, figures) -> {
            String name = names.changes().isEmpty() ? sentAs : ownerOf(sentAs, stamp);
            SeriesStore.Series held = series.get(name);

            Timeline.Doubts doubtsOfName = doubts.on(name);
            figures.slots().forEach((slot, figure) -> {
                Timeline.Figure<Map<String, Double>> old =
                        held.figures().slots().get(slot);
                if (old != null
                        && old.stamp().rank() == stamp.rank()
                        && old.value().equals(figure.value())
                        && names.changedBetween(old.stamp(), stamp)) {
                    // A repeat must go on meaning what it meant before the master data changed.
                    return;
                }
                // A figure that a snapshot had ended is news even with its old value.
                boolean revived = !ranks.isEmpty() && old != null && old.stamp().rank() < stamp.rank();
                if (held.figures().put(slot, figure, doubtsOfName) || revived) {
                    changed.add(name);
                    slots.add(slot);
                    if (Collections.min(figure.value().values()) < 0) {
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
        Snapshots inForce = snapshots();
        return series.sums(product -> new ForecastTally(header.calendar().week(), inForce, false));
    }

    /** By product, week and item, up to the current week. It reads every item. */
    public Map<String, Map<Week, Map<String, ForecastTally.Cell>>> byItem() {
        Snapshots inForce = snapshots();
        Map<String, Map<Week, Map<String, ForecastTally.Cell>>> cells = new HashMap<>();
        series.addUp(product -> true, product -> {
            ForecastTally tally = new ForecastTally(header.calendar().week(), inForce, true);
            cells.put(product, tally.byItem());
            return tally;
        });
        return cells;
    }

    /** Moves what was sent under a former id to its product, so that the id's new owner starts with no forecast. */
    public void handOver(String id, String heir, long recorded) {
        SeriesStore.Series old = series.get(id);
        SeriesStore.Series own = series.get(heir);
        long rank = old.figures().slots().values().stream()
                .mapToLong(figure -> figure.stamp().rank())
                .max()
                .orElse(Long.MIN_VALUE);
        old.figures().putAll(own.figures());
        old.snapshots().addAll(own.snapshots());
        series.put(heir, old);
        series.put(id, SeriesStore.Series.none());
        handovers.put(id, new Handover(heir, rank, recorded));
    }

    /** Stores the sums that events have made stale, and shows the items of the plant's products among them. */
    public void refresh() {
        if (!series.isStale()) {
            return;
        }
        Snapshots inForce = snapshots();
        Plant plant = state.masterData().plant();
        Map<String, ForecastTally> shown = new TreeMap<>();
        series.refresh(product -> {
            ForecastTally tally = new ForecastTally(header.calendar().week(), inForce, false);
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
        keep(snapshots().joinedBefore(oldest.plus(-ForecastCurve.FILL_WEEKS)));
    }

    private String ownerOf(String name, VersionStamp stamp) {
        Handover past = handovers.get(name);
        return past != null && (stamp.rank() <= past.rank() || stamp.recorded() < past.recorded()) ? past.heir() : name;
    }

    private Snapshots snapshots() {
        return Objects.requireNonNullElse(snapshots.get(TypedStore.ONLY), Snapshots.NONE)
                .issuedBy(state.latestTime());
    }

    /** Says whether they are news. */
    private boolean keep(Snapshots all) {
        if (all.equals(snapshots())) {
            return false;
        }
        snapshots.put(TypedStore.ONLY, all);
        series.markAllStale();
        return true;
    }
}
