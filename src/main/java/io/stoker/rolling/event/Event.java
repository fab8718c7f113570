package io.stoker.rolling.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that the service is told. */
public sealed interface Event
        permits PlantEvent,
                PlantDeletion,
                Acknowledgement,
                ForecastEvent,
                OrderEvent,
                ActualEvent,
                OverrideEvent,
                PriceEvent,
                AdoptionEvent,
                ApprovalEvent {
    /** The plant that the event is routed to, whatever its Kafka key. */
    String plantId();

    EventKind kind();

    /** The issue time that the event gave, if its kind is ranked by one. */
    default @Nullable Instant issuedAt() {
        return null;
    }
}
