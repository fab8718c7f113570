package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Flags;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.model.Fault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where headings come again in a sheet, and decides what follows: a new page, more of the table, or another table. */
final class Sections {
    /**
     * The rows under one row of headings.
     *
     * @param table the row in which its table starts; a new page stays in the table before
     * @param sources where it keeps each column of the first, or null if in the same place
     */
    record Section(int table, String title, int @Nullable [] sources, int width, boolean skipped) {}

    private final Headings headings;
    private final List<Column> columns;
    private final Flags flags;
    private final Findings findings;
    private final Section first;
    private final Map<Integer, Section> byRow = new TreeMap<>();
    private @Nullable Row doubted;

    /** @param columns grows by the periods of a block that carries the table on */
    Sections(Headings headings, List<Column> columns, Flags flags, Findings findings) {
        this.headings = headings;
        this.columns = columns;
        this.flags = flags;
        this.findings = findings;
        List<Row> titles = headings.titles();
        String title = titles.isEmpty()
                ? ""
                : titles.get(titles.size() - 1).filled().get(0).text();
        first = new Section(headings.main().number(), title, null, headings.width(), false);
    }

    Section first() {
        return first;
    }

    /** For the passes after the first: the section that starts in this row, or null. */
    @Nullable
    Section at(Row row) {
        return byRow.isEmpty() ? null : byRow.get(row.number());
    }

    /** For the first pass: the section that starts in this row, or null if it holds no headings. */
    @Nullable
    Section discover(Row row, Row before, Section current) {
        boolean apart = row.number() > before.number() + 1 || before.isLone();
        if (headings.areExact()) {
            return row.repeats(headings.main()) ? byRow.computeIfAbsent(row.number(), key -> first) : null;
        } else if (flags.get("table") != null
                && row.isLone()
                && row.number() > before.number() + 1
                && Labels.namesFigure(Words.of(row.filled().get(0).text()))
                && !isNewPage(row)) {
            // A block such as "Stock" may lean on the headings above, and is still another table.
            return byRow.computeIfAbsent(row.number(), key -> new Section(key, "", null, 0, true));
        } else if (!row.repeats(headings.main()) && !isHeadings(row, apart)) {
            return null;
        }
        String title = before.isLone() ? before.filled().get(0).text() : "";
        Section section = decide(row, title, apart && !isNewPage(before) ? row.number() : current.table(), current);
        byRow.put(row.number(), section);
        return section;
    }

    private boolean isHeadings(Row row, boolean apart) {
        Cell corner = headings.main().filled().get(0);
        if (row.isLone() || !(apart || row.text(corner.column()).equalsIgnoreCase(corner.text()))) {
            return false;
        }
        for (int k = row.width() - 1; k >= 0; k--) {
            if (Numbers.isNumber(row.cell(k))) {
                return false;
            }
        }
        // A row of the table itself has a date just where the rows above have theirs.
        boolean dated = row.filled().stream()
                .anyMatch(cell -> Periods.isPeriod(cell, false)
                        && cell.column() < columns.size()
                        && ColumnRole.namesTime(columns.get(cell.column()).words()));
        return !dated
                && headings.score(row)
                        >= (row.text(0).isEmpty() || row.text(corner.column()).equalsIgnoreCase(corner.text()) ? 2 : 3);
    }

    private boolean isNewPage(Row before) {
        String letters = letters(before);
        return before.isLone()
                && (Words.of(before.filled().get(0).text()).has(Word.PAGE)
                        || (!letters.isEmpty()
                                && headings.titles().stream()
                                        .anyMatch(title -> letters(title).equals(letters))));
    }

    private static String letters(Row row) {
        return row.filled().get(0).text().replaceAll("\\P{L}", "");
    }

    private Section decide(Row row, String title, int table, Section current) {
        Section skipped = new Section(table, title, null, row.width(), true);
        if (table == current.table() && current.skipped()) {
            return skipped;
        } else if (table != first.table()
                && (flags.get("table") != null || (isOtherMatter(title) && !isOtherMatter(first.title())))) {
            findings.leaveOut(row.place(), title.isEmpty() ? "another table" : "the table \"" + title + "\"");
            return skipped;
        }
        int[] sources = row.repeats(headings.main()) ? null : sources(row);
        boolean foreign = sources != null && sources.length == 0;
        if (foreign && headings.score(row) < 3) {
            findings.notice(new Fault(row.place(), "starts a table with other headings, which was left out."));
            return skipped;
        } else if (foreign || (table != first.table() && isOtherMatter(first.title()) && !isOtherMatter(title))) {
            doubted = doubted == null ? row : doubted;
            return new Section(row.number(), title, null, row.width(), true);
        }
        return new Section(table, title, sources, sources == null ? first.width() : row.width(), false);
    }

    /** After the first pass, when all tables are known. */
    void askAboutOthers() {
        if (doubted != null) {
            throw findings.stop(question(doubted.place(), "A second table starts here."));
        }
    }

    /** With an answer for each table. */
    Question question(String place, String text, Choice... others) {
        Map<Integer, Choice> tables = new TreeMap<>(Map.of(first.table(), choice(first)));
        byRow.values().forEach(section -> tables.putIfAbsent(section.table(), choice(section)));
        return new Question(
                place,
                text,
                Stream.concat(tables.values().stream(), Stream.of(others)).toList());
    }

    private static Choice choice(Section section) {
        return new Choice(
                "table",
                String.valueOf(section.table()),
                "only the table " + (section.title().isEmpty() ? "in that row" : "\"" + section.title() + "\""));
    }

    private static boolean isOtherMatter(String title) {
        Words words = Words.of(title);
        return words.has(Word.STOCK, Word.MONEY, Word.NOT_DEMAND) && !words.has(Word.FORECAST);
    }

    /** Where the row has each of the table's columns; empty if its headings, periods aside, are not the table's. */
    private int[] sources(Row row) {
        Map<String, Integer> own = new LinkedHashMap<>();
        for (int k = 0; k < row.width(); k++) {
            own.putIfAbsent(row.text(k).toLowerCase(Locale.ROOT), k);
        }
        Predicate<Cell> isLabel =
                cell -> !Periods.isPeriod(cell, true) && !Words.of(cell.text()).has(Word.TOTAL);
        Function<Row, Set<String>> labels = each -> each.filled().stream()
                .filter(isLabel)
                .map(cell -> cell.text().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        if (headings.hasTwoRows()
                || own.size() < row.width()
                || !labels.apply(row).equals(labels.apply(headings.main()))) {
            return new int[0];
        }
        for (Cell cell : row.filled()) {
            if (columns.stream().noneMatch(column -> column.name().equalsIgnoreCase(cell.text()))) {
                columns.add(new Column(columns.size(), cell, List.of(cell), cell.text()));
            }
        }
        return columns.stream()
                .mapToInt(column -> own.getOrDefault(column.name().toLowerCase(Locale.ROOT), -1))
                .toArray();
    }
}
