package io.stoker.format.table.cell;

import io.stoker.format.table.cell.DateSpelling.Shape;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.file.Cell;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Week;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The dates of one column or heading row, read together: one 25/01/2027 shows that 03/04/2027 is in April, and a run
 * of firsts of the month shows that each stands for its month.
 */
public final class Periods {
    private static final int FIRST_YEAR = 1950;
    private static final int LAST_YEAR = 2199;
    private static final Pattern LOCAL_TIME = Pattern.compile("(?<=\\d)[T ]\\d\\d?:[\\d:.]+(?: ?[AP]M)?$");
    private static final Pattern YEAR_POINT_NUMBER = Pattern.compile("\\d{4}[.,]\\d\\d?");

    /** Each day of an interval is worked on, so those of one file have a limit in all. */
    private static final int MAX_INTERVAL_DAYS = 2_000_000;

    /** Why a text names no period. It is told for each cell that is used, so that each such row can be left out. */
    private record Flaw(String kind, String cause) {}

    private final Map<String, Flaw> flaws = new HashMap<>();
    private final Flags flags;
    private final Findings findings;
    private final Map<String, Cell> firstCells = new LinkedHashMap<>();
    private final Map<String, Period> periods = new HashMap<>();
    private final Map<String, DateSpelling> spellings = new LinkedHashMap<>();
    private final Set<String> orders = new TreeSet<>();
    private final boolean namesDays;
    private @Nullable String unit;
    private long intervalDays;

    /** @param hinted what the column's heading says that a date stands for, as a value of --period, or null */
    public Periods(Stream<Cell> cells, @Nullable String hinted, Flags flags, Findings findings) {
        this.flags = flags;
        this.findings = findings;
        unit = flags.get("period") != null ? flags.get("period") : hinted;
        cells.filter(cell -> !cell.isBlank()).forEach(cell -> firstCells.putIfAbsent(key(cell), cell));
        for (String text : firstCells.keySet()) {
            DateSpelling spelling = DateSpelling.of(text);
            if (spelling != null) {
                spellings.put(text, spelling);
                observe(spelling);
                Optional.ofNullable(endOf(text, spelling)).ifPresent(this::observe);
            }
        }
        namesDays = namesDays();
        firstCells.forEach((text, cell) -> periods.compute(text, (key, none) -> decide(cell, 0)));
        widenDays();
    }

    /** Cells with one key name one period. The time of day is no part of it, so that timestamps stay few. */
    public static String key(Cell cell) {
        String text = cell.text();
        if (text.indexOf(':') < 0) {
            return text;
        }
        Interval interval = text.length() > "2027-01-04 00:00:00".length() ? Interval.of(text) : null;
        return interval != null && !interval.isWithinDay()
                ? text
                : LOCAL_TIME.matcher(interval == null ? text : interval.from()).replaceFirst("");
    }

    /**
     * Whether the text can only be a date, week or month; {@code orDigits} also takes 202703, Excel's serials, and
     * what has no year.
     */
    public static boolean isPeriod(Cell cell, boolean orDigits) {
        DateSpelling spelling = DateSpelling.of(cell.text());
        if (spelling == null) {
            return false;
        } else if (!spelling.hasYear() || spelling.shape() == Shape.SERIAL) {
            return orDigits;
        }
        boolean inRange = spelling.year() >= FIRST_YEAR && spelling.year() <= LAST_YEAR;
        return spelling.shape() == Shape.SLASHED
                || spelling.shape() == Shape.DOTTED
                || (inRange && (orDigits || !Numbers.isNumber(cell)));
    }

    /** Null if the cell is faulty, which has been recorded. */
    public @Nullable Period of(Cell cell) {
        if (cell.isBlank()) {
            findings.fault(cell, "is empty; a date or a week is needed.");
        }
        String key = key(cell);
        Flaw flaw = flaws.get(key);
        if (flaw != null) {
            findings.fault(flaw.kind(), cell, flaw.cause());
        }
        return periods.get(key);
    }

    /** A period without a year that comes round again, as January does in 24 columns of months. */
    public @Nullable Period again(Cell cell, int times) {
        Period period = times == 0 || !lacksYear(cell) ? of(cell) : decide(cell, times);
        if (period == null && times > 0) {
            return flaws.containsKey(key(cell)) ? of(cell) : null;
        }
        return period == null || period.days() > 1 || times == 0
                ? period
                : widened(period, unit == null ? "day" : unit);
    }

    public boolean lacksYear(Cell cell) {
        DateSpelling spelling = spellings.get(key(cell));
        return spelling != null && (!spelling.hasYear() || (namesDays && spelling.shape() == Shape.MONTH_AND_NUMBER));
    }

    /** As {@link #of}, where a month will not do. */
    public @Nullable Week weekOf(Cell cell) {
        Period period = of(cell);
        if (period != null && period.days() > 7) {
            findings.fault(
                    "not a week",
                    new Fault(cell.place(), cell.quoted() + " is a " + period.unit() + "; a day or a week is needed."));
            return null;
        }
        return period == null ? null : Week.containing(period.first());
    }

    private void observe(DateSpelling spelling) {
        List<Integer> n = spelling.numbers();
        if (spelling.shape() == Shape.SLASHED || spelling.shape() == Shape.DOTTED) {
            // A month is dated by its first day, if not by its last.
            boolean month = ("month".equals(unit) || "quarter".equals(unit))
                    && Math.max(n.get(0), n.get(1)) <= 12
                    && !n.get(0).equals(n.get(1));
            if (month && Math.min(n.get(0), n.get(1)) == 1) {
                orders.add(n.get(0) == 1 ? "dmy" : "mdy");
            } else if (n.get(0) > 12 && n.get(0) <= 31 && n.get(1) <= 12) {
                orders.add("dmy");
            } else if (n.get(1) > 12 && n.get(1) <= 31 && n.get(0) <= 12) {
                orders.add("mdy");
            }
        } else if (spelling.shape() == Shape.NUMBERED && n.get(1) > 12 && unit == null) {
            unit = "week";
        }
    }

    /** Whether "Jan 04, Jan 11" are days: whether neighbours lie closer together as days than as months. */
    private boolean namesDays() {
        List<List<Integer>> named = spellings.values().stream()
                .filter(spelling -> spelling.shape() == Shape.MONTH_AND_NUMBER)
                .map(DateSpelling::numbers)
                .toList();
        if (named.isEmpty() || "month".equals(unit) || named.stream().anyMatch(n -> n.get(1) > 31 || n.get(1) == 0)) {
            return false;
        } else if ((unit != null && (unit.startsWith("week") || flags.get("period") != null))
                || spellings.values().stream().anyMatch(spelling -> spelling.unit() != null)) {
            return true;
        }
        int votes = 0;
        for (int k = 1; k < named.size(); k++) {
            int months = named.get(k).get(0) - named.get(k - 1).get(0);
            int numbers = named.get(k).get(1) - named.get(k - 1).get(1);
            votes += (Math.abs(30 * months + numbers) <= 15 ? 1 : 0) - (Math.abs(months + 12 * numbers) <= 3 ? 1 : 0);
        }
        return votes > 0;
    }

    private @Nullable Period decide(Cell cell, int yearsLater) {
        DateSpelling spelling = spellings.get(key(cell));
        if (spelling == null && !spellings.isEmpty() && cell.text().matches("(19[5-9]|20\\d)\\d")) {
            // Statistics offices list years among their quarters and months.
            return Period.ofMonths(LocalDate.of(Integer.parseInt(cell.text()), 1, 1), 12);
        } else if (spelling == null) {
            return flaw(
                    cell,
                    cell.quoted()
                            + (cell.text().startsWith("=")
                                    ? " is a formula with no saved result. Open the file in a spreadsheet and save it."
                                    : " is not a week (2027-W03), a date (2027-01-18) or a month (Jan 2027)."));
        }
        try {
            Period period = lacksYear(cell) ? firstSuch(cell, spelling, yearsLater) : whole(cell, spelling);
            if (period == null
                    || (period.first().getYear() >= FIRST_YEAR && period.first().getYear() <= LAST_YEAR)) {
                return period;
            }
            return flaw(cell, cell.quoted() + " is not in the years " + FIRST_YEAR + " to " + LAST_YEAR + ".");
        } catch (DateTimeException e) {
            return flaw(cell, cell.quoted() + " is not in the calendar.");
        } catch (IllegalArgumentException e) {
            return flaw(cell, String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Period flaw(Cell cell, String cause) {
        flaws.put(key(cell), new Flaw(cause, cause));
        return null;
    }

    /** Null unless the text is an interval of days. One that is a week says so by its unit. */
    private static @Nullable DateSpelling endOf(String text, DateSpelling start) {
        Interval interval = start.unit() == null ? Interval.of(text) : null;
        return interval == null || interval.isWithinDay() ? null : DateSpelling.of(interval.to());
    }

    private @Nullable Period whole(Cell cell, DateSpelling spelling) {
        Period start = period(cell, spelling, spelling.year());
        DateSpelling last = endOf(key(cell), spelling);
        Period end = last == null || start == null ? null : period(cell, last, last.year());
        if (start == null || end == null) {
            return last == null ? start : null;
        }
        Period days = Objects.requireNonNull(Interval.of(key(cell))).days(start, end);
        intervalDays += Math.max(0, days.days());
        if (days.days() < 1 || days.last().getYear() > LAST_YEAR) {
            return flaw(cell, cell.quoted() + " ends before it starts, or after " + LAST_YEAR + ".");
        } else if (intervalDays > MAX_INTERVAL_DAYS) {
            throw new BadInputException(
                    cell.place(),
                    "The intervals come to more than the limit of " + Figures.quantity(MAX_INTERVAL_DAYS) + " days.");
        }
        return days;
    }

    /** A period with no year is the first such from the week that the user gives. */
    private @Nullable Period firstSuch(Cell cell, DateSpelling spelling, int yearsLater) {
        String from = flags.get("first-week");
        if (from == null) {
            // Among periods that have their year, it may as well be a slip.
            boolean stray = spellings.values().stream()
                    .limit(100)
                    .anyMatch(other -> other.hasYear() && other.shape() != Shape.MONTH_AND_NUMBER);
            if (stray && flags.isSet("skip-bad-rows")) {
                return flaw(cell, cell.quoted() + " has no year.");
            }
            List<Choice> choices = List.of(
                    new Choice("first-week", "WEEK", "the file's first, such as 2027-W01"),
                    new Choice("skip-bad-rows", "", "to leave such rows out"));
            findings.ask(
                    "first-week",
                    new Question(cell.place(), cell.quoted() + " has no year.", choices.subList(0, stray ? 2 : 1)));
            return null;
        }
        Week first = Week.parse(from);
        List<Integer> n = spelling.numbers();
        if (spelling.shape() == Shape.WEEK || (spelling.shape() == Shape.NUMBERED && isWeekly())) {
            return Period.of(Week.of(first.year() + yearsLater + (n.get(1) < first.number() ? 1 : 0), n.get(1)));
        }
        // A leap year, so that every day exists in it.
        Period sample = period(cell, spelling, 2000);
        if (sample == null) {
            return null;
        }
        LocalDate start = first.monday().plusDays(sample.days() == 1 ? -3 : 3);
        int year = start.getYear() + (sample.last().withYear(start.getYear()).isBefore(start) ? 1 : 0);
        return period(cell, spelling, year + yearsLater);
    }

    private @Nullable Period period(Cell cell, DateSpelling spelling, int year) {
        List<Integer> n = spelling.numbers();
        return switch (spelling.shape()) {
            case DATE -> day(LocalDate.of(year, n.get(1), n.get(2)), spelling);
            case SERIAL -> Period.of(Cell.EXCEL_DAY_ZERO.plusDays(n.get(0)));
            case SLASHED, DOTTED -> ordered(cell, spelling, year);
            case WEEK -> Period.of(Week.of(year, n.get(1)));
            case MONTH -> Period.of(YearMonth.of(year, n.get(1)));
            case MONTH_AND_NUMBER ->
                namesDays
                        ? day(LocalDate.of(year, n.get(0), n.get(1)), spelling)
                        : Period.of(YearMonth.of(year, n.get(0)));
            case NUMBERED -> numbered(cell, year, n.get(1));
            case CONTRACT -> Period.from(LocalDate.of(year, n.get(1), 1), n.get(2));
            case QUARTER -> Period.ofMonths(LocalDate.of(year, 3 * n.get(1), 1), 3);
        };
    }

    private Period day(LocalDate date, DateSpelling spelling) {
        String zone = flags.get("time-zone");
        if (spelling.unit() != null && flags.get("period") == null) {
            return widened(Period.of(date), spelling.unit());
        } else if (spelling.time() == null || spelling.offset() == null || zone == null) {
            // With no zone given, a timestamp's own date stands: midnight in Berlin is not the Sunday before.
            return Period.of(date);
        }
        return Period.of(OffsetDateTime.of(date, spelling.time(), spelling.offset())
                .atZoneSameInstant(ZoneId.of(zone))
                .toLocalDate());
    }

    private @Nullable Period ordered(Cell cell, DateSpelling spelling, int year) {
        List<Integer> n = spelling.numbers();
        String order = flags.get("date-order");
        if ("ymd".equals(order) && n.get(2) >= 0 && n.get(2) < 100) {
            return day(LocalDate.of(DateSpelling.year(n.get(0)), n.get(1), n.get(2)), spelling);
        } else if (order == null || order.equals("ymd")) {
            if (orders.size() > 1) {
                findings.ask(
                        "date-order",
                        new Question(
                                cell.place(),
                                "Some dates have the day first and some the month.",
                                new Choice("date-order", "dmy", "the others are then faults"),
                                new Choice("date-order", "mdy", "likewise")));
                return null;
            } else if (orders.isEmpty()
                    && spelling.shape() == Shape.SLASHED
                    && !n.get(0).equals(n.get(1))) {
                List<Choice> choices = new ArrayList<>(List.of(
                        new Choice("date-order", "dmy", shown(LocalDate.of(year, n.get(1), n.get(0)), spelling)),
                        new Choice("date-order", "mdy", shown(LocalDate.of(year, n.get(0), n.get(1)), spelling))));
                if (n.get(2) >= 1 && n.get(2) <= 31) {
                    choices.add(new Choice("date-order", "ymd", "if the year is first"));
                }
                findings.ask("date-order", new Question(cell.place(), cell.quoted() + " has two readings.", choices));
                return null;
            }
            order = orders.contains("mdy") ? "mdy" : "dmy";
        }
        boolean dayFirst = order.equals("dmy");
        return day(LocalDate.of(year, n.get(dayFirst ? 1 : 0), n.get(dayFirst ? 0 : 1)), spelling);
    }

    private static String shown(LocalDate date, DateSpelling spelling) {
        return spelling.hasYear()
                ? date.toString()
                : "day " + date.getDayOfMonth() + " of month " + date.getMonthValue();
    }

    private @Nullable Period numbered(Cell cell, int year, int written) {
        int number = written < 6
                        && YEAR_POINT_NUMBER.matcher(cell.text()).matches()
                        && cell.text().length() == 6
                ? withLostZero(cell, written)
                : written;
        if (number < 0) {
            return null;
        } else if (isWeekly()) {
            return Period.of(Week.of(year, number));
        } else if ("quarter".equals(unit)) {
            return Period.ofMonths(LocalDate.of(year, 3 * number, 1), 3);
        } else if (!"month".equals(unit)) {
            // 2027-03 is ISO 8601 for a month. 202703 and a bare 3 are as often weeks.
            if (cell.text().matches("\\d+")) {
                findings.ask(
                        "period",
                        new Question(
                                cell.place(),
                                cell.quoted() + " could be a week or a month.",
                                new Choice("period", "week", ""),
                                new Choice("period", "month", ""),
                                new Choice("period", "quarter", "")));
                return null;
            }
            findings.notice(
                    "period",
                    new Fault(cell.place(), cell.quoted() + " was read as a month. For weeks, give --period week."));
        }
        return Period.of(YearMonth.of(year, number));
    }

    /** A spreadsheet takes 2027.10 for a number, and writes 2027.1. The other cells show which is meant; -1 if not. */
    private int withLostZero(Cell cell, int digit) {
        List<String> others = firstCells.keySet().stream()
                .filter(text -> YEAR_POINT_NUMBER.matcher(text).matches())
                .map(text -> text.substring(5))
                .toList();
        if (others.stream().anyMatch(number -> number.startsWith("0"))) {
            return 10 * digit;
        } else if (others.contains(digit + "0")
                || !(others.contains(digit + "1") || others.contains((digit == 1 ? "" : digit - 1) + "9"))) {
            return digit;
        } else if (others.stream().noneMatch(number -> number.matches("[6-9]"))
                && !others.contains(digit + 1 + "")
                && !others.contains(digit - 1 + "")) {
            return 10 * digit;
        } else if (!cell.numeric() && !others.contains(digit + "1")) {
            return digit;
        }
        flaws.put(
                key(cell),
                new Flaw(
                        "lost zero",
                        cell.quoted() + " could be number " + digit + " or " + 10 * digit
                                + " of its year. Write the weeks as 2027-W01, or the months as 2027-01."));
        return -1;
    }

    private boolean isWeekly() {
        return unit != null && unit.startsWith("week");
    }

    /** Gives each plain date the week, month or quarter that it stands for. */
    private void widenDays() {
        NavigableSet<LocalDate> days = new TreeSet<>();
        periods.values().stream().filter(period -> period.days() == 1).forEach(period -> days.add(period.first()));
        if (days.isEmpty()
                || (flags.get("period") == null
                        && spellings.values().stream().anyMatch(spelling -> "day".equals(spelling.unit())))) {
            return;
        }
        boolean monthsDiffer = days.stream().map(YearMonth::from).distinct().count() == days.size();
        boolean shownAsMonths =
                monthsDiffer && firstCells.values().stream().anyMatch(cell -> cell.stored() == Cell.Stored.MONTH);
        String spaced = spacing(days);
        String meant = unit != null ? unit : spaced;
        if (flags.get("period") == null && shownAsMonths && !isWeekly()) {
            meant = meant.equals("quarter") ? meant : "month";
        } else if (flags.get("period") == null && meant.equals("month") && !monthsDiffer) {
            meant = spaced;
        } else if (unit == null && !meant.equals("day") && !meant.equals("week")) {
            findings.notice(new Fault(
                    "",
                    "The dates are a " + meant + " apart, so each was read as its " + meant
                            + ". If not, give --period day."));
        }
        if (meant.equals("week")
                && flags.get("period") == null
                && days.size() > 1
                && days.stream().allMatch(day -> day.getDayOfWeek() == DayOfWeek.SUNDAY)) {
            findings.notice(
                    new Fault(
                            "",
                            "Each date is a Sunday, and was read as the last day of its week. If it is the first, give --period week-starting."));
        }
        String decided = meant;
        unit = meant;
        periods.replaceAll((text, period) -> period.days() > 1 ? period : widened(period, decided));
    }

    private static Period widened(Period day, String unit) {
        return switch (unit) {
            case "year" -> Period.ofMonths(day.first(), 12);
            case "quarter" -> Period.ofMonths(day.first(), 3);
            case "month" -> Period.ofMonths(day.first(), 1);
            case "week" -> Period.of(Week.containing(day.first()));
            // Seven days that straddle two ISO weeks go whole to the one that holds most of them.
            case "week-starting" -> Period.of(Week.containing(day.first().plusDays(3)));
            case "week-ending" -> Period.of(Week.containing(day.first().minusDays(3)));
            default -> day;
        };
    }

    private static String spacing(NavigableSet<LocalDate> days) {
        if (days.size() < 2) {
            return "day";
        }
        LocalDate first = days.first();
        if (days.stream().allMatch(day -> day.getDayOfMonth() == day.lengthOfMonth())
                || days.stream()
                        .allMatch(day -> day.getDayOfMonth() == first.getDayOfMonth()
                                && (day.getDayOfMonth() == 1 || days.size() > 2))) {
            if (days.stream().allMatch(day -> day.getMonth() == first.getMonth())) {
                return "year";
            }
            return days.stream().allMatch(day -> (day.getMonthValue() - first.getMonthValue()) % 3 == 0)
                    ? "quarter"
                    : "month";
        }
        return days.stream().allMatch(day -> day.getDayOfWeek() == first.getDayOfWeek()) ? "week" : "day";
    }
}
