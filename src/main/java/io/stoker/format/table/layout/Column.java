package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One column of a table: its heading, and what a pass over all rows showed of its values. */
public final class Column {
    private static final int MAX_VALUES = 256;

    /** Longer than any name that can be used, and short enough for every pattern that is tried on it. */
    private static final int MAX_NAME = 1_000;

    private static final class Value {
        final Cell first;
        int count;

        Value(Cell first) {
            this.first = first;
        }
    }

    private final int index;
    private final Cell heading;
    private final List<Cell> parts;
    private final String name;
    private final Words words;
    private final Map<String, Value> values = new LinkedHashMap<>();
    private String above = "";
    private long digest;
    private boolean many;
    private boolean repeats;
    private boolean gaps;
    private @Nullable ColumnRole role;

    /**
     * @param parts the filled cells of the heading from top to bottom, with those that span it from the left
     * @param name what the user calls it
     */
    Column(int index, Cell heading, List<Cell> parts, String name) {
        this.index = index;
        this.heading = heading;
        this.parts = parts;
        this.name = name.substring(0, Math.min(name.length(), MAX_NAME));
        words = Headings.wordsOf(name);
    }

    void observe(Row row) {
        String text = row.text(index);
        digest = 31 * digest + text.hashCode();
        repeats |= !text.isEmpty() && text.equals(above);
        above = text;
        gaps |= text.isEmpty();
        Value value = values.get(text);
        if (value == null && !text.isEmpty()) {
            many |= values.size() == MAX_VALUES;
            value = many ? null : values.computeIfAbsent(text, key -> new Value(row.cell(index)));
        }
        if (value != null) {
            value.count++;
        }
    }

    /** A row's cells by their columns. */
    static Function<Column, Cell> cellsOf(Row row) {
        return column -> column.cell(row);
    }

    Cell cell(Row row) {
        return row.cell(index);
    }

    String text(Row row) {
        return row.text(index);
    }

    /** Whether the heading has a word for one of these. */
    boolean says(Word... any) {
        return words.has(any);
    }

    /** Whether the whole heading is a word for one of these. */
    boolean is(Word... any) {
        return words.is(any);
    }

    int index() {
        return index;
    }

    public Cell heading() {
        return heading;
    }

    public String name() {
        return name;
    }

    public @Nullable ColumnRole role() {
        return role;
    }

    public String letters() {
        return Cell.letters(heading.column());
    }

    Column take(ColumnRole taken) {
        role = taken;
        return this;
    }

    List<Cell> parts() {
        return parts;
    }

    Words words() {
        return words;
    }

    /** The heading with its row of units, if there is one. */
    String fullName() {
        return parts.stream().map(Cell::text).collect(Collectors.joining(" "));
    }

    /** The first cell of each value; of the first few hundred values, if it {@link #hasMany}. */
    List<Cell> values() {
        return values.values().stream()
                .map(value -> value.first)
                .filter(this::isValue)
                .toList();
    }

    /** Every text that a row has here, "None" and the empty one too. */
    List<String> texts() {
        return Stream.concat(values.keySet().stream(), gaps ? Stream.of("") : Stream.empty())
                .toList();
    }

    /** "x" and "NA" mark a missing figure among figures, and are names anywhere else. */
    private boolean isValue(Cell cell) {
        return !Numbers.isAbsent(cell)
                || (cell.text().matches("\\p{L}\\p{L}?")
                        && values.values().stream().noneMatch(value -> Numbers.isNumber(value.first)));
    }

    boolean hasMany() {
        return many;
    }

    boolean isEmpty() {
        return values().isEmpty();
    }

    boolean varies() {
        return values.size() > 1;
    }

    /** Whether no value is written again in the next row, so that an empty cell may stand for the one above. */
    boolean isOutline() {
        return !repeats;
    }

    boolean isSameAs(Column other) {
        return digest == other.digest;
    }

    /** Whether most filled cells pass the test. */
    boolean holds(Predicate<Cell> test) {
        return values.values().stream()
                        .filter(value -> isValue(value.first))
                        .limit(60)
                        .mapToLong(value -> test.test(value.first) ? value.count : -value.count)
                        .sum()
                > 0;
    }

    /** A formula counts, so that one with no saved result is named as the fault. */
    boolean holdsNumbers() {
        return holds(cell -> Numbers.isNumber(cell) || cell.text().startsWith("="));
    }

    boolean holdsPeriods() {
        boolean named = ColumnRole.namesTime(words);
        return holds(cell -> Periods.isPeriod(cell, false)
                || (named
                        && Periods.isPeriod(cell, true)
                        && Objects.requireNonNull(DateSpelling.of(cell.text())).hasYear()));
    }

    boolean holdsText() {
        return holds(cell -> !Numbers.isNumber(cell) && !Periods.isPeriod(cell, false));
    }

    String quoted() {
        return name.isEmpty() ? "column " + letters() : heading.withText(name).quoted();
    }

    /** Such as "100, 80, ...". */
    String examples() {
        List<Cell> cells = values();
        return cells.stream()
                        .limit(2)
                        .map(cell -> cell.text().length() > 24 ? cell.text().substring(0, 24) : cell.text())
                        .collect(Collectors.joining(", "))
                + (cells.size() > 2 ? ", ..." : "");
    }
}
