package io.stoker.kafka.engine;

import io.stoker.rolling.event.EventKind;
import java.util.List;

/** The input topics on which records wait for the schema registry, and why. There is at least one. */
record HeldInput(List<String> topics, String cause) {
    EventKind kind() {
        return Routed.kindOf(topics.get(0));
    }

    @Override
    public String toString() {
        return "records on " + String.join(", ", topics) + " wait, since " + cause;
    }
}
