package io.stoker.model;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An ISO 8601 week, written {@code 2027-W01}. 2026 has 53 weeks, so 2027-01-01 is in 2026-W53. */
public record Week(LocalDate monday) implements Comparable<Week> {
    private static final Pattern NAME = Pattern.compile("(\\d{4})-?[Ww](\\d{1,2})");

    public Week {
        monday = monday.with(DayOfWeek.MONDAY);
    }

    /** @throws IllegalArgumentException if the year has no such week */
    public static Week of(int year, int week) {
        LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
        long last = inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).getMaximum();
        if (week < 1 || week > last) {
            throw new IllegalArgumentException(year + " has no week " + week + ": its weeks are W01 to W" + last + ".");
        }
        return new Week(inFirstWeek.plusWeeks(week - 1L));
    }

    public static Week containing(LocalDate date) {
        return new Week(date);
    }

    public static Week containing(Instant instant, ZoneId zone) {
        return new Week(LocalDate.ofInstant(instant, zone));
    }

    public static Week parse(String text) {
        return parse(text, ZoneOffset.UTC);
    }

    /**
     * Reads a week, a date or a timestamp. A timestamp with an offset is placed in {@code zone}; one without is local.
     *
     * @throws IllegalArgumentException with a message fit for a user
     */
    public static Week parse(String text, ZoneId zone) {
        String trimmed = text.strip();
        Matcher name = NAME.matcher(trimmed);
        if (name.matches()) {
            return of(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)));
        }
        try {
            if (trimmed.length() <= 10) {
                return containing(LocalDate.parse(trimmed));
            }
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    trimmed.replace(' ', 'T'), ZonedDateTime::from, LocalDate::from);
            return time instanceof ZonedDateTime zoned
                    ? containing(zoned.toInstant(), zone)
                    : containing((LocalDate) time);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "\"" + text + "\" is not a week (2027-W03), a date (2027-01-18) or a timestamp"
                            + " (2027-01-18T06:00:00Z).",
                    e);
        }
    }

    public int year() {
        return monday.get(IsoFields.WEEK_BASED_YEAR);
    }

    public int number() {
        return monday.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
    }

    public Week plus(int weeks) {
        return new Week(monday.plusWeeks(weeks));
    }

    /** Weeks from this one to {@code other}: 0 for the same week, negative for an earlier one. */
    public int until(Week other) {
        return (int) ((other.monday.toEpochDay() - monday.toEpochDay()) / 7);
    }

    public boolean isBefore(Week other) {
        return compareTo(other) < 0;
    }

    public boolean isAfter(Week other) {
        return compareTo(other) > 0;
    }

    /** Monday 00:00 in {@code zone}. The week covers [start, next week's start). */
    public Instant start(ZoneId zone) {
        return monday.atStartOfDay(zone).toInstant();
    }

    @Override
    public int compareTo(Week other) {
        return monday.compareTo(other.monday);
    }

    @Override
    public String toString() {
        int number = number();
        return year() + (number < 10 ? "-W0" : "-W") + number;
    }
}
