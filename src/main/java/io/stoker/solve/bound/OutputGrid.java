package io.stoker.solve.bound;

import java.util.Arrays;

/**
 * A product's cumulative output in whole steps. A week on line k adds {@code steps[k]}, and q steps stand for an output
 * between q * low and q * high. With rates of 62,000 and 48,000 the steps are 31 and 24, and both units are 2,000.
 * Rates with no such divisor get the nearest small ratio; limits are then tested at the favourable end, so the bound
 * stays valid.
 */
record OutputGrid(int[] steps, double low, double high) {
    private static final double EXACT = 1e-13;

    /** The closest grid on which the fastest line makes at most {@code finest} steps a week. */
    static OutputGrid of(double[] rates, int finest) {
        double fastest = Arrays.stream(rates).max().orElseThrow();
        OutputGrid best = at(rates, fastest, 1);
        for (int n = 2; n <= finest && !best.isExact(); n++) {
            OutputGrid grid = at(rates, fastest, n);
            // A finer grid costs time in proportion, so it has to be clearly closer.
            if (grid.spread() < 0.75 * best.spread()) {
                best = grid;
            }
        }
        return best;
    }

    boolean isExact() {
        return spread() < EXACT;
    }

    private double spread() {
        return high / low - 1;
    }

    private static OutputGrid at(double[] rates, double fastest, int n) {
        int[] steps = new int[rates.length];
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        for (int k = 0; k < rates.length; k++) {
            steps[k] = (int) Math.max(1, Math.round(rates[k] * n / fastest));
            low = Math.min(low, rates[k] / steps[k]);
            high = Math.max(high, rates[k] / steps[k]);
        }
        return new OutputGrid(steps, low, high);
    }
}
