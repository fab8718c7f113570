package io.stoker.rolling;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A message that the engine wants sent. */
public sealed interface Effect
        permits SolveRequest,
                LineSchedule,
                LineRemoved,
                Replan,
                ReplanFailure,
                Rejected,
                PlantStatus,
                Outlook,
                BookPage,
                Tombstone,
                ClosedWeek {
    String plantId();

    /** The message's key: the plant's id, with {@code /line} or {@code /week} where there is one to each. */
    default String key() {
        return plantId();
    }

    default ObjectNode toJson() {
        return RecordCodec.tree(this);
    }
}
