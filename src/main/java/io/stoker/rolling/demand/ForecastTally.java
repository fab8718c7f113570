package io.stoker.rolling.demand;

import io.quarkus.oidc.runtime.OidcTenantConfig.Roles.Source;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Tally;
import io.stoker.rolling.state.Timeline;
import io.stoker.rolling.state.UnitDoubts;
import io.stoker.rolling.state.Variance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up one product's forecast by week: over its items and their days, and without what snapshots have ended. */
public final class ForecastTally implements Tally<ForecastTally.Sum>, Variance.Listener {
    /** A bit for each day, Monday lowest. */
    static final int EVERY_DAY = (1 << Slots.DAYS) - 1;

    private static final int ITEMS_SHOWN = 200;

    /**
     * @param days the days that have a figure, as bits
     * @param cut whether a snapshot starts in this week and ended some of its figures, so that the forecast starts here
     * @param byDay null where all of it was sent for the whole week
     * @param variance null where no part of it was sent with a standard deviation
     */
    public record Cell(
            double quantity,
            int days,
            boolean cut,
            double @Nullable [] byDay,
            @Nullable Variance variance) {
        static final Cell ZERO = new Cell(0, EVERY_DAY, false, null);

        public Cell(double quantity, int days, boolean cut, double @Nullable [] byDay) {
            this(quantity, days, cut, byDay, null);
        }

        public double[] spread() {
            return byDay == null ? Days.spread(quantity) : byDay;
        }

        Cell plus(Cell other) {
            double[] both = byDay == null && other.byDay == null ? null : Days.plus(spread(), other.spread());
            return new Cell(
                    quantity + other.quantity,
                    days | other.days,
                    cut || other.cut,
                    both,
                    Variance.sum(variance, other.variance));
        }
    }

    public record Sum(NavigableMap<Week, Cell> weeks, UnitDoubts units, List<ForecastDoubts.Doubt> doubts) {}

    record Page(String product, List<WeekTotal> weeks, List<Item> items, int omitted) {}

    record WeekTotal(Week week, double quantity) {}

    record Item(String item, Map<Week, Double> weeks) {}

    private record Sized(Item item, double total) {}

    private static final Comparator<Sized> SMALLEST_FIRST = Comparator.comparingDouble(Sized::total)
            .thenComparing(sized -> sized.item().item(), Comparator.reverseOrder());

    private final Week current;
    private final NavigableMap<Integer, Long> leastRanks;
    private final boolean itemised;
    private final Map<Week, Map<String, Cell>> byItem = new HashMap<>();
    private final ForecastDoubts doubts = new ForecastDoubts();
    private final NavigableMap<Week, Cell> weeks = new TreeMap<>();
    private final Set<Long> namedBy = new HashSet<>();
    private final Queue<Sized> largest = new PriorityQueue<>(SMALLEST_FIRST);
    private Function<Timeline.Figure<Double>, @Nullable Variance> variances = figure -> null;
    private long latestRank = Long.MIN_VALUE;
    private int items;

    /** @param itemised whether to keep each item's own weeks too, for {@link #byItem} */
    ForecastTally(Week current, Snapshots inForce, boolean itemised) {
        this.current = current;
        this.itemised = itemised;
        leastRanks = inForce.leastRanks();
    }

    @Override
    public void readVariancesFrom(Function<Timeline.Figure<Double>, @Nullable Variance> source) {
        variances = source;
    }

    @Override
    public void add(Source source, String name, Timeline<Double> figures, Set<Long> namingSnapshots) {
        namedBy.addAll(namingSnapshots);
        Map<Week, Double> ahead = new TreeMap<>();
        double total = 0;
        Week last = null;
        Cell lastCell = Cell.ZERO;
        long rank = Long.MIN_VALUE;
        Map.Entry<Integer, Timeline.Figure<Double>> first = figures.slots().firstEntry();
        while (first != null) {
            Week week = Slots.weekOf(first.getKey());
            Map.Entry<Integer, Timeline.Figure<Double>> next = figures.slots().higherEntry(first.getKey());
            int sunday = first.getKey() - Slots.dayOf(first.getKey()) + Slots.DAYS;
            boolean alone = next == null || next.getKey() > sunday;
            Cell cell = cell(week, alone ? Map.of(first.getKey(), first.getValue()) : figures.of(week));
            weeks.merge(week, cell, Cell::plus);
            if (cell.days() != 0) {
                last = week;
                lastCell = cell;
                rank = first.getValue().stamp().rank();
                doubts.onWeek(source, name, week, cell.quantity(), rank);
            }
            if (source.isItem() && cell.quantity() > 0) {
                if (!week.isBefore(current) && current.until(week) < Outlook.WEEKS) {
                    ahead.put(week, cell.quantity());
                    total += cell.quantity();
                }
                if (itemised && !week.isAfter(current)) {
                    byItem.computeIfAbsent(week, key -> new HashMap<>()).put(name, cell);
                }
            }
            first = alone ? next : figures.slots().higherEntry(sunday);
        }
        // An item that a later snapshot left out has been ended on purpose.
        if (source == Source.ITEM && last != null && rank >= leastRank(last.plus(1), 1)) {
            doubts.onLastWeek(name, last, lastCell.quantity());
        }
        if (total > 0) {
            items++;
            largest.add(new Sized(new Item(name, ahead), total));
            if (largest.size() > ITEMS_SHOWN) {
                largest.remove();
            }
        }
    }

    @Override
    public Sum sum(UnitDoubts units) {
        Integer dropped = leastRanks.entrySet().stream()
                .filter(snapshot -> snapshot.getValue() > latestRank)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
        if (dropped != null && !weeks.isEmpty()) {
            // The product's forecast may have run out before it was dropped. Whole weeks of zeros keep the fill from
            // going on.
            IntStream.range(0, ForecastCurve.FILL_WEEKS + (Slots.dayOf(dropped) > 1 ? 1 : 0))
                    .forEach(t -> weeks.putIfAbsent(Slots.weekOf(dropped).plus(t), new Cell(0, 0, false, null)));
        }
        weeks.replaceAll(
                (week, cell) -> cell.days() == 0 && !namedBy.contains(leastRank(week, Slots.DAYS)) ? Cell.ZERO : cell);
        weeks.values().removeIf(cell -> cell.days() == 0);
        return new Sum(
                weeks,
                units,
                doubts.found(week -> weeks.getOrDefault(week, Cell.ZERO).quantity()));
    }

    /** By week and item, up to the current week; empty unless the tally is itemised. */
    Map<Week, Map<String, Cell>> byItem() {
        return byItem;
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

    private long leastRank(Week week, int day) {
        Map.Entry<Integer, Long> snapshot = leastRanks.isEmpty() ? null : leastRanks.floorEntry(Slots.of(week, day));
        return snapshot == null ? Long.MIN_VALUE : snapshot.getValue();
    }

    /**
     * One item's week. A day takes the place of a seventh of the whole week's figure. A snapshot that starts in
     * midweek ends that figure, but not those of the days before its first.
     */
    private Cell cell(Week week, Map<Integer, Timeline.Figure<Double>> figures) {
        int wholeSlot = Slots.of(week, Slots.WHOLE_WEEK);
        Timeline.Figure<Double> whole = figures.get(wholeSlot);
        figures.values()
                .forEach(figure ->
                        latestRank = Math.max(latestRank, figure.stamp().rank()));
        if (whole != null && figures.size() == 1 && whole.stamp().rank() >= leastRank(week, Slots.DAYS)) {
            return new Cell(Math.max(0, whole.value()), EVERY_DAY, false, null, variances.apply(whole));
        }
        double[] byDay = Days.none();
        int days = 0;
        boolean ended = false;
        Variance variance = null;
        for (int day = 1; day <= Slots.DAYS; day++) {
            Timeline.Figure<Double> own = figures.get(wholeSlot + day);
            Timeline.Figure<Double> figure = own == null ? whole : own;
            if (figure != null && figure.stamp().rank() >= leastRank(week, own == null ? Slots.DAYS : day)) {
                byDay[day - 1] = own == null ? figure.value() / Slots.DAYS : figure.value();
                days |= 1 << (day - 1);
                Variance given = variances.apply(figure);
                variance = Variance.sum(variance, given == null || own != null ? given : given.over(Slots.DAYS));
            } else {
                ended |= figure != null;
            }
        }
        boolean cut =
                ended && !leastRanks.subMap(wholeSlot, wholeSlot + Slots.A_WEEK).isEmpty();
        double quantity = Days.sum(byDay);
        return quantity > 0 ? new Cell(quantity, days, cut, byDay, variance) : new Cell(0, days, cut, null, variance);
    }
}
