package io.stoker.rolling.state;

/** How much one plant may hold. */
public final class PlantLimits {
    /** How many closed weeks a late event can still rewrite. Older forecasts, actuals and finished orders are pruned. */
    public static final int RETAINED_WEEKS = 52;

    /** How far past the current week a forecast, order or actual may lie. */
    public static final int MAX_WEEKS_AHEAD = 520;

    public static final int MAX_ORDERS = 500_000;
    public static final int MAX_OVERRIDES = 2_000;

    /** How many products and items may have a forecast, and how many a count. */
    public static final int MAX_ITEMS = 50_000;

    /** How many events, and how many bytes of them, may wait for a plant that is not defined yet. */
    public static final int MAX_WAITING_EVENTS = 200_000;

    public static final long MAX_WAITING_BYTES = 64L << 20;

    private PlantLimits() {}
}
