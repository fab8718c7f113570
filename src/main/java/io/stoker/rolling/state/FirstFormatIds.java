package io.stoker.rolling.state;

import io.stoker.model.Catalogue;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Mends the orders or overrides that the first format stored: their ids lose their padding, and a time far ahead its rank. */
public final class FirstFormatIds {
    /**
     * @param dropped how many records went because, without padding, a higher version had the same id
     * @param farAhead whether any lost its rank
     */
    public record Outcome(int dropped, boolean farAhead) {}

    private FirstFormatIds() {}

    /** @param believed a record without any time that is far ahead */
    public static <T> Outcome mend(TypedStore<T> store, Function<T, VersionStamp> stamp, UnaryOperator<T> believed) {
        Map<String, T> changed = new TreeMap<>();
        store.forEach((id, held) -> {
            if (!believed.apply(held).equals(held) || !Catalogue.unpadded(id).equals(id)) {
                changed.put(id, held);
            }
        });
        changed.keySet().forEach(store::delete);
        int dropped = 0;
        boolean farAhead = false;
        for (Map.Entry<String, T> entry : changed.entrySet()) {
            String id = Catalogue.unpadded(entry.getKey());
            T sound = believed.apply(entry.getValue());
            T other = store.get(id);
            farAhead |=
                    stamp.apply(sound).rank() != stamp.apply(entry.getValue()).rank();
            dropped += other == null ? 0 : 1;
            if (other == null || stamp.apply(sound).replaces(stamp.apply(other))) {
                store.put(id, sound);
            }
        }
        return new Outcome(dropped, farAhead);
    }
}
