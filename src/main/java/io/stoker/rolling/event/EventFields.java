package io.stoker.rolling.event;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Field;
import io.stoker.model.Week;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fields that several kinds of event have. */
final class EventFields {
    private EventFields() {}

    static void require(Field root, String... names) {
        for (String name : names) {
            if (root.node().isObject() && !root.get(name).isPresent()) {
                root.get(name).fault("is missing.");
            }
        }
    }

    /** The id is the start of keys such as {@code plantId/line}, which two plants must never share. */
    static String plantId(Field field) {
        if (field.text().chars().anyMatch(c -> c == '/' || Character.isISOControl(c))) {
            field.fault("must not hold a slash or a control character.");
        }
        return field.text();
    }

    static @Nullable Long version(Field root) {
        JsonNode version = root.get("version").node();
        return version.isNumber() ? version.asLong() : null;
    }

    static @Nullable SourcePosition sourcePosition(Field root) {
        Field field = root.get("sourcePosition");
        SourcePosition position = field.isPresent() ? SourcePosition.parse(field.text()) : null;
        if (field.isPresent() && position == null) {
            field.fault("must be a log's name, a time and a place, such as erp/1797712005582/22242952.");
        }
        return position;
    }

    static When when(Field field) {
        week(field, ZoneOffset.UTC);
        return new When(field.text());
    }

    static @Nullable Week week(Field field, ZoneId zone) {
        Week week = field.week(zone);
        if (week != null && (week.year() < 1900 || week.year() > 9999)) {
            field.fault("is not in the years 1900 to 9999.");
        }
        return week;
    }

    static @Nullable Week zoneFree(Field field) {
        return new When(field.text()).isTimestamp() ? null : field.week(ZoneOffset.UTC);
    }

    /** An issue time only orders events, so one without an offset can be read as UTC. */
    static @Nullable Instant instant(Field field) {
        if (field.textOrNull() == null) {
            return null;
        }
        String text = field.text().strip();
        try {
            if (!new When(text).isTimestamp()) {
                return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
            if (time.get(ChronoField.YEAR) < 0 || time.get(ChronoField.YEAR) > 9999) {
                throw new DateTimeException("The year has more than four digits.");
            }
            return time instanceof ZonedDateTime zoned
                    ? zoned.toInstant()
                    : ((LocalDateTime) time).toInstant(ZoneOffset.UTC);
        } catch (DateTimeException e) {
            field.fault("\"" + text + "\" is not a timestamp such as 2027-01-04T06:00:00Z.");
            return null;
        }
    }

    static @Nullable String text(@Nullable Object value) {
        return value instanceof When when ? when.text() : Objects.toString(value, null);
    }
}
