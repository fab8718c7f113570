package io.stoker.rolling.event;

import io.stoker.model.FixedWeek;
import io.stoker.model.Week;
import org.jspecify.annotations.Nullable;

/**
 * One version of an outage or a pin, from {@code from} to {@code to} inclusive. Only a cancellation may leave out the
 * line, the weeks and the status.
 *
 * @param author who made it
 * @param heating whether the weeks, if {@code DOWN}, heat the line; otherwise they are cold
 */
public record OverrideEvent(
        String plantId,
        String overrideId,
        @Nullable Long version,
        @Nullable String line,
        @Nullable When from,
        @Nullable When to,
        FixedWeek.@Nullable Status status,
        @Nullable String product,
        @Nullable String reason,
        @Nullable String author,
        boolean cancelled,
        boolean heating,
        @Nullable SourcePosition sourcePosition)
        implements Event {

    public OverrideEvent(
            String plantId,
            String overrideId,
            @Nullable Long version,
            @Nullable String line,
            @Nullable When from,
            @Nullable When to,
            FixedWeek.@Nullable Status status,
            @Nullable String product,
            @Nullable String reason,
            @Nullable String author,
            boolean cancelled,
            boolean heating) {
        this(plantId, overrideId, version, line, from, to, status, product, reason, author, cancelled, heating, null);
    }

    public OverrideEvent(
            String plantId,
            String overrideId,
            @Nullable Long version,
            @Nullable String line,
            @Nullable When from,
            @Nullable When to,
            FixedWeek.@Nullable Status status,
            @Nullable String product,
            @Nullable String reason,
            @Nullable String author,
            boolean cancelled) {
        this(plantId, overrideId, version, line, from, to, status, product, reason, author, cancelled, false);
    }

    public static OverrideEvent of(
            String plantId,
            String overrideId,
            long version,
            String line,
            Week from,
            Week to,
            FixedWeek.Status status,
            @Nullable String product,
            @Nullable String reason) {
        return new OverrideEvent(
                plantId, overrideId, version, line, When.of(from), When.of(to), status, product, reason, null, false);
    }

    public static OverrideEvent cancelling(String plantId, String overrideId, long version) {
        return new OverrideEvent(plantId, overrideId, version, null, null, null, null, null, null, null, true);
    }

    public OverrideEvent withAuthor(@Nullable String other) {
        return new OverrideEvent(
                plantId,
                overrideId,
                version,
                line,
                from,
                to,
                status,
                product,
                reason,
                other,
                cancelled,
                heating,
                sourcePosition);
    }

    public OverrideEvent withHeating(boolean heats) {
        return new OverrideEvent(
                plantId,
                overrideId,
                version,
                line,
                from,
                to,
                status,
                product,
                reason,
                author,
                cancelled,
                heats,
                sourcePosition);
    }

    @Override
    public EventKind kind() {
        return EventKind.OVERRIDE;
    }
}
