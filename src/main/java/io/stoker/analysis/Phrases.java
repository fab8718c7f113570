package io.stoker.analysis;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers inside sentences. */
final class Phrases {
    private Phrases() {}

    /** 12,345; two decimals are kept below 100. */
    static String whole(double amount) {
        boolean small = Math.abs(amount) < 100 && Math.abs(amount - Math.rint(amount)) >= 0.005;
        return String.format(Locale.ROOT, small ? "%,.2f" : "%,.0f", amount);
    }

    static String weeks(@Nullable Integer count) {
        return count + (Objects.equals(count, 1) ? " week" : " weeks");
    }
}
