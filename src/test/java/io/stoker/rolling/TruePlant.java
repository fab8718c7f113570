package io.stoker.rolling;

import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A synthetic plant that knows the truth: each item's stock and each line's state on every day. It shares no code with the
 * rolling rules. Quantities are in the units that its products started with.
 */
final class TruePlant {
    static final int DAYS = 7;
    static final double RATE = 700;
    static final List<String> LINES = List.of("K1", "K2");

    /** {@code unit} is how many of today's base unit make one of the first. */
    static final class Family {
        String id;
        final List<String> formerIds = new ArrayList<>();
        double unit = 1;

        Family(String id) {
            this.id = id;
        }
    }

    /** {@code factor} is the first base units in one piece. */
    static final class Item {
        final String id;
        final double factor;
        Family family;
        double stock;

        Item(String id, double factor, Family family, double stock) {
            this.id = id;
            this.factor = factor;
            this.family = family;
            this.stock = stock;
        }
    }

    /** A line's day. The item is its set-up, and null when it is down. */
    record Shift(LineStatus status, Item item, double made) {}

    /** What happened on one day, by line and by item, and the stock that it ended with. */
    record Day(
            LocalDate date,
            Map<String, Shift> lines,
            Map<Item, Double> shipped,
            Map<Item, Double> sold,
            Map<Item, Double> stock) {}

    final List<Family> families = new ArrayList<>();
    final List<Item> items = new ArrayList<>();
    private final RandomEvents random;
    private final Map<String, Item> setUps = new HashMap<>();
    private final Map<String, Integer> downFor = new HashMap<>();

    TruePlant(RandomEvents random) {
        this.random = random;
        for (String id : List.of("A", "B", "C")) {
            Family family = new Family(id);
            families.add(family);
            for (int k = random.between(2, 3); k > 0; k--) {
                double factor = random.of(List.of(1.0, 2.0, 0.25));
                items.add(new Item("sku-" + id + k, factor, family, 100.0 * random.between(150, 300)));
            }
        }
        LINES.forEach(line -> setUps.put(line, items.get(0)));
    }

    /**
     * @param byOrders whether customers take stock by orders, or else as it is forecast
     * @param even whether every day is like the others, so that a figure for the whole week loses nothing
     */
    List<Day> live(Week week, boolean byOrders, boolean even) {
        List<Day> days = new ArrayList<>();
        for (int d = 0; d < DAYS; d++) {
            Map<String, Shift> lines = new LinkedHashMap<>();
            Map<Item, Double> taken = new LinkedHashMap<>();
            if (even && d > 0) {
                lines.putAll(days.get(0).lines());
                taken.putAll(byOrders ? days.get(0).shipped() : days.get(0).sold());
            } else {
                LINES.forEach(line -> lines.put(line, shift(line, even)));
                items.forEach(item -> taken.put(item, random.oneIn(3) ? 0.0 : random.between(byOrders ? -5 : 0, 40)));
            }
            lines.values().stream()
                    .filter(shift -> shift.item() != null)
                    .forEach(shift -> shift.item().stock += shift.made());
            taken.forEach((item, quantity) -> item.stock -= quantity);
            days.add(new Day(
                    week.monday().plusDays(d),
                    lines,
                    byOrders ? taken : Map.of(),
                    byOrders ? Map.of() : taken,
                    stock()));
        }
        return days;
    }

    /** Breakage that only a count can find. It happened just before the end of that day, and so shows in all later ones. */
    void lose(Item item, double quantity, List<Day> days, int day) {
        item.stock -= quantity;
        days.subList(day, DAYS).forEach(later -> later.stock().merge(item, -quantity, Double::sum));
    }

    List<Item> itemsOf(Family family) {
        return items.stream().filter(item -> item.family == family).toList();
    }

    double stockOf(Family family) {
        return itemsOf(family).stream().mapToDouble(item -> item.stock).sum() * family.unit;
    }

    /** Down for the last four days is a shutdown. Otherwise the week is on the set-up that it ends on, and produces if any day did. */
    static LineWeek weekOf(String line, List<Day> days) {
        List<Shift> shifts = days.stream().map(day -> day.lines().get(line)).toList();
        if (shifts.subList(3, DAYS).stream().allMatch(shift -> shift.status() == LineStatus.DOWN)) {
            return LineWeek.DOWN;
        }
        List<Shift> hot = shifts.stream().filter(shift -> shift.item() != null).toList();
        boolean produced = hot.stream().anyMatch(shift -> shift.status() == LineStatus.PRODUCING);
        return new LineWeek(
                produced ? LineStatus.PRODUCING : LineStatus.IDLE,
                hot.get(hot.size() - 1).item().family.id);
    }

    private Shift shift(String line, boolean even) {
        if (downFor.getOrDefault(line, 0) <= 0 && random.oneIn(even ? 6 : 12)) {
            downFor.put(line, random.between(1, 12));
        }
        if (downFor.merge(line, even ? -DAYS : -1, Integer::sum) > (even ? -DAYS : -1)) {
            return new Shift(LineStatus.DOWN, null, 0);
        }
        downFor.put(line, 0);
        if (random.oneIn(even ? 2 : 6)) {
            setUps.put(line, random.of(items));
        }
        return random.oneIn(6)
                ? new Shift(LineStatus.IDLE, setUps.get(line), 0)
                : new Shift(
                        LineStatus.PRODUCING, setUps.get(line), random.oneIn(2) ? RATE / DAYS : random.between(50, 99));
    }

    private Map<Item, Double> stock() {
        Map<Item, Double> stock = new LinkedHashMap<>();
        items.forEach(item -> stock.put(item, item.stock));
        return stock;
    }
}
