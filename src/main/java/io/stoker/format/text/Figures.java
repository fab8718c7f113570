package io.stoker.format.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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

    /** For a message about an event: whole from 1,000 up, and at most two decimals below, as in 1,235 or 12.5. */
    public static String brief(double amount) {
        String pattern = Math.abs(amount) >= 1000 ? "#,##0" : "0.##";
        return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT)).format(amount);
    }

    /** For a sentence about costs: 12,345, but 12.50 for an amount below 100 that is not whole. */
    public static String whole(double amount) {
        boolean small = Math.abs(amount) < 100 && Math.abs(amount - Math.rint(amount)) >= 0.005;
        return String.format(Locale.ROOT, small ? "%,.2f" : "%,.0f", amount);
    }

    /** 7.25, or 0.0312: a resource may cost little per unit. */
    public static String price(double amount) {
        return String.format(Locale.ROOT, amount == 0 || amount >= 0.1 ? "%,.2f" : "%.4f", amount);
    }

    /** "1 week", "3 weeks". */
    public static String weeks(@Nullable Integer count) {
        return count + (Objects.equals(count, 1) ? " week" : " weeks");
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
