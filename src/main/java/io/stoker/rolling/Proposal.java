package io.stoker.rolling;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A replan that waits for a person. It has no revision, and no MES sees it. The other fields are a {@link Replan}'s.
 *
 * @param proposalId the same for as long as what needs approval is
 * @param standingRevision the published plan that it would replace; 0 if there is none
 * @param decideBy the first week in which it differs from the published plan; null if it differs in none
 * @param jumps the doubtful figures that it rests on, which an approval acknowledges
 */
public record Proposal(
        String plantId,
        String proposalId,
        long standingRevision,
        Instant publishedAt,
        @Nullable Week decideBy,
        List<Decision> decisions,
        List<Flag> jumps,
        String summary,
        List<Trigger> triggers,
        List<Change> changes,
        Replan.@Nullable Keep keep,
        List<String> notes,
        int frozenWeeks,
        Problem problem,
        Schedule schedule)
        implements Effect {

    /**
     * A stretch in which a line would be colder or hotter than the published plan has it.
     *
     * @param to the last of the weeks at stake, which start with {@code week}
     * @param text the decision in words
     */
    public record Decision(String line, Kind kind, Week week, Week to, String text) {}

    /** What a line would do in a decision's first week. */
    public enum Kind {
        SHUT_DOWN,
        /** It starts to heat, or comes up. */
        RESTART,
        /** It no longer shuts down. */
        STAY_HOT,
        /** It no longer restarts. */
        STAY_DOWN
    }

    public Proposal {
        decisions = List.copyOf(decisions);
        jumps = List.copyOf(jumps);
        triggers = List.copyOf(triggers);
        changes = List.copyOf(changes);
        notes = List.copyOf(notes);
    }

    public static Proposal fromJson(JsonNode document) {
        return RecordCodec.readVersioned(document, Proposal.class);
    }

    @Override
    public ObjectNode toJson() {
        return RecordCodec.versionedTree(this);
    }

    /** How many weeks can still close before {@code decideBy} is frozen: 0 in the last week to decide. */
    public OptionalInt weeksLeft() {
        return decideBy == null
                ? OptionalInt.empty()
                : OptionalInt.of(Math.max(0, schedule.firstWeek().until(decideBy) - frozenWeeks));
    }
}
