package io.stoker.format.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
    private Figures() {}

    /** Two decimals: 1,234,567.80. */
    public static String money(double amount) {
        return grouped(rounded(amount, 2));
    }

    /** As many decimals as matter: 50,000, 1,234.6 or 0.125. */
    public static String quantity(double amount) {
        double size = Math.abs(amount);
        return grouped(rounded(amount, size >= 1000 ? 1 : size >= 1 ? 3 : 6).stripTrailingZeros());
    }

    /** A fraction in hundredths: 0.0125 is 1.25%. */
    public static String percent(double fraction) {
        return money(100 * fraction) + "%";
    }

    /** For other programs: up to six decimals, with no separator and no exponent. */
    public static String plain(double amount) {
        return rounded(amount, 6).stripTrailingZeros().toPlainString();
    }

    private static BigDecimal rounded(double amount, int decimals) {
        return BigDecimal.valueOf(amount).setScale(decimals, RoundingMode.HALF_UP);
    }

    private static String grouped(BigDecimal value) {
        StringBuilder text = new StringBuilder(value.toPlainString());
        int point = text.indexOf(".");
        int first = value.signum() < 0 ? 1 : 0;
        for (int at = (point < 0 ? text.length() : point) - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
