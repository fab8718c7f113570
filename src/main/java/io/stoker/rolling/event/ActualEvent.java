package io.stoker.rolling.event;

import io.stoker.model.Copies;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a week or on a day. Each line and each count stands by itself, so several systems may each report a
 * part.
 *
 * @param week the day, if the event is marked {@link Mark#DAILY}
 * @param lines a line that changed over is there once for each product, in order
 * @param countUnits the unit of each count that has one
 */
public record ActualEvent(
        String plantId,
        When week,
        @Nullable Instant issuedAt,
        List<Ran> lines,
        Map<String, Double> closingInventory,
        boolean closeWeek,
        Map<String, String> countUnits,
        Set<Mark> marks)
        implements Event {

    /** What an actual may say besides its figures. */
    public enum Mark {
        /** It reports one day. */
        DAILY,
        /** It takes back the lines and counts that it names, or all of them if it names none. */
        WITHDRAWN,
        /** It opens its week and all later ones again. */
        REOPEN_WEEK,
        /** It means to close or reopen as many weeks as it does. */
        CONFIRM,
        /** It counts only the items that it names; the product's others keep their stock. */
        PARTIAL
    }

    /** What a line did. Without a quantity, a producing line made its full rate. A line that is down is taken to have
     * heated if that was published, unless it is said to have been {@code cold}. */
    public record Ran(
            String line,
            LineWeek state,
            @Nullable Double quantity,
            @Nullable String unit,
            boolean cold) {
        public Ran(String line, LineWeek state, @Nullable Double quantity, @Nullable String unit) {
            this(line, state, quantity, unit, false);
        }

        public Ran(String line, LineWeek state, @Nullable Double quantity) {
            this(line, state, quantity, null);
        }
    }

    public ActualEvent {
        lines = List.copyOf(lines);
        closingInventory = Copies.of(closingInventory);
        countUnits = Copies.of(countUnits);
        marks = Set.copyOf(marks);
    }

    public ActualEvent(
            String plantId,
            When week,
            @Nullable Instant issuedAt,
            List<Ran> lines,
            Map<String, Double> closingInventory,
            boolean closeWeek) {
        this(plantId, week, issuedAt, lines, closingInventory, closeWeek, Map.of(), Set.of());
    }

    /** Closes every week up to this one, as published. */
    public static ActualEvent closing(String plantId, Week week) {
        return new ActualEvent(plantId, When.of(week), null, List.of(), Map.of(), true);
    }

    public static ActualEvent reopening(String plantId, Week week) {
        return new ActualEvent(plantId, When.of(week), null, List.of(), Map.of(), false).with(Mark.REOPEN_WEEK);
    }

    public boolean has(Mark mark) {
        return marks.contains(mark);
    }

    public ActualEvent with(Mark mark) {
        Set<Mark> more = EnumSet.of(mark);
        more.addAll(marks);
        return new ActualEvent(plantId, week, issuedAt, lines, closingInventory, closeWeek, countUnits, more);
    }

    @Override
    public EventKind kind() {
        return EventKind.ACTUAL;
    }
}
