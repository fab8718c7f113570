package io.stoker.kafka;

import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Something kept of the latest record of each key of a compacted topic, in the order of the keys. Once partitions have
 * been added, a key has records in two of them, which arrive in any order: the later {@link #stepOf step} then wins.
 * One thread may offer while others read.
 */
public final class LatestRecords<T> {
    /** A header of the engine's messages: a number that rises with each step of a plant, and is about its time in ms. */
    public static final String STEP = "stoker-step";

    /** A tombstone is kept too, with no value, or an older record in another partition would come back. */
    private record Entry<T>(
            int partition, long step, @Nullable T value) {}

    private final NavigableMap<String, Entry<T>> entries = new ConcurrentSkipListMap<>();

    /** 0 for a message of a release that did not number its steps. */
    public static long stepOf(ConsumerRecord<byte[], byte[]> record) {
        String step = CloudEvents.header(record.headers(), STEP);
        return step.matches("\\d{1,18}") ? Long.parseLong(step) : 0;
    }

    /** Records of one partition must be offered in order. The value is asked for only if it is kept. */
    public void offer(ConsumerRecord<byte[], byte[]> record, Supplier<T> value) {
        String key = CloudEvents.text(record.key());
        long numbered = stepOf(record);
        long step = numbered > 0 ? numbered : record.timestamp();
        Entry<T> held = entries.get(key);
        if (held == null || held.partition() == record.partition() || held.step() <= step) {
            entries.put(key, new Entry<>(record.partition(), step, record.value() == null ? null : value.get()));
        }
    }

    public @Nullable T get(String key) {
        Entry<T> entry = entries.get(key);
        return entry == null ? null : entry.value();
    }

    public Stream<String> keysAfter(String key) {
        return keysFrom(key).filter(other -> !other.equals(key));
    }

    public Stream<String> keysFrom(String key) {
        return entries.tailMap(key, true).entrySet().stream()
                .filter(entry -> entry.getValue().value() != null)
                .map(Map.Entry::getKey);
    }

    /** The values of the keys in [from, to), from the last key back. */
    public Stream<T> backwards(String from, String to) {
        return entries.subMap(from, true, to, false).descendingMap().values().stream()
                .flatMap(entry -> Stream.ofNullable(entry.value()));
    }

    public void forEach(BiConsumer<String, T> visitor) {
        entries.forEach((key, entry) -> {
            T value = entry.value();
            if (value != null) {
                visitor.accept(key, value);
            }
        });
    }

    public void clear() {
        entries.clear();
    }
}
