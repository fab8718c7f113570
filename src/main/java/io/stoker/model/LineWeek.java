package io.stoker.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One week of one line. {@code product} is what the line is set up for, and null exactly when it is down. */
public record LineWeek(LineStatus status, @Nullable String product) {
    public static final LineWeek DOWN = new LineWeek(LineStatus.DOWN, null);

    public LineWeek {
        if (status == LineStatus.DOWN) {
            product = null;
        } else if (product == null) {
            throw new IllegalArgumentException("A line that is " + status + " needs a product.");
        }
    }

    public static LineWeek producing(String product) {
        return new LineWeek(LineStatus.PRODUCING, product);
    }

    public static LineWeek idle(String product) {
        return new LineWeek(LineStatus.IDLE, product);
    }

    public boolean hasSameSetUp(LineWeek other) {
        return Objects.equals(product, other.product);
    }
}
