package io.stoker.rolling.state;

import io.stoker.model.Week;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Weeks and days as one kind of number. Each week has eight slots in a row: the whole week, and then its days. */
public final class Slots {
    /** In place of a day, which is 1 for Monday to 7 for Sunday. */
    public static final int WHOLE_WEEK = 0;

    public static final int DAYS = 7;

    public static final int A_WEEK = DAYS + 1;

    private static final Week EPOCH = Week.of(1900, 1);

    private Slots() {}

    public static int of(Week week, int day) {
        return EPOCH.until(week) * A_WEEK + day;
    }

    public static int of(LocalDate day) {
        return of(Week.containing(day), day.getDayOfWeek().getValue());
    }

    public static Week weekOf(int slot) {
        return EPOCH.plus(Math.floorDiv(slot, A_WEEK));
    }

    public static int dayOf(int slot) {
        return Math.floorMod(slot, A_WEEK);
    }

    /** Null for a whole week. */
    public static @Nullable String dateOf(int slot) {
        return dayOf(slot) == WHOLE_WEEK
                ? null
                : weekOf(slot).monday().plusDays(dayOf(slot) - 1L).toString();
    }

    /** The week or the date. */
    public static String nameOf(int slot) {
        return Objects.requireNonNullElse(dateOf(slot), weekOf(slot).toString());
    }
}
