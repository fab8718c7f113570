package io.stoker.rolling.plan;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.AgreedHeat;
import io.stoker.rolling.problem.ImposedWeeks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What in a plan needs a person's yes. */
final class Decisions {
    /** The weeks at stake in a decision, as they stand: a rejection makes an override of each. */
    record Hold(String line, Week from, Week to, Heat heat) {}

    private final Outlook outlook;
    private final ImposedWeeks imposed;
    private final Plan plan;
    private final boolean all;
    private final List<Flag> jumps;
    private final List<Proposal.Decision> decisions = new ArrayList<>();
    private final List<Hold> holds = new ArrayList<>();

    /** The weeks that a person is asked about, as the plan has them. */
    private final List<FixedWeek> asked = new ArrayList<>();

    /** All that a yes would allow, but for the jumps. */
    private final List<Object> allowed = new ArrayList<>();

    Decisions(AcceptedPlan accepted) {
        outlook = accepted.outlook();
        imposed = new ImposedWeeks(outlook);
        plan = accepted.solution().schedule().plan();
        all = outlook.settings().approval() == Settings.Approval.ALL;
        jumps = accepted.asked().jumps();
        if (outlook.settings().approval() != Settings.Approval.NONE) {
            outlook.plant().lines().forEach(this::compare);
            decisions.sort(Comparator.comparing(Proposal.Decision::week));
        }
        Outlook.Published published = outlook.published();
        if (all && published == null) {
            allowed.add(plan);
        } else if (all && published != null) {
            published.plan().lines().keySet().stream()
                    .filter(line -> outlook.plant().line(line) == null)
                    .forEach(allowed::add);
        }
    }

    boolean needApproval() {
        return !allowed.isEmpty() || (!all && !jumps.isEmpty());
    }

    /** The same for two plans if a yes to one is a yes to the other. */
    String digest() {
        return RecordCodec.digest(List.of(allowed, jumps));
    }

    List<Proposal.Decision> list() {
        return decisions;
    }

    List<Hold> holds() {
        return holds;
    }

    List<FixedWeek> asked() {
        return asked;
    }

    private void compare(Line line) {
        List<LineWeek> weeks = plan.of(line.id());
        List<Heat> planned = weeks.stream().map(Heat::of).toList();
        AgreedHeat agreed = new AgreedHeat(outlook, imposed, line);
        List<Heat> standing = agreed.standing(planned.get(0));
        int window = agreed.window();
        for (int t = 0; t < (all ? weeks.size() : window); t++) {
            asked.add(
                    all
                            ? FixedWeek.of(line.id(), week(t), weeks.get(t))
                            : planned.get(t).fixed(line.id(), week(t)));
        }
        int t = 0;
        while (t < window) {
            int end = stretchEnd(planned, standing, t);
            if (end > t) {
                add(line.id(), planned, standing, t, end);
                // Only the turns count, so that the same decision is the same after a close has moved the window on.
                for (int k = t; k <= end && k < window; k++) {
                    if (k == t || planned.get(k) != planned.get(k - 1)) {
                        allowed.add(planned.get(k).fixed(line.id(), week(k)));
                    }
                }
            }
            t = Math.max(end, t + 1);
        }
        if (all) {
            allowChanges(line.id(), weeks, standing);
        }
    }

    /** Every change to a published week, but for those that an override or an actual brings with it. */
    private void allowChanges(String line, List<LineWeek> weeks, List<Heat> standing) {
        Outlook.Published published = outlook.published();
        List<LineWeek> before = published == null ? List.of() : published.from(outlook.week(), line);
        for (int t = 0; t < Math.min(before.size(), weeks.size()); t++) {
            FixedWeek pin = imposed.at(line, week(t));
            boolean forced = (pin != null && !pin.allows(before.get(t))) || standing.get(t) != Heat.of(before.get(t));
            if (!forced && !before.get(t).equals(weeks.get(t))) {
                allowed.add(FixedWeek.of(line, week(t), weeks.get(t)));
            }
        }
    }

    /**
     * The first week after those from {@code start} on in which the plan is all hotter, or all colder. A restart that moves
     * by a week is one stretch, though both plans heat in the middle of it.
     */
    private static int stretchEnd(List<Heat> planned, List<Heat> standing, int start) {
        IntUnaryOperator way = t -> Integer.signum(planned.get(t).compareTo(standing.get(t)));
        int end = start;
        for (int t = start; t < planned.size() && way.applyAsInt(start) != 0; t++) {
            if (way.applyAsInt(t) == way.applyAsInt(start)) {
                end = t + 1;
            } else if (way.applyAsInt(t) != 0 || planned.get(t) != Heat.HEATING) {
                break;
            }
        }
        return end;
    }

    private void add(String line, List<Heat> planned, List<Heat> standing, int start, int end) {
        List<LineWeek> history = outlook.history().getOrDefault(line, List.of());
        boolean wasHot = start > 0
                ? planned.get(start - 1) == Heat.HOT
                : !history.isEmpty() && Heat.of(history.get(history.size() - 1)) == Heat.HOT;
        boolean colder = planned.get(start).compareTo(standing.get(start)) < 0;
        Proposal.Kind kind;
        if (colder) {
            kind = wasHot ? Proposal.Kind.SHUT_DOWN : Proposal.Kind.STAY_DOWN;
        } else {
            kind = wasHot ? Proposal.Kind.STAY_HOT : Proposal.Kind.RESTART;
        }
        decisions.add(
                new Proposal.Decision(line, kind, week(start), week(end - 1), line + words(kind, planned, start)));
        int from = start;
        for (int t = start + 1; t <= end; t++) {
            if (t == end || standing.get(t) != standing.get(from)) {
                holds.add(new Hold(line, week(from), week(t - 1), standing.get(from)));
                from = t;
            }
        }
    }

    private String words(Proposal.Kind kind, List<Heat> planned, int start) {
        Week hot = next(planned, start, Heat.HOT);
        Week cold = next(planned, start, Heat.COLD);
        String in = " in " + week(start);
        String again = hot == null ? "is not hot again within the horizon" : "is hot again in " + hot;
        return switch (kind) {
            case SHUT_DOWN -> " shuts down" + in + ", and " + again;
            case STAY_DOWN -> " no longer restarts" + in + ", and " + again;
            case STAY_HOT -> " no longer shuts down" + in + (cold == null ? "" : ", but in " + cold);
            case RESTART ->
                planned.get(start) == Heat.HOT ? " comes up" + in : " starts heating" + in + ", and " + again;
        };
    }

    private @Nullable Week next(List<Heat> planned, int start, Heat heat) {
        int ahead = planned.subList(start, planned.size()).indexOf(heat);
        return ahead < 0 ? null : week(start + ahead);
    }

    private Week week(int t) {
        return outlook.week().plus(t);
    }
}
