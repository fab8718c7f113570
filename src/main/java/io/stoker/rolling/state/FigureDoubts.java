package io.stoker.rolling.state;

import io.stoker.rolling.Flag;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventKind;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Gathers one event's doubtful figures into one flag for each reason, however many there are. */
public final class FigureDoubts {
    private static final class Group {
        final Set<String> names = new LinkedHashSet<>();
        final TreeSet<Integer> slots = new TreeSet<>();
    }

    private final EventKind kind;
    private final String what;
    private final Map<Flag.Reason, Group> groups = new TreeMap<>();

    /** @param what such as "forecast" or "count" */
    public FigureDoubts(EventKind kind, String what) {
        this.kind = kind;
        this.what = what;
    }

    public Timeline.Doubts on(String name) {
        return (slot, reason) -> {
            Group group = groups.computeIfAbsent(reason, key -> new Group());
            group.names.add(name);
            group.slots.add(slot);
        };
    }

    public void report(FlagBook flags) {
        groups.forEach((reason, group) -> flags.warn(flag(reason, group)));
    }

    private Flag flag(Flag.Reason reason, Group group) {
        int first = group.slots.first();
        String span = group.slots.size() == 1
                ? "in " + Slots.nameOf(first)
                : "from " + Slots.nameOf(first) + " to " + Slots.nameOf(group.slots.last());
        String which = what + " for " + Wording.list(group.names) + " " + span;
        String subject = group.names.iterator().next();
        Function<String, Flag> flag =
                cause -> Flag.of(kind, reason, subject, cause).about(what + first);
        return switch (reason) {
            case EQUAL_RANK ->
                flag.apply("A different " + which + " came with the same issuedAt. Only the one sent later counts.")
                        .settledBy("issuedAt", "Send the right one again with a later issuedAt.");
            case PASSED_OVER ->
                flag.apply("A " + which + " was passed over for one that was sent before it, but ranks higher: without"
                                + " an issuedAt, an event ranks by the time of its record.")
                        .settledBy("issuedAt", "Send it again with a later issuedAt, and give every event one.");
            case NEGATIVE_FORECAST ->
                flag.apply("The " + which + " is negative in places. A week that is below 0 counts as 0.")
                        .settledBy("quantity");
            case ADDED_UP -> flag.apply("One event had more than one " + which + "; they were added up.");
            default ->
                Slots.dayOf(first) == Slots.WHOLE_WEEK
                        ? flag.apply("A " + which + " met one of another date, and only one counts: a date under week"
                                        + " stands for the whole week, where one under day would add to the others.")
                                .settledBy("day")
                        : flag.apply("A " + which + " met one of another time of that day, and only one counts.")
                                .settledBy("day", "Send a day's total, or list the line once for each shift.");
        };
    }
}
