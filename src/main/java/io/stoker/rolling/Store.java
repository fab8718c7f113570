package io.stoker.rolling;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One plant's state. Keys are any text; values are opaque, and start with their format version. */
public interface Store {
    byte @Nullable [] get(String key);

    void put(String key, byte[] value);

    void delete(String key);

    /** Visits each entry whose key starts with {@code prefix}, in key order. The visitor does not write to the store. */
    void scan(String prefix, BiConsumer<String, byte[]> visitor);
}
