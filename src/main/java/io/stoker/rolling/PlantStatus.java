package io.stoker.rolling;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Week;
import io.stoker.rolling.event.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a plant stands. It is sent when it changes, but never for each event of a burst.
 *
 * @param settings null, like {@code currentWeek}, until the plant event arrives
 * @param revision the last replan; 0 if there is none
 * @param failure the cause of the last failed solve, until one succeeds
 * @param orders how many orders are held, finished ones included
 */
public record PlantStatus(
        String plantId,
        State state,
        @Nullable Settings settings,
        @Nullable Week currentWeek,
        long revision,
        @Nullable String failure,
        long orders,
        List<ActiveOverride> overrides,
        List<Flag> flags)
        implements Effect {

    /** What the engine is doing. */
    public enum State {
        /** Events have come, but not the plant itself. */
        WAITING_FOR_PLANT,
        /** No forecast or order has come, so any schedule is provisional. */
        WAITING_FOR_DEMAND,
        SOLVING,
        PLANNED,
        /** The last solve failed, and will be tried again. */
        FAILED,
        /** The first plan is a proposal, so there is no schedule yet. */
        WAITING_FOR_APPROVAL
    }

    public PlantStatus {
        overrides = List.copyOf(overrides);
        flags = List.copyOf(flags);
    }

    public static PlantStatus fromJson(JsonNode document) {
        return RecordCodec.readVersioned(document, PlantStatus.class);
    }

    @Override
    public ObjectNode toJson() {
        return RecordCodec.versionedTree(this);
    }
}
