package io.stoker.kafka.engine;

import io.stoker.kafka.Topic;
import java.time.Instant;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** A record's value with the topic that it is for; no topic means the hop to the plant's partition. */
record Message(@Nullable Topic topic, byte @Nullable [] value) {
    boolean isCompacted() {
        return topic != null && topic.use() == Topic.Use.TABLE;
    }

    /** Stamped with the present: an event's own time could be outside what a broker accepts or retains. */
    Record<byte[], Message> at(Instant now, byte @Nullable [] key, Headers headers) {
        return new Record<>(key, this, now.toEpochMilli(), headers);
    }
}
