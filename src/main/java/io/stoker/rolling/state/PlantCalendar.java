package io.stoker.rolling.state;

import io.stoker.model.Week;
import io.stoker.rolling.event.Settings;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A plant's current week and how it moves. Most events need no more of the plant, so they do not read its master data.
 *
 * @param kept the earliest week that is not pruned; null until a week is closed or reopened, as in the first format
 */
public record PlantCalendar(
        Week week,
        String timeZone,
        Settings.Clock clock,
        @Nullable Week kept) {
    public ZoneId zone() {
        return ZoneId.of(timeZone);
    }

    /** The earliest week that an event can still change. */
    public Week oldest() {
        return kept == null ? week.plus(-PlantLimits.RETAINED_WEEKS) : kept;
    }
}
