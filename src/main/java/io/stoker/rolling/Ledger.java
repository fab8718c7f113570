package io.stoker.rolling;

import org.jspecify.annotations.Nullable;
import java.time.Instant;

/** The rolling rules. */
public final class Ledger {
    private Ledger() {}

    public static Step accept(Store store, Delivery delivery, Instant now) {
        throw new UnsupportedOperationException("The ledger is not built yet.");
    }

    public static Step answer(Store store, SolveResult result, Instant now) {
        throw new UnsupportedOperationException("The ledger is not built yet.");
    }

    public static Step tick(Store store, Instant now) {
        throw new UnsupportedOperationException("The ledger is not built yet.");
    }

    public static @Nullable Instant wakeAt(Store store) {
        throw new UnsupportedOperationException("The ledger is not built yet.");
    }
}
