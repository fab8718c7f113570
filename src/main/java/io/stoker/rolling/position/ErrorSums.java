package io.stoker.rolling.position;

import io.stoker.rolling.Uncertainty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One product's forecast errors, added up. An error counts as a share of the product's level of demand at the time, so that
 * the sums outlast growth and a change of unit.
 *
 * @param weeks by weeks ahead, how many errors were added
 * @param sums a row for each of the constants below, by weeks ahead. Older errors weigh less in them
 */
record ErrorSums(int[] weeks, double[][] sums) {
    static final int LEADS = 26;

    // Of single weeks.
    private static final int WEIGHT = 0;
    private static final int FORECAST = 1;
    private static final int ERROR = 2;
    private static final int SQUARE = 3;

    // Of all the weeks from a forecast's first on, while the sales of each are known. A fall is recent sales less the
    // forecast.
    private static final int RUN_WEIGHT = 4;
    private static final int RUN_SQUARE = 5;
    private static final int FALL_SQUARE = 6;
    private static final int FALL_BY_ERROR = 7;
    private static final int ROWS = 8;

    /** An error counts half as much after this many weeks. */
    private static final double HALF_LIFE = 52;

    /** What is assumed of an error's size counts as this many measured weeks, and stands alone until there are as many. */
    private static final int ASSUMED_WEEKS = 4;

    /** Before any are measured, this share of a fall or a rise is taken not to come, give or take half of that. */
    private static final double ASSUMED_DOUBT = 0.5;

    /** That counts for as much as a few weeks with a fall of 30% do: it is the sum of their squares. */
    private static final double ASSUMED_FALLS = 0.3;

    static ErrorSums none() {
        return new ErrorSums(new int[LEADS], new double[ROWS][LEADS]);
    }

    /**
     * @param sales by weeks after the forecast's first; NaN where they are not known
     * @param age the weeks since the forecast stood
     */
    void add(PastForecast forecast, IntToDoubleFunction sales, int age) {
        double run = 0;
        double fall = 0;
        for (int k = 0; k < LEADS; k++) {
            double weight = weight(age - k);
            double expected = forecast.weeks().get(k);
            double error = (sales.applyAsDouble(k) - expected) / forecast.level();
            run += error;
            fall += forecast.fall(k) / forecast.level();
            if (!Double.isNaN(error)) {
                weeks[k]++;
                sums[WEIGHT][k] += weight;
                sums[FORECAST][k] += weight * expected / forecast.level();
                sums[ERROR][k] += weight * error;
                sums[SQUARE][k] += weight * error * error;
            }
            if (!Double.isNaN(run)) {
                sums[RUN_WEIGHT][k] += weight;
                sums[RUN_SQUARE][k] += weight * run * run;
                sums[FALL_SQUARE][k] += weight * fall * fall;
                sums[FALL_BY_ERROR][k] += weight * fall * run;
            }
        }
    }

    /** A copy, as it weighs this many weeks later. */
    ErrorSums aged(int age) {
        return new ErrorSums(
                weeks.clone(),
                Stream.of(sums)
                        .map(row ->
                                Arrays.stream(row).map(sum -> sum * weight(age)).toArray())
                        .toArray(double[][]::new));
    }

    boolean hasBegun() {
        return weeks[0] >= ASSUMED_WEEKS;
    }

    List<Uncertainty.Lead> leads() {
        return IntStream.range(0, LEADS)
                .filter(k -> sums[FORECAST][k] > 0)
                .mapToObj(k -> new Uncertainty.Lead(
                        k,
                        weeks[k],
                        rounded(sums[ERROR][k] / sums[FORECAST][k]),
                        rounded(Math.sqrt(sums[SQUARE][k] * sums[WEIGHT][k]) / sums[FORECAST][k])))
                .toList();
    }

    /** The slope of errors against falls, by least squares. Until there have been falls of some size, half is assumed. */
    List<Uncertainty.Doubt> doubts() {
        return IntStream.range(0, LEADS).mapToObj(this::doubt).toList();
    }

    private Uncertainty.Doubt doubt(int k) {
        double assumed = ASSUMED_FALLS * (k + 1) * (k + 1);
        double seen = assumed + sums[FALL_SQUARE][k];
        double share = (assumed * ASSUMED_DOUBT + sums[FALL_BY_ERROR][k]) / seen;
        return new Uncertainty.Doubt(
                rounded(Math.min(1, Math.max(0, share))), rounded(ASSUMED_DOUBT / 2 * Math.sqrt(assumed / seen)));
    }

    /**
     * The standard deviation, in weeks of demand, of the error over 1, 2, ... weeks that the {@link #doubts} leave. Sums over
     * many weeks are few and overlap, so each leans on the one before it, grown by a week, until it has enough of its own.
     *
     * @param assumed that of one week, until it has been measured
     */
    List<Double> stdDevs(double assumed) {
        List<Double> stdDevs = new ArrayList<>();
        double variance = assumed * assumed;
        for (int k = 0; k < LEADS; k++) {
            double trust = k == 0
                    ? ASSUMED_WEEKS * Math.max(0, 1 - weeks[0] / (double) Uncertainty.ENOUGH_WEEKS)
                    : ASSUMED_WEEKS;
            double expected = k == 0 ? variance : variance * Math.pow((k + 1.0) / k, 2 * Uncertainty.PERSISTENCE);
            double share = doubt(k).share();
            double squares =
                    sums[RUN_SQUARE][k] - 2 * share * sums[FALL_BY_ERROR][k] + share * share * sums[FALL_SQUARE][k];
            double weight = trust + sums[RUN_WEIGHT][k];
            double measured = weight > 0 ? (trust * expected + Math.max(0, squares)) / weight : expected;
            variance = k == 0 ? measured : Math.max(variance, measured);
            stdDevs.add(Math.sqrt(variance));
        }
        return stdDevs;
    }

    private static double weight(int age) {
        return Math.pow(0.5, age / HALF_LIFE);
    }

    private static double rounded(double share) {
        return Math.rint(1e4 * share) / 1e4;
    }
}
