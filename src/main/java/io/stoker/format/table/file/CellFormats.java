package io.stoker.format.table.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** A workbook stores dates and padded ids as plain numbers. Only a cell's number format tells them apart. */
final class CellFormats {
    private static final MathContext EXCEL_DIGITS = new MathContext(15);
    private static final int LONGEST_CODE = 255;

    private final Map<String, String> bareCodes = new HashMap<>();
    private final LocalDate dayZero;

    CellFormats(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : Cell.EXCEL_DAY_ZERO;
    }

    /** A number format without its literal text, colours and locale. */
    String bare(int id, String code) {
        if (id == 17) {
            return "mmm-yy";
        } else if ((id >= 14 && id <= 16) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) {
            return "yyyy-mm-dd";
        }
        return bareCodes.computeIfAbsent(
                id == 2 ? "0.00" : code.substring(0, Math.min(code.length(), LONGEST_CODE)),
                format -> format.replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("general|standard", ""));
    }

    void putNumber(RowBuilder row, int column, BigDecimal stored, String format) {
        double value = stored.doubleValue();
        if ((format.contains("y") || format.contains("d") || format.contains("mmm")) && value >= 1 && value < 1e6) {
            // A formula can leave midnight a hair short.
            putDate(row, column, dayZero.atStartOfDay().plusMinutes((long) ((value + 1e-7) * 24 * 60)), format);
            return;
        }
        BigDecimal number = stored.round(EXCEL_DIGITS).stripTrailingZeros();
        String text = Math.abs(number.scale()) > 30 ? number.toString() : number.toPlainString();
        if (format.startsWith("00") && format.matches("0+") && text.matches("\\d+")) {
            text = "0".repeat(Math.max(0, format.length() - text.length())) + text;
        } else if (number.scale() == 1 && format.equals("0.00")) {
            // The week 2027.10 is shown with its zero, and stored without.
            text += "0";
        }
        row.put(column, text, Cell.Stored.NUMBER);
    }

    /** The time of day is written unless it is midnight, since prices come by the hour. */
    void putDate(RowBuilder row, int column, LocalDateTime date, String format) {
        boolean month = format.contains("m") && !format.contains("d");
        row.put(
                column,
                date.toString().replace("T00:00", "").replace('T', ' '),
                month ? Cell.Stored.MONTH : Cell.Stored.TEXT);
    }
}
