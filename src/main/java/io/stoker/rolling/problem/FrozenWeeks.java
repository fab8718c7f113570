package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Stint;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's fixed weeks: those imposed, and the frozen ones.
 *
 * <p>A fixed week overrides the line's rules, so a frozen week would end the shutdown that an outage has just begun,
 * skip the heat-up after it, or idle past a limit that an actual has just used up. Where an override or an actual has disturbed a line, such a week
 * is released. Nothing else releases one, short of a loss that is reported in the current week, {@link NeedlessHeating}, the line no longer making its product,
 * or a close of several weeks that brings a decision which nobody has approved among the frozen ones.
 */
final class FrozenWeeks {
    private final Outlook outlook;
    private final ImposedWeeks imposed;
    private final int horizon;
    private final Map<String, List<FixedWeek>> imposedBefore;
    private final Map<String, IdleCount> idleByLine = new HashMap<>();
    private final IdleCount plantIdle;
    private final List<FixedWeek> fixed = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    FrozenWeeks(Outlook outlook) {
        this.outlook = outlook;
        imposed = new ImposedWeeks(outlook);
        horizon = outlook.settings().horizonWeeks();
        Outlook.Published published = outlook.published();
        imposedBefore = published == null || outlook.provisional()
                ? Map.of()
                : published.imposed().stream().collect(Collectors.groupingBy(FixedWeek::line));
        int past =
                outlook.history().values().stream().mapToInt(List::size).max().orElse(0);
        plantIdle = new IdleCount(past, horizon);
        List<Line> lines = outlook.plant().lines();
        lines.forEach(line -> countForcedIdle(line, past));
        Set<String> disturbed =
                lines.stream().map(Line::id).filter(this::isDisturbed).collect(Collectors.toSet());
        for (Line line : lines) {
            fix(
                    line,
                    outlook.provisional() || disturbed.contains(line.id()),
                    outlook.provisional() || !disturbed.isEmpty());
        }
        if (outlook.provisional()) {
            notes.clear();
            notes.add(
                    "No forecast or order has arrived, so this plan is provisional: hot lines are held idle as long as"
                            + " their limits allow, and no week is frozen.");
        } else if (outlook.settings().frozenWeeks() >= horizon) {
            notes.add("Every published week is frozen (frozenWeeks is "
                    + outlook.settings().frozenWeeks() + "), so only an override or an actual can change the plan.");
        }
    }

    List<FixedWeek> fixed() {
        return fixed;
    }

    List<String> notes() {
        return notes;
    }

    private void fix(Line line, boolean lineDisturbed, boolean plantDisturbed) {
        List<LineWeek> held = held(line);
        Stint known = Stint.after(historyOf(line.id()));
        boolean sequenceMatters = line.minDownWeeks() > 1
                || line.minRunWeeks() > 1
                || !line.changeoverWhileIdle()
                || line.heatUpWeeks() > 0;
        // Whether an earlier week is free to change, so that the line's state before this one is not known.
        boolean open = false;
        Map<String, List<Week>> released = new LinkedHashMap<>();
        for (int t = 0; t < horizon; t++) {
            Week week = outlook.week().plus(t);
            FixedWeek pin = imposed.at(line.id(), week);
            LineWeek cell = t < held.size() ? held.get(t) : null;
            if (cell != null && cell.heating() && pin == null && isReleased(line, week, LineWeek.DOWN)) {
                pin = FixedWeek.of(line.id(), week, LineWeek.DOWN);
                released.computeIfAbsent("no restart follows its heating", key -> new ArrayList<>())
                        .add(week);
            } else if (cell != null && (pin == null || pin.allows(cell))) {
                String cause = misfit(line, cell, pin, week);
                // STOPPED leaves the choice of idle or down to the plan. That choice could skip a heat-up, so it is
                // checked like a week with no pin. So is a HOT week, which overrides no rule.
                boolean chosen = pin == null
                        || !pin.overridesRules()
                        || (pin.status() == FixedWeek.Status.STOPPED && line.heatUpWeeks() > 0);
                if (cause == null && chosen && sequenceMatters && open) {
                    cause = "the line's rules tie it to an earlier week that changed";
                }
                if (cause == null && chosen && lineDisturbed && !open) {
                    cause = sequenceBreach(line, known, cell);
                }
                if (cause == null && chosen && lineDisturbed && cell.equals(LineWeek.DOWN) && mustHeat(line, week)) {
                    cause = "it must heat for a later week that is fixed (heatUpWeeks)";
                }
                if (cause == null && cell.status() == LineStatus.IDLE && (pin == null || !pin.forcesIdle(line))) {
                    cause = takeIdleWeek(line, t, lineDisturbed, plantDisturbed);
                }
                if (cause == null) {
                    pin = FixedWeek.of(line.id(), week, cell);
                } else {
                    released.computeIfAbsent(cause, key -> new ArrayList<>()).add(week);
                }
            } else if (cell != null) {
                released.computeIfAbsent("an override or an actual fixes it otherwise", key -> new ArrayList<>())
                        .add(week);
            }
            if (pin != null) {
                fixed.add(pin);
            }
            LineWeek certain = pin == null ? null : onlyChoice(line, pin);
            open |= certain == null;
            if (certain != null) {
                known = known.then(certain);
            }
        }
        released.forEach((cause, weeks) -> notes.add("The frozen plan of " + line.id() + " gives way "
                + Wording.span(weeks.get(0), weeks.get(weeks.size() - 1)) + ": " + cause + "."));
    }

    /** The weeks to hold: the frozen ones, or, before any demand is known, idle weeks that keep a hot line hot. */
    private List<LineWeek> held(Line line) {
        if (!outlook.provisional()) {
            List<LineWeek> standing = outlook.standing(line.id());
            int frozen = Math.min(standing.size(), outlook.settings().frozenWeeks());
            return standing.subList(
                    0,
                    outlook.settings().approval() == Settings.Approval.MAJOR
                            ? new AgreedHeat(outlook, imposed, line).leading(frozen)
                            : frozen);
        }
        List<LineWeek> history = historyOf(line.id());
        if (line.products().isEmpty()) {
            return List.of();
        }
        int heated = Stint.after(history).heated();
        if (heated > 0 && line.heatUpWeeks() > 0) {
            return Collections.nCopies(Math.max(1, line.heatUpWeeks() - heated), LineWeek.HEATING);
        }
        String product = history.isEmpty()
                ? line.products().get(0).product()
                : history.get(history.size() - 1).product();
        return product == null ? List.of() : Collections.nCopies(horizon, LineWeek.idle(product));
    }

    private @Nullable String misfit(Line line, LineWeek cell, @Nullable FixedWeek pin, Week week) {
        if (cell.product() != null && line.making(cell.product()) == null) {
            return "the line no longer makes " + cell.product();
        }
        if (isReleased(line, week, cell)) {
            return "a loss that is reported for this week would leave demand unmet";
        }
        FixedWeek before = imposedBefore(line.id(), week);
        return before != null && !before.equals(pin) && (pin == null || leavesChoice(pin))
                ? "the override or actual that set it has changed"
                : null;
    }

    private boolean isReleased(Line line, Week week, LineWeek cell) {
        List<FixedWeek> released =
                outlook.published() == null ? null : outlook.published().released();
        return released != null && released.contains(FixedWeek.of(line.id(), week, cell));
    }

    private static @Nullable String sequenceBreach(Line line, Stint before, LineWeek cell) {
        if (before.cutsHeatUpShort(line, cell)) {
            return "the line must heat up first (heatUpWeeks)";
        } else if (before.endsWith(cell) && cell.heating()) {
            return "the line is hot, and need not heat up";
        } else if (before.endsTooSoon(line, cell)) {
            return before.isDown()
                    ? "it would cut a shutdown short (minDownWeeks)"
                    : "it would cut a run short (minRunWeeks)";
        }
        return before.setsUpWhileIdle(line, cell) ? "it would start a set-up while idle (changeoverWhileIdle)" : null;
    }

    /** Whether a hot week is imposed within a heat-up of this one, with no outage between. */
    private boolean mustHeat(Line line, Week week) {
        for (int ahead = 1; ahead <= line.heatUpWeeks(); ahead++) {
            FixedWeek pin = imposed.at(line.id(), week.plus(ahead));
            if (pin != null && pin.status() != FixedWeek.Status.STOPPED && !pin.heating()) {
                return pin.status() != FixedWeek.Status.DOWN;
            }
        }
        return false;
    }

    /** Counts the week as idle, or says which limit forbids that. */
    private @Nullable String takeIdleWeek(Line line, int t, boolean lineDisturbed, boolean plantDisturbed) {
        IdleCount idle = Objects.requireNonNull(idleByLine.get(line.id()));
        Integer streak = line.maxConsecutiveIdleWeeks();
        if (lineDisturbed && streak != null && idle.isFull(t, streak + 1, streak)) {
            return "the line would idle too long (maxConsecutiveIdleWeeks)";
        }
        if (lineDisturbed && idle.isFull(t, horizon, line.maxIdleWeeks())) {
            return "the line's idle weeks are used up (maxIdleWeeks)";
        }
        if (plantDisturbed && plantIdle.isFull(t, horizon, outlook.plant().maxIdleWeeks())) {
            return "the plant's idle weeks are used up (maxIdleWeeks)";
        }
        idle.add(t);
        plantIdle.add(t);
        return null;
    }

    private static @Nullable LineWeek onlyChoice(Line line, FixedWeek pin) {
        if (pin.status() == FixedWeek.Status.DOWN) {
            return pin.heating() ? LineWeek.HEATING : LineWeek.DOWN;
        }
        String product = line.products().size() == 1 ? line.products().get(0).product() : pin.product();
        return product == null || leavesChoice(pin)
                ? null
                : new LineWeek(LineStatus.valueOf(pin.status().name()), product);
    }

    private static boolean leavesChoice(FixedWeek pin) {
        return pin.status() == FixedWeek.Status.STOPPED || pin.status() == FixedWeek.Status.HOT;
    }

    private void countForcedIdle(Line line, int past) {
        IdleCount idle = new IdleCount(past, horizon);
        List<LineWeek> history = historyOf(line.id());
        for (int t = -history.size(); t < horizon; t++) {
            FixedWeek pin = t < 0 ? null : imposed.at(line.id(), outlook.week().plus(t));
            if (t < 0
                    ? history.get(history.size() + t).status() == LineStatus.IDLE
                    : pin != null && pin.forcesIdle(line)) {
                idle.add(t);
                plantIdle.add(t);
            }
        }
        idleByLine.put(line.id(), idle);
    }

    /** Whether the line's past, or what is imposed on it, is other than the published plan took it to be. */
    private boolean isDisturbed(String line) {
        Outlook.Published published = outlook.published();
        if (published == null) {
            return false;
        }
        List<LineWeek> plan = published.plan().of(line);
        int ahead = published.from(outlook.week(), line).size();
        List<LineWeek> expected = new ArrayList<>(published.history().getOrDefault(line, List.of()));
        expected.addAll(plan.subList(0, plan.size() - ahead));
        List<LineWeek> history = historyOf(line);
        int shared = Math.min(expected.size(), history.size());
        if ((expected.isEmpty() != history.isEmpty())
                || !expected.subList(expected.size() - shared, expected.size())
                        .equals(history.subList(history.size() - shared, history.size()))) {
            return true;
        }
        return IntStream.range(0, Math.min(horizon, ahead))
                .mapToObj(outlook.week()::plus)
                .anyMatch(week -> !Objects.equals(imposedBefore(line, week), imposed.at(line, week)));
    }

    private @Nullable FixedWeek imposedBefore(String line, Week week) {
        return imposedBefore.getOrDefault(line, List.of()).stream()
                .filter(pin -> pin.week().equals(week))
                .findFirst()
                .orElse(null);
    }

    private List<LineWeek> historyOf(String line) {
        return outlook.history().getOrDefault(line, List.of());
    }

    /** Idle lines by week offset, from {@code -past} to the horizon. */
    private static final class IdleCount {
        private final int past;
        private final int[] idle;

        IdleCount(int past, int horizon) {
            this.past = past;
            idle = new int[past + horizon];
        }

        void add(int t) {
            idle[past + t]++;
        }

        /** Whether some window that holds week {@code t} has no room for one more. */
        boolean isFull(int t, int window, @Nullable Integer limit) {
            int sum = 0;
            for (int k = 0; limit != null && k < Math.min(idle.length, past + t + window); k++) {
                sum += idle[k] - (k >= window ? idle[k - window] : 0);
                if (k >= past + t && sum >= limit) {
                    return true;
                }
            }
            return false;
        }
    }
}
