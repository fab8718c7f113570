package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Cost;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new schedule, with why it was made and what it changed.
 *
 * @param keep what keeping the old plan would have come to; null for a plant's first plan
 * @param notes what a planner should know about the problem, such as filled forecast weeks
 * @param frozenWeeks how many of the schedule's weeks are now frozen
 * @param approvedBy who approved it, if it was a proposal
 * @param interim whether it is the published plan, changed only where it must be, since a new one needs approval
 */
public record Replan(
        String plantId,
        long revision,
        Instant publishedAt,
        String summary,
        List<Trigger> triggers,
        List<Change> changes,
        @Nullable Keep keep,
        List<String> notes,
        int frozenWeeks,
        Problem problem,
        Schedule schedule,
        @Nullable String approvedBy,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean interim)
        implements Effect {

    /**
     * The old plan under the new problem.
     *
     * @param saving its cost less the new schedule's; negative if the new one falls short less, or leaves more for the
     *     weeks after the horizon
     * @param shortfall its stock outside the plant's own hard limits, in unit-weeks
     */
    public record Keep(Cost cost, double saving, double shortfall) {}

    public Replan {
        triggers = List.copyOf(triggers);
        changes = List.copyOf(changes);
        notes = List.copyOf(notes);
    }

    /** One that needed no approval. */
    public Replan(
            String plantId,
            long revision,
            Instant publishedAt,
            String summary,
            List<Trigger> triggers,
            List<Change> changes,
            @Nullable Keep keep,
            List<String> notes,
            int frozenWeeks,
            Problem problem,
            Schedule schedule) {
        this(
                plantId,
                revision,
                publishedAt,
                summary,
                triggers,
                changes,
                keep,
                notes,
                frozenWeeks,
                problem,
                schedule,
                null,
                false);
    }

    public static Replan fromJson(JsonNode document) {
        return RecordCodec.read(document, Replan.class);
    }

    /** The schedule repeats the notes, since it is often passed on alone. */
    @Override
    public ObjectNode toJson() {
        ObjectNode node = RecordCodec.tree(this);
        node.withObjectProperty("schedule").set("notes", node.get("notes"));
        return node;
    }
}
