package io.stoker.format.table.file;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes a sheet's rows one after another, each cell trimmed. */
final class RowBuilder {
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_ROW_CHARACTERS = 16_000_000;

    /** A workbook names a long text, or skips many columns, in a few bytes, and each use takes time. */
    private static final int MAX_SHEET_CHARACTERS = 600_000_000;

    private static final Pattern RULE = Pattern.compile(":?[-=_+\u2500]{3,}:?");

    private final String sheet;
    private String[] texts = new String[16];
    private Cell.Stored[] stored = new Cell.Stored[16];
    private int width;
    private int inRow;
    private long inSheet;
    private boolean typed;

    RowBuilder(String sheet) {
        this.sheet = sheet;
    }

    String place(int row, int column) {
        return new Cell(sheet, row, column, "", Cell.Stored.TEXT).place();
    }

    void put(int column, String raw, Cell.Stored kind) {
        inRow += raw.length();
        Limits.require(inRow, MAX_ROW_CHARACTERS, sheet, "characters in one row");
        String text = trim(raw);
        if (text.isEmpty()) {
            return;
        } else if (column >= MAX_COLUMNS) {
            throw new BadInputException(
                    sheet, "A row has more than the limit of " + Figures.quantity(MAX_COLUMNS) + " cells.");
        } else if (column >= texts.length) {
            texts = Arrays.copyOf(texts, 2 * column);
            stored = Arrays.copyOf(stored, 2 * column);
        }
        for (; width <= column; width++) {
            texts[width] = "";
            stored[width] = Cell.Stored.TEXT;
        }
        texts[column] = text;
        stored[column] = kind;
        typed |= kind != Cell.Stored.TEXT;
    }

    /** Null for a row that is blank, or only a line drawn across a printed list. */
    @Nullable
    Row finish(int number, int written) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Stoker is stopping.");
        }
        inSheet += inRow + width;
        inRow = 0;
        Limits.require(inSheet, MAX_SHEET_CHARACTERS, sheet, "characters and cells in one sheet");
        Row row = isDrawn()
                ? null
                : new Row(
                        sheet,
                        number,
                        Arrays.copyOf(texts, width),
                        typed ? Arrays.copyOf(stored, width) : null,
                        Math.max(width, written),
                        null);
        width = 0;
        typed = false;
        return row;
    }

    private boolean isDrawn() {
        for (int k = 0; k < width; k++) {
            if (!texts[k].isEmpty()
                    && (Character.isLetterOrDigit(texts[k].charAt(0))
                            || !RULE.matcher(texts[k]).matches())) {
                return false;
            }
        }
        return true;
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) {
            from++;
        }
        while (to > from && isInvisible(text.charAt(to - 1))) {
            to--;
        }
        // ="007" is how programs keep Excel from dropping zeros.
        if (to - from >= 3 && text.startsWith("=\"", from) && text.charAt(to - 1) == '"') {
            from += 2;
            to--;
        }
        for (int k = from; k < to; k++) {
            if (text.charAt(k) >= 0x300) {
                return Normalizer.normalize(text.substring(from, to), Normalizer.Form.NFC);
            }
        }
        return text.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
