package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.BadInputException;
import io.stoker.model.FixedWeek;
import io.stoker.model.Week;
import io.stoker.rolling.event.OverrideEvent;
import java.time.LocalDateTime;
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
        @Nullable String author,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean heating) {

    public ActiveOverride(
            String overrideId,
            long version,
            String line,
            Week from,
            Week to,
            FixedWeek.Status status,
            @Nullable String product,
            @Nullable String reason,
            @Nullable String author) {
        this(overrideId, version, line, from, to, status, product, reason, author, false);
    }

    /** Null for a cancellation. */
    public static @Nullable ActiveOverride of(OverrideEvent event, long version, ZoneId zone) {
        if (event.cancelled() || event.line() == null || event.from() == null || event.status() == null) {
            return null;
        }
        Week from = event.from().in(zone);
        Week to = event.to() == null ? from : event.to().in(zone);
        if (to.isBefore(from)) {
            throw new BadInputException("to", "is " + to + ", which is before from, " + from + ".");
        }
        LocalDateTime end = event.to() == null ? null : event.to().timeIn(zone);
        if (to.isAfter(from) && to.monday().atStartOfDay().equals(end)) {
            to = to.plus(-1);
        }
        FixedWeek first = new FixedWeek(event.line(), from, event.status(), event.product(), event.heating());
        return new ActiveOverride(
                event.overrideId(),
                version,
                event.line(),
                from,
                to,
                event.status(),
                first.product(),
                event.reason(),
                event.author(),
                first.heating());
    }

    public FixedWeek at(Week week) {
        return new FixedWeek(line, week, status, product, heating);
    }
}
