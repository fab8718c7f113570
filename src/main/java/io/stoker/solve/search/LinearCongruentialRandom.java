package io.stoker.solve.search;

/** Random numbers for annealing's inner loop, at one multiplication a draw: the high bits of Knuth's MMIX generator. */
final class LinearCongruentialRandom {
    /** Quantiles of the exponential distribution, so that a move needs no logarithm. */
    private static final double[] EXPONENTIAL = new double[1 << 12];

    static {
        for (int n = 0; n < EXPONENTIAL.length; n++) {
            EXPONENTIAL[n] = -StrictMath.log((n + 0.5) / EXPONENTIAL.length);
        }
    }

    private long state;

    LinearCongruentialRandom(long seed) {
        state = seed;
    }

    /** From 0 to bound - 1; 0 if the bound is 0. */
    int below(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state >>> 32) * bound >>> 32);
    }

    /** As {@link #below}, with small numbers more likely. */
    int skewed(int bound) {
        return below(1 + below(bound));
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    /** From 0 up to 1. */
    double share() {
        return below(1 << 20) * 0x1p-20;
    }

    double exponential() {
        return EXPONENTIAL[below(EXPONENTIAL.length)];
    }
}
