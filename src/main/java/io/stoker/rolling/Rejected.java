package io.stoker.rolling;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Fault;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import java.util.List;

/**
 * A well-formed event that the engine cannot take, for the dead-letter topic. It changed nothing. It is the event just
 * delivered, or one that had been waiting for its plant: {@code origin} tells which.
 */
public record Rejected(Event event, String origin, List<Fault> faults) implements Effect {
    public Rejected {
        faults = List.copyOf(faults);
    }

    @Override
    public String plantId() {
        return event.plantId();
    }

    /** The event, fit to be sent again. */
    @Override
    public ObjectNode toJson() {
        return EventJson.write(event);
    }
}
