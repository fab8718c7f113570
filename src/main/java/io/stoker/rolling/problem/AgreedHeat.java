package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Stint;
import io.stoker.model.Week;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.event.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When one line is hot, heating and cold if nobody approves anything more.
 *
 * <p>Say K1 is hot, the approval window is 8 weeks, and the published plan shuts K1 down in its 9th. That needed no
 * approval. After a close it is the 8th week, which nobody has agreed to, so K1 stays as it was in the 7th: hot. Now an
 * override takes K1 down in weeks 3 and 4, and it needs a week of heating. People have still agreed to a hot K1, so it
 * heats in week 5 and is hot in week 6, and that needs no approval either.
 *
 * <p>So there are two rows of weeks. The <em>agreed</em> one is what people have said, and is stored with the published
 * plan. The <em>standing</em> one is what overrides, actuals and the line's rules make of it, and past the window it
 * follows the published plan.
 */
public final class AgreedHeat {
    private final Outlook outlook;
    private final ImposedWeeks imposed;
    private final Line line;
    private final int horizon;
    private final List<LineWeek> history;
    private final List<LineWeek> published;

    /** From the current week, for as many weeks as people have seen. It may have none. */
    private final List<Heat> agreed;

    /** What was agreed for the week before the current one, or else what the line did in it. */
    private final @Nullable Heat lastAgreed;

    /** What holds after {@link #agreed}; null for a line of which nothing is known. */
    private final @Nullable Heat onward;

    public AgreedHeat(Outlook outlook, ImposedWeeks imposed, Line line) {
        this.outlook = outlook;
        this.imposed = imposed;
        this.line = line;
        horizon = outlook.settings().horizonWeeks();
        history = outlook.history().getOrDefault(line.id(), List.of());
        Outlook.Published plan = outlook.published();
        published = plan == null ? List.of() : plan.from(outlook.week(), line.id());
        List<Heat> stored = plan == null ? List.of() : stored(plan);
        int closed = plan == null ? 0 : plan.firstWeek().until(outlook.week());
        agreed = stored.subList(Math.min(closed, stored.size()), stored.size());
        Heat last = lastOf(history);
        lastAgreed = closed > 0 && closed <= stored.size()
                ? stored.get(closed - 1)
                : plan == null || closed > 0 ? last : lastOf(plan.history().getOrDefault(line.id(), List.of()));
        if (plan != null && !stored.isEmpty() && closed <= stored.size()) {
            // A pin may have made the line hot, and its end must not shut the line down.
            List<LineWeek> weeks = plan.plan().of(line.id());
            boolean pinnedHot = stored.size() <= weeks.size() && Heat.of(weeks.get(stored.size() - 1)) == Heat.HOT;
            onward = pinnedHot ? Heat.HOT : settled(stored.get(stored.size() - 1));
        } else {
            onward = last == null ? null : settled(last);
        }
    }

    /**
     * The weeks in which a plan needs approval to differ from {@link #standing}. They always reach past the frozen ones,
     * or a decision would be frozen before anyone was asked.
     */
    public int window() {
        Settings settings = outlook.settings();
        int weeks = Math.max(settings.approvalWeeks(), settings.frozenWeeks() + 1);
        return Math.min(horizon, Math.max(weeks, settings.approval() == Settings.Approval.ALL ? published.size() : 0));
    }

    /**
     * For each week of the horizon.
     *
     * @param first what a line of which nothing is known is taken to be, since its first week is no shutdown or restart
     */
    public List<Heat> standing(Heat first) {
        IntFunction<Heat> near = t -> agreedAt(t, first);
        IntFunction<Heat> far = t -> published.isEmpty() ? near.apply(t) : publishedAt(t);
        List<Heat> weeks = new ArrayList<>();
        Stint stint = Stint.after(history);
        int window = window();
        for (int t = 0; t < horizon; t++) {
            Heat heat = next(stint, t, t < window ? near : far);
            weeks.add(heat);
            stint = stint.then(
                    switch (heat) {
                        case COLD -> LineWeek.DOWN;
                        case HEATING -> LineWeek.HEATING;
                        case HOT -> LineWeek.idle("");
                    });
        }
        return weeks;
    }

    /** What has been agreed once this plan is published: its differences from the standing weeks, and the rest as before. */
    public List<Heat> after(List<LineWeek> plan) {
        Heat first = Heat.of(plan.get(0));
        List<Heat> standing = standing(first);
        List<Heat> weeks = new ArrayList<>();
        boolean changed = false;
        // A yes to heating is a yes to the restart that it is for.
        for (int t = 0; t < window() || (t < plan.size() && weeks.get(t - 1) == Heat.HEATING); t++) {
            Heat planned = Heat.of(plan.get(t));
            Heat before = agreedAt(t, first);
            // A decision goes on through an outage that follows it.
            changed = planned != standing.get(t) || (changed && planned != before);
            weeks.add(changed || t >= window() ? planned : before);
        }
        return weeks;
    }

    /** How many of the first {@code weeks} published ones hold no decision that nobody has seen. */
    int leading(int weeks) {
        if (weeks <= agreed.size()) {
            return weeks;
        }
        List<Heat> standing = standing(Heat.of(published.get(0)));
        return IntStream.range(agreed.size(), weeks)
                .filter(t -> standing.get(t) != Heat.of(published.get(t)))
                .findFirst()
                .orElse(weeks);
    }

    /** A plan that was published under another setting is taken as agreed, as far as the window went. */
    private List<Heat> stored(Outlook.Published plan) {
        List<LineWeek> weeks = plan.plan().of(line.id());
        if (outlook.settings().approval() == Settings.Approval.ALL) {
            return weeks.stream().map(Heat::of).toList();
        } else if (plan.agreed() != null) {
            return plan.agreed().getOrDefault(line.id(), List.of());
        }
        Set<Week> outages = plan.imposed().stream()
                .filter(pin -> pin.line().equals(line.id()) && pin.allows(LineWeek.DOWN))
                .map(FixedWeek::week)
                .collect(Collectors.toSet());
        List<Heat> taken = new ArrayList<>();
        Heat last = lastOf(plan.history().getOrDefault(line.id(), List.of()));
        for (int t = 0; t < weeks.size() && (t < window() || last == Heat.HEATING); t++) {
            last = last != null && outages.contains(plan.firstWeek().plus(t)) ? last : Heat.of(weeks.get(t));
            taken.add(last);
        }
        return taken;
    }

    private Heat agreedAt(int t, Heat first) {
        return t < agreed.size() ? agreed.get(t) : Objects.requireNonNullElse(onward, settled(first));
    }

    private Heat publishedAt(int t) {
        return t < published.size() ? Heat.of(published.get(t)) : settled(Heat.of(published.get(published.size() - 1)));
    }

    private Heat next(Stint before, int t, IntFunction<Heat> wanted) {
        FixedWeek pin = pinAt(t);
        Heat pinned = pin == null ? null : Heat.of(pin);
        if (pinned != null) {
            return pinned;
        } else if (line.products().isEmpty()) {
            return Heat.COLD;
        }
        Heat want = wanted.apply(t);
        if (!before.isDown()) {
            // A line that is hot already, against what was agreed, has no need of the heating.
            boolean hotEarly = want == Heat.HEATING
                    && (line.heatUpWeeks() == 0 || (t == 0 ? lastAgreed : wanted.apply(t - 1)) != Heat.HOT);
            Heat heat = hotEarly ? Heat.HOT : want;
            return !line.canShutDown()
                    ? Heat.HOT
                    : heat == Heat.HOT && pin != null && !canIdleThrough(t) ? Heat.COLD : heat;
        }
        int restart = restart(before, t, wanted);
        if (restart == t) {
            return Heat.HOT;
        }
        boolean due = restart > t
                && restart - t <= line.heatUpWeeks()
                && (want != Heat.COLD || pinAt(restart) != null || !line.canShutDown());
        return due || (want == Heat.HEATING && line.heatUpWeeks() > 0 && !meetsOutage(t, wanted))
                ? Heat.HEATING
                : Heat.COLD;
    }

    /** Whether the agreed heating from this week on runs into a cold week that is imposed, and so would be for nothing. */
    private boolean meetsOutage(int t, IntFunction<Heat> wanted) {
        for (int k = t + 1; k < horizon && wanted.apply(k - 1) == Heat.HEATING; k++) {
            FixedWeek pin = pinAt(k);
            if (pin != null && Heat.of(pin) == Heat.COLD) {
                return true;
            }
        }
        return false;
    }

    /** The week in which a line that is down before week {@code t} is hot again; -1 if it is not, or an outage comes first. */
    private int restart(Stint before, int t, IntFunction<Heat> wanted) {
        int cooling = line.canShutDown() ? line.minDownWeeks() - before.weeks() : 0;
        int ready = t + Math.max(cooling, before.heatUpLeft(line));
        for (int k = t; k <= horizon + line.heatUpWeeks(); k++) {
            FixedWeek pin = pinAt(k);
            Heat pinned = pin == null ? null : Heat.of(pin);
            if (pinned == Heat.COLD) {
                return -1;
            }
            // A line that is down does not come up to stand idle through a stop, unless the published plan has it so.
            boolean free = pin == null
                    || (pinned == null
                            && k < published.size()
                            && published.get(k).status() == LineStatus.IDLE
                            && canIdleThrough(k));
            boolean due = line.canShutDown() ? free && wanted.apply(k) == Heat.HOT : pinned == null;
            if (pinned == Heat.HOT || (due && k >= ready)) {
                return k;
            }
        }
        return -1;
    }

    /** Whether the idle limits could allow for the {@code STOPPED} weeks from this one on. If not, the stop is a shutdown. */
    private boolean canIdleThrough(int t) {
        int weeks = 0;
        for (FixedWeek pin = pinAt(t); pin != null && Heat.of(pin) == null; pin = pinAt(t + weeks)) {
            weeks++;
        }
        int stop = weeks;
        return Stream.of(
                        line.maxConsecutiveIdleWeeks(),
                        line.maxIdleWeeks(),
                        outlook.plant().maxIdleWeeks())
                .allMatch(limit -> limit == null || stop <= limit);
    }

    /** Only within the horizon, since the solver sees no others. */
    private @Nullable FixedWeek pinAt(int t) {
        return t < horizon ? imposed.at(line.id(), outlook.week().plus(t)) : null;
    }

    private static @Nullable Heat lastOf(List<LineWeek> weeks) {
        return weeks.isEmpty() ? null : Heat.of(weeks.get(weeks.size() - 1));
    }

    private static Heat settled(Heat heat) {
        return heat == Heat.HEATING ? Heat.HOT : heat;
    }
}
