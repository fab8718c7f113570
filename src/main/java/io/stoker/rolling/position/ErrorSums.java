package io.stoker.rolling.position;

import io.stoker.rolling.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One product's forecast errors, added up by weeks ahead. Each array has one entry for each of those. An error counts as a
 * share of the product's level of demand at the time, so that the sums outlast growth and a change of unit.
 *
 * @param weeks how many were added; the other sums are weighted
 * @param sumWeights the weights of {@code sumSquares}, which need the sales of every week on the way to be known
 * @param sumSquares of the error that adds up from the forecast's first week to that one
 */
record ErrorSums(
        int[] weeks,
        double[] weights,
        double[] forecasts,
        double[] errors,
        double[] squares,
        double[] sumWeights,
        double[] sumSquares) {
    static final int LEADS = 26;

    /** An error counts half as much after this many weeks. */
    private static double HALF_LIFE_() {
        return Double.parseDouble(System.getProperty("k.half", "52"));
    }

    /** What is assumed before any error is measured counts as this many weeks, and as nothing once there are {@link #ENOUGH}. */
    private static double ASSUMED_WEEKS_() {
        return Double.parseDouble(System.getProperty("k.prior", "4"));
    }

    private static double ENOUGH_() {
        return Double.parseDouble(System.getProperty("k.enough", "13"));
    }

    static ErrorSums none() {
        return new ErrorSums(
                new int[LEADS],
                new double[LEADS],
                new double[LEADS],
                new double[LEADS],
                new double[LEADS],
                new double[LEADS],
                new double[LEADS]);
    }

    /**
     * @param sales by weeks after the forecast's first; NaN where they are not known
     * @param age the weeks since the forecast stood
     */
    void add(List<Double> forecast, double level, IntToDoubleFunction sales, int age) {
        double sum = 0;
        for (int k = 0; k < LEADS; k++) {
            double weight = weight(age - k);
            double error = (sales.applyAsDouble(k) - forecast.get(k)) / level;
            sum += error;
            if (!Double.isNaN(error)) {
                weeks[k]++;
                weights[k] += weight;
                forecasts[k] += weight * forecast.get(k) / level;
                errors[k] += weight * error;
                squares[k] += weight * error * error;
            }
            if (!Double.isNaN(sum)) {
                sumWeights[k] += weight;
                sumSquares[k] += weight * sum * sum;
            }
        }
    }

    /** A copy, as it weighs this many weeks later. */
    ErrorSums aged(int age) {
        UnaryOperator<double[]> faded =
                sums -> Arrays.stream(sums).map(sum -> sum * weight(age)).toArray();
        return new ErrorSums(
                weeks.clone(),
                faded.apply(weights),
                faded.apply(forecasts),
                faded.apply(errors),
                faded.apply(squares),
                faded.apply(sumWeights),
                faded.apply(sumSquares));
    }

    List<Uncertainty.Lead> leads() {
        return IntStream.range(0, LEADS)
                .filter(k -> forecasts[k] > 0)
                .mapToObj(k -> new Uncertainty.Lead(
                        k,
                        weeks[k],
                        rounded(errors[k] / forecasts[k]),
                        rounded(Math.sqrt(squares[k] * weights[k]) / forecasts[k])))
                .toList();
    }

    /**
     * The standard deviation of the error over 1, 2, ... weeks, in weeks of demand. Sums over many weeks are few and overlap,
     * so each leans on the one before it, grown by a week, until it has enough of its own.
     *
     * @param assumed that of one week, until it has been measured
     */
    List<Double> stdDevs(double assumed) {
        List<Double> stdDevs = new ArrayList<>();
        double variance = assumed * assumed;
        for (int k = 0; k < LEADS; k++) {
            double trust = k == 0 ? ASSUMED_WEEKS_() * Math.max(0, 1 - weeks[0] / ENOUGH_()) : ASSUMED_WEEKS_();
            double expected = k == 0 ? variance : variance * Math.pow((k + 1.0) / k, 2 * Uncertainty.PERSISTENCE);
            double weight = trust + sumWeights[k];
            double measured = weight > 0 ? (trust * expected + sumSquares[k]) / weight : expected;
            variance = k == 0 ? measured : Math.max(variance, measured);
            stdDevs.add(Math.sqrt(variance));
        }
        return stdDevs;
    }

    private static double weight(int age) {
        return Math.pow(0.5, age / HALF_LIFE_());
    }

    private static double rounded(double share) {
        return Math.rint(1e4 * share) / 1e4;
    }
}
