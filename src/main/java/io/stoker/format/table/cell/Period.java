package io.stoker.format.table.cell;

import io.stoker.model.Week;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The days that one figure covers. */
public record Period(LocalDate first, int days) {
    public static Period of(LocalDate day) {
        return new Period(day, 1);
    }

    public static Period of(Week week) {
        return new Period(week.monday(), 7);
    }

    public static Period of(YearMonth month) {
        return new Period(month.atDay(1), month.lengthOfMonth());
    }

    /** The quarter or year, of this many months, that holds the day. */
    static Period ofMonths(LocalDate day, int months) {
        return from(LocalDate.of(day.getYear(), (day.getMonthValue() - 1) / months * months + 1, 1), months);
    }

    static Period from(LocalDate first, int months) {
        return new Period(first, (int) ChronoUnit.DAYS.between(first, first.plusMonths(months)));
    }

    public LocalDate last() {
        return first.plusDays(days - 1L);
    }

    /** How many of the days lie in each ISO week. */
    public NavigableMap<Week, Integer> daysByWeek() {
        NavigableMap<Week, Integer> byWeek = new TreeMap<>();
        for (int k = 0; k < days; k++) {
            byWeek.merge(Week.containing(first.plusDays(k)), 1, Integer::sum);
        }
        return byWeek;
    }

    public String unit() {
        if (days >= 28 && days <= 31) {
            return "month";
        } else if (days >= 90 && days <= 92) {
            return "quarter";
        }
        return days == 1 ? "day" : days == 7 ? "week" : days == 365 || days == 366 ? "year" : "span of days";
    }
}
