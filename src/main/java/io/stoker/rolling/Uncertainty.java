package io.stoker.rolling;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How far one product's demand may be from its forecast.
 *
 * @param sums the standard deviation, in the product's unit, of the error that adds up over 1, 2, ... weeks
 * @param assumed by week, the standard deviation that stands in for {@code sums} until a few weeks are measured; then none
 * @param given the forecaster's own standard deviation of each week that has one, by weeks after the current one
 * @param measured what came of past forecasts, for each number of weeks ahead that has had any
 * @param falls by week, recent sales less the forecast: negative for a rise. None while no sales are known
 * @param doubts over 1, 2, ... weeks, how much of such a fall or rise does not come. {@code sums} are of the rest of the error
 */
public record Uncertainty(
        List<Double> sums,
        List<Double> assumed,
        Map<Integer, Double> given,
        List<Lead> measured,
        List<Double> falls,
        List<Doubt> doubts) {
    /**
     * An error tends to last, so the sum over n weeks grows as n to this power. Independent errors would give 0.5, and one
     * that never changed 1.
     */
    public static final double PERSISTENCE = 0.8;

    /** With the sales of this many weeks known, nothing is assumed any more. */
    public static final int ENOUGH_WEEKS = 13;

    /** With sales of 100, a forecast of 60 and a {@code share} of 0.25, about 70 are to be expected. */
    public record Doubt(double share, double stdDev) {}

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
        assumed = List.copyOf(assumed);
        given = Collections.unmodifiableMap(new TreeMap<>(given));
        measured = List.copyOf(measured);
        falls = List.copyOf(falls);
        doubts = List.copyOf(doubts);
    }

    /** The error over these weeks, counted from the current one, as seen from the first of them. */
    public ErrorSpread over(int first, int last) {
        int weeks = last - first + 1;
        int known = Math.min(weeks, sums.size());
        double usual = sums.get(known - 1) * Math.pow((double) weeks / known, PERSISTENCE);
        double lasting = Math.pow(weeks, 2 * PERSISTENCE - 1);
        // Forecasters' intervals are often too narrow, so they cannot undercut an error that has been measured.
        boolean proved = !measured.isEmpty() && measured.get(0).weeks() >= ENOUGH_WEEKS;
        double variance = 0;
        double fall = 0;
        for (int t = first; t <= last; t++) {
            double ours = assumed.isEmpty() ? usual * usual / weeks : Math.pow(at(assumed, t), 2) * lasting;
            Double own = given.get(t);
            variance += own == null ? ours : Math.max(own * own * lasting, proved ? ours : 0);
            fall += falls.isEmpty() ? 0 : at(falls, t);
        }
        Doubt doubt = doubts.get(known - 1);
        return new ErrorSpread(doubt.share() * fall, Math.sqrt(variance + Math.pow(doubt.stdDev() * fall, 2)));
    }

    private static double at(List<Double> byWeek, int t) {
        return byWeek.get(Math.min(t, byWeek.size() - 1));
    }
}
