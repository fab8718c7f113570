package io.stoker.rolling;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one call to the engine asks for. The effects go out in order, in one transaction with the store's writes.
 *
 * @param wakeAt when the plant next needs a tick; null if only an event or a result can move it
 */
public record Step(List<Effect> effects, @Nullable Instant wakeAt) {
    public Step {
        effects = List.copyOf(effects);
    }
}
