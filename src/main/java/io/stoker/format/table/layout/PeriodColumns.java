package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Period;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.layout.DemandLayout.Subject;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The column that dates a table's rows, with those of the year and the month if the date is written in parts.
 *
 * @param end where a price's interval ends, if that is in a column of its own
 * @param unit what the heading says that a date stands for, as a value of --period
 */
record PeriodColumns(
        Column main,
        @Nullable Column year,
        @Nullable Column month,
        @Nullable Column end,
        @Nullable String unit) {
    private static final ColumnRole ROLE = ColumnRole.PERIOD;

    /** Takes the columns; null if there are none. An order's date must be one on which goods are wanted. */
    static @Nullable PeriodColumns take(StreamedTable table, Subject subject) {
        boolean due = subject == Subject.ORDERS;
        Column end = subject == Subject.PRICES ? end(table) : null;
        if (table.isTold(ROLE)) {
            Column told = table.told(ROLE);
            return told == null ? null : withParts(table, told, end);
        }
        List<Column> dated = table.free().stream()
                .filter(column -> column.holdsPeriods() && column != end)
                .toList();
        Column whole = dated.isEmpty() ? null : choose(table, dated, subject);
        boolean recorded = whole != null && rank(whole) >= ColumnRole.ISSUE_DATE;
        Column part = finestPart(table);
        if (due
                && recorded
                && part != null
                && !part.says(Word.DUE)
                && table.determines(Objects.requireNonNull(whole), part)) {
            // The month of an order's own date is no due date either.
            part = null;
        }
        boolean finer = whole != null && part != null && !table.determines(whole, part) && rank(whole) > 1;
        if (whole == null || (part != null && (recorded || finer))) {
            // With no date under it, a usual heading still makes the column, so that its cells are named as the faults.
            Column main = part != null
                    ? part
                    : table.take(
                            ROLE,
                            column -> ColumnRole.isUsual(column.words())
                                    && ColumnRole.namesTime(column.words())
                                    && !column.is(Word.YEAR));
            return main == null ? null : withParts(table, main, null);
        } else if (due && recorded) {
            throw table.ask("No column is headed as a due date, and an order's own date is not one.", ROLE, dated);
        }
        if (due && rank(whole) > 2 && dated.size() > 1) {
            table.notice(
                    table.place(), whole.quoted() + " was taken for the due date; --period-column chooses another.");
        }
        return withParts(table, whole, end);
    }

    /** The column in which every row ends the interval that another starts; null if there is none. */
    private static @Nullable Column end(StreamedTable table) {
        List<Column> dated = table.columns().stream()
                .filter(column -> column.holdsPeriods() && !column.says(Word.WEEK, Word.WEEK_START, Word.WEEK_END))
                .toList();
        Column start = dated.stream()
                .filter(column -> column.says(Word.START)
                        && (column.role() == ROLE || (column.role() == null && !table.isTold(ROLE))))
                .findFirst()
                .orElse(null);
        return start == null
                ? null
                : dated.stream()
                        .filter(column ->
                                column.role() == null && column.says(Word.END) && column.index() == start.index() + 1)
                        .filter(column -> table.sample().stream().allMatch(row -> {
                            DateSpelling from = DateSpelling.of(start.text(row));
                            DateSpelling to = DateSpelling.of(column.text(row));
                            return from == null
                                    || (to != null
                                            && to.year() <= from.year() + 3
                                            && DateSpelling.of(start.text(row) + " - " + column.text(row)) != null);
                        }))
                        .findFirst()
                        .orElse(null);
    }

    List<Column> columns() {
        return Stream.of(year, month, main).filter(Objects::nonNull).toList();
    }

    /** A row's period as one text. */
    Cell of(Function<Column, Cell> row) {
        Cell cell = row.apply(main);
        if (end != null && !cell.isBlank() && !row.apply(end).isBlank()) {
            return cell.withText(cell.text() + " - " + row.apply(end).text());
        } else if (cell.isBlank() || (year == null && month == null)) {
            return cell;
        }
        String inYear = year == null ? "" : row.apply(year).text();
        if (month == null) {
            return cell.withText(DateSpelling.inYear(cell.text(), inYear));
        }
        String name = row.apply(month).text();
        if (name.matches("\\d\\d?") && !inYear.isEmpty()) {
            return cell.withText(inYear + "-" + name + "-" + cell.text());
        }
        return cell.withText(
                name.matches("\\d{4}\\D.*")
                        ? name.replaceFirst("[Mm](?=\\d)", "-") + "-" + cell.text()
                        : (cell.text() + " " + name + " " + inYear).strip());
    }

    private static PeriodColumns withParts(StreamedTable table, Column main, @Nullable Column end) {
        main.take(ROLE);
        if (main.says(Word.FISCAL)) {
            table.notice(
                    main.heading().place(),
                    main.quoted()
                            + " was read by the calendar. If the fiscal year does not start in January, write dates instead.");
        }
        boolean yearless = table.isTold(ColumnRole.YEAR)
                || !main.holdsPeriods()
                || main.holds(cell -> cell.text().matches("\\p{L}+\\.? \\d\\d?"));
        Column year = yearless
                ? table.take(
                        ColumnRole.YEAR,
                        column -> column.holds(cell ->
                                Headings.isYear(cell.text()) || cell.text().matches("\\d\\d|\\d{4}\\.0+")))
                : null;
        if (yearless && year == null && !table.isTold(ColumnRole.YEAR)) {
            year = table.free().stream()
                    .filter(column -> column.is(Word.DATE) && column.holds(cell -> Headings.isYear(cell.text())))
                    .findFirst()
                    .map(column -> column.take(ColumnRole.YEAR))
                    .orElse(null);
        }
        Column month = table.isTold(ColumnRole.MONTH)
                ? table.told(ColumnRole.MONTH)
                : !main.holdsPeriods() && main.says(Word.DAY) ? withHeading(table, Word.MONTH) : null;
        return new PeriodColumns(
                main,
                year,
                month == null ? null : month.take(ColumnRole.MONTH),
                end != null && main.index() == end.index() - 1 ? end.take(ROLE) : null,
                month == null ? ColumnRole.unitOf(main.words()) : "day");
    }

    /** The finest column of days, weeks, months or quarters that are written without their year. */
    private static @Nullable Column finestPart(StreamedTable table) {
        return Stream.of(Word.DAY, Word.WEEK, Word.MONTH, Word.QUARTER, Word.DATE, Word.DUE)
                .filter(word -> word != Word.DAY || withHeading(table, Word.MONTH) != null)
                .flatMap(word -> table.free().stream()
                        .filter(column -> column.says(word) && ColumnRole.namesTime(column.words())))
                .filter(column -> !column.holdsPeriods() && column.holds(cell -> Periods.isPeriod(cell, true)))
                .filter(column -> !column.says(Word.DAY)
                        || (!column.says(Word.WEEK)
                                && !column.says(Word.DAY_OF_WEEK)
                                && withHeading(table, Word.MONTH) != null))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Column withHeading(StreamedTable table, Word word) {
        return table.free().stream()
                .filter(column -> column.says(word) && !column.says(Word.DAY) && ColumnRole.namesTime(column.words()))
                .findFirst()
                .orElse(null);
    }

    /** An unknown heading comes before that of an issue date. */
    private static int rank(Column column) {
        int rank = ROLE.rank(column.words());
        return rank < 0 ? ColumnRole.ISSUE_DATE - 1 : rank;
    }

    private static Column choose(StreamedTable table, List<Column> dated, Subject subject) {
        boolean due = subject == Subject.ORDERS;
        List<Column> left = narrowed(dated, column -> rank(column) < ColumnRole.ISSUE_DATE);
        // Several contracts are priced on one day. Beside a quantity's date, a season is a collection's name.
        left = narrowed(
                left,
                column -> subject == Subject.PRICES
                        ? isCoarse(column)
                                && dated.stream().noneMatch(other -> !isCoarse(other) && coincide(table, other, column))
                        : !hasShape(column, DateSpelling.Shape.CONTRACT));
        // One date in every row is when the report was made. A month beside its days only sums them up.
        left = narrowed(left, column -> column.varies() || rank(column) <= 2);
        List<Column> rivals = left;
        left = narrowed(
                left,
                column -> rank(column) <= 2
                        || !isCoarse(column)
                        || rivals.stream()
                                .noneMatch(other ->
                                        other != column && !isCoarse(other) && coincide(table, other, column)));
        int best = left.stream().mapToInt(PeriodColumns::rank).min().orElseThrow();
        // Any two dates on which goods are wanted are rivals, and so is a plain "Date" with one that is not understood.
        // Outside a list of orders, a week or a date of delivery does not rule out the plain date beside it.
        boolean listsOrders = table.columns().stream()
                .anyMatch(column -> column.says(Word.ORDER) && ColumnRole.ORDER.rank(column.words()) >= 0);
        int worst = best > 2 || subject == Subject.PRICES
                ? best
                : due || listsOrders ? Math.max(1, best) : ColumnRole.ISSUE_DATE - 2;
        List<Column> top = left.stream()
                .filter(column ->
                        rank(column) <= worst || (due && best == 3 && rank(column) == ColumnRole.ISSUE_DATE - 1))
                .sorted(Comparator.comparingInt(PeriodColumns::rank))
                .toList();
        if (top.stream().anyMatch(other -> !agree(table, top.get(0), other, due || best <= 1))) {
            List<Column> wanted = top.stream()
                    .filter(column -> (column.says(Word.WANTED) && rank(column) == 0) || rank(column) > 1)
                    .toList();
            if (best > 0 || !wanted.equals(top.subList(0, 1))) {
                throw table.choose(ROLE, top);
            }
            table.notice(
                    table.place(),
                    "The dates are from " + top.get(0).quoted() + ", and not from "
                            + top.get(1).quoted() + "; --period-column chooses.");
        }
        return top.get(0);
    }

    static boolean isCoarse(Column column) {
        return column.says(Word.MONTH, Word.QUARTER)
                || hasShape(
                        column,
                        DateSpelling.Shape.MONTH,
                        DateSpelling.Shape.MONTH_AND_NUMBER,
                        DateSpelling.Shape.QUARTER,
                        DateSpelling.Shape.CONTRACT);
    }

    private static boolean hasShape(Column column, DateSpelling.Shape... shapes) {
        return column.holds(cell -> {
            DateSpelling spelling = DateSpelling.of(cell.text());
            return spelling != null && List.of(shapes).contains(spelling.shape());
        });
    }

    /** Two days agree only by being equal. A day agrees with its week or month, and a start with its end, by going together. */
    private static boolean agree(StreamedTable table, Column one, Column other, boolean due) {
        boolean weekly = one.says(Word.WEEK, Word.WEEK_START, Word.WEEK_END)
                || other.says(Word.WEEK, Word.WEEK_START, Word.WEEK_END);
        boolean headed = ROLE.rank(one.words()) >= 0 && ROLE.rank(other.words()) >= 0;
        boolean ends = !due
                && headed
                && (one.says(Word.END) || other.says(Word.END))
                && (table.determines(one, other) || table.determines(other, one));
        return one.isSameAs(other)
                || table.sample().stream()
                        .allMatch(row -> numbers(one.text(row)).equals(numbers(other.text(row))))
                || ends
                || ((weekly || (!due && headed && (isCoarse(one) || isCoarse(other))))
                        && (coincide(table, one, other) || coincide(table, other, one)));
    }

    /** Whether the coarser column only sums up the finer: it follows from it, and is never a week or more away. */
    private static boolean coincide(StreamedTable table, Column fine, Column coarse) {
        Function<Column, Periods> periodsOf = column -> new Periods(
                table.sample().stream().map(column::cell),
                Objects.requireNonNullElse(ColumnRole.unitOf(column.words()), "day"),
                table.flags(),
                new Findings());
        Periods days = periodsOf.apply(fine);
        Periods spans = periodsOf.apply(coarse);
        return table.determines(fine, coarse)
                && table.sample().stream().allMatch(row -> {
                    Period day = days.of(fine.cell(row));
                    Period span = spans.of(coarse.cell(row));
                    return day == null
                            || span == null
                            || (day.first().isBefore(span.last().plusWeeks(1))
                                    && span.first().isBefore(day.last().plusWeeks(1)));
                });
    }

    /** The same for one day, in whichever order it is written, and with any time. */
    private static List<Integer> numbers(String date) {
        DateSpelling spelling = DateSpelling.of(date);
        return spelling == null
                ? List.of()
                : spelling.numbers().stream().sorted().toList();
    }

    private static List<Column> narrowed(List<Column> columns, Predicate<Column> test) {
        List<Column> kept = columns.stream().filter(test).toList();
        return kept.isEmpty() ? columns : kept;
    }
}
