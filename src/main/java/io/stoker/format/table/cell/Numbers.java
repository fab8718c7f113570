package io.stoker.format.table.cell;

import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Sheet;
import io.stoker.format.text.Figures;
import io.stoker.model.Fault;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one table. Most spellings have one reading: 13,75 and 1.234,5 and 1,234.5 need no help. Only a single
 * mark before exactly three digits, as in 1,234, has two; the table's other numbers then decide, or else its delimiter.
 */
public final class Numbers {
    private static final Pattern POINT = spelling("\\.", ",");
    private static final Pattern COMMA = spelling(",", "\\.");
    private static final Pattern CURRENCY = Pattern.compile("^(-?)\\p{Sc} ?| ?\\p{Sc}$");
    private static final Set<String> ABSENT =
            Set.of("", "na", "n/a", "n/e", "#n/a", "nan", "null", "none", "<na>", "n.a.", "n.d.", "k.a.");
    /** How statistics offices mark a figure that is withheld or unknown, and one that is provisional or revised. */
    private static final Pattern WITHHELD =
            Pattern.compile(":(?: [a-z]{1,2})?|\\.{1,3}|\u2026|[xXcW*/]|--|\\([A-Z]{1,2}\\)|\\[[a-z]{1,3}]");

    private static final Pattern FOOTNOTE =
            Pattern.compile("(?<=\\d)(?: [bdeprsu]{1,2}| ?\\([EPRepr]\\)| ?\\[[a-z]])$");
    private static final int MAX_LENGTH = 48;

    private final Findings findings;
    private final @Nullable String told;
    private final char delimiter;
    private boolean surePoint;
    private boolean sureComma;
    private boolean anyBare;
    private boolean anyEndsInZero;

    public Numbers(Stream<Cell> cells, Sheet sheet, Flags options, Findings findings) {
        this.findings = findings;
        told = options.get("decimal");
        delimiter = sheet.delimiter();
        cells.forEach(this::observe);
    }

    /** Takes one more cell as evidence of the decimal mark. All must be seen before the first is read. */
    public void observe(Cell cell) {
        if (cell.numeric() || cell.isBlank()) {
            return;
        } else if (isPlainDecimal(cell.text())) {
            surePoint = true;
        } else {
            observe(plain(cell.text()));
        }
    }

    public static boolean isAbsent(Cell cell) {
        String text = cell.text();
        return text.isEmpty()
                || (text.length() <= 5
                        && !Character.isDigit(text.charAt(0))
                        && (ABSENT.contains(text.toLowerCase(Locale.ROOT))
                                || WITHHELD.matcher(text).matches()));
    }

    public static boolean hasCurrencySign(Cell cell) {
        return !cell.isBlank()
                && (Character.getType(cell.text().charAt(0)) == Character.CURRENCY_SYMBOL
                        || Character.getType(cell.text().charAt(cell.text().length() - 1))
                                == Character.CURRENCY_SYMBOL);
    }

    /** The likelier value of a cell, or NaN. It is evidence about a column, and never a figure to send. */
    public static double estimate(Cell cell) {
        String text = plain(cell.text());
        Double point = value(text, true);
        return Objects.requireNonNullElse(point != null ? point : value(text, false), Double.NaN);
    }

    public static boolean isNumber(Cell cell) {
        if (cell.numeric() || isDigits(cell.text()) || isPlainDecimal(cell.text())) {
            return true;
        }
        String text = plain(cell.text());
        return value(text, true) != null || value(text, false) != null;
    }

    /** Null if the cell is empty, or faulty, which is then recorded. */
    @Nullable
    public Double read(Cell cell) {
        if (isAbsent(cell)) {
            return null;
        }
        boolean sure =
                cell.numeric() || isDigits(cell.text()) || (!"comma".equals(told) && isPlainDecimal(cell.text()));
        Double value = sure ? Double.valueOf(cell.text()) : spelled(cell);
        if (value != null && !(Math.abs(value) <= 1e15)) {
            findings.fault(cell, cell.quoted() + " is beyond the limit of 1e15.");
            return null;
        }
        return value;
    }

    /** As {@link #read}, for a figure that is not used, so that it records nothing. */
    public @Nullable Double peek(Cell cell) {
        return findings.quietly(() -> Optional.ofNullable(read(cell))).orElse(null);
    }

    private void observe(String text) {
        Double point = value(text, true);
        Double comma = isDigits(text) ? point : value(text, false);
        surePoint |= point != null && comma == null;
        sureComma |= comma != null && point == null;
        if (point != null && comma != null) {
            anyBare |= point.equals(comma) && point != 0 && text.length() <= 3;
            anyEndsInZero |= !point.equals(comma) && text.endsWith("0");
        }
    }

    private @Nullable Double spelled(Cell cell) {
        String text = plain(cell.text());
        Double point = value(text, true);
        Double comma = isDigits(text) ? point : value(text, false);
        if (point == null && comma == null) {
            findings.fault(
                    cell,
                    cell.quoted()
                            + (text.startsWith("=")
                                    ? " is a formula with no saved result. Open the file in a spreadsheet and save it."
                                    : " is not a number."));
            return null;
        } else if (told != null) {
            Double value = told.equals("point") ? point : comma;
            if (value == null) {
                findings.fault(
                        "decimal", new Fault(cell.place(), cell.quoted() + " does not fit --decimal " + told + "."));
            }
            return value;
        } else if (point == null || comma == null || point.equals(comma)) {
            return point != null ? point : comma;
        } else if (surePoint != sureComma) {
            return surePoint ? point : comma;
        }
        return undecided(cell, point, comma);
    }

    private @Nullable Double undecided(Cell cell, double point, double comma) {
        boolean dot = cell.text().contains(".");
        if (!surePoint && dot && delimiter == ',') {
            return point;
        }
        Boolean decimalPoint = surePoint ? null : usualReading(dot);
        if (decimalPoint == null) {
            findings.ask(
                    "decimal",
                    new Question(
                            cell.place(),
                            cell.quoted() + " has two readings.",
                            new Question.Choice("decimal", "point", Figures.plain(point)),
                            new Question.Choice("decimal", "comma", Figures.plain(comma))));
            return null;
        }
        double value = decimalPoint ? point : comma;
        findings.notice(
                "decimal",
                new Fault(
                        cell.place(),
                        cell.quoted() + " was read as " + Figures.plain(value) + ". If it is "
                                + Figures.plain(decimalPoint ? comma : point) + ", give --decimal "
                                + (decimalPoint ? "comma." : "point.")));
        return value;
    }

    /** Whether the decimal mark is the point, where custom leaves little doubt; else null. */
    private @Nullable Boolean usualReading(boolean dot) {
        // Three fixed decimals would have given 950 some too, and free decimals would not end in a zero.
        if (anyBare && anyEndsInZero) {
            return !dot;
        } else if (delimiter == ',') {
            return true;
        }
        // Spreadsheets save with semicolons where the comma is the decimal mark.
        return delimiter == ';' && (!dot || anyEndsInZero) ? Boolean.FALSE : null;
    }

    /** Without a currency sign, and with one kind of space, apostrophe and minus. A lone dash is an accountant's 0. */
    private static String plain(String cell) {
        if (isDigits(cell) || cell.length() > MAX_LENGTH) {
            return cell;
        }
        // Full-width digits and marks, as East Asian keyboards type them. NFKC would also turn 10² into 102.
        StringBuilder narrow = new StringBuilder();
        cell.chars().forEach(c -> narrow.append((char) (c > 0xff00 && c < 0xff5f ? c - 0xfee0 : c)));
        String text = narrow.toString()
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ')
                .replace('\u2019', '\'')
                .replace('\u2212', '-')
                .replace('\u2013', '-');
        text = FOOTNOTE.matcher(CURRENCY.matcher(text).replaceFirst("$1")).replaceFirst("");
        if (text.equals("-") || text.equals("\u2014")) {
            return "0";
        } else if (text.startsWith("(") && text.endsWith(")")) {
            return "-" + text.substring(1, text.length() - 1);
        } else if (text.startsWith("'")) {
            return text.substring(1);
        }
        return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
    }

    private static @Nullable Double value(String text, boolean point) {
        if (text.length() > MAX_LENGTH) {
            return null;
        } else if (isDigits(text)) {
            return Double.valueOf(text);
        }
        Matcher parts = (point ? POINT : COMMA).matcher(text);
        if (!parts.matches()) {
            return null;
        }
        StringBuilder plain = new StringBuilder();
        for (char c : text.toCharArray()) {
            if (c == (point ? '.' : ',')) {
                plain.append('.');
            } else if (",. '".indexOf(c) < 0) {
                plain.append(c);
            }
        }
        return Double.valueOf(plain.toString());
    }

    /** Such as 13.75, which is most of a large file, and needs no pattern. */
    private static boolean isPlainDecimal(String text) {
        int point = text.indexOf('.');
        return point > 0
                && text.length() - point != 4
                && text.length() <= MAX_LENGTH
                && isDigits(text.substring(0, point))
                && isDigits(text.substring(point + 1));
    }

    private static boolean isDigits(String text) {
        for (int k = 0; k < text.length(); k++) {
            if (text.charAt(k) < '0' || text.charAt(k) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Plain digits with an exponent, groups of three, or India's groups of two and then three. */
    private static Pattern spelling(String mark, String group) {
        String decimals = "(?:" + mark + "\\d*)?";
        return Pattern.compile("[-+]?(?:(?:\\d+" + decimals + "|" + mark + "\\d+)(?:[eE][-+]?\\d{1,3})?"
                + "|[1-9]\\d{0,2}([ '" + group + "])\\d{3}(?:\\1\\d{3})*" + decimals
                + "|[1-9]\\d?(?:" + group + "\\d\\d)+" + group + "\\d{3}" + decimals + ")");
    }
}
