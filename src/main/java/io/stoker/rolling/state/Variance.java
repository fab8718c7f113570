package io.stoker.rolling.state;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The variance that a forecaster gave for a figure, or for some of its parts. The parts are taken to be independent, so
 * both components add up over entries, days and items.
 *
 * @param covered the quantity of the parts that have one
 */
public record Variance(double value, double covered) {
    /**
     * A stored figure is a map by unit, and holds its variance under these prefixes and the unit. So the two are added, ranked
     * and replaced together. No unit starts with a space.
     */
    private static final String VALUE = " variance ";

    private static final String COVERED = " covered ";

    /** A tally that wants the variances of its figures too. */
    public interface Listener {
        /** Comes before the first figure. {@code variances} answers for a figure while that is being added. */
        void readVariancesFrom(Function<Timeline.Figure<Double>, @Nullable Variance> variances);
    }

    /** What is stored for one of so many days that share a quantity and its variance. */
    public static Map<String, Double> figure(String unit, double quantity, @Nullable Double stdDev, int days) {
        double share = quantity / days;
        return stdDev == null
                ? Map.of(unit, share)
                : Map.of(unit, share, VALUE + unit, stdDev * stdDev / days, COVERED + unit, Math.max(0, share));
    }

    static boolean isUnit(String key) {
        return !key.startsWith(VALUE) && !key.startsWith(COVERED);
    }

    /** That of a stored figure's quantity in one unit, converted by the factor. */
    static @Nullable Variance in(Map<String, Double> figure, String unit, double factor) {
        Double value = figure.size() == 1 ? null : figure.get(VALUE + unit);
        return value == null
                ? null
                : new Variance(value * factor * factor, figure.getOrDefault(COVERED + unit, 0.0) * factor);
    }

    public static @Nullable Variance sum(@Nullable Variance one, @Nullable Variance other) {
        return one == null
                ? other
                : other == null ? one : new Variance(one.value + other.value, one.covered + other.covered);
    }

    /** That of one of so many equal parts. */
    public Variance over(int parts) {
        return new Variance(value / parts, covered / parts);
    }

    /**
     * Of the whole quantity. Parts that have none are taken to be as uncertain, for their size, as the others: 30 on 300 of
     * 400 is 40. If they are most of it, the others say too little, and there is none.
     */
    public OptionalDouble stdDevOf(double quantity) {
        return 2 * covered < quantity
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.sqrt(value) * (quantity > covered ? quantity / covered : 1));
    }
}
