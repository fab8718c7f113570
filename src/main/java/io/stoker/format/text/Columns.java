package io.stoker.format.text;

import java.util.List;

/** Lays text out in a fixed-width font. */
public final class Columns {
    private Columns() {}

    /** Screen cells: two for an East Asian character or an emoji, none for a combining mark. */
    public static int width(String text) {
        int width = 0;
        for (int k = 0; k < text.length(); k = text.offsetByCodePoints(k, 1)) {
            int c = text.codePointAt(k);
            boolean wide = (c >= 0x2e80 && c <= 0xd7a3)
                    || (c >= 0xf900 && c <= 0xfaff)
                    || (c >= 0xff00 && c <= 0xff60)
                    || c >= 0x1f300;
            width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
        }
        return width;
    }

    public static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    public static String right(String text, int width) {
        return " ".repeat(Math.max(0, width - width(text))) + text;
    }

    public static String centred(String text, int width) {
        return left(" ".repeat(Math.max(0, width - width(text) + 1) / 2) + text, width);
    }

    /** The longest start of the text that fits. */
    public static String cut(String text, int width) {
        String start = text;
        while (width(start) > width) {
            start = start.substring(0, start.offsetByCodePoints(start.length(), -1));
        }
        return start;
    }

    /** Rows of equal length: the first column to the left, the others to the right. */
    public static String table(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int c = 0; c < widths.length; c++) {
                widths[c] = Math.max(widths[c], width(row.get(c)));
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(left(row.get(0), widths[0]));
            for (int c = 1; c < widths.length; c++) {
                line.append(right(row.get(c), widths[c] + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Fills lines with the pieces, none of which is split; lines after the first begin with {@code indent}. */
    public static String flow(List<String> pieces, String gap, String indent, int columns) {
        StringBuilder text = new StringBuilder();
        int used = 0;
        for (String piece : pieces) {
            if (used > 0 && used + gap.length() + width(piece) > columns) {
                text.append('\n').append(indent);
                used = indent.length();
            } else if (used > 0) {
                text.append(gap);
                used += gap.length();
            }
            text.append(piece);
            used += width(piece);
        }
        return text.append('\n').toString();
    }
}
