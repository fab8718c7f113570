package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Product;
import io.stoker.model.Stint;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Starts a heat-up that ends at or past the horizon's end. A problem sees only its cost, so every replan would put it
 * off. Its weeks are fixed when the forecast shows that the other lines cannot cover the time until it ends.
 */
final class LongHeatUps {
    /** How much sooner than needed such a line is made ready, since the test of need leaves out changeovers. */
    private static final int SPARE_WEEKS = 2;

    private final Outlook outlook;
    private final int horizon;
    private final List<FixedWeek> fixed;
    private final List<String> notes = new ArrayList<>();
    /** For each line that is down in its last settled week, the first week that is free. */
    private final Map<String, Integer> free = new HashMap<>();
    /** For the same lines, the first week in which it can be hot. */
    private final Map<String, Integer> ready = new HashMap<>();

    LongHeatUps(Outlook outlook, List<FixedWeek> settled) {
        this.outlook = outlook;
        horizon = outlook.settings().horizonWeeks();
        fixed = new ArrayList<>(settled);
        List<Line> heated = outlook.plant().lines().stream()
                .filter(line -> line.heatUpWeeks() > 0)
                .toList();
        heated.forEach(this::findEarliestRestart);
        heated.forEach(this::heatIfNeeded);
        List<String> slow = heated.stream()
                .filter(line -> line.canShutDown() && 2 * line.heatUpWeeks() > horizon)
                .map(Line::id)
                .toList();
        if (!slow.isEmpty()) {
            notes.add(
                    "The heat-up of " + Wording.list(slow) + " takes more than half the horizon, so a plan may shut it"
                            + " down without seeing when it is needed again. Maybe lengthen the horizon.");
        }
    }

    /** The settled weeks, and those that must heat. */
    List<FixedWeek> fixed() {
        return fixed;
    }

    List<String> notes() {
        return notes;
    }

    private void findEarliestRestart(Line line) {
        Stint stint = Stint.after(outlook.history().getOrDefault(line.id(), List.of()));
        boolean down = stint.isDown();
        int heated = stint.heated();
        int t = 0;
        for (FixedWeek pin : fixed) {
            if (pin.line().equals(line.id())) {
                int at = outlook.week().until(pin.week());
                down = pin.status() == FixedWeek.Status.DOWN;
                heated = !pin.heating() ? 0 : at == t ? heated + 1 : 1;
                t = at + 1;
            }
        }
        if (down) {
            free.put(line.id(), t);
            ready.put(line.id(), t + Math.max(0, line.heatUpWeeks() - heated));
        }
    }

    private void heatIfNeeded(Line line) {
        int hot = ready.getOrDefault(line.id(), 0);
        int from = free.getOrDefault(line.id(), horizon);
        int to = Math.min(hot, horizon);
        if (from < to && hot + SPARE_WEEKS >= horizon && isNeeded(line, hot + SPARE_WEEKS)) {
            IntStream.range(from, to)
                    .forEach(t ->
                            fixed.add(FixedWeek.of(line.id(), outlook.week().plus(t), LineWeek.HEATING)));
            notes.add(line.id() + " must heat from " + outlook.week().plus(from) + " to be ready in "
                    + outlook.week().plus(hot) + ", at or past the horizon's end, so those weeks are fixed.");
        }
    }

    /** Whether, by the end of this week, one of its products or all together need more weeks than the other lines have. */
    private boolean isNeeded(Line line, int by) {
        List<String> products =
                line.products().stream().map(LineProduct::product).toList();
        return isShort(line, products, by)
                || products.stream().anyMatch(product -> isShort(line, List.of(product), by));
    }

    private boolean isShort(Line without, List<String> products, int by) {
        List<Line> others = outlook.plant().lines().stream()
                .filter(line -> !line.equals(without) && products.stream().anyMatch(id -> line.making(id) != null))
                .toList();
        double weeks = 0;
        for (String id : products) {
            Product product = Objects.requireNonNull(outlook.plant().product(id));
            double lacking = outlook.minimumOf(product, by)
                    - outlook.inventory().getOrDefault(id, 0.0)
                    + IntStream.rangeClosed(0, by)
                            .mapToDouble(t -> outlook.demandOf(id, t))
                            .sum();
            double rate = others.stream()
                    .map(line -> line.making(id))
                    .filter(Objects::nonNull)
                    .mapToDouble(LineProduct::rate)
                    .max()
                    .orElse(0);
            weeks += lacking > 0 ? lacking / rate : 0;
        }
        return weeks
                > others.stream().mapToDouble(line -> workingWeeks(line, by)).sum();
    }

    private double workingWeeks(Line line, int by) {
        return IntStream.rangeClosed(ready.getOrDefault(line.id(), 0), by)
                .mapToDouble(t -> line.availability().at(outlook.week().plus(t)))
                .sum();
    }
}
