package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Word;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fills in what a pivot table leaves empty: a name that is written once, and holds for the rows below it. */
final class Outline implements Function<Column, Cell> {
    private final List<Column> labels;
    private final Map<Column, Cell> above = new HashMap<>();
    private @Nullable Row row;
    private int innermost;

    Outline(StreamedTable table) {
        labels = table.columns().stream()
                .filter(column -> !RowFilter.isFigures(column.role())
                        && column.role() != ColumnRole.IGNORED
                        && (column.role() != null
                                || !column.says(Word.NOTE, Word.TOTAL)
                                        && (column.holdsText() || column.says(Word.PART, Word.ID, Word.ITEM))))
                .toList();
    }

    void moveTo(Row next) {
        row = next;
        innermost = -1;
        for (Column column : labels) {
            if (!column.text(next).isEmpty()) {
                innermost = column.index();
                if (column.isOutline()) {
                    above.put(column, column.cell(next));
                }
            }
        }
    }

    /** The row's own cell, or for an empty one with a filled label to its right, the last one above it. */
    @Override
    public Cell apply(Column column) {
        Cell own = Objects.requireNonNull(row).cell(column.index());
        return own.isBlank() && column.index() < innermost ? above.getOrDefault(column, own) : own;
    }
}
