package io.stoker.rolling.event;

import io.stoker.model.Week;
import java.time.ZoneId;

/** A week, date or timestamp as it was sent. A timestamp's week is not known until its plant's time zone is. */
public record When(String text) {
    public static When of(Week week) {
        return new When(week.toString());
    }

    public Week in(ZoneId zone) {
        return Week.parse(text, zone);
    }
}
