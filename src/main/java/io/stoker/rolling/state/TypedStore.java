package io.stoker.rolling.state;

import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The records of one type in a plant's store, under one key prefix. */
public final class TypedStore<T> {
    /** The key of a record that is the only one of its kind. */
    public static final String ONLY = "";

    private final Store store;
    private final String prefix;
    private final Class<T> type;

    TypedStore(Store store, KeyPrefix prefix, Class<T> type) {
        this(store, prefix.text(), type);
    }

    private TypedStore(Store store, String prefix, Class<T> type) {
        this.store = store;
        this.prefix = prefix;
        this.type = type;
    }

    public @Nullable T get(Object key) {
        byte[] bytes = store.get(prefix + key);
        return bytes == null ? null : RecordCodec.decode(bytes, type);
    }

    /** The records whose keys start with {@code start}, under the rest of their keys. */
    public TypedStore<T> under(String start) {
        return new TypedStore<>(store, prefix + start, type);
    }

    public boolean has(Object key) {
        return store.get(prefix + key) != null;
    }

    public T require(Object key) {
        return Objects.requireNonNull(get(key), () -> "The store has lost " + prefix + key + ".");
    }

    public void put(Object key, T value) {
        store.put(prefix + key, RecordCodec.encode(value));
    }

    public void delete(Object key) {
        store.delete(prefix + key);
    }

    /** Keys are given without the prefix. */
    public void forEach(BiConsumer<String, T> visitor) {
        store.scan(
                prefix,
                (key, bytes) -> visitor.accept(key.substring(prefix.length()), RecordCodec.decode(bytes, type)));
    }

    public List<String> keys() {
        List<String> keys = new ArrayList<>();
        store.scan(prefix, (key, bytes) -> keys.add(key.substring(prefix.length())));
        return keys;
    }

    public NavigableMap<String, T> all() {
        NavigableMap<String, T> all = new TreeMap<>();
        forEach(all::put);
        return all;
    }

    /** Returns how many were deleted. */
    public int deleteIf(BiPredicate<String, T> expired) {
        List<String> keys = new ArrayList<>();
        forEach((key, value) -> {
            if (expired.test(key, value)) {
                keys.add(key);
            }
        });
        keys.forEach(this::delete);
        return keys.size();
    }
}
