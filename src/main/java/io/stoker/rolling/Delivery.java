package io.stoker.rolling;

import io.stoker.model.Fault;
import io.stoker.rolling.event.Event;
import java.time.Instant;
import java.util.List;

/**
 * An event as it reached the service.
 *
 * @param recordedAt the record's timestamp: the default {@code issuedAt} and {@code version}
 * @param warnings what reading it warned of, such as unknown fields
 * @param origin where it came from, in the caller's own terms; it is handed back in {@link Rejected}
 */
public record Delivery(Event event, Instant recordedAt, List<Fault> warnings, String origin) {
    public Delivery {
        warnings = List.copyOf(warnings);
    }

    public static Delivery of(Event event, Instant recordedAt) {
        return new Delivery(event, recordedAt, List.of(), "");
    }
}
