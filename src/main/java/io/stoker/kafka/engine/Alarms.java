package io.stoker.kafka.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * When each plant of a partition next needs a tick. One punctuation is set for the earliest, rather than a steady fast
 * one, because Kafka Streams commits a transaction after every punctuation, even an empty one.
 */
final class Alarms {
    /** A cancelled punctuation is held until its time, so none is set far ahead. */
    private static final long LONGEST_MILLIS = 60_000;

    private final ProcessingContext context;
    private final Consumer<String> ring;
    private final Map<String, Long> times = new HashMap<>();
    private @Nullable Cancellable pending;
    private long pendingAt = Long.MAX_VALUE;

    Alarms(ProcessingContext context, Consumer<String> ring) {
        this.context = context;
        this.ring = ring;
        // The context's clock reads 0 until its first record or punctuation, so no delay can be worked out before one.
        armBy(Long.MIN_VALUE / 2);
    }

    void set(String plantId, @Nullable Instant time) {
        if (time == null) {
            times.remove(plantId);
        } else {
            times.put(plantId, time.toEpochMilli());
            armBy(time.toEpochMilli());
        }
    }

    private void armBy(long time) {
        if (time >= pendingAt) {
            return;
        }
        disarm();
        long now = context.currentSystemTimeMs();
        long delay = Math.max(1, Math.min(LONGEST_MILLIS, time - now));
        pendingAt = now + delay;
        pending = context.schedule(Duration.ofMillis(delay), PunctuationType.WALL_CLOCK_TIME, this::punctuate);
    }

    private void punctuate(long now) {
        disarm();
        List<String> due = times.entrySet().stream()
                .filter(alarm -> alarm.getValue() <= now)
                .map(Map.Entry::getKey)
                .toList();
        for (String plantId : due) {
            times.remove(plantId);
            ring.accept(plantId);
        }
        times.values().stream().min(Long::compare).ifPresent(this::armBy);
    }

    void disarm() {
        if (pending != null) {
            pending.cancel();
        }
        pending = null;
        pendingAt = Long.MAX_VALUE;
    }
}
