package io.stoker.format.table.cell;

import io.stoker.format.text.Figures;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The rows of a table that have a fault of their own, and were left out at the user's word. */
final class BadRows {
    static final Question OFFER = new Question(
            "",
            "Some rows cannot be read as they stand.",
            new Question.Choice("skip-bad-rows", "", "to leave them out, and list them"),
            new Question.Choice("rows", "FROM-TO", "to read only those"));

    private static final int MAX_RUNS = 2_000;

    private final BitSet rows = new BitSet();

    /** Whether the row is new. */
    boolean add(int row) {
        boolean known = rows.get(row);
        rows.set(row);
        return !known;
    }

    boolean has(int row) {
        return rows.get(row);
    }

    int count() {
        return rows.cardinality();
    }

    /** Such as "bad rows 3, 7-9". */
    @Override
    public String toString() {
        List<String> runs = new ArrayList<>();
        int from = rows.nextSetBit(0);
        while (from >= 0 && runs.size() < MAX_RUNS) {
            int to = rows.nextClearBit(from) - 1;
            runs.add(from == to ? String.valueOf(from) : from + "-" + to);
            from = rows.nextSetBit(to + 1);
        }
        return (count() == 1 ? "bad row " : "bad rows ")
                + String.join(", ", runs)
                + (from < 0
                        ? ""
                        : " and "
                                + Figures.quantity(rows.get(from, rows.length()).cardinality()) + " more");
    }
}
