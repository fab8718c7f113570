package io.stoker.format.table.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row that is not blank, up to its last filled cell. */
public final class Row {
    private final String sheet;
    private final int number;
    private final String[] texts;
    private final Cell.Stored @Nullable [] stored;
    private final int written;
    private final int @Nullable [] sources;

    Row(
            String sheet,
            int number,
            String[] texts,
            Cell.Stored @Nullable [] stored,
            int written,
            int @Nullable [] sources) {
        this.sheet = sheet;
        this.number = number;
        this.texts = texts;
        this.stored = stored;
        this.written = written;
        this.sources = sources;
    }

    /** Headings for a table that has none, in row 0: "column A", "column B". */
    public Row lettered(int width) {
        String[] letters = new String[width];
        Arrays.setAll(letters, k -> "column " + Cell.letters(k));
        return new Row(sheet, 0, letters, null, width, null);
    }

    public int number() {
        return number;
    }

    public int width() {
        return texts.length;
    }

    /** The cells as the file has them, empty ones at the end included. */
    public int written() {
        return written;
    }

    /** Empty for a column that the row lacks, a negative one included. */
    public String text(int column) {
        int source = source(column);
        return source >= 0 && source < texts.length ? texts[source] : "";
    }

    public Cell cell(int column) {
        int source = source(column);
        return source >= 0 && source < texts.length
                ? own(source)
                : new Cell(sheet, number, source < 0 ? column : source, "", Cell.Stored.TEXT);
    }

    public List<Cell> filled() {
        List<Cell> cells = new ArrayList<>();
        for (int column = 0; column < texts.length; column++) {
            if (!texts[column].isEmpty()) {
                cells.add(own(column));
            }
        }
        return cells;
    }

    /** Whether just one cell is filled, as in a title or a remark. */
    public boolean isLone() {
        for (int column = 0; column < texts.length - 1; column++) {
            if (!texts[column].isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** This row under other headings: column {@code k} is its own {@code from[k]}. Each cell keeps its true place. */
    public Row rearranged(int[] from) {
        return new Row(sheet, number, texts, stored, written, from);
    }

    public boolean repeats(Row other) {
        return Arrays.equals(texts, other.texts);
    }

    public String place() {
        return number == 0 ? sheet : (sheet.isEmpty() ? "row " : sheet + ", row ") + number;
    }

    /** About what it takes on the heap. */
    long bytes() {
        return Stream.of(texts)
                .mapToLong(text -> text.isEmpty() ? 8 : Limits.STRING_BYTES + text.length())
                .sum();
    }

    private int source(int column) {
        return sources == null ? column : column >= 0 && column < sources.length ? sources[column] : -1;
    }

    private Cell own(int column) {
        return new Cell(sheet, number, column, texts[column], stored == null ? Cell.Stored.TEXT : stored[column]);
    }
}
