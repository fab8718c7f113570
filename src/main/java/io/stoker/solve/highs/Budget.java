package io.stoker.solve.highs;

import io.stoker.solve.core.Incumbent;

/**
 * How long one HiGHS run may take. Without a limit in seconds, nothing in the run depends on the clock.
 *
 * @param work units of about a millisecond, counted in simplex iterations
 */
public record Budget(double seconds, int nodes, double work) {
    private static final double NONE = Double.POSITIVE_INFINITY;

    public static Budget ofSeconds(double seconds) {
        return new Budget(seconds, Integer.MAX_VALUE, NONE);
    }

    public static Budget ofNodes(int nodes) {
        return new Budget(NONE, nodes, NONE);
    }

    public static Budget ofWork(double work) {
        return new Budget(NONE, Integer.MAX_VALUE, work);
    }

    /** What is left of a solve's time, or its work limit if it has one. */
    public static Budget leftOf(Incumbent incumbent) {
        long work = incumbent.limits().work();
        return work > 0 ? ofWork(work) : ofSeconds(incumbent.secondsLeft());
    }

    boolean isTimed() {
        return seconds < NONE;
    }

    /** What is left now of a budget that began at this {@link System#nanoTime}. */
    Budget since(long startNanos) {
        return new Budget(seconds - (System.nanoTime() - startNanos) * 1e-9, nodes, work);
    }

    Budget lessWork(double spent) {
        return new Budget(seconds, nodes, work - spent);
    }

    Budget half() {
        return new Budget(seconds / 2, nodes, work / 2);
    }
}
