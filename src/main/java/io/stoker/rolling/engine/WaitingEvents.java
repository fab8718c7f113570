package io.stoker.rolling.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.rolling.Delivery;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The events that came before their plant. Their weeks cannot be placed until the plant's time zone is known. */
final class WaitingEvents {
    /** How many of an event's warnings, such as unknown fields, are kept and flagged. */
    static final int WARNINGS_PER_EVENT = 5;

    record Waiting(EventKind kind, JsonNode event, Instant recordedAt, List<Fault> warnings, String origin) {}

    private final PlantState state;
    private final PlantHeader header;
    private final TypedStore<Waiting> waiting;

    WaitingEvents(PlantState state) {
        this.state = state;
        header = state.header();
        waiting = state.records(KeyPrefix.WAITING_EVENTS, Waiting.class);
    }

    void add(Delivery delivery) {
        ObjectNode json = EventJson.write(delivery.event());
        int count =
                header.waiting().values().stream().mapToInt(Integer::intValue).sum();
        long bytes = Json.bytes(json).length;
        if (count >= PlantLimits.MAX_WAITING_EVENTS || header.waitingBytes() + bytes > PlantLimits.MAX_WAITING_BYTES) {
            throw new BadInputException(
                    "plantId",
                    "The plant \"" + header.plantId() + "\" is not defined, and no more can wait for it: the limit is "
                            + Figures.brief(PlantLimits.MAX_WAITING_EVENTS) + " events or "
                            + (PlantLimits.MAX_WAITING_BYTES >> 20) + " MB.");
        }
        EventKind kind = delivery.event().kind();
        List<Fault> warnings =
                delivery.warnings().stream().limit(WARNINGS_PER_EVENT).toList();
        // Actuals sort last, so that a week closes with all the demand that had been sent for it.
        String key = String.format(Locale.ROOT, "%d%09d", kind == EventKind.ACTUAL ? 1 : 0, count);
        waiting.put(key, new Waiting(kind, json, delivery.recordedAt(), warnings, delivery.origin()));
        header.addWaiting(kind, bytes);
        header.touch(state.now());
    }

    /** Hands each event over, and forgets it. */
    void release(Consumer<Delivery> taker) {
        header.clearWaiting();
        for (String key : waiting.keys()) {
            Waiting held = waiting.require(key);
            waiting.delete(key);
            Event event = EventJson.readTrusted(held.kind(), held.event());
            taker.accept(new Delivery(event, held.recordedAt(), held.warnings(), held.origin()));
        }
    }
}
