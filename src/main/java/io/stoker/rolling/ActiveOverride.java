package io.stoker.rolling;

import io.stoker.model.BadInputException;
import io.stoker.model.FixedWeek;
import io.stoker.model.Week;
import io.stoker.rolling.event.OverrideEvent;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** An outage or a pin in force, placed in the plant's time zone. It covers {@code from} to {@code to} inclusive. */
public record ActiveOverride(
        String overrideId,
        long version,
        String line,
        Week from,
        Week to,
        FixedWeek.Status status,
        @Nullable String product,
        @Nullable String reason,
        @Nullable String author) {

    /** Null for a cancellation. */
    static @Nullable ActiveOverride of(OverrideEvent event, long version, ZoneId zone) {
        if (event.cancelled() || event.line() == null || event.from() == null || event.status() == null) {
            return null;
        }
        Week from = event.from().in(zone);
        Week to = event.to() == null ? from : event.to().in(zone);
        if (to.isBefore(from)) {
            throw new BadInputException("to", "is " + to + ", which is before from, " + from + ".");
        }
        FixedWeek first = new FixedWeek(event.line(), from, event.status(), event.product());
        return new ActiveOverride(
                event.overrideId(),
                version,
                event.line(),
                from,
                to,
                event.status(),
                first.product(),
                event.reason(),
                event.author());
    }

    FixedWeek at(Week week) {
        return new FixedWeek(line, week, status, product);
    }
}
