package io.stoker.rolling.floor;

import io.quarkus.oidc.runtime.OidcTenantConfig.Roles.Source;
import io.stoker.model.Week;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Tally;
import io.stoker.rolling.state.Timeline;
import io.stoker.rolling.state.UnitDoubts;
import io.stoker.rolling.state.VersionStamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Adds up one product's stock counts by day. */
public final class CountTally implements Tally<CountTally.Sum> {
    /**
     * @param weeks each week's counts, in order
     * @param leavesOut whether some count leaves out an item that had stock at its last count, or is partial
     * @param dropsItems whether some count leaves out an item that was counted before, even as 0
     * @param lonePart the last week in which only some of the products that were merged into this one were counted, or null
     */
    public record Sum(
            NavigableMap<Week, List<Count>> weeks,
            boolean leavesOut,
            boolean dropsItems,
            @Nullable Week lonePart,
            UnitDoubts units) {}

    private static final class Day {
        final Map<String, Double> byItem = new HashMap<>();
        double ofItems;
        double ofProduct;
        int items;
        int parts;
        boolean own;
        boolean partial = true;
        boolean dated;
        VersionStamp stamp = new VersionStamp(Long.MIN_VALUE, Long.MIN_VALUE);
    }

    /** From one count of an item to its next, by slot. */
    private record Interval(int from, int to, boolean inStock) {}

    private final int parts;
    private final boolean itemised;
    private final NavigableMap<Integer, Day> days = new TreeMap<>();
    private final Set<Interval> intervals = new HashSet<>();

    /**
     * @param parts how many products were merged into this one
     * @param itemised whether each count is to list its items
     */
    CountTally(int parts, boolean itemised) {
        this.parts = parts;
        this.itemised = itemised;
    }

    @Override
    public void add(Source source, String name, Timeline<Double> figures, Set<Long> snapshots) {
        NavigableMap<Integer, Map.Entry<Integer, Timeline.Figure<Double>>> byDay = new TreeMap<>();
        for (Map.Entry<Integer, Timeline.Figure<Double>> figure :
                figures.slots().entrySet()) {
            int slot = figure.getKey();
            if (Slots.dayOf(slot) != Slots.WHOLE_WEEK) {
                byDay.putIfAbsent(slot, figure);
            } else if (!isSentAgainByDay(slot, figure.getValue(), figures)) {
                byDay.put(slot + Slots.DAYS, figure);
            }
        }
        byDay.forEach((slot, sent) -> {
            Timeline.Figure<Double> figure = sent.getValue();
            Day day = days.computeIfAbsent(slot, key -> new Day());
            day.dated |= sent.getKey().equals(slot);
            day.stamp = figure.stamp().replaces(day.stamp) ? figure.stamp() : day.stamp;
            if (source.isItem()) {
                day.ofItems += figure.value();
                day.items++;
                day.partial &= figure.partial();
                if (itemised) {
                    day.byItem.put(name, figure.value());
                }
                intervals.add(new Interval(
                        slot,
                        Objects.requireNonNullElse(byDay.higherKey(slot), Integer.MAX_VALUE),
                        figure.value() != 0));
            } else {
                day.ofProduct += figure.value();
                day.own |= source == Source.OWN;
                day.parts += source == Source.PART ? 1 : 0;
            }
        });
    }

    @Override
    public Sum sum(UnitDoubts units) {
        NavigableMap<Week, List<Count>> weeks = new TreeMap<>();
        NavigableSet<Integer> byItems = new TreeSet<>();
        Week lonePart = null;
        boolean anyPartial = false;
        for (Map.Entry<Integer, Day> entry : days.entrySet()) {
            Day day = entry.getValue();
            Week week = Slots.weekOf(entry.getKey());
            boolean own = day.own || (day.parts > 0 && day.parts >= parts);
            lonePart = own ? null : day.parts > 0 ? week : lonePart;
            if (own || day.items > 0) {
                boolean partial = !own && (day.partial || day.parts > 0);
                double stock = day.ofItems + (own ? day.ofProduct : 0);
                weeks.computeIfAbsent(week, key -> new ArrayList<>())
                        .add(new Count(
                                Slots.dayOf(entry.getKey()),
                                stock,
                                own,
                                day.items,
                                day.byItem,
                                partial,
                                day.dated,
                                day.stamp));
                anyPartial |= partial;
                if (!own) {
                    byItems.add(entry.getKey());
                }
            }
        }
        List<Interval> skipping = intervals.stream()
                .filter(interval -> !byItems.subSet(interval.from(), false, interval.to(), false)
                        .isEmpty())
                .toList();
        return new Sum(
                weeks,
                anyPartial || skipping.stream().anyMatch(Interval::inStock),
                !skipping.isEmpty(),
                lonePart,
                units);
    }

    /**
     * A count that is dated in midweek but sent under week is taken as the closing count, with a flag. It gives way when
     * it is sent again under day, as the flag asks. Any closing count gives way to a later one for Sunday.
     */
    private static boolean isSentAgainByDay(int slot, Timeline.Figure<Double> closing, Timeline<Double> figures) {
        int day = closing.sentOn() == Slots.WHOLE_WEEK ? Slots.DAYS : closing.sentOn();
        return figures.slots().subMap(slot + day, true, slot + Slots.DAYS, true).values().stream()
                .anyMatch(later -> later.stamp().replaces(closing.stamp()));
    }
}
