package io.stoker.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Walks one line's history and plan, and holds each planned week to the rules of sequence, a method for each. */
final class LineRules {
    private final Problem problem;
    private final Line line;
    private final Map<Integer, FixedWeek> fixed;
    private final List<LineWeek> weeks;
    private final List<Fault> faults = new ArrayList<>();

    /** Where the line stands before the week that is being checked. */
    private Stint stint;

    private LineRules(Problem problem, Line line, List<LineWeek> weeks) {
        this.problem = problem;
        this.line = line;
        this.weeks = weeks;
        fixed = problem.fixedOf(line.id());
        stint = Stint.after(problem.historyOf(line.id()));
    }

    /** Faults that leave nothing to price: a missing line or week, or a product that the line cannot make. */
    static List<Fault> misfits(Problem problem, Plan plan) {
        List<Fault> faults = new ArrayList<>();
        for (Line line : problem.plant().lines()) {
            List<LineWeek> weeks = plan.of(line.id());
            if (weeks.size() != problem.weeks()) {
                faults.add(new Fault(
                        line.id(), "has " + weeks.size() + " weeks; the problem has " + problem.weeks() + "."));
                continue;
            }
            for (int t = 0; t < weeks.size(); t++) {
                String product = weeks.get(t).product();
                if (product != null && line.making(product) == null) {
                    faults.add(new Fault(
                            line.id() + " " + problem.week(t),
                            "the line has no rate for product \"" + product + "\"."));
                }
            }
        }
        for (String line : plan.lines().keySet()) {
            if (problem.plant().line(line) == null) {
                faults.add(new Fault(line, "the plant has no such line."));
            }
        }
        return faults;
    }

    static List<Fault> broken(Problem problem, Plan plan) {
        List<Fault> faults = new ArrayList<>();
        IdleLimits plant = new IdleLimits(problem);
        for (Line line : problem.plant().lines()) {
            LineRules rules = new LineRules(problem, line, plan.of(line.id()));
            faults.addAll(rules.walk());
            IdleLimits own = new IdleLimits(problem);
            own.count(line, rules.fixed, rules.weeks);
            plant.count(line, rules.fixed, rules.weeks);
            own.maxConsecutiveIdleWeeks(line).ifPresent(faults::add);
            own.maxIdleWeeks(line).ifPresent(faults::add);
        }
        plant.plantMaxIdleWeeks().ifPresent(faults::add);
        return faults;
    }

    private List<Fault> walk() {

        for (int t = 0; t < weeks.size(); t++) {
            LineWeek week = weeks.get(t);
            fixedWeek(t, week);
            canShutDown(t, week);
            heatsOnlyWithHeatUp(t, week);
            FixedWeek pin = fixed.get(t);
            if (pin == null || !pin.overridesRules()) {
                leastLength(t, week);
                changeoverWhileIdle(t, week);
            }
            heatUpBeforeRestart(t, week);
            stint = stint.then(week);
        }
        return faults;
    }

    private void fixedWeek(int t, LineWeek week) {
        FixedWeek pin = fixed.get(t);
        if (pin != null && !pin.allows(week)) {
            String detail = pin.product() != null
                    ? " on " + pin.product()
                    : pin.heating() ? ", heating" : week.heating() && isFixed(t, FixedWeek.Status.DOWN) ? ", cold" : "";
            faults.add(new Fault(place(t), "the week is fixed as " + pin.status() + detail + ".", Rule.FIXED));
        }
    }

    /** Such a line is down only where that is fixed, or to finish heating afterwards. */
    private void canShutDown(int t, LineWeek week) {
        boolean finishesHeating = week.heating() && stint.heatUpLeft(line) > 0;
        if (week.status() == LineStatus.DOWN
                && !line.canShutDown()
                && !isFixed(t, FixedWeek.Status.DOWN)
                && !finishesHeating) {
            breaks(Rule.CAN_SHUT_DOWN, t, "the line cannot shut down");
        }
    }

    private void heatsOnlyWithHeatUp(int t, LineWeek week) {
        if (week.heating() && line.heatUpWeeks() == 0 && !isFixed(t, FixedWeek.Status.DOWN)) {
            breaks(Rule.HEAT_UP_WEEKS, t, "heats, but the line has no heat-up");
        }
    }

    private void leastLength(int t, LineWeek week) {
        if (stint.endsTooSoon(line, week) && !(stint.isDown() && isFixedHot(t))) {
            int least = line.minWeeksOf(Objects.requireNonNull(stint.last()).product());
            breaks(
                    stint.isDown() ? Rule.MIN_DOWN_WEEKS : Rule.MIN_RUN_WEEKS,
                    t,
                    "ends " + (stint.isDown() ? "a shutdown" : "a run") + " after " + stint.weeks() + " of at least "
                            + least + " weeks");
        }
    }

    private void changeoverWhileIdle(int t, LineWeek week) {
        if (stint.setsUpWhileIdle(line, week)) {
            breaks(Rule.CHANGEOVER_WHILE_IDLE, t, "a week that starts a set-up must produce");
        }
    }

    /** A fixed hot week stands after too short a heat-up, if the line heated in every week that it could. */
    private void heatUpBeforeRestart(int t, LineWeek week) {
        if (!stint.cutsHeatUpShort(line, week)) {
            return;
        }
        if (!isFixedHot(t) || couldHaveHeatedLonger(t)) {
            breaks(
                    Rule.HEAT_UP_WEEKS,
                    t,
                    "restarts after " + stint.heated() + " of " + line.heatUpWeeks() + " weeks of heating");
        }
    }

    private boolean couldHaveHeatedLonger(int t) {
        for (int k = t - 1; k >= Math.max(0, t - line.heatUpWeeks()); k--) {
            if (weeks.get(k).status() != LineStatus.DOWN || isFixed(k, FixedWeek.Status.DOWN)) {
                return false;
            }
            if (!weeks.get(k).heating()) {
                return true;
            }
        }
        return false;
    }

    private boolean isFixed(int t, FixedWeek.Status status) {
        FixedWeek pin = fixed.get(t);
        return pin != null && pin.status() == status;
    }

    private boolean isFixedHot(int t) {
        FixedWeek pin = fixed.get(t);
        return pin != null && pin.forcesHot();
    }

    private void breaks(Rule rule, int t, String cause) {
        faults.add(new Fault(place(t), cause + " (" + rule.id() + ").", rule));
    }

    private String place(int t) {
        return line.id() + " " + problem.week(t);
    }
}
