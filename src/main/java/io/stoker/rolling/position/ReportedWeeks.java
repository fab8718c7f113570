package io.stoker.rolling.position;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.ActiveOverride;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.floor.LineDays;
import io.stoker.rolling.floor.LinePlan;
import io.stoker.rolling.floor.LineReport;
import io.stoker.rolling.floor.WeekReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says which open weeks a line's days have settled, so that a problem must have them fixed. */
record ReportedWeeks(
        PlantThen today,
        Map<String, List<LineWeek>> history,
        List<ActiveOverride> inForce,
        Outlook.@Nullable Published published) {
    /**
     * The lines whose week the plan is not free to choose. Days that are still to come leave it to the plan or the override
     * that they follow, unless those already come to something else.
     */
    List<FixedWeek> fixedIn(Week week, Map<String, LinePlan> plans, WeekReport report) {
        List<FixedWeek> pins = new ArrayList<>();
        List<ActiveOverride> overrides = inForce.stream()
                .filter(override -> !week.isBefore(override.from()) && !week.isAfter(override.to()))
                .toList();
        for (Line line : today.plant().lines()) {
            LineReport ran = report.lines().getOrDefault(line.id(), LineReport.NONE);
            LinePlan plan = plans.getOrDefault(line.id(), LinePlan.of(null));
            List<ActiveOverride> own = overrides.stream()
                    .filter(override -> override.line().equals(line.id()))
                    .toList();
            if (ran.byDay().isEmpty() && own.stream().noneMatch(override -> override.takesPartOf(week))) {
                continue;
            }
            List<LineWeek> past = history.getOrDefault(line.id(), List.of());
            LineWeek before = past.isEmpty() ? null : past.get(past.size() - 1);
            LineDays days = new LineDays(line, week, before, ran, plan, false);
            LineWeek result = days.state();
            boolean asOverridden = result != null
                    && !own.isEmpty()
                    && own.stream().allMatch(override -> override.at(week).allows(result));
            // With no frozen week, a plan could change a week that has partly run, and change it back once that is
            // allowed for.
            boolean mayChange = published == null
                    || published.provisional()
                    || today.settings().frozenWeeks() > 0;
            boolean asPlanned =
                    own.isEmpty() && mayChange && Objects.equals(result, plan.week() == null ? before : plan.week());
            if (result != null && (days.isBinding() || !(asOverridden || asPlanned))) {
                pins.add(FixedWeek.of(line.id(), week, result));
            }
        }
        return pins;
    }
}
