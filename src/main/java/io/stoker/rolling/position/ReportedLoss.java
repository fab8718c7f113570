package io.stoker.rolling.position;

import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.floor.Count;
import io.stoker.rolling.floor.WeekReport;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.rolling.state.Slots;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Scrap or a write-off in the current week. Where it would put a product in backlog before the frozen weeks end, lines
 * that stand still in them may start. A line that is producing is left as it is.
 */
final class ReportedLoss {
    private ReportedLoss() {}

    /** @param stock by product, as the week opened and before any report moved it */
    static List<FixedWeek> inTheWay(Outlook outlook, Map<String, Double> stock, WeekReport report) {
        ImposedWeeks imposed = new ImposedWeeks(outlook);
        Set<FixedWeek> weeks = new LinkedHashSet<>();
        for (Product product : outlook.plant().products()) {
            String id = product.id();
            if (product.backlogCost() != null
                    || outlook.inventory().getOrDefault(id, 0.0) >= stock.getOrDefault(id, 0.0)) {
                continue;
            }
            List<Count> counts = report.counts().getOrDefault(id, List.of());
            // A closing count says where the week ends, whatever the lines still make in it.
            int first = counts.stream().anyMatch(count -> count.day() == Slots.DAYS) ? 1 : 0;
            int last = lastWeekShort(outlook, id, imposed);
            for (Line line : outlook.plant().lines()) {
                List<LineWeek> standing = line.making(id) == null ? List.of() : outlook.standing(line.id());
                for (int t = first; t <= last && t < standing.size(); t++) {
                    Week week = outlook.week().plus(t);
                    if (standing.get(t).status() != LineStatus.PRODUCING && imposed.at(line.id(), week) == null) {
                        weeks.add(FixedWeek.of(line.id(), week, standing.get(t)));
                    }
                }
            }
        }
        return List.copyOf(weeks);
    }

    /** The offset of the last frozen week that would end in backlog, or -1. */
    private static int lastWeekShort(Outlook outlook, String product, ImposedWeeks imposed) {
        int frozen =
                Math.min(outlook.settings().frozenWeeks(), outlook.settings().horizonWeeks());
        double[] made = new double[frozen];
        for (Line line : outlook.plant().lines()) {
            List<LineWeek> past = outlook.history().getOrDefault(line.id(), List.of());
            LineWeek before = past.isEmpty() ? null : past.get(past.size() - 1);
            List<LineWeek> standing = outlook.standing(line.id());
            for (int t = 0; t < Math.min(frozen, standing.size()); t++) {
                Week week = outlook.week().plus(t);
                LineWeek cell = imposed.expected(line, week, standing.get(t));
                made[t] += product.equals(cell.product())
                        ? Evaluator.lineWeek(line, before, cell, week).output()
                        : 0;
                before = cell;
            }
        }
        double level = outlook.inventory().getOrDefault(product, 0.0);
        int last = -1;
        for (int t = 0; t < frozen; t++) {
            level += made[t]
                    - Objects.requireNonNull(outlook.demand().get(product)).get(t);
            last = level < -Evaluator.TOLERANCE ? t : last;
        }
        return last;
    }
}
