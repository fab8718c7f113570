package io.stoker.rolling;

import io.stoker.model.Evaluator;

/**
 * By how much demand may turn out above its forecast, in all, over some weeks. A logistic curve stands for it, since large
 * errors are commoner than a normal curve says.
 */
public record ErrorSpread(double mean, double stdDev) {
    public static final ErrorSpread NONE = new ErrorSpread(0, 0);

    /** The chance that it is more than this stock. */
    public double chanceAbove(double stock) {
        if (stdDev == 0) {
            return stock < mean - Evaluator.TOLERANCE ? 1 : 0;
        }
        return 1 / (1 + Math.exp((stock - mean) / scale()));
    }

    /** The stock that it is more than with this chance. */
    public double stockFor(double chance) {
        return mean + scale() * Math.log(1 / chance - 1);
    }

    /** By how much it is expected to be more than this stock. */
    public double expectedBacklog(double stock) {
        double left = stock - mean;
        return Math.max(0, -left) + (stdDev == 0 ? 0 : scale() * Math.log1p(Math.exp(-Math.abs(left) / scale())));
    }

    private double scale() {
        return stdDev * Math.sqrt(3) / Math.PI;
    }
}
