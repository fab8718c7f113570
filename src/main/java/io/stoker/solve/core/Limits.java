package io.stoker.solve.core;

/**
 * When a solve stops.
 *
 * @param seconds the time limit
 * @param gap stop once the proved gap is this small; 0 searches until the schedule is proved optimal
 * @param work if positive, a limit on work in place of the clock: the same problem, seed, threads and work then give
 *     the same schedule. A unit is about a millisecond of one core.
 */
public record Limits(double seconds, double gap, int threads, long seed, long work) {
    public static final Limits DEFAULT = ofSeconds(5).withGap(0.005);

    public Limits {
        if (!(seconds > 0) || !(gap >= 0 && gap <= 1) || threads < 1 || work < 0) {
            throw new IllegalArgumentException(
                    "Limits need seconds > 0, a gap from 0 to 1, threads >= 1 and work >= 0.");
        }
    }

    /** A time limit, with no early stop, on up to four cores. */
    public static Limits ofSeconds(double seconds) {
        return new Limits(seconds, 0, Math.min(4, Runtime.getRuntime().availableProcessors()), 0, 0);
    }

    /** A repeatable limit, on one thread. */
    public static Limits ofWork(long work) {
        return new Limits(Double.POSITIVE_INFINITY, 0, 1, 0, work);
    }

    public Limits withGap(double other) {
        return new Limits(seconds, other, threads, seed, work);
    }

    public Limits withThreads(int other) {
        return new Limits(seconds, gap, other, seed, work);
    }

    public Limits withSeed(long other) {
        return new Limits(seconds, gap, threads, other, work);
    }
}
