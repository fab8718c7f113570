package io.stoker.rolling.plan;

import io.stoker.format.json.Json;
import io.stoker.model.Evaluator;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.rolling.Change;
import io.stoker.rolling.LineRemoved;
import io.stoker.rolling.LineSchedule;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Solution;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.HorizonEnd;
import io.stoker.rolling.problem.ImposedWeeks;
import io.stoker.rolling.state.PlantState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes an accepted plan the next revision: it tells the MES, announces the replan, and makes the plan the baseline. */
public final class PlanPublisher {
    private final PlantState state;
    private final PublishedPlan published;

    public PlanPublisher(PlantState state) {
        this.state = state;
        published = new PublishedPlan(state);
    }

    public void publish(AcceptedPlan plan) {
        Outlook outlook = plan.outlook();
        Schedule schedule = plan.solution().schedule();
        long revision = state.header().nextRevision();
        int frozen = outlook.provisional() ? 0 : Math.min(outlook.settings().frozenWeeks(), schedule.weeks());
        Map<String, String> lines = sendLines(schedule, revision, frozen);
        state.outbox().send(replan(plan, revision, frozen));

        Outlook after = outlook.withPublished(baseline(plan)).withAdopted(null);
        new AdoptionBook(state).fulfil(outlook);
        published.replace(after, lines);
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

    private Replan replan(AcceptedPlan plan, long revision, int frozen) {
        Solution solution = plan.solution();
        List<String> notes = new ArrayList<>(plan.notes());
        notes.addAll(Summary.notes(plan.base(), solution, plan.outlook().settings()));
        Outlook.Published before = plan.outlook().published();
        List<Change> changes =
                before == null ? List.of() : Change.between(before.firstWeek(), before.plan(), solution.schedule());
        return new Replan(
                state.header().plantId(),
                revision,
                state.now(),
                Summary.of(plan.triggers(), changes, plan.base(), solution),
                plan.triggers(),
                changes,
                keep(solution),
                notes,
                frozen,
                solution.problem(),
                solution.schedule());
    }

    private static Outlook.Published baseline(AcceptedPlan plan) {
        Outlook outlook = plan.outlook();
        Schedule schedule = plan.solution().schedule();
        boolean valued = outlook.settings().horizonEnd() == Settings.HorizonEnd.VALUE && !outlook.provisional();
        return new Outlook.Published(
                schedule.firstWeek(),
                schedule.plan(),
                outlook.history(),
                new ImposedWeeks(outlook).all(),
                outlook.provisional(),
                valued ? HorizonEnd.raised(plan.base(), plan.solution().problem()) : null,
                null);
    }

    private static Replan.@Nullable Keep keep(Solution solution) {
        Schedule kept = solution.kept();
        if (kept == null) {
            return null;
        }
        Score score = Evaluator.evaluate(solution.problem(), kept.plan()).score();
        return new Replan.Keep(
                kept.cost(),
                Json.rounded(kept.cost().total() - solution.schedule().cost().total())
                        .asDouble(),
                Json.rounded(score.backlog() + score.outsideLimits()).asDouble());
    }
}
