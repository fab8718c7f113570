package io.stoker.rolling;

import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/**
 * The events of one kind that led to a replan.
 *
 * @param count how many there were
 * @param detail the latest of them, in words
 * @param since the record timestamp of the earliest
 */
public record Trigger(Kind kind, long count, String detail, Instant since) {
    /** An input event, the end of a week, an operator's command, or a person's word on a proposal. */
    public enum Kind {
        PLANT,
        FORECAST,
        ORDER,
        ACTUAL,
        OVERRIDE,
        WEEK_CLOSED,
        PRICE,
        ADOPTION,
        RESTORED,
        REPUBLISHED,
        APPROVAL,
        REJECTION;

        /** Whether it gives a revision even while the replan itself waits for approval. */
        public boolean cannotWait() {
            return EnumSet.of(ACTUAL, OVERRIDE, WEEK_CLOSED, RESTORED, REPUBLISHED, REJECTION)
                    .contains(this);
        }
    }

    /** Both lists as one, with one trigger to a kind. */
    public static List<Trigger> merge(List<Trigger> earlier, List<Trigger> later) {
        Map<Kind, Trigger> byKind = new EnumMap<>(Kind.class);
        earlier.forEach(trigger -> byKind.put(trigger.kind, trigger));
        later.forEach(trigger -> byKind.merge(trigger.kind, trigger, Trigger::followedBy));
        return List.copyOf(byKind.values());
    }

    private Trigger followedBy(Trigger next) {
        return new Trigger(kind, count + next.count, next.detail, since.isBefore(next.since) ? since : next.since);
    }
}
