package io.stoker.rolling;

import io.stoker.model.Evaluator;

/**
 * By how much demand may turn out above its forecast, in all, over some weeks. Forecasts are mostly near and now and then far
 * out, so the curve is Student's t with three degrees of freedom: a normal one overstates the chance of a middling error, and
 * understates that of a large one.
 */
public record ErrorSpread(double mean, double stdDev) {
    public static final ErrorSpread NONE = new ErrorSpread(0, 0);

    /** How many standard deviations above its mean an error is more than with this chance: 0.95 for 10%, and 2.62 for 1%. */
    public static double stdDevsFor(double chance) {
        double low = -Math.PI / 2;
        double high = Math.PI / 2;
        for (int step = 0; step < 40; step++) {
            double angle = (low + high) / 2;
            if (tail(Math.tan(angle)) > chance) {
                low = angle;
            } else {
                high = angle;
            }
        }
        return Math.tan(high);
    }

    /** The error that lies this many standard deviations above the mean. */
    public double at(double stdDevs) {
        return mean + stdDevs * stdDev;
    }

    /** The chance that it is more than this stock. */
    public double chanceAbove(double stock) {
        if (stdDev == 0) {
            return stock < mean - Evaluator.TOLERANCE ? 1 : 0;
        }
        return tail((stock - mean) / stdDev);
    }

    /** By how much it is expected to be more than this stock. */
    public double expectedBacklog(double stock) {
        if (stdDev == 0) {
            return Math.max(0, mean - stock);
        }
        double stdDevs = (stock - mean) / stdDev;
        return stdDev * (1 / (Math.PI * (1 + stdDevs * stdDevs)) - stdDevs * tail(stdDevs));
    }

    private static double tail(double stdDevs) {
        return 0.5 - (stdDevs / (1 + stdDevs * stdDevs) + Math.atan(stdDevs)) / Math.PI;
    }
}
