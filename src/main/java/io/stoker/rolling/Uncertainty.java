package io.stoker.rolling;

import io.stoker.model.Evaluator;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How far one product's demand may be from its forecast.
 *
 * @param sums the standard deviation, in the product's unit, of the error that adds up over 1, 2, ... weeks
 * @param given the forecaster's own standard deviation of each week that has one, by weeks after the current one
 * @param measured what came of past forecasts, for each number of weeks ahead that has had any
 */
public record Uncertainty(List<Double> sums, Map<Integer, Double> given, List<Lead> measured) {
    /**
     * An error tends to last, so the sum over n weeks grows as n to this power. Independent errors would give 0.5, and one
     * that never changed 1.
     */
    public static final double PERSISTENCE = 0.8;

    /** A logistic curve stands for the errors, since large ones are commoner than a normal curve says. This is its scale. */
    private static final double SCALE = Math.sqrt(3) / Math.PI;

    /**
     * The forecasts that stood {@code weeksAhead} weeks before their week closed, against its sales. Later ones weigh more.
     *
     * @param weeks how many have been compared
     * @param bias the mean of sales less forecast, as a share of the forecast: 0.1 means that 10% more was sold
     * @param error the root mean square of the same
     */
    public record Lead(int weeksAhead, int weeks, double bias, double error) {}

    public Uncertainty {
        sums = List.copyOf(sums);
        given = Collections.unmodifiableMap(new TreeMap<>(given));
        measured = List.copyOf(measured);
    }

    /** The standard deviation of the error over these weeks, counted from the current one, as seen from the first of them. */
    public double over(int first, int last) {
        int weeks = last - first + 1;
        int known = Math.min(weeks, sums.size());
        double usual = sums.get(known - 1) * Math.pow((double) weeks / known, PERSISTENCE);
        double variance = 0;
        for (int t = first; t <= last; t++) {
            Double own = given.get(t);
            variance += own == null ? usual * usual / weeks : own * own * Math.pow(weeks, 2 * PERSISTENCE - 1);
        }
        return Math.sqrt(variance);
    }

    /** The chance that an error with this standard deviation is more than the stock. */
    public static double chanceAbove(double stock, double stdDev) {
        return stdDev == 0 ? (stock < -Evaluator.TOLERANCE ? 1 : 0) : 1 / (1 + Math.exp(stock / (SCALE * stdDev)));
    }

    /** The stock that such an error is more than with this chance. */
    public static double stockFor(double chance, double stdDev) {
        return SCALE * stdDev * Math.log(1 / chance - 1);
    }

    /** By how much such an error is expected to be more than the stock. */
    public static double expectedBacklog(double stock, double stdDev) {
        double scaled = stock / (SCALE * stdDev);
        return SCALE * stdDev * (Math.max(0, -scaled) + Math.log1p(Math.exp(-Math.abs(scaled))));
    }
}
