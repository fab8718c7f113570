package io.stoker.solve.core;

/**
 * One thread's account of work. Searches report what they do in nominal nanoseconds; under a work limit that count
 * stands in for the clock, so nothing depends on the machine.
 */
public final class Effort {
    private final Incumbent incumbent;
    private final double limit;
    private double spent;

    public Effort(Incumbent incumbent) {
        this.incumbent = incumbent;
        this.limit = incumbent.limits().work() * 1e6;
    }

    public void spend(double nanos) {
        spent += nanos;
    }

    public boolean isRepeatable() {
        return limit > 0;
    }

    /** Seconds since the solve began: nominal under a work limit, else by the clock. */
    public double seconds() {
        return isRepeatable() ? spent * 1e-9 : incumbent.seconds();
    }

    public double secondsLeft() {
        return isRepeatable() ? (limit - spent) * 1e-9 : incumbent.secondsLeft();
    }

    public boolean isDone() {
        if (Thread.currentThread().isInterrupted()) {
            incumbent.stop();
        }
        return incumbent.isDone() || (isRepeatable() && spent >= limit);
    }
}
