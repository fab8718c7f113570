package io.stoker.format.table.cell;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text that names a start and an end: "04.01.2027 00:00 - 04.01.2027 01:00", "2027-04-01/2027-06-30", "08:00-09:00". */
public record Interval(String from, String to) {
    public static final int DAY_MINUTES = 24 * 60;

    private static final Pattern BETWEEN = Pattern.compile(" (?:[-\u2013]|to|bis|au|al) |/(?=\\d{4}-\\d\\d-\\d\\d)");
    private static final Pattern TIGHT = Pattern.compile("((?:.* )?\\d\\d?:\\d\\d)[-\u2013](\\d\\d?:\\d\\d)");
    private static final Pattern CLOCK = Pattern.compile("(?i)(?<!\\d)(\\d\\d?):(\\d\\d)(?::[\\d.]+)? ?([ap]m)?");

    /** Null if the text is not two things with a dash or such a word between them. */
    public static @Nullable Interval of(String text) {
        if (text.length() > DateSpelling.MAX_LENGTH) {
            return null;
        }
        String[] ends = BETWEEN.split(text);
        Matcher tight = TIGHT.matcher(text);
        if (ends.length == 2 || !tight.matches()) {
            return ends.length == 2 ? new Interval(ends[0], ends[1]) : null;
        }
        // After a date, -05:00 is more often an offset from UTC.
        Interval times = new Interval(tight.group(1), tight.group(2));
        return dateOf(text).isEmpty() || List.of(15, 30, 60).contains(times.minutes()) ? times : null;
    }

    /** The minutes from midnight to the first time of day in the text; -1 if it has none. */
    public static int minuteOf(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return -1;
        }
        int hour = Integer.parseInt(clock.group(1));
        hour = clock.group(3) == null ? hour : hour % 12 + (clock.group(3).equalsIgnoreCase("pm") ? 12 : 0);
        return 60 * hour + Integer.parseInt(clock.group(2));
    }

    /** From one time of day to the other, dates aside; 0 if neither end has one. */
    public int minutes() {
        return Math.floorMod(Math.max(0, minuteOf(to)) - Math.max(0, minuteOf(from)), DAY_MINUTES);
    }

    /** Whether it ends at a time, on the day of its start or with no date. */
    boolean isWithinDay() {
        return minuteOf(to) >= 0 && (dateOf(to).isEmpty() || dateOf(to).equals(dateOf(from)));
    }

    /** The days that it covers, from the periods that its ends name. */
    Period days(Period start, Period end) {
        long apart = ChronoUnit.DAYS.between(start.first(), end.last());
        if (end.days() == 1 && (minuteOf(from) >= 0 || minuteOf(to) >= 0)) {
            long minutes = apart * DAY_MINUTES + Math.max(0, minuteOf(to)) - Math.max(0, minuteOf(from));
            return new Period(
                    start.first(), minutes < 0 ? 0 : (int) Math.max(1, Math.round(minutes / (double) DAY_MINUTES)));
        }
        // A day, a week or a month is often written up to the start of the next.
        boolean upTo = end.days() == 1
                && (apart == 1
                        || apart == 7
                        || (apart > 0
                                && start.first().getDayOfMonth() == end.first().getDayOfMonth()));
        return new Period(start.first(), (int) apart + (upTo ? 0 : 1));
    }

    private static String dateOf(String text) {
        Matcher clock = CLOCK.matcher(text);
        return (clock.find() ? text.substring(0, clock.start()) : text).strip();
    }
}
