package io.stoker.kafka.engine;

import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.PlantLog;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Makes dead letters, and counts and logs them. */
final class DeadLetterWriter {
    private static final PlantLog LOG = new PlantLog(DeadLetterWriter.class);
    private static final int MAX_KEY_BYTES = 64 << 10;
    /** Left free for the key and the headers. */
    private static final int RESERVED_BYTES = 512 << 10;

    private final int maxValueBytes;
    private final EngineMeters meters;

    DeadLetterWriter(ServiceSettings settings, EngineMeters meters) {
        this.maxValueBytes = (int) (settings.get(Setting.MAX_MESSAGE_BYTES) * 0.99) - RESERVED_BYTES;
        this.meters = meters;
    }

    Record<byte[], Message> letter(
            DeadLetter.Source source,
            Record<byte[], byte[]> received,
            String plantId,
            List<Fault> faults,
            Instant now) {
        byte[] key = received.key();
        byte[] value = received.value();
        boolean truncated =
                (key != null && key.length > MAX_KEY_BYTES) || (value != null && value.length > maxValueBytes);
        meters.deadLetter(source.topic());
        LOG.warn(
                plantId,
                "dead letter from " + source + ": " + faults.get(0)
                        + (faults.size() > 1 ? " (and " + (faults.size() - 1) + " more)" : ""));
        Headers headers = DeadLetter.headers(source, plantId, faults, received.headers(), truncated, now);
        return new Message(Topic.DEAD_LETTERS, start(value, maxValueBytes)).at(now, start(key, MAX_KEY_BYTES), headers);
    }

    /** What to tell the sender of an exception. Only a {@link BadInputException} is the event's own fault. */
    static List<Fault> faults(String plantId, RuntimeException failure) {
        if (failure instanceof BadInputException bad && !bad.faults().isEmpty()) {
            return bad.faults();
        }
        LOG.error(plantId, "Stoker failed on an event. Please report this.", failure);
        return List.of(new Fault("", "Stoker failed on this event: " + failure));
    }

    private static byte @Nullable [] start(byte @Nullable [] bytes, int limit) {
        return bytes == null || bytes.length <= limit ? bytes : Arrays.copyOf(bytes, limit);
    }
}
