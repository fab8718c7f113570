package io.stoker.kafka.view;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * Something that has just been published.
 *
 * @param plantId empty for a dead letter that names no plant
 * @param revision of a replan; otherwise 0
 */
public record News(Kind kind, String plantId, long revision, JsonNode data) {
    /** What the data is. */
    public enum Kind {
        /** A replan's digest. */
        REPLAN,
        /** A failed solve. */
        FAILURE,
        /** Only the plant's id: its status, proposal or ledger has changed. */
        STATUS,
        /** Only the plant's id: an event has been refused. */
        DEAD_LETTER
    }
}
