package io.stoker.format.table;

/**
 * One cell of a sheet. A workbook's dates arrive as ISO text.
 *
 * @param row counted from 1, as people do
 * @param column counted from 0
 * @param numeric whether a workbook stored it as a number, so that its point is surely a decimal point
 */
record Cell(String sheet, int row, int column, String text, boolean numeric) {
    boolean isBlank() {
        return text.isEmpty();
    }

    /** "cell C7", or "Demand!C7" in a workbook. */
    String place() {
        return (sheet.isEmpty() ? "cell " : sheet + "!") + letters(column) + row;
    }

    String quoted() {
        return "\"" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "\"";
    }

    Cell withText(String other) {
        return new Cell(sheet, row, column, other, false);
    }

    static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
