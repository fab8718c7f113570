package io.stoker.format.table.cell;

import io.stoker.format.table.file.Cell;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a date, week or month as it is written, before anything is decided about it.
 *
 * @param numbers in the order that the shape names; a year that is left out is -1
 * @param unit what words before the date say that it stands for, as a value of --period: "W/E 17/01/2027"
 * @param time with {@code offset}, set only for a timestamp that names its zone
 */
public record DateSpelling(
        Shape shape,
        List<Integer> numbers,
        @Nullable String unit,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset) {
    public enum Shape {
        /** Year, month, day. */
        DATE,
        /** Three numbers as written, the year not first: 03/04/2027. */
        SLASHED,
        /** The same with dots, which only those who put the day first use. */
        DOTTED,
        /** Year, week. */
        WEEK,
        /** Year, month. */
        MONTH,
        /** A month by name, and its year or a day in it: Jan 27. */
        MONTH_AND_NUMBER,
        /** Year, quarter. */
        QUARTER,
        /** Year, first month, months: a forward contract such as Cal-28 or Win-27. */
        CONTRACT,
        /** Year, and a month or a week: 2027-03. */
        NUMBERED,
        /** Days since Excel's day zero. */
        SERIAL
    }

    static final int MAX_LENGTH = 72;

    private static final Pattern LOAD =
            Pattern.compile("^(?:(?:ttf|nbp|base|peak)(?:load)?[ _-]+)+|[ _-]+(?:base|peak)(?:load)?$");
    private static final Pattern CONTRACT = Pattern.compile(
            "(cal|calendar|yr|gy|gas year|sum(?! \\d{4})|summer|win|winter)[ '_-]{0,3}((?:20)?\\d\\d)(?:[/-](?:20)?\\d\\d)?");
    private static final Pattern TIME = Pattern.compile("(?:t|,? (?:at )?)(\\d{1,2}):(\\d\\d)(?::\\d\\d(?:[.,]\\d+)?)?"
            + " ?([ap]m)? ?(z|(?:utc|gmt)?[-+]\\d\\d(?::?\\d\\d)?|utc|gmt)?(?: \\(?(?:[a-z]{1,3}t|mes?z)\\)?)?$");
    private static final Pattern FIRST_WORD = Pattern.compile("([a-z]+)[.,]{0,2} (.+)");
    private static final Pattern LAST_WORD = Pattern.compile("(.+?),? ([a-z]+)\\.?");
    private static final Pattern PREFIX_END = Pattern.compile("(?<=[a-z])(?:[ .:_]+|(?=\\d))");
    private static final Pattern RANGE = Pattern.compile(" (?:-|to|bis|au|al) ");
    private static final Pattern ASIDE = Pattern.compile("(?<=\\S) ?(?:\\([^()]*\\)|\\[[^\\[\\]]*]|\\*+)$");
    private static final Pattern FILLER = Pattern.compile("(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:of|de)\\b");
    private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");
    private static final Pattern WORDS = Pattern.compile("[\\p{L}0-9 .,/_'-]+");
    private static final Pattern SERIAL = Pattern.compile("([2-7]\\d{4})(?:[.,]\\d+)?");

    /** Null if the text has no such shape. An {@link Interval} has that of its start. */
    public static @Nullable DateSpelling of(String cell) {
        DateSpelling point = cell.length() > MAX_LENGTH ? null : ofPoint(cell);
        Interval interval = point == null || point.offset != null ? Interval.of(cell) : null;
        if (interval == null) {
            return point;
        }
        DateSpelling from = ofPoint(interval.from());
        return isEnd(from) && (interval.isWithinDay() || isEnd(ofPoint(interval.to()))) ? from : point;
    }

    private static boolean isEnd(@Nullable DateSpelling end) {
        return end != null && end.hasYear() && end.shape != Shape.SERIAL && end.shape != Shape.NUMBERED;
    }

    private static @Nullable DateSpelling ofPoint(String cell) {
        String text = Normalizer.normalize(cell, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[年月日\u2010-\u2015]", "-")
                .toLowerCase(Locale.ROOT);
        Matcher serial = SERIAL.matcher(text);
        if (serial.matches()) {
            return shaped(Shape.SERIAL, Integer.parseInt(serial.group(1)));
        }
        text = LOAD.matcher(text).replaceAll("");
        Matcher contract = CONTRACT.matcher(text);
        if (contract.matches()) {
            // Summer is April to September. Winter and the gas year start in October of the year that names them.
            int year = year(Integer.parseInt(contract.group(2)));
            return switch (text.charAt(0)) {
                case 's' -> shaped(Shape.CONTRACT, year, 4, 6);
                case 'w' -> shaped(Shape.CONTRACT, year, 10, 6);
                case 'g' -> shaped(Shape.CONTRACT, year, 10, 12);
                default -> shaped(Shape.CONTRACT, year, 1, 12);
            };
        }
        Matcher time = TIME.matcher(text);
        boolean timed = time.find();
        DateSpelling day = ofPhrase(
                ASIDE.matcher(timed ? text.substring(0, time.start()) : text).replaceFirst(""));
        return day != null && timed && time.group(4) != null ? day.at(time) : day;
    }

    /** The text of a period that has no year, in this year; any other text as it is. */
    public static String inYear(String text, String year) {
        DateSpelling spelling = of(text);
        if (spelling == null || year.isEmpty() || (spelling.hasYear() && spelling.shape != Shape.MONTH_AND_NUMBER)) {
            return text;
        }
        String full = year.matches("\\d\\d") ? "20" + year : year.replaceAll("^\\D+|\\.0+$", "");
        return switch (spelling.shape) {
            case MONTH_AND_NUMBER -> full.endsWith(String.valueOf(spelling.numbers.get(1))) ? text : text + " " + full;
            case DATE, SLASHED, DOTTED -> text + " " + full;
            case NUMBERED -> full + (spelling.numbers.get(1) < 10 ? "0" : "") + spelling.numbers.get(1);
            default -> full + " " + text;
        };
    }

    /** -1 if it has none. */
    public int year() {
        return switch (shape) {
            case SLASHED, DOTTED -> year(numbers.get(2));
            case MONTH_AND_NUMBER -> year(numbers.get(1));
            case SERIAL -> Cell.EXCEL_DAY_ZERO.plusDays(numbers.get(0)).getYear();
            default -> numbers.get(0);
        };
    }

    public boolean hasYear() {
        return year() >= 0;
    }

    boolean isDay() {
        return shape == Shape.DATE
                || shape == Shape.SLASHED
                || shape == Shape.DOTTED
                || shape == Shape.MONTH_AND_NUMBER;
    }

    /** A date with a weekday beside it, or with words before it that say what it stands for. */
    private static @Nullable DateSpelling ofPhrase(String text) {
        DateSpelling plain = ofWords(text);
        if (plain != null) {
            return plain;
        }
        String[] ends = RANGE.split(text);
        if (ends.length == 2) {
            return ofRange(ofWords(ends[0]), ofWords(ends[1]));
        }
        for (Matcher end = PREFIX_END.matcher(text); end.find(); ) {
            String unit = unitOf(text.substring(0, end.start()).replaceAll("[^a-z0-9]", ""));
            DateSpelling dated = unit == null ? null : ofPhrase(text.substring(end.end()));
            if (dated != null && dated.isDay()) {
                return new DateSpelling(dated.shape, dated.numbers, unit, null, null);
            }
        }
        DateSpelling day;
        Matcher first = FIRST_WORD.matcher(text);
        Matcher last = LAST_WORD.matcher(text);
        if (first.matches() && Words.meanings(first.group(1)).contains(Word.WEEKDAY)) {
            day = ofWords(first.group(2));
        } else {
            day = last.matches() && Words.meanings(last.group(2)).contains(Word.WEEKDAY)
                    ? ofWords(last.group(1))
                    : null;
        }
        return day != null && day.isDay() ? day : null;
    }

    /** "18/01/2027 - 24/01/2027" is a week. A range of any other length is an {@link Interval}. */
    private static @Nullable DateSpelling ofRange(@Nullable DateSpelling from, @Nullable DateSpelling to) {
        boolean week = from != null
                && to != null
                && from.days().anyMatch(first -> to.days().anyMatch(last -> last - first >= 4 && last - first <= 6));
        return from != null && week ? new DateSpelling(from.shape, from.numbers, "week-starting", null, null) : null;
    }

    /** The days since 1970 that this may be: two, while the order of day and month is open. */
    private LongStream days() {
        if (!hasYear() || numbers.size() < 3) {
            return LongStream.empty();
        }
        List<List<Integer>> monthAndDay = shape == Shape.DATE
                ? List.of(numbers.subList(1, 3))
                : List.of(numbers.subList(0, 2), List.of(numbers.get(1), numbers.get(0)));
        return monthAndDay.stream()
                .filter(n -> n.get(0) >= 1 && n.get(0) <= 12)
                .mapToLong(n -> LocalDate.of(year(), n.get(0), 1).toEpochDay() + n.get(1) - 1);
    }

    private static @Nullable String unitOf(String words) {
        Set<Word> meanings = Words.meanings(words);
        if (meanings.contains(Word.WEEK_END)) {
            return "week-ending";
        } else if (meanings.contains(Word.WEEK_START)) {
            return "week-starting";
        } else if (letterOf(words) == 'w') {
            return "week";
        }
        return words.matches("[dt]") || meanings.contains(Word.DAY) ? "day" : null;
    }

    private @Nullable DateSpelling at(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        int minute = Integer.parseInt(clock.group(2));
        hour = clock.group(3) == null ? hour : hour % 12 + (clock.group(3).equals("pm") ? 12 : 0);
        String zone = clock.group(4).replaceAll("[a-z:]", "");
        if (hour > 23 || minute > 59 || !zone.matches("([-+](0\\d|1[0-7])([0-5]\\d)?)?")) {
            return null;
        }
        return new DateSpelling(
                shape, numbers, unit, LocalTime.of(hour, minute), ZoneOffset.of(zone.isEmpty() ? "Z" : zone));
    }

    /** Matches on a pattern of the tokens: Y for four digits, n for one or two, M for a month's name, and so on. */
    private static @Nullable DateSpelling ofWords(String written) {
        String text = FILLER.matcher(written).replaceAll("");
        if (!WORDS.matcher(text).matches()) {
            return null;
        }
        StringBuilder pattern = new StringBuilder();
        List<Integer> n = new ArrayList<>();
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            if (Character.isDigit(token.charAt(0)) && token.length() <= 8) {
                pattern.append("nn?Y?6?8".charAt(token.length() - 1));
                n.add(Integer.parseInt(token));
            } else if (month(token) > 0) {
                pattern.append('M');
                n.add(month(token));
            } else {
                pattern.append(letterOf(token));
            }
        }
        return switch (pattern.toString()) {
            case "Ynn", "YMn" -> shaped(Shape.DATE, n.get(0), n.get(1), n.get(2));
            case "8" -> shaped(Shape.DATE, n.get(0) / 10000, n.get(0) / 100 % 100, n.get(0) % 100);
            case "nMY", "nMn" -> shaped(Shape.DATE, year(n.get(2)), n.get(1), n.get(0));
            case "MnY", "Mnn" -> shaped(Shape.DATE, year(n.get(2)), n.get(0), n.get(1));
            case "nnY", "nnn" ->
                shaped(text.contains(".") ? Shape.DOTTED : Shape.SLASHED, n.get(0), n.get(1), n.get(2));
            case "nM" -> shaped(Shape.DATE, -1, n.get(1), n.get(0));
            case "nn" ->
                text.matches("\\d+/\\d+|\\d+\\.\\d+\\.")
                        ? shaped(text.contains(".") ? Shape.DOTTED : Shape.SLASHED, n.get(0), n.get(1), -1)
                        : null;
            case "Mn" -> shaped(Shape.MONTH_AND_NUMBER, n.get(0), n.get(1));
            case "qn" -> shaped(Shape.QUARTER, -1, n.get(0));
            case "q?" ->
                text.matches("q[1-4]\\d\\d") ? shaped(Shape.QUARTER, year(n.get(0) % 100), n.get(0) / 100) : null;
            case "w6" -> shaped(Shape.WEEK, n.get(0) / 100, n.get(0) % 100);
            case "nqY", "nqn" -> shaped(Shape.QUARTER, year(n.get(1)), n.get(0));
            case "Ywn", "Ywnn", "nwn" -> shaped(Shape.WEEK, year(n.get(0)), n.get(1));
            case "wnY", "wnn", "nwY" -> shaped(Shape.WEEK, year(n.get(1)), n.get(0));
            case "wYn" -> shaped(Shape.WEEK, n.get(0), n.get(1));
            case "wn" -> shaped(Shape.WEEK, -1, n.get(0));
            case "YM", "Ymn" -> shaped(Shape.MONTH, n.get(0), n.get(1));
            case "MY", "mnY" -> shaped(Shape.MONTH, year(n.get(1)), n.get(0));
            case "M" -> shaped(Shape.MONTH, -1, n.get(0));
            case "Yqn" -> shaped(Shape.QUARTER, n.get(0), n.get(1));
            case "qnY", "qnn" -> shaped(Shape.QUARTER, year(n.get(1)), n.get(0));
            case "Yn" -> shaped(Shape.NUMBERED, n.get(0), n.get(1));
            case "nY" -> shaped(Shape.NUMBERED, n.get(1), n.get(0));
            case "6" -> shaped(Shape.NUMBERED, n.get(0) / 100, n.get(0) % 100);
            case "n" -> shaped(Shape.NUMBERED, -1, n.get(0));
            default -> null;
        };
    }

    /** Two digits are 1970 to 2069. */
    static int year(int written) {
        return written >= 100 || written < 0 ? written : written + (written < 70 ? 2000 : 1900);
    }

    private static DateSpelling shaped(Shape shape, Integer... numbers) {
        return new DateSpelling(shape, List.of(numbers), null, null, null);
    }

    /** What a word, or its first letter in some language, stands for in a pattern: a week, a month or a quarter. */
    private static char letterOf(String word) {
        if (word.matches("[wsv]") || Words.meanings(word).contains(Word.WEEK)) {
            return 'w';
        } else if (word.matches("[qt]") || Words.meanings(word).contains(Word.QUARTER)) {
            return 'q';
        }
        return word.equals("m") ? 'm' : '?';
    }

    /** 1 to 12, or 0 for a word that names no month. */
    private static int month(String word) {
        return Words.meanings(word).stream()
                .mapToInt(meaning -> Math.max(0, meaning.ordinal() - Word.JANUARY.ordinal() + 1))
                .max()
                .orElse(0);
    }
}
