package io.stoker.rolling.problem;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The weeks of the horizon that overrides and actuals fix. An actual is a fact, so it beats any override. Between
 * overrides the one that does less wins, so that no pin lights a kiln that is being relined.
 */
public final class ImposedWeeks {
    private static final List<FixedWeek.Status> PRECEDENCE = List.of(
            FixedWeek.Status.DOWN,
            FixedWeek.Status.STOPPED,
            FixedWeek.Status.IDLE,
            FixedWeek.Status.PRODUCING,
            FixedWeek.Status.HOT);

    /** The override that wins comes first. */
    public static final Comparator<ActiveOverride> WINNER_FIRST = Comparator.comparingInt(
                    (ActiveOverride override) -> PRECEDENCE.indexOf(override.status()))
            .thenComparing(ActiveOverride::heating)
            .thenComparing(ActiveOverride::overrideId, Comparator.reverseOrder());

    private static final String ACTUAL = "the actual";

    private record Claim(FixedWeek pin, String by) {}

    private final Outlook outlook;
    private final Map<String, NavigableMap<Week, Claim>> claims = new TreeMap<>();
    private final List<Flag> flags = new ArrayList<>();

    public ImposedWeeks(Outlook outlook) {
        this.outlook = outlook;
        for (FixedWeek pin : outlook.reported()) {
            if (misfit(pin) == null) {
                claimsOf(pin.line()).put(pin.week(), new Claim(pin, ACTUAL));
            }
        }
        outlook.overrides().stream().sorted(WINNER_FIRST).forEach(this::add);
    }

    public List<Flag> flags() {
        return flags;
    }

    public @Nullable FixedWeek at(String line, Week week) {
        Claim claim = claimsOf(line).get(week);
        return claim == null ? null : claim.pin();
    }

    /** {@code planned}, or if that is ruled out, what the line will do instead. */
    public LineWeek expected(Line line, Week week, LineWeek planned) {
        FixedWeek pin = at(line.id(), week);
        return pin == null ? planned : Objects.requireNonNullElse(under(line, pin, planned), LineWeek.DOWN);
    }

    /** The state nearest to the planned one that a pin allows, or null if the line has none. */
    public static @Nullable LineWeek under(Line line, FixedWeek pin, @Nullable LineWeek planned) {
        Stream<String> products = Stream.concat(
                Stream.ofNullable(planned == null ? null : planned.product()),
                line.products().stream().map(LineProduct::product));
        return Stream.of(
                        Stream.ofNullable(planned),
                        products.flatMap(product -> Stream.of(LineWeek.producing(product), LineWeek.idle(product))),
                        Stream.of(LineWeek.DOWN, LineWeek.HEATING))
                .flatMap(states -> states)
                .filter(pin::allows)
                .findFirst()
                .orElse(null);
    }

    public List<FixedWeek> all() {
        Week end = outlook.week().plus(outlook.settings().horizonWeeks());
        return claims.values().stream()
                .flatMap(byWeek -> byWeek.headMap(end).values().stream())
                .map(Claim::pin)
                .toList();
    }

    private void add(ActiveOverride override) {
        String misfit = misfit(override.at(override.from()));
        if (misfit != null) {
            flag(override, Flag.Reason.UNKNOWN_LINE, "", "It is kept but has no effect, since " + misfit);
            return;
        }
        Map<String, List<Week>> lostTo = new LinkedHashMap<>();
        int last = Math.min(Outlook.WEEKS - 1, outlook.week().until(override.to()));
        for (int t = Math.max(0, outlook.week().until(override.from())); t <= last; t++) {
            FixedWeek pin = override.at(outlook.week().plus(t));
            Claim held = claimsOf(pin.line()).get(pin.week());
            FixedWeek both = held == null ? pin : both(held.pin(), pin);
            if (held == null || (both != null && !both.equals(held.pin()))) {
                claimsOf(pin.line())
                        .put(pin.week(), new Claim(Objects.requireNonNull(both), "override " + override.overrideId()));
            } else if (both == null && !(held.by().equals(ACTUAL) && override.takesPartOf(pin.week()))) {
                // An override of some days does not conflict with what the week's days come to: it is among them.
                lostTo.computeIfAbsent(held.by(), key -> new ArrayList<>()).add(pin.week());
            }
        }
        lostTo.forEach((winner, weeks) -> flag(
                override,
                Flag.Reason.OVERRIDE_CONFLICT,
                winner,
                "It conflicts with " + winner + " " + Wording.span(weeks.get(0), weeks.get(weeks.size() - 1))
                        + ", and gives way there."));
    }

    /** The fixed week that allows just what both of these do, or null if they conflict. */
    static @Nullable FixedWeek both(FixedWeek one, FixedWeek other) {
        String product = one.product() == null ? other.product() : one.product();
        String any = Objects.requireNonNullElse(product, "");
        List<LineWeek> allowed = Stream.of(LineWeek.producing(any), LineWeek.idle(any), LineWeek.DOWN, LineWeek.HEATING)
                .filter(week -> one.allows(week) && other.allows(week))
                .toList();
        if (allowed.isEmpty()) {
            return null;
        }
        // Only two of the same status, STOPPED or HOT, leave a choice.
        FixedWeek only = FixedWeek.of(one.line(), one.week(), allowed.get(0));
        return new FixedWeek(
                one.line(), one.week(), allowed.size() > 1 ? one.status() : only.status(), product, only.heating());
    }

    private @Nullable String misfit(FixedWeek pin) {
        return Wording.misfit(outlook.plant(), pin.line(), !pin.allows(LineWeek.DOWN) && !pin.heating(), pin.product());
    }

    private void flag(ActiveOverride override, Flag.Reason reason, String about, String cause) {
        flags.add(Flag.of(EventKind.OVERRIDE, reason, override.overrideId(), Wording.override(override) + ". " + cause)
                .about(about));
    }

    private NavigableMap<Week, Claim> claimsOf(String line) {
        return claims.computeIfAbsent(line, key -> new TreeMap<>());
    }
}
