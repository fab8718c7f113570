package io.stoker.rolling.event;

import io.stoker.model.Copies;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What happened in a week. Each line and each count stands by itself, so several systems may each report a part. */
public record ActualEvent(
        String plantId,
        When week,
        @Nullable Instant issuedAt,
        List<Ran> lines,
        Map<String, Double> closingInventory,
        boolean closeWeek)
        implements Event {

    /** What a line did. Without a quantity, a producing line made its full rate. */
    public record Ran(String line, LineWeek state, @Nullable Double quantity) {}

    public ActualEvent {
        lines = List.copyOf(lines);
        closingInventory = Copies.of(closingInventory);
    }

    /** Closes every week up to this one, as published. */
    public static ActualEvent closing(String plantId, Week week) {
        return new ActualEvent(plantId, When.of(week), null, List.of(), Map.of(), true);
    }

    @Override
    public EventKind kind() {
        return EventKind.ACTUAL;
    }
}
