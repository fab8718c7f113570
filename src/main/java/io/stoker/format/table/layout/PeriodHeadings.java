package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a table that has one for each period, and of several key figures chooses one. */
final class PeriodHeadings {
    private static final Pattern NUMBERED = Pattern.compile("(\\p{L}+[ _+.-]?)(\\d{1,4})");

    /** @param keyFigure the rest of the heading, such as "Forecast"; often empty */
    record Dated(Column column, Cell period, String keyFigure) {}

    private PeriodHeadings() {}

    /** Whether a heading is a period with a key figure beside it, as "Qty Jan 2027" is. */
    static boolean isQualified(Cell cell) {
        return split(cell).size() == 2;
    }

    /** Empty if no heading is a period. Nothing is taken yet. */
    static List<Dated> find(StreamedTable table, boolean keyed) {
        Map<Column, Dated> found = new LinkedHashMap<>();
        for (Column column : table.free()) {
            Dated dated = column.holdsText()
                            && !column.values().stream()
                                    .anyMatch(cell -> Numbers.isNumber(cell)
                                            || cell.text().startsWith("="))
                            && !Periods.isPeriod(column.heading(), false)
                    ? null
                    : dated(column, keyed || column.parts().size() > 1);
            if (dated != null) {
                found.put(column, dated);
            }
        }
        if (found.isEmpty() || table.flags().get("first-day") != null) {
            return counted(table);
        }
        int first = found.keySet().iterator().next().index();
        int last = Collections.max(found.keySet().stream().map(Column::index).toList());
        List<Dated> all = new ArrayList<>();
        for (Column column : table.free()) {
            // A misspelt date among the others is a fault, not a column to pass over.
            boolean misspelt = column.index() > first
                    && (column.index() < last || column.name().matches(".*\\d\\d.*"))
                    && column.parts().size() <= 1
                    && !Headings.isYear(column.name())
                    && !column.says(Word.TOTAL, Word.AVERAGE)
                    && column.values().stream().anyMatch(Numbers::isNumber);
            if (found.containsKey(column) || misspelt) {
                all.add(found.getOrDefault(column, new Dated(column, column.heading(), "")));
            }
        }
        // "Q1" among dated months is their subtotal, and has no year to place it by.
        Predicate<Dated> bareQuarter = dated -> dated.period().text().matches("(?i)[qt][1-4]");
        return all.stream().allMatch(bareQuarter)
                ? all
                : all.stream().filter(bareQuarter.negate()).toList();
    }

    /** The columns of figures that the user names, if they are periods. */
    static List<Dated> told(StreamedTable table) {
        List<Column> columns = table.toldFigures();
        String first = table.flags().get("first-day");
        if (first != null) {
            return counted(table, columns, first);
        }
        List<Dated> dated = columns.stream()
                .map(column -> Objects.requireNonNullElse(dated(column, true), new Dated(column, column.heading(), "")))
                .toList();
        boolean periods = table.isTold(ColumnRole.PERIOD)
                || table.free().stream().noneMatch(Column::holdsPeriods)
                || dated.stream().anyMatch(each -> Periods.isPeriod(each.period(), false));
        return periods
                        && (table.isTold(ColumnRole.PERIOD)
                                || dated.stream().anyMatch(each -> Periods.isPeriod(each.period(), true)))
                ? dated
                : List.of();
    }

    /** The columns of the one key figure that is wanted. */
    static List<Dated> ofOneKeyFigure(StreamedTable table, List<Dated> all, Predicate<Words> wanted) {
        Map<String, List<Dated>> byFigure =
                all.stream().collect(Collectors.groupingBy(Dated::keyFigure, LinkedHashMap::new, Collectors.toList()));
        String told = table.flags().get("key-figure") != null
                ? table.flags().get("key-figure")
                : table.flags().get("quantity-column");
        String named = told == null ? null : Names.match(told, byFigure.keySet());
        if (named != null) {
            return byFigure.getOrDefault(named, all);
        }
        List<String> fitting = byFigure.keySet().stream()
                .filter(figure -> wanted.test(Words.of(figure)))
                .toList();
        List<Dated> kept = all.stream()
                .filter(dated -> fitting.contains(dated.keyFigure()))
                .toList();
        // Actuals up to a week and a forecast after it are one series.
        boolean apart = fitting.size() == 1
                || kept.stream().map(dated -> dated.period().text()).distinct().count() == kept.size();
        if (!kept.isEmpty() && apart) {
            return kept;
        }
        throw table.findings()
                .stop(new Question(
                        table.place(),
                        byFigure.size() > 1
                                ? "Each period has several key figures."
                                : "The figures are not headed as quantities.",
                        byFigure.entrySet().stream()
                                .map(figure -> new Choice(
                                        "key-figure",
                                        figure.getKey(),
                                        figure.getValue().get(0).column().examples()))
                                .toList()));
    }

    private static @Nullable Dated dated(Column column, boolean orDigits) {
        Cell period = null;
        String year = "";
        List<String> rest = new ArrayList<>();
        for (Cell part : column.parts()) {
            List<String> pieces = split(part);
            Cell cell = pieces.size() == 2 ? part.withText(pieces.get(0)) : part;
            if (Headings.isYear(cell.text())) {
                year = cell.text();
            } else if (!Periods.isPeriod(cell, orDigits || !Numbers.isNumber(cell))) {
                rest.add(
                        Words.of(cell.text()).is(Word.WEEKDAY, Word.WEEK, Word.WEEK_START, Word.WEEK_END, Word.MONTH)
                                ? ""
                                : cell.text());
            } else {
                rest.add(pieces.size() == 2 ? pieces.get(1) : "");
                period = period == null ? cell : finer(period, cell);
            }
        }
        String keyFigure = String.join(" ", rest).strip();
        if (period == null || Words.of(keyFigure).is(Word.TOTAL)) {
            return null;
        }
        return new Dated(
                column, year.isEmpty() ? period : period.withText(DateSpelling.inYear(period.text(), year)), keyFigure);
    }

    /** Of two periods over one column, the lower is the finer, unless it only dates a week that is named above it. */
    private static Cell finer(Cell upper, Cell lower) {
        DateSpelling above = Objects.requireNonNull(DateSpelling.of(upper.text()));
        DateSpelling below = Objects.requireNonNull(DateSpelling.of(lower.text()));
        if (above.hasYear()
                && upper.column() == lower.column()
                && above.shape() != DateSpelling.Shape.MONTH
                && above.shape() != DateSpelling.Shape.QUARTER
                && !below.hasYear()) {
            return upper;
        }
        return above.hasYear() && !below.hasYear()
                ? lower.withText(DateSpelling.inYear(lower.text(), String.valueOf(above.year())))
                : lower;
    }

    /** A heading's period and the words beside it, or else nothing. */
    private static List<String> split(Cell cell) {
        String text = cell.text();
        if (text.length() > 80 || Periods.isPeriod(cell, true)) {
            return List.of();
        }
        List<String> best = List.of();
        for (int k = 1; k < text.length() - 1; k++) {
            if (" _\n".indexOf(text.charAt(k)) < 0) {
                continue;
            }
            String left = text.substring(0, k).replaceFirst("[\\s:-]+$", "");
            String right = text.substring(k + 1).replaceFirst("^[\\s:-]+", "");
            for (List<String> pieces : List.of(List.of(left, right), List.of(right, left))) {
                Cell period = cell.withText(pieces.get(0));
                boolean longer =
                        best.isEmpty() || pieces.get(0).length() > best.get(0).length();
                if (longer
                        && !Numbers.isNumber(period)
                        && Labels.namesFigure(Words.of(pieces.get(1)))
                        && Periods.isPeriod(period, true)) {
                    best = pieces;
                }
            }
        }
        return best;
    }

    /** Columns headed d_1, d_2, d_3, which are periods only once the user says when they start. */
    private static List<Dated> counted(StreamedTable table) {
        List<Column> run = new ArrayList<>();
        String stem = "";
        int start = 0;
        for (Column column : table.free()) {
            Matcher name = NUMBERED.matcher(column.name());
            if (name.matches() && run.isEmpty()) {
                stem = name.group(1);
                start = Integer.parseInt(name.group(2));
            }
            if (name.matches()
                    && name.group(1).equals(stem)
                    && Integer.parseInt(name.group(2)) == start + run.size()
                    && !column.holdsText()) {
                run.add(column);
            }
        }
        String first = table.flags().get("first-day");
        if (run.size() < 3 || table.columns().stream().anyMatch(Column::holdsPeriods)) {
            return List.of();
        } else if (first == null) {
            throw table.findings()
                    .stop(
                            new Question(
                                    table.place(),
                                    "The headings " + run.get(0).quoted() + " to "
                                            + run.get(run.size() - 1).quoted()
                                            + " are numbered, and are not dates. Put dates in their place, or say when they start.",
                                    new Choice(
                                            "first-day",
                                            "DATE",
                                            "that of " + run.get(0).quoted()
                                                    + ", such as 2027-01-04; add --period week or month if they are not days")));
        }
        return counted(table, run, first);
    }

    private static List<Dated> counted(StreamedTable table, List<Column> run, String first) {
        String unit = Objects.requireNonNullElse(table.flags().get("period"), "day");
        LocalDate day = LocalDate.parse(first);
        return IntStream.range(0, run.size())
                .mapToObj(k -> {
                    LocalDate date = switch (unit) {
                        case "day" -> day.plusDays(k);
                        case "month" -> day.plusMonths(k);
                        case "quarter" -> day.plusMonths(3L * k);
                        default -> day.plusWeeks(k);
                    };
                    return new Dated(run.get(k), run.get(k).heading().withText(date.toString()), "");
                })
                .toList();
    }
}
