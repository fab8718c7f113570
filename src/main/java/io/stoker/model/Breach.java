package io.stoker.model;

/** Stock outside a limit at the end of a week. A priced breach is a cost; an unpriced one is a shortfall. */
public record Breach(String product, Week week, Kind kind, double quantity, boolean priced) {
    /** Which limit. */
    public enum Kind {
        BACKLOG,
        BELOW_MIN,
        ABOVE_MAX
    }
}
