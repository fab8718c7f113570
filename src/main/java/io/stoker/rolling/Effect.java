package io.stoker.rolling;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A message that the engine wants sent. Each kind is a record of this package, and {@code Publication} gives it a topic. */
public interface Effect {
    String plantId();

    /** The message's key: the plant's id, with {@code /line} or {@code /week} where there is one to each. */
    default String key() {
        return plantId();
    }

    default ObjectNode toJson() {
        return RecordCodec.tree(this);
    }
}
