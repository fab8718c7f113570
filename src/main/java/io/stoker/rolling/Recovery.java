package io.stoker.rolling;

import io.stoker.model.Week;
import io.stoker.rolling.engine.Restorer;
import java.time.Instant;

/** @deprecated use {@link Restorer} */
@Deprecated
public final class Recovery {
    private Recovery() {}

    public static boolean holdsPlant(Store store) {
        return Restorer.holdsPlant(store);
    }

    public static long revision(Store store) {
        return Restorer.revision(store);
    }

    public static boolean isClosed(Store store, Week week) {
        return Restorer.isClosed(store, week);
    }

    public static Step republish(Store store, Instant now) {
        return Restorer.republish(store, now);
    }

    public static Step restore(Store store, Store copy, long lastRevision, boolean replan, Instant now) {
        return Restorer.restore(store, copy, lastRevision, replan, now);
    }
}
