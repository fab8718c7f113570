package io.stoker.format.table.file;

import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, or of one sheet of a workbook. A long one is not held: each pass reads it from the file again. */
public final class Sheet {
    public static final int MAX_ROWS = 5_000_000;

    /** For {@link #rows}, which holds them all. */
    public static final int MAX_CELLS = 3_000_000;

    private static final int HEAD_ROWS = 300;

    /** Gives the rows to the visitor in order, for as long as it answers true. */
    interface Source {
        void scan(Predicate<Row> visitor);
    }

    private final String name;
    private final char delimiter;
    private final boolean hidden;
    private final Limits limits;
    private final Source source;
    private @Nullable List<Row> head;
    private @Nullable List<Row> all;

    Sheet(String name, char delimiter, boolean hidden, Limits limits, Source source) {
        this.name = name;
        this.delimiter = delimiter;
        this.hidden = hidden;
        this.limits = limits;
        this.source = source;
    }

    /** Empty for a CSV file. */
    public String name() {
        return name;
    }

    /** 0 for a workbook. */
    public char delimiter() {
        return delimiter;
    }

    public boolean hidden() {
        return hidden;
    }

    /** The first few hundred rows. */
    public List<Row> head() {
        if (head == null) {
            head = from(1);
            all = head.size() < HEAD_ROWS ? head : all;
        }
        return head;
    }

    /** A few hundred rows, from the one with this number. */
    public List<Row> from(int number) {
        List<Row> rows = new ArrayList<>();
        source.scan(row -> row.number() < number || (rows.add(held(row)) && rows.size() < HEAD_ROWS));
        return rows;
    }

    public void forEach(Consumer<Row> visitor) {
        if (all != null) {
            all.forEach(visitor);
            return;
        }
        source.scan(row -> {
            if (row.number() > MAX_ROWS) {
                throw tooLarge(MAX_ROWS, "rows");
            }
            visitor.accept(row);
            return true;
        });
    }

    /** Every row, for a sheet that people fill in by hand. */
    public List<Row> rows() {
        if (all == null) {
            List<Row> rows = new ArrayList<>();
            long[] cells = {0};
            forEach(row -> {
                cells[0] += row.width();
                if (cells[0] > MAX_CELLS) {
                    throw tooLarge(MAX_CELLS, "cells");
                }
                rows.add(held(row));
            });
            all = rows;
        }
        return all;
    }

    private Row held(Row row) {
        limits.hold(row.bytes());
        return row;
    }

    private BadInputException tooLarge(int limit, String things) {
        return Limits.exceeded(limit, name, things + ". Maybe split the file");
    }
}
