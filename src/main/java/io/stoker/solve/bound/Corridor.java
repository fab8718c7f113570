package io.stoker.solve.bound;

/**
 * The cumulative steps that an item may have made: from {@code low[t]} to {@code high[t]}, both included, after its
 * first t weeks. Branching narrows it. The arrays are never written once it is built.
 */
public record Corridor(int[] low, int[] high) {
    public boolean isEmpty() {
        for (int t = 0; t < low.length; t++) {
            if (low[t] > high[t]) {
                return true;
            }
        }
        return false;
    }

    /** Drops the values that cannot be reached or continued with {@code least[t]} to {@code most[t]} steps in week t. */
    static Corridor tightened(int[] low, int[] high, int[] least, int[] most, int top) {
        for (int t = 0; t < most.length; t++) {
            low[t + 1] = Math.max(low[t + 1], Math.min(top, low[t] + least[t]));
            high[t + 1] = Math.min(high[t + 1], Math.min(top, high[t] + most[t]));
        }
        for (int t = most.length - 1; t >= 0; t--) {
            low[t] = Math.max(low[t], low[t + 1] - most[t]);
            high[t] = Math.min(high[t], high[t + 1] == top ? top : high[t + 1] - least[t]);
        }
        return new Corridor(low, high);
    }
}
