package io.stoker.rolling.plan;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plan that the MES has: the baseline for frozen weeks, change costs and closes. */
public final class PublishedPlan {
    /**
     * @param fingerprint that of the problem which the plan answers
     * @param lines the digest of each line's weeks as they were last sent
     * @param guided whether a plan of more weeks decided how it ends
     */
    record Stored(
            Outlook.Published published,
            String fingerprint,
            Map<String, String> lines,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean guided) {}

    private final PlantState state;
    private final TypedStore<Stored> stored;

    public PublishedPlan(PlantState state) {
        this.state = state;
        stored = state.records(KeyPrefix.PUBLISHED_PLAN, Stored.class);
    }

    /** Under the ids that the plant had when it was published; null if there is none. */
    public Outlook.@Nullable Published get() {
        Stored last = stored.get(TypedStore.ONLY);
        return last == null ? null : last.published();
    }

    /** The lines that have a schedule on their topic, each with the digest of its weeks. */
    public Map<String, String> sentLines() {
        Stored last = stored.get(TypedStore.ONLY);
        return last == null ? Map.of() : last.lines();
    }

    boolean isGuided() {
        Stored last = stored.get(TypedStore.ONLY);
        return last != null && last.guided();
    }

    /** Whether the outlook is the one that this plan was made for, as far as a solver could tell. */
    boolean answers(Outlook outlook) {
        Stored last = stored.get(TypedStore.ONLY);
        return last != null
                && outlook.adopted() == null
                && new ReplanProblem(outlook).hasFingerprint(last.fingerprint());
    }

    /**
     * @param outlook with the new plan as its published one. The fingerprint is taken now, and not from the request,
     *     because publishing freezes weeks: each replan would otherwise call for another
     * @param answers false for a plan that was only kept, so that a better one is still looked for
     */
    void replace(Outlook outlook, Map<String, String> lines, boolean answers, boolean guided) {
        Outlook.Published plan = Objects.requireNonNull(outlook.published());
        stored.put(
                TypedStore.ONLY,
                new Stored(plan, answers ? new ReplanProblem(outlook).fingerprint() : "", lines, guided));
    }

    /**
     * Makes the plan start at a week that has been reopened. A line keeps its later weeks only if every reopened week
     * had been published for it.
     *
     * @param reopened what had been published for each reopened week, by line
     * @param history each line's weeks before {@code first}
     */
    public void rewind(Week first, Map<Week, Map<String, LineWeek>> reopened, Map<String, List<LineWeek>> history) {
        Stored last = stored.get(TypedStore.ONLY);
        Outlook.Published plan = last == null ? null : state.names().renamed(last.published());
        if (last == null || plan == null || !first.isBefore(plan.firstWeek())) {
            return;
        }
        Map<String, List<LineWeek>> lines = new LinkedHashMap<>();
        plan.plan().lines().forEach((line, later) -> {
            List<LineWeek> weeks = Stream.iterate(first, week -> week.isBefore(plan.firstWeek()), week -> week.plus(1))
                    .map(week -> reopened.getOrDefault(week, Map.of()).get(line))
                    .takeWhile(Objects::nonNull)
                    .collect(Collectors.toCollection(ArrayList::new));
            if (weeks.size() == first.until(plan.firstWeek())) {
                weeks.addAll(later);
            }
            lines.put(line, weeks.subList(0, Math.min(weeks.size(), Outlook.WEEKS)));
        });
        Outlook.Published rewound =
                new Outlook.Published(first, new Plan(lines), history, plan.imposed(), plan.provisional());
        stored.put(TypedStore.ONLY, new Stored(rewound, last.fingerprint(), last.lines(), false));
    }

    /** So that the next trigger gives a replan whether or not the problem has changed, with a message for every line. */
    public void forgetSent() {
        Stored last = stored.get(TypedStore.ONLY);
        if (last != null) {
            Map<String, String> lines = new TreeMap<>(last.lines());
            lines.replaceAll((line, digest) -> "");
            stored.put(TypedStore.ONLY, new Stored(last.published(), "", lines, last.guided()));
        }
    }
}
