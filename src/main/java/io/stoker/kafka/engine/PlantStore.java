package io.stoker.kafka.engine;

import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.Setting;
import io.stoker.kafka.SizeLimit;
import io.stoker.model.BadInputException;
import io.stoker.rolling.Store;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One plant's keys, {@code plantId/key}, in its partition's store, for the length of one step. It remembers what it
 * overwrote, so that a step that fails can be undone without aborting the transaction that other plants share.
 */
final class PlantStore implements Store {
    /** The heap of one entry beyond its bytes: a tree node, a key wrapper and two array headers. */
    static final int ENTRY_OVERHEAD = 96;

    private final KeyValueStore<Bytes, byte[]> store;
    private final String prefix;
    private final SizeLimit limit;
    private final Map<Bytes, byte @Nullable []> overwritten = new HashMap<>();
    private long growth;
    private int added;

    PlantStore(KeyValueStore<Bytes, byte[]> store, String plantId, SizeLimit limit) {
        this.store = store;
        this.prefix = plantId + "/";
        this.limit = limit;
    }

    static long weight(Bytes key, byte @Nullable [] value) {
        return value == null ? 0 : ENTRY_OVERHEAD + key.get().length + value.length;
    }

    static BadInputException noRoom(long stateLimit) {
        return new BadInputException(
                "",
                "This instance's plants have reached their limit of " + (stateLimit >> 20) + " MB ("
                        + Setting.MAX_STATE_MB.name() + "). Give it more heap or add an instance, then resend.");
    }

    /** The heap of the whole plant. It reads every entry. */
    long weight() {
        LongAdder sum = new LongAdder();
        scan("", (key, value) -> sum.add(weight(full(key), value)));
        return sum.sum();
    }

    @Override
    public byte @Nullable [] get(String key) {
        return store.get(full(key));
    }

    @Override
    public void put(String key, byte[] value) {
        write(full(key), limit.checked("The plant's record \"" + key + "\"", value));
    }

    @Override
    public void delete(String key) {
        write(full(key), null);
    }

    @Override
    public void scan(String start, BiConsumer<String, byte[]> visitor) {
        try (ByteArraySerializer asIs = new ByteArraySerializer();
                KeyValueIterator<Bytes, byte[]> entries =
                        store.prefixScan(full(start).get(), asIs)) {
            while (entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                visitor.accept(CloudEvents.text(entry.key.get()).substring(prefix.length()), entry.value);
            }
        }
    }

    /** The heap that the step has added, in bytes; negative if it freed some. */
    long growth() {
        return growth;
    }

    boolean hasNewKeys() {
        return added > 0;
    }

    void undo() {
        overwritten.forEach(store::put);
        overwritten.clear();
        growth = 0;
        added = 0;
    }

    private void write(Bytes key, byte @Nullable [] value) {
        byte[] old = store.get(key);
        if (Arrays.equals(old, value)) {
            return;
        }
        if (!overwritten.containsKey(key)) {
            overwritten.put(key, old);
        }
        store.put(key, value);
        growth += weight(key, value) - weight(key, old);
        added += (old == null ? 1 : 0) - (value == null ? 1 : 0);
    }

    private Bytes full(String key) {
        return Bytes.wrap((prefix + key).getBytes(StandardCharsets.UTF_8));
    }
}
