package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.BadInputException;
import io.stoker.model.FixedWeek;
import io.stoker.model.Week;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.When;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An outage or a pin in force, placed in the plant's time zone. It covers {@code from} to {@code to} inclusive.
 *
 * @param fromDay the first day that it covers of its first week, 2 for Tuesday; null for Monday, and 8 for none
 * @param toDay the last day that it covers of its last week; null for Sunday, and 0 for none
 */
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
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean heating,
        @Nullable Integer fromDay,
        @Nullable Integer toDay) {
    private static final int SUNDAY = 7;

    public ActiveOverride(
            String overrideId,
            long version,
            String line,
            Week from,
            Week to,
            FixedWeek.Status status,
            @Nullable String product,
            @Nullable String reason,
            @Nullable String author,
            boolean heating) {
        this(overrideId, version, line, from, to, status, product, reason, author, heating, null, null);
    }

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

    /** When an override starts and ends, on the plant's clocks. */
    public record Times(LocalDateTime start, LocalDateTime end) {
        /**
         * A date stands for its whole day. With no end of its own, an override lasts to the end of its week, and so does
         * one that runs from a Monday's date to a Monday's date, since those are common names for weeks.
         */
        public static Times of(OverrideEvent event, Week first, Week last, ZoneId zone) {
            When from = Objects.requireNonNull(event.from());
            When to = Objects.requireNonNullElse(event.to(), When.of(last));
            LocalDate firstDay = Objects.requireNonNullElse(from.dayIn(zone), first.monday());
            LocalDateTime start = Objects.requireNonNullElse(from.timeIn(zone), firstDay.atStartOfDay());
            LocalDateTime closes = last.plus(1).monday().atStartOfDay();
            LocalDate lastDay = to.dayIn(zone);
            LocalDateTime end = to.timeIn(zone);
            if (end == null
                    && lastDay != null
                    && !(start.equals(first.monday().atStartOfDay()) && lastDay.equals(last.monday()))) {
                end = lastDay.plusDays(1).atStartOfDay();
            }
            return new Times(start, end == null || !end.isAfter(start) ? closes : end);
        }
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
        Times times = Times.of(event, from, to, zone);
        // A day is covered if its noon is.
        long firstDay = ChronoUnit.DAYS.between(
                        from.monday(), times.start().plusHours(12).minusNanos(1))
                + 1;
        long lastDay = ChronoUnit.DAYS.between(
                        to.monday(), times.end().minusHours(12).minusNanos(1).toLocalDate())
                + 1;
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
                first.heating(),
                firstDay > 1 ? Integer.valueOf((int) firstDay) : null,
                lastDay < SUNDAY ? Integer.valueOf((int) lastDay) : null);
    }

    public FixedWeek at(Week week) {
        return new FixedWeek(line, week, status, product, heating);
    }

    /** @param day 1 for Monday to 7 for Sunday */
    public boolean covers(Week week, int day) {
        return !week.isBefore(from)
                && !week.isAfter(to)
                && (fromDay == null || !week.equals(from) || day >= fromDay)
                && (toDay == null || !week.equals(to) || day <= toDay);
    }

    /** Whether it starts or ends within the week. */
    public boolean takesPartOf(Week week) {
        return (fromDay != null && week.equals(from)) || (toDay != null && week.equals(to));
    }

    public ActiveOverride inWholeWeeks() {
        return new ActiveOverride(overrideId, version, line, from, to, status, product, reason, author, heating);
    }
}
