package io.stoker.rolling;

import io.stoker.model.Fault;
import io.stoker.rolling.engine.Engine;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantLimits;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** @deprecated use {@link Engine}, and {@link PlantLimits} for the limits */
@Deprecated
public final class Ledger {
    public static final String HEAD_KEY = PlantHeader.KEY;
    public static final int RETAINED_WEEKS = PlantLimits.RETAINED_WEEKS;
    public static final int MAX_WEEKS_AHEAD = PlantLimits.MAX_WEEKS_AHEAD;
    public static final int MAX_ORDERS = PlantLimits.MAX_ORDERS;
    public static final int MAX_OVERRIDES = PlantLimits.MAX_OVERRIDES;
    public static final int MAX_ITEMS = PlantLimits.MAX_ITEMS;
    public static final int MAX_FORECAST_PRODUCTS = PlantLimits.MAX_ITEMS;
    public static final int MAX_WAITING_EVENTS = PlantLimits.MAX_WAITING_EVENTS;
    public static final long MAX_WAITING_BYTES = PlantLimits.MAX_WAITING_BYTES;

    private Ledger() {}

    public static Step accept(Store store, Delivery delivery, Instant now) {
        return Engine.accept(store, delivery, now);
    }

    public static Step flagDeadLetter(Store store, String plantId, EventKind kind, List<Fault> faults, Instant now) {
        return Engine.flagDeadLetter(store, plantId, kind, faults, now);
    }

    public static Step answer(Store store, SolveResult result, Instant now) {
        return Engine.answer(store, result, now);
    }

    public static Step tick(Store store, Instant now) {
        return Engine.tick(store, now);
    }

    public static @Nullable Instant wakeAt(Store store) {
        return Engine.wakeAt(store);
    }
}
