package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Flags;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.file.Sheet;
import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a table's headings, in one row or in two, and makes its columns of them. */
final class Headings {
    private static final int TITLE_ROWS = 50;
    private static final Pattern YEAR = Pattern.compile("(?i)(?:fy|cy)? ?(?:19[5-9]|2[01]\\d)\\d");

    private final Row main;
    private final @Nullable Row above;
    private final @Nullable Row below;
    private final List<Row> titles;
    private final Flags flags;
    private final KnownProducts known;
    private final int width;

    Headings(Sheet sheet, Flags flags, KnownProducts known) {
        this.flags = flags;
        this.known = known;
        String flag = flags.get("table") != null ? "table" : "header-row";
        String told = flags.get(flag);
        int first = RowRanges.of(flags.get("rows")).first();
        int number = told == null ? 0 : told.equals("none") ? first : Integer.parseInt(told);
        List<Row> rows = number > TITLE_ROWS ? sheet.from(number - 3) : sheet.head();
        int widest = rows.stream()
                .filter(row -> row.number() >= first)
                .mapToInt(Row::written)
                .max()
                .orElse(1);
        if ("none".equals(told)) {
            main = sheet.head().get(0).lettered(widest);
            above = null;
            below = null;
            titles = List.of();
            width = widest;
            return;
        }
        int at = told == null
                ? likeliest(rows)
                : IntStream.range(0, rows.size())
                        .filter(k -> rows.get(k).number() == number)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "--" + flag,
                                "Row " + told + " is empty. For a table with no headings, give --header-row none."));
        main = rows.get(at);
        above = at > 0 && !areExact() && spans(rows.get(at - 1)) ? rows.get(at - 1) : null;
        boolean second =
                at + 2 < rows.size() && (!areExact() || rows.get(at + 1).number() < first);
        below = second && continues(rows.get(at + 1), rows.get(at + 2)) ? rows.get(at + 1) : null;
        titles = rows.subList(0, above == null ? at : at - 1);
        int least = !areExact() ? 0 : sheet.delimiter() == 0 ? widest : main.written();
        width = Stream.of(main, above, below)
                .filter(Objects::nonNull)
                .mapToInt(Row::width)
                .reduce(least, Math::max);
    }

    /** Whether the user has said both where the headings are and where the rows are, so that no others are looked for. */
    boolean areExact() {
        String told = flags.get("header-row");
        return told != null && (told.equals("none") || flags.get("rows") != null);
    }

    /** The words of a heading, without a prefix such as that of "Order Lines/Quantity". */
    static Words wordsOf(String heading) {
        int slash = heading.indexOf('/');
        return Words.of(
                slash > 0 && Words.of(heading.substring(0, slash)).is(Word.LINES)
                        ? heading.substring(slash + 1)
                        : heading);
    }

    static boolean isYear(String text) {
        return YEAR.matcher(text).matches();
    }

    /** Whether the row has a date and a figure, as no row of headings has. */
    static boolean isData(Row row) {
        return row.filled().stream().anyMatch(cell -> Periods.isPeriod(cell, false))
                && row.filled().stream().anyMatch(cell -> Numbers.isNumber(cell) && !isYear(cell.text()));
    }

    boolean areAbsent() {
        return main.number() == 0;
    }

    Row main() {
        return main;
    }

    /** The rows above the headings. */
    List<Row> titles() {
        return titles;
    }

    int lastRow() {
        return below == null ? main.number() : below.number();
    }

    int width() {
        return width;
    }

    boolean hasTwoRows() {
        return above != null || below != null;
    }

    /** Whether the row is the second row of headings again, as on a new page. */
    boolean repeatsSecondRow(Row row) {
        return (above != null && row.repeats(above)) || (below != null && row.repeats(below));
    }

    List<Column> columns() {
        List<Cell> upper = above == null ? List.of() : spread(above, main);
        List<Cell> middle = below == null ? List.of() : spread(main, below);
        boolean units = below != null
                && !hasTwins(below, main)
                && below.filled().stream()
                        .noneMatch(cell -> namesSomething(cell.text()) || Periods.isPeriod(cell, true));
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < width(); k++) {
            Cell own = middle.isEmpty() ? main.cell(k) : middle.get(k);
            Map<String, Cell> parts = new LinkedHashMap<>();
            Stream.of(upper.isEmpty() ? own : upper.get(k), own, below == null ? own : below.cell(k))
                    .filter(cell -> !cell.isBlank())
                    .forEach(cell -> parts.putIfAbsent(cell.text(), cell));
            String name = units && !own.isBlank() ? own.text() : String.join(" ", parts.keySet());
            columns.add(new Column(k, main.cell(k), List.copyOf(parts.values()), name));
        }
        return columns;
    }

    /** Two points for a usual heading or a known product, and one for a known word or a date. Figures count against. */
    int score(Row row) {
        List<Cell> cells = row.filled();
        List<Words> words = cells.stream().map(cell -> wordsOf(cell.text())).toList();
        boolean keyed = words.stream().anyMatch(each -> each.is(Word.PRODUCT, Word.ITEM, Word.SERIES))
                || isTold(cells, ColumnRole.PRODUCT);
        boolean dated = words.stream().anyMatch(each -> ColumnRole.isUsual(each) && ColumnRole.namesTime(each))
                || isTold(cells, ColumnRole.PERIOD);
        int points = 0;
        int dates = 0;
        int figures = 0;
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            if (ColumnRole.isUsual(words.get(k))
                    || isTold(List.of(cell), ColumnRole.values())
                    || (dated && known.find(cell.text()) != null)) {
                points += 2;
            } else if (Periods.isPeriod(cell, keyed || !Numbers.isNumber(cell))) {
                dates++;
            } else if (Numbers.isNumber(cell)) {
                figures += isYear(cell.text()) ? 0 : 1;
            } else {
                points += namesSomething(cell.text()) || PeriodHeadings.isQualified(cell) ? 1 : 0;
            }
        }
        if (cells.size() < 2 || (figures > 0 && !dated && !keyed)) {
            return 0;
        }
        return Math.max(0, points + (dates > 1 || keyed ? dates : 0) - (dates > 0 || !dated ? 2 * figures : 0));
    }

    private boolean isTold(List<Cell> cells, ColumnRole... roles) {
        return Stream.of(roles)
                .map(role -> flags.get(role.flag()))
                .anyMatch(told -> told != null
                        && told.length() > 1
                        && cells.stream().anyMatch(cell -> cell.text().equalsIgnoreCase(told)));
    }

    private static boolean namesSomething(String heading) {
        Words words = wordsOf(heading);
        return words.has(Word.QUANTITY, Word.FORECAST, Word.OTHER_FIGURE, Word.MONEY, Word.VAGUE, Word.STOCK)
                || words.has(Word.PRODUCT, Word.ITEM, Word.ID, Word.NAME)
                || words.has(Word.DATE, Word.DUE, Word.WEEK, Word.MONTH)
                || words.has(Word.ORDER, Word.STATUS, Word.OPEN, Word.ORDERED, Word.DELIVERED);
    }

    /** The row with the best score, or an earlier one that starts alike, since a second table may be the wider. */
    private int likeliest(List<Row> rows) {
        int[] scores = rows.stream().limit(TITLE_ROWS).mapToInt(this::score).toArray();
        Comparator<Integer> better = Comparator.<Integer>comparingInt(k -> scores[k])
                .thenComparingInt(k -> rows.get(k).isLone() ? 0 : isData(rows.get(k)) ? 1 : 2)
                .thenComparingInt(k -> rows.get(k).filled().size())
                .thenComparingInt(k -> -k);
        int best = IntStream.range(0, scores.length).boxed().max(better).orElseThrow();
        for (int k = 0; k < best; k++) {
            Row row = rows.get(k);
            boolean alike = row.text(0).equalsIgnoreCase(rows.get(best).text(0)) && hasFigures(rows.get(k + 1));
            boolean upper = k == best - 1
                    && row.filled().size() >= 3
                    && row.filled().size() == rows.get(best).filled().size()
                    && !hasFigures(row)
                    && !hasFigures(rows.get(best))
                    && row.filled().stream().allMatch(cell -> namesSomething(cell.text()));
            if ((alike && scores[k] >= 3) || upper) {
                return k;
            }
        }
        return best;
    }

    /** Whether the row above the headings is a part of them: years over months, or periods over key figures. */
    private boolean spans(Row row) {
        List<Cell> cells = row.filled().stream()
                .filter(cell -> cell.column() > 0 && !Words.of(cell.text()).has(Word.TOTAL))
                .toList();
        if (row.number() != main.number() - 1 || cells.isEmpty()) {
            return false;
        }
        boolean yearless = main.filled().stream()
                .anyMatch(cell -> Periods.isPeriod(cell, true)
                        && !DateSpelling.inYear(cell.text(), "2000").equals(cell.text()));
        long times = cells.stream()
                .filter(cell -> isYear(cell.text()) || Periods.isPeriod(cell, !Numbers.isNumber(cell)))
                .count();
        return hasTwins(main, main)
                || (yearless && 2 * times > cells.size())
                || (times > 1
                        && main.filled().stream()
                                .noneMatch(cell -> Periods.isPeriod(cell, true)
                                        || wordsOf(cell.text()).is(Word.DATE, Word.WEEK, Word.MONTH, Word.DUE)));
    }

    /** Whether the row below the headings is a part of them: units, key figures, or the dates of numbered weeks. */
    private boolean continues(Row row, Row next) {
        int first = main.filled().get(0).column();
        boolean corner = row.text(first).isEmpty()
                || row.text(first).equals(main.text(first))
                || ColumnRole.isUsual(wordsOf(row.text(first)))
                || wordsOf(row.text(first)).is(Word.ID, Word.NAME, Word.UNIT)
                || (first > 0 && !row.text(0).isEmpty());
        List<Cell> cells = row.filled();
        return corner
                && !row.repeats(main)
                && !hasFigures(row)
                && cells.stream()
                        .allMatch(cell -> !Periods.isPeriod(cell, false)
                                || main.text(cell.column()).isEmpty()
                                || DateSpelling.of(main.text(cell.column())) != null
                                || isYear(main.text(cell.column())))
                && cells.stream()
                        .anyMatch(cell -> !Numbers.isAbsent(cell)
                                && !cell.text().startsWith("=")
                                && Numbers.isNumber(next.cell(cell.column())));
    }

    private static boolean hasFigures(Row row) {
        return row.filled().stream()
                .anyMatch(cell -> Numbers.isNumber(cell) && cell.text().chars().anyMatch(Character::isDigit));
    }

    /** Whether a text occurs twice in the row, where the row that goes with it has gaps to span. */
    private static boolean hasTwins(Row row, Row upper) {
        List<Cell> cells = row.filled();
        return cells.stream().map(Cell::text).distinct().count() < cells.size()
                && (row == upper
                        || cells.stream()
                                .anyMatch(cell -> upper.text(cell.column()).isEmpty()));
    }

    /** Each cell of the upper row, and in its gaps the one to the left, as a merged cell looks once it is saved. */
    private List<Cell> spread(Row upper, Row lower) {
        List<Cell> cells = new ArrayList<>();
        Set<String> spanned = new HashSet<>();
        Cell last = null;
        for (int k = 0; k < width(); k++) {
            if (!upper.text(k).isEmpty()) {
                last = upper.cell(k);
                spanned.clear();
            }
            // A span ends where its headings start again, as those of a total with no name do.
            last = !spanned.add(lower.text(k))
                            || (lower.text(k).isEmpty() && upper.text(k).isEmpty())
                    ? null
                    : last;
            cells.add(last == null ? upper.cell(k) : last);
        }
        return cells;
    }
}
