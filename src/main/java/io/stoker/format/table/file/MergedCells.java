package io.stoker.format.table.file;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Repeats a name or a date that is merged down several rows in each of them. A merged figure counts once. */
final class MergedCells {
    /** Cells merged downward, by the column and row of the first. */
    record Range(int column, int firstRow, int lastRow) {}

    private final Map<Integer, List<Range>> byFirstRow = new HashMap<>();
    private final Map<Range, Cell> open = new TreeMap<>(Comparator.comparingInt(Range::column));

    MergedCells(List<Range> ranges) {
        ranges.stream()
                .filter(range -> range.lastRow() > range.firstRow())
                .forEach(range -> byFirstRow
                        .computeIfAbsent(range.firstRow(), row -> new ArrayList<>())
                        .add(range));
    }

    /** Finishes the builder's row. Rows must come in order. */
    @Nullable
    Row finish(RowBuilder builder, int number) {
        Row row = builder.finish(number, 0);
        if (row == null || byFirstRow.isEmpty()) {
            return row;
        }
        open.keySet().removeIf(range -> range.lastRow() < number);
        if (!open.isEmpty()) {
            row.filled().forEach(cell -> builder.put(cell.column(), cell.text(), cell.stored()));
            open.values().forEach(cell -> builder.put(cell.column(), cell.text(), cell.stored()));
            row = Objects.requireNonNull(builder.finish(number, 0));
        }
        for (Range range : byFirstRow.getOrDefault(number, List.of())) {
            Cell first = row.cell(range.column());
            if (!first.numeric() && !first.text().matches("[-+]?[\\d ,']*+\\.?[\\d,]*")) {
                open.put(range, first);
            }
        }
        return row;
    }
}
