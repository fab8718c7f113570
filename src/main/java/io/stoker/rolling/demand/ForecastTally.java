package io.stoker.rolling.demand;

import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.state.SeriesStore;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up one product's forecast by week: over its items and their days, and without what snapshots have ended. */
public final class ForecastTally implements SeriesStore.Tally<ForecastTally.Sum> {
    /** A bit for each day, Monday lowest. */
    static final int EVERY_DAY = (1 << Slots.DAYS) - 1;

    private static final int ITEMS_SHOWN = 200;

    /**
     * @param days the days that have a figure, as bits
     * @param cut whether a snapshot came in this week and ended some of its figures, so that the forecast starts here
     */
    record Cell(double quantity, int days, boolean cut) {
        static final Cell ZERO = new Cell(0, EVERY_DAY, false);

        Cell plus(Cell other) {
            return new Cell(quantity + other.quantity, days | other.days, cut || other.cut);
        }
    }

    /** @param lacking each unit that the product lacks, with the last week that is not counted for it */
    public record Sum(NavigableMap<Week, Cell> weeks, Map<String, Week> lacking) {}

    record Page(String product, List<WeekTotal> weeks, List<Item> items, int omitted) {}

    record WeekTotal(Week week, double quantity) {}

    record Item(String item, Map<Week, Double> weeks) {}

    private record Sized(Item item, double total) {}

    private static final Comparator<Sized> SMALLEST_FIRST = Comparator.comparingDouble(Sized::total)
            .thenComparing(sized -> sized.item().item(), Comparator.reverseOrder());

    private final Week current;
    private final NavigableMap<Week, Long> snapshots = new TreeMap<>();
    private final NavigableMap<Week, Cell> weeks = new TreeMap<>();
    private final Set<Long> namedBy = new HashSet<>();
    private final Queue<Sized> largest = new PriorityQueue<>(SMALLEST_FIRST);
    private long latestRank = Long.MIN_VALUE;
    private int items;

    ForecastTally(Week current, List<ForecastBook.Snapshot> inForce) {
        this.current = current;
        inForce.forEach(snapshot -> snapshots.put(snapshot.from(), snapshot.rank()));
    }

    @Override
    public void add(@Nullable String item, Timeline<Double> figures, Set<Long> namingSnapshots) {
        namedBy.addAll(namingSnapshots);
        Map<Week, Double> ahead = new TreeMap<>();
        double total = 0;
        Integer slot = figures.slots().isEmpty() ? null : figures.slots().firstKey();
        while (slot != null) {
            Week week = Slots.weekOf(slot);
            Cell cell = cell(week, figures.of(week));
            weeks.merge(week, cell, Cell::plus);
            if (item != null && cell.quantity() > 0 && !week.isBefore(current) && current.until(week) < Outlook.WEEKS) {
                ahead.put(week, cell.quantity());
                total += cell.quantity();
            }
            slot = figures.slots().higherKey(Slots.of(week, Slots.DAYS));
        }
        if (item != null && total > 0) {
            items++;
            largest.add(new Sized(new Item(item, ahead), total));
            if (largest.size() > ITEMS_SHOWN) {
                largest.remove();
            }
        }
    }

    @Override
    public Sum sum(Map<String, Week> lacking) {
        if (!snapshots.isEmpty()
                && !weeks.isEmpty()
                && latestRank < snapshots.lastEntry().getValue()) {
            // The product's forecast may have run out before it was dropped. Zeros keep the fill from going on.
            Week from = snapshots.entrySet().stream()
                    .filter(snapshot -> snapshot.getValue() > latestRank)
                    .findFirst()
                    .orElseThrow()
                    .getKey();
            IntStream.range(0, ForecastCurve.FILL_WEEKS)
                    .forEach(t -> weeks.putIfAbsent(from.plus(t), new Cell(0, 0, false)));
        }
        weeks.replaceAll(
                (week, cell) -> cell.days() == 0 && !namedBy.contains(rankOfSnapshot(week)) ? Cell.ZERO : cell);
        weeks.values().removeIf(cell -> cell.days() == 0);
        return new Sum(weeks, lacking);
    }

    /** After {@link #sum}. */
    Page page(String product) {
        List<WeekTotal> totals = new ArrayList<>();
        weeks.forEach((week, cell) -> totals.add(new WeekTotal(week, cell.quantity())));
        List<Item> shown = largest.stream()
                .sorted(SMALLEST_FIRST.reversed())
                .map(Sized::item)
                .toList();
        return new Page(product, totals, shown, items - shown.size());
    }

    private long rankOfSnapshot(Week week) {
        Map.Entry<Week, Long> snapshot = snapshots.floorEntry(week);
        return snapshot == null ? Long.MIN_VALUE : snapshot.getValue();
    }

    /** One item's week. A day takes the place of a seventh of the whole week's figure. */
    private Cell cell(Week week, Map<Integer, Timeline.Figure<Double>> figures) {
        long leastRank = rankOfSnapshot(week);
        Double whole = null;
        double byDay = 0;
        int days = 0;
        boolean cut = false;
        for (Map.Entry<Integer, Timeline.Figure<Double>> slot : figures.entrySet()) {
            long rank = slot.getValue().stamp().rank();
            int day = Slots.dayOf(slot.getKey());
            latestRank = Math.max(latestRank, rank);
            if (rank < leastRank) {
                cut = snapshots.containsKey(week);
            } else if (day == Slots.WHOLE_WEEK) {
                whole = slot.getValue().value();
            } else {
                byDay += slot.getValue().value();
                days |= 1 << (day - 1);
            }
        }
        double rest = whole == null ? 0 : whole * (1 - Integer.bitCount(days) / (double) Slots.DAYS);
        return new Cell(Math.max(0, rest + byDay), whole == null ? days : EVERY_DAY, cut);
    }
}
