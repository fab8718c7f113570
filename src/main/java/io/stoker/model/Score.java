package io.stoker.model;

/** What the solver minimises, in order: unpriced backlog, unpriced stock outside its limits, then cost. */
public record Score(double backlog, double outsideLimits, double cost) {
    public boolean keepsLimits() {
        return backlog == 0 && outsideLimits == 0;
    }

    /** Strictly better, by more than rounding: a tie never replaces a schedule. */
    public boolean isBetterThan(Score other) {
        if (differ(backlog, other.backlog)) {
            return backlog < other.backlog;
        }
        if (differ(outsideLimits, other.outsideLimits)) {
            return outsideLimits < other.outsideLimits;
        }
        return differ(cost, other.cost) && cost < other.cost;
    }

    private static boolean differ(double a, double b) {
        return Math.abs(a - b) > 1e-7 + 1e-11 * Math.max(Math.abs(a), Math.abs(b));
    }
}
