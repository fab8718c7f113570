package io.stoker.format.table;

import io.stoker.format.json.Json;
import io.stoker.format.table.cell.Names;
import io.stoker.model.BadInputException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * Names and numbers that a plain cell would not give back as they are. A name with a space at its end is written in
 * quotes, as JSON has it: {@code "Floor "}. A number with more than a spreadsheet's 15 digits is written as text.
 */
public final class CellText {
    private static final int DIGITS = 15;
    /** A spreadsheet may round a smaller number to fewer digits. */
    private static final double SMALLEST = 1e-5;

    /** What is trimmed, unwrapped, taken for a drawn line or for an escape, or has no place in XML. */
    private static final Pattern ALTERED = Pattern.compile(
            "^$|^[\\p{Z}\\p{Cf}]|[\\p{Z}\\p{Cf}]$|^=\"|^[-:=_+\u2500]{3,}$|_x\\p{XDigit}{1,4}_|[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]");

    private CellText() {}

    public static String ofName(String name) {
        if (!needsQuotes(name)) {
            return name;
        }
        boolean composed = Normalizer.isNormalized(name, Normalizer.Form.NFC);
        StringBuilder quoted = new StringBuilder("\"");
        for (char c : name.toCharArray()) {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if ((c >= ' ' && c <= '~' && c != '_') || (composed && Character.isLetter(c))) {
                quoted.append(c);
            } else {
                quoted.append(String.format("\\u%04x", (int) c));
            }
        }
        return quoted.append('"').toString();
    }

    /** Quotes around a name that needs none are part of it. */
    static String nameOf(String text) {
        if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
            return text;
        }
        try {
            String name = Json.parse(text).asText();
            return needsQuotes(name) ? name : text;
        } catch (BadInputException e) {
            return text;
        }
    }

    public static boolean fitsACell(double number) {
        return number == 0 || (Math.abs(number) >= SMALLEST && decimal(number).precision() <= DIGITS);
    }

    /** Never with three decimals, since 1.234 may be read as thousands. */
    public static String ofNumber(double number) {
        BigDecimal exact = decimal(number);
        if (exact.scale() > 2 * DIGITS) {
            return exact.toString();
        }
        return exact.toPlainString() + (exact.scale() == 3 ? "0" : "");
    }

    private static BigDecimal decimal(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros();
    }

    private static boolean needsQuotes(String name) {
        return ALTERED.matcher(name).find()
                || !Normalizer.isNormalized(name, Normalizer.Form.NFC)
                || Names.isTotal(name)
                || !nameOf(name).equals(name);
    }
}
