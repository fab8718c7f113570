package io.stoker.rolling;

import io.stoker.model.FixedWeek;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import org.jspecify.annotations.Nullable;

/** The part of a line's week that a person approves. From cold to hot, so that two can be compared. */
public enum Heat {
    COLD,
    HEATING,
    /** Producing or idle. */
    HOT;

    public static Heat of(LineWeek week) {
        if (week.status() != LineStatus.DOWN) {
            return HOT;
        }
        return week.heating() ? HEATING : COLD;
    }

    /** Null for {@code STOPPED}, which may be any. */
    public static @Nullable Heat of(FixedWeek pin) {
        return switch (pin.status()) {
            case PRODUCING, IDLE, HOT -> HOT;
            case DOWN -> pin.heating() ? HEATING : COLD;
            case STOPPED -> null;
        };
    }

    /** The fixed week that asks for this and no more. */
    public FixedWeek fixed(String line, Week week) {
        return new FixedWeek(
                line, week, this == HOT ? FixedWeek.Status.HOT : FixedWeek.Status.DOWN, null, this == HEATING);
    }
}
