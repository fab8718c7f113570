package io.stoker.rolling.state;

import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Refuses weeks and times too far from a plant's current week. */
public final class WeekRangeCheck {
    /** How far after both now and the plant's current week an event may claim to be from. */
    private static final int MOST_WEEKS_EARLY = 26;

    private WeekRangeCheck() {}

    /** The latest issue time or record timestamp that is believed. A later one would outrank all that follow it. */
    static Instant latestTime(Instant now, Week current) {
        Instant byClock = now.plus(Duration.ofDays(7L * MOST_WEEKS_EARLY));
        Instant byWeek = current.plus(MOST_WEEKS_EARLY + 1).start(ZoneOffset.UTC);
        return byClock.isAfter(byWeek) ? byClock : byWeek;
    }

    public static void requireNotFarAhead(@Nullable Instant issuedAt, Instant recordedAt, Instant now, Week current) {
        Instant latest = latestTime(now, current);
        boolean issuedFar = issuedAt != null && issuedAt.isAfter(latest);
        if (issuedFar || recordedAt.isAfter(latest)) {
            String far = ", more than " + MOST_WEEKS_EARLY + " weeks after both now and the plant's current week, "
                    + current + ". It would outrank every later event. ";
            throw issuedFar
                    ? new BadInputException("issuedAt", "is " + issuedAt + far + "Maybe the year is wrong.")
                    : new BadInputException(
                            "timestamp",
                            "The record's timestamp is " + recordedAt + far + "Maybe it is not in milliseconds.");
        }
    }

    public static boolean isFar(Week week, PlantCalendar calendar) {
        return calendar.week().until(week) > PlantLimits.MAX_WEEKS_AHEAD;
    }

    public static void requireNear(String place, Week week, PlantCalendar calendar) {
        if (isFar(week, calendar)) {
            throw new BadInputException(
                    place,
                    "is " + week + ", more than " + PlantLimits.MAX_WEEKS_AHEAD
                            + " weeks after the plant's current week, " + calendar.week() + ".");
        }
    }

    public static void requireRetained(String place, Week week, PlantCalendar calendar) {
        if (week.isBefore(calendar.oldest())) {
            throw new BadInputException(
                    place,
                    "is " + week + ", but weeks before " + calendar.oldest() + " are final: they are more than "
                            + PlantLimits.RETAINED_WEEKS + " weeks before the plant's current week.");
        }
    }
}
