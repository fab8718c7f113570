package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.model.BadInputException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Passes over the rows that the user leaves out, those of other plants, and remarks. */
final class RowFilter {
    private final StreamedTable table;
    private final Map<Column, Set<String>> wanted = new LinkedHashMap<>();
    private final Set<String> unwanted = new HashSet<>();
    private final Blocks blocks;
    private final @Nullable String plant;

    /** Takes the columns that choose rows. */
    RowFilter(StreamedTable table) {
        this.table = table;
        blocks = new Blocks(table);
        for (String pair : table.flags().all("where")) {
            String name = pair.substring(0, pair.indexOf('=')).strip();
            Column column = table.find(name);
            if (column == null) {
                throw table.noColumn("where", name);
            }
            want(column, pair.substring(pair.indexOf('=') + 1).strip(), "where");
        }
        table.flags().all("leave-out").forEach(name -> unwanted.add(lower(name)));
        plant = keepPlant();
        table.reading().forPlant(plant);
    }

    /** The plant that the user or the file names. */
    @Nullable
    String plant() {
        return plant;
    }

    /** Keeps only the rows of the key figure that the user names, if a column has it. Call it once the others are taken. */
    void keepKeyFigure() {
        String told = table.flags().get("key-figure");
        for (Column column : table.columns()) {
            boolean holds = told != null
                    && column.values().stream().anyMatch(cell -> cell.text().equalsIgnoreCase(told));
            if (told != null && holds && column.role() == null) {
                want(column, told, "key-figure");
            }
        }
        wanted.keySet().stream()
                .filter(column -> column.role() == null)
                .forEach(column -> column.take(ColumnRole.FILTER));
    }

    Blocks blocks() {
        return blocks;
    }

    boolean narrows() {
        return !wanted.isEmpty()
                || !unwanted.isEmpty()
                || table.findings().badRows() > 0
                || table.flags().get("rows") != null
                || table.flags().get("block") != null;
    }

    boolean leavesOut(String name) {
        return !unwanted.isEmpty() && unwanted.contains(lower(name));
    }

    boolean keeps(Row row, Function<Column, Cell> cells) {
        if (table.findings().leavesOut(row.number()) || !blocks.keeps(row)) {
            return false;
        }
        for (Map.Entry<Column, Set<String>> filter : wanted.entrySet()) {
            Cell cell = cells.apply(filter.getKey());
            if (cell.isBlank() && filter.getKey().role() == ColumnRole.PLANT) {
                table.findings().fault(cell, "is empty; a plant is needed.");
            }
            if (!filter.getValue().contains(lower(cell.text()))) {
                table.findings()
                        .leaveOut(
                                row.place(),
                                "rows with another " + filter.getKey().quoted());
                return false;
            }
        }
        for (int k = 0; !unwanted.isEmpty() && k < table.columns().size(); k++) {
            Column column = table.columns().get(k);
            if (leavesOut(cells.apply(column).text())
                    && !isFigures(column.role())
                    && column.role() != ColumnRole.IGNORED) {
                table.findings().leaveOut(row.place(), cells.apply(column).quoted());
                return false;
            }
        }
        return true;
    }

    /** Whether the row is a lone text or a comment, which is then told in the reading. */
    boolean isRemark(Row row) {
        if (!row.isLone() && !row.text(0).startsWith("#")) {
            return false;
        }
        if (row.isLone()) {
            blocks.title(row);
        }
        List<Cell> cells = row.filled();
        boolean remark = cells.stream().noneMatch(Numbers::isNumber)
                && (row.isLone() || !row.text(0).matches("#[\\w/]+[!?]?"));
        if (remark) {
            table.findings().leaveOut(row.place(), "text with no figures");
        }
        return remark;
    }

    static boolean isFigures(@Nullable ColumnRole role) {
        return role == ColumnRole.QUANTITY
                || role == ColumnRole.PRICE
                || role == ColumnRole.PERIOD_FIGURES
                || role == ColumnRole.NAMED_FIGURES
                || role == ColumnRole.DELIVERED;
    }

    private void want(Column column, String value, String flag) {
        List<String> values = column.texts();
        if (!value.isEmpty() && !column.hasMany() && values.stream().noneMatch(value::equalsIgnoreCase)) {
            throw new BadInputException(
                    "--" + flag, column.quoted() + " has no \"" + value + "\". It has " + Names.list(values) + ".");
        }
        wanted.computeIfAbsent(column, key -> new HashSet<>()).add(lower(value));
    }

    private @Nullable String keepPlant() {
        String told = table.flags().get("plant");
        Column column =
                table.take(ColumnRole.PLANT, each -> !wanted.containsKey(each) && !Labels.isAddedUp(table, each));
        List<String> plants = column == null
                ? List.of()
                : column.values().stream()
                        .map(Cell::text)
                        .filter(text -> !Words.of(text).has(Word.TOTAL) && !Names.isTotal(text))
                        .toList();
        if (column == null || plants.isEmpty()) {
            return told;
        }
        String match = told == null ? null : Names.match(told, plants);
        if (plants.size() == 1) {
            if (told != null && match == null) {
                table.notice(
                        column.heading().place(),
                        "The rows name " + Names.list(plants) + ", and were used for \"" + told + "\".");
            }
            return told != null ? told : plants.get(0);
        } else if (match == null) {
            String name = table.nameOf(column);
            Stream<Choice> each = plants.stream()
                    .map(id -> told == null ? new Choice("plant", id, "") : new Choice("where", name + "=" + id, ""));
            throw table.findings()
                    .stop(new Question(
                            column.heading().place(),
                            "The file has rows for several plants"
                                    + (told == null ? "." : ", and none for --plant " + told + "."),
                            Stream.concat(
                                            each,
                                            Stream.of(
                                                    new Choice("add-up", name, "to take them all"),
                                                    new Choice("plant-column", "none", "if these are not plants")))
                                    .toList()));
        }
        want(column, match, "plant");
        return told;
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
