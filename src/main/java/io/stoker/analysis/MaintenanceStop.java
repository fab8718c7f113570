package io.stoker.analysis;

import io.stoker.format.json.Spelling;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.OverrideEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stop whose date is free: a line must be cold for some weeks, starting in any week of a window.
 *
 * @param horizon the weeks that are planned for every start, so that their costs can be compared
 * @param starts the window's weeks that can be planned at all, in order
 * @param ruledOut for some of those, why the stop cannot start then
 */
public record MaintenanceStop(
        Baseline base,
        Line line,
        int weeks,
        int horizon,
        List<Week> starts,
        Map<Week, String> ruledOut,
        List<String> notes) {

    /** The horizon reaches this far past the heat-up of the latest stop, so that making up for it is seen. */
    static final int RECOVERY_WEEKS = 4;

    private static final int USUAL_WINDOW = 20;

    /** A value as it was typed, or null, and the name of the parameter or flag that holds it. */
    public record Given(String name, @Nullable String text) {}

    /** @throws BadInputException naming each field that is at fault, or the window if no week of it will do */
    public static MaintenanceStop read(Baseline base, Given lineId, Given length, Given earliest, Given latest) {
        List<Fault> faults = new ArrayList<>();
        Line line = line(base, lineId, faults);
        int weeks = length(length, faults);
        Week now = base.firstWeek();
        Week from = week(base, earliest, now, faults);
        Week first = Collections.max(List.of(from, now));
        Week to = week(base, latest, first.plus(USUAL_WINDOW - 1), faults);
        if (line == null || !faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        if (to.isBefore(first)) {
            throw new BadInputException(
                    latest.name(),
                    "is " + to + ", which is before "
                            + (first.equals(now) ? "the plan's first week, " : "the earliest start, ") + first + ".");
        }
        int longest = Math.max(Outlook.WEEKS, base.horizonWeeks());
        int needed = weeks + line.heatUpWeeks() + RECOVERY_WEEKS;
        String beyond = "the stop, its heat-up and " + RECOVERY_WEEKS + " weeks to recover must end by "
                + now.plus(longest - 1) + ", the last week that can be planned.";
        if (now.until(first) + needed > longest) {
            throw needed > longest
                    ? new BadInputException(length.name(), "is too long: " + beyond)
                    : new BadInputException(earliest.name(), "is too late: " + beyond);
        }
        Week last = Collections.min(List.of(to, now.plus(longest - needed)));
        List<String> notes = new ArrayList<>();
        if (from.isBefore(first)) {
            notes.add("Starts before " + first + " are past, and are left out.");
        }
        if (last.isBefore(to)) {
            notes.add("Starts after " + last + " are left out: " + beyond);
        }
        int horizon = Math.max(base.horizonWeeks(), now.until(last) + needed);
        if (horizon > base.horizonWeeks()) {
            notes.add("Every start is planned over " + horizon + " weeks, not the usual " + base.horizonWeeks()
                    + ", so that the latest has room to heat up and recover. A plan over " + base.horizonWeeks()
                    + " weeks shows only the part of the cost that falls in them.");
        }
        if (!line.canShutDown()) {
            notes.add(line.id() + " cannot shut down by choice, so it is down only for the stop and its heat-up.");
        }
        Scenario unchanged = scenario(base, horizon, List.of());
        notes.addAll(base.notes(unchanged, horizon));
        Problem problem = base.replanRequest(unchanged, horizon).problem();
        List<Week> starts = IntStream.rangeClosed(0, first.until(last))
                .mapToObj(first::plus)
                .toList();
        Map<Week, String> ruledOut = new LinkedHashMap<>();
        for (Week start : starts) {
            String clash = clash(problem, line, now.until(start), weeks);
            if (clash != null) {
                ruledOut.put(start, clash);
            }
        }
        if (ruledOut.size() == starts.size()) {
            throw new BadInputException(
                    earliest.name(),
                    "The stop cannot start " + Wording.span(first, last) + ". " + ruledOut.get(last)
                            + " Maybe widen the window.");
        }
        return new MaintenanceStop(base, line, weeks, horizon, starts, ruledOut, notes);
    }

    public Week lastWeek(Week start) {
        return start.plus(weeks - 1);
    }

    /** What a plan has the line do in the weeks of a stop from this start. */
    List<LineWeek> cellsIn(Plan plan, Week start) {
        int first = base.firstWeek().until(start);
        return plan.of(line.id()).subList(first, first + weeks);
    }

    boolean isColdIn(Plan plan, Week start) {
        return cellsIn(plan, start).stream().allMatch(LineWeek.DOWN::equals);
    }

    /** Whether every plan with the stop is legal without it. A fixed week can also allow a shutdown, or cut a run short. */
    boolean onlyRestricts(Problem without, Problem with) {
        return line.canShutDown()
                && line.minRunWeeks() <= 1
                && Set.copyOf(with.fixed()).containsAll(without.fixed());
    }

    /** The replan that follows the override for this start; with null, the one that has no stop. */
    SolveRequest request(@Nullable Week start) {
        List<OverrideEvent> overrides = start == null
                ? List.of()
                : List.of(OverrideEvent.of(
                        base.plant().id(),
                        unusedId(),
                        0,
                        line.id(),
                        start,
                        lastWeek(start),
                        FixedWeek.Status.DOWN,
                        null,
                        null));
        return base.replanRequest(scenario(base, horizon, overrides), horizon);
    }

    /** The id of an override in force would replace it. */
    private String unusedId() {
        String id = "maintenance";
        while (base.overrideIds().contains(id)) {
            id += "+";
        }
        return id;
    }

    private static Scenario scenario(Baseline base, int horizon, List<OverrideEvent> overrides) {
        return new Scenario(base.plant(), base.demand(), overrides, horizon, false, null, List.of());
    }

    /** A week that is fixed as hot would stand even without its heat-up, and the stop before it would look cheap. */
    private static @Nullable String clash(Problem problem, Line line, int start, int weeks) {
        Map<Integer, FixedWeek> fixed = problem.fixedOf(line.id());
        for (int t = start; t < start + weeks + line.heatUpWeeks(); t++) {
            FixedWeek pin = fixed.get(t);
            boolean after = t >= start + weeks;
            if (pin != null && !pin.allows(LineWeek.DOWN) && !(after && pin.heating())) {
                return line.id() + " is frozen or fixed as "
                        + (pin.heating() ? "heating" : Wording.state(pin.status(), pin.product())) + " in "
                        + pin.week()
                        + (after ? ", too soon for its heat-up of " + Figures.weeks(line.heatUpWeeks()) + "." : ".");
            }
        }
        return null;
    }

    private static @Nullable Line line(Baseline base, Given given, List<Fault> faults) {
        List<String> known = base.plant().lines().stream().map(Line::id).toList();
        String id = Objects.requireNonNullElse(given.text(), "");
        Line line = base.plant().line(id);
        if (line == null) {
            faults.add(new Fault(
                    given.name(),
                    id.isEmpty()
                            ? "is missing. The plant has " + Wording.list(known) + "."
                            : "The plant has no line \"" + id + "\"." + Spelling.hint(id, known)));
        }
        return line;
    }

    private static int length(Given given, List<Fault> faults) {
        String text = given.text();
        if (text != null && text.matches("0*[1-9]\\d{0,5}")) {
            return Integer.parseInt(text);
        }
        faults.add(new Fault(
                given.name(),
                text == null
                        ? "is missing. It is the number of weeks for which the line must be cold."
                        : "must be a whole number of weeks, 1 or more, not \"" + text + "\"."));
        return 0;
    }

    private static Week week(Baseline base, Given given, Week otherwise, List<Fault> faults) {
        String text = given.text();
        try {
            return text == null ? otherwise : Week.parse(text, base.timeZone());
        } catch (IllegalArgumentException e) {
            faults.add(new Fault(given.name(), String.valueOf(e.getMessage())));
            return otherwise;
        }
    }
}
