package io.stoker.rolling.plan;

import io.stoker.format.json.Json;
import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.rolling.Change;
import io.stoker.rolling.Heat;
import io.stoker.rolling.LineRemoved;
import io.stoker.rolling.LineSchedule;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Solution;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.AgreedHeat;
import io.stoker.rolling.problem.HorizonEnd;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.rolling.state.PlantState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes an accepted plan the next revision: it tells the MES, announces the replan, and makes the plan the baseline. */
final class PlanPublisher {
    private final PlantState state;
    private final PublishedPlan published;

    PlanPublisher(PlantState state) {
        this.state = state;
        published = new PublishedPlan(state);
    }

    /** @param approvedBy null unless it was a proposal */
    void publish(AcceptedPlan plan, @Nullable String approvedBy) {
        Outlook outlook = plan.outlook();
        Schedule schedule = plan.solution().schedule();
        long revision = state.header().nextRevision();
        Replan replan = describe(plan, revision, approvedBy);
        Map<String, String> lines = sendLines(schedule, revision, replan.frozenWeeks());
        state.outbox().send(replan);

        Outlook after = outlook.withPublished(baseline(plan)).withAdopted(null);
        new AdoptionBook(state).fulfil(outlook);
        published.replace(after, lines, !plan.asked().keeping(), plan.solution().guided());
        state.outbox().sendOutlook(after);
        state.header().booksChanged(state.now());
    }

    /** Sends each line whose weeks changed, and a tombstone for each that has gone. Returns the lines' digests. */
    private Map<String, String> sendLines(Schedule schedule, long revision, int frozen) {
        Map<String, String> sent = published.sentLines();
        Map<String, String> lines = new TreeMap<>();
        for (Schedule.Row row : schedule.lines()) {
            LineSchedule line = LineSchedule.of(schedule, row, revision, frozen);
            String digest = RecordCodec.digest(line.weeks());
            lines.put(row.line(), digest);
            if (!digest.equals(sent.get(row.line()))) {
                state.outbox().send(line);
            }
        }
        for (String line : sent.keySet()) {
            if (!lines.containsKey(line)) {
                state.outbox().send(new LineRemoved(state.header().plantId(), line));
            }
        }
        return lines;
    }

    Replan describe(AcceptedPlan plan, long revision, @Nullable String approvedBy) {
        Solution solution = plan.solution();
        int frozen = isProvisional(plan)
                ? 0
                : Math.min(
                        plan.outlook().settings().frozenWeeks(),
                        solution.schedule().weeks());
        List<String> notes = new ArrayList<>(plan.asked().notes());
        notes.addAll(Summary.notes(plan.base(), solution, plan.outlook().settings()));
        Outlook.Published before = plan.outlook().published();
        List<Change> changes =
                before == null ? List.of() : Change.between(before.firstWeek(), before.plan(), solution.schedule());
        return new Replan(
                state.header().plantId(),
                revision,
                state.now(),
                Summary.of(plan, changes),
                plan.triggers(),
                changes,
                keep(plan.base(), solution),
                notes,
                frozen,
                solution.problem(),
                solution.schedule(),
                approvedBy,
                plan.asked().keeping());
    }

    /** A provisional plan that is kept while the first real one waits still binds nothing. */
    private static boolean isProvisional(AcceptedPlan plan) {
        Outlook.Published before = plan.outlook().published();
        return plan.outlook().provisional() || (plan.asked().keeping() && before != null && before.provisional());
    }

    private static Outlook.Published baseline(AcceptedPlan plan) {
        Outlook outlook = plan.outlook();
        Schedule schedule = plan.solution().schedule();
        boolean valued = outlook.settings().horizonEnd() == Settings.HorizonEnd.VALUE && !outlook.provisional();
        ImposedWeeks imposed = new ImposedWeeks(outlook);
        Map<String, List<Heat>> agreed = new TreeMap<>();
        if (outlook.settings().approval() == Settings.Approval.MAJOR) {
            outlook.plant()
                    .lines()
                    .forEach(line -> agreed.put(
                            line.id(),
                            new AgreedHeat(outlook, imposed, line)
                                    .after(schedule.plan().of(line.id()))));
        }
        return new Outlook.Published(
                schedule.firstWeek(),
                schedule.plan(),
                outlook.history(),
                imposed.all(),
                isProvisional(plan),
                valued ? HorizonEnd.raised(plan.base(), plan.solution().problem()) : null,
                null,
                agreed.isEmpty() ? null : agreed);
    }

    private static Replan.@Nullable Keep keep(Problem base, Solution solution) {
        Schedule kept = solution.kept();
        if (kept == null) {
            return null;
        }
        Score score = Evaluator.evaluate(base, kept.plan()).score();
        return new Replan.Keep(
                kept.cost(),
                Json.rounded(kept.cost().total() - solution.schedule().cost().total())
                        .asDouble(),
                Json.rounded(score.backlog() + score.outsideLimits()).asDouble());
    }
}
