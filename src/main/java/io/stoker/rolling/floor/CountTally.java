package io.stoker.rolling.floor;

import io.stoker.model.Week;
import io.stoker.rolling.Wording;
import io.stoker.rolling.state.SeriesStore;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Adds up one product's stock counts by week, each item in its last count of the week. */
public final class CountTally implements SeriesStore.Tally<CountTally.Sum> {
    /**
     * @param day the day at whose end the stock was this; {@link Slots#WHOLE_WEEK} for the week's closing stock
     * @param items how many items it adds up, beside any count under the product's own id
     * @param own whether the product was counted under its own id
     * @param rank the highest among its parts
     */
    public record Count(double stock, int day, int items, boolean own, long rank) {
        public int lastDay() {
            return day == Slots.WHOLE_WEEK ? Slots.DAYS : day;
        }

        Count plus(Count other) {
            int later = other.lastDay() > lastDay() ? other.day : day;
            return new Count(
                    stock + other.stock, later, items + other.items, own || other.own, Math.max(rank, other.rank));
        }
    }

    /**
     * @param uncounted some of the items that had stock before the last count, and are not in it
     * @param lacking each unit that the product lacks, with the last week that is not counted for it
     */
    public record Sum(
            NavigableMap<Week, Count> weeks, @Nullable String uncounted, Map<String, Week> lacking) {}

    private final NavigableMap<Week, Count> weeks = new TreeMap<>();

    /** The items whose last count found stock, by the week of that count. */
    private final NavigableMap<Week, List<String>> inStock = new TreeMap<>();

    /**
     * The slot of the count that stands for a week. The closing count does, unless it was sent under a date and a day's
     * count of that date or after has come since.
     */
    static int standing(NavigableMap<Integer, ? extends Timeline.Figure<?>> week) {
        int last = week.lastKey();
        int sentOn = week.firstEntry().getValue().sentOn();
        boolean closing = Slots.dayOf(week.firstKey()) == Slots.WHOLE_WEEK;
        return closing && Slots.dayOf(last) < (sentOn == Slots.WHOLE_WEEK ? Slots.DAYS : sentOn)
                ? week.firstKey()
                : last;
    }

    @Override
    public void add(@Nullable String item, Timeline<Double> figures, Set<Long> snapshots) {
        List<Week> counted =
                figures.slots().keySet().stream().map(Slots::weekOf).distinct().toList();
        double stock = 0;
        for (Week week : counted) {
            int slot = standing(figures.of(week));
            Timeline.Figure<Double> count =
                    Objects.requireNonNull(figures.slots().get(slot));
            stock = count.value();
            weeks.merge(
                    week,
                    new Count(
                            stock,
                            Slots.dayOf(slot),
                            item == null ? 0 : 1,
                            item == null,
                            count.stamp().rank()),
                    Count::plus);
        }
        if (item != null && stock != 0) {
            inStock.computeIfAbsent(counted.get(counted.size() - 1), week -> new ArrayList<>())
                    .add(item);
        }
    }

    @Override
    public Sum sum(Map<String, Week> lacking) {
        Week before = weeks.isEmpty() || weeks.lastEntry().getValue().own() ? null : weeks.lowerKey(weeks.lastKey());
        List<String> left = before == null ? List.of() : inStock.getOrDefault(before, List.of());
        return new Sum(weeks, left.isEmpty() ? null : Wording.list(left), lacking);
    }
}
