package io.stoker.rolling.event;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a plant is planned. The defaults are those of {@link #DEFAULT}.
 *
 * @param changeCost the price of changing a line's first, second, ... published week; null derives it from the plant
 * @param endCoverWeeks the most weeks of demand, above a product's minimum, that a plan must leave at its end
 */
public record Settings(
        int horizonWeeks,
        int frozenWeeks,
        @Nullable List<Double> changeCost,
        Clock clock,
        ZoneId timeZone,
        int consumeBackWeeks,
        int consumeForwardWeeks,
        int demandFenceWeeks,
        double endCoverWeeks,
        double solveSeconds,
        double gap,
        int debounceMillis) {

    public static final List<Integer> HORIZONS = List.of(13, 26, 52);

    public static final Settings DEFAULT =
            new Settings(26, 1, null, Clock.WALL, ZoneId.of("UTC"), 0, 0, 0, 4, 5, 0.005, 200);

    /** What closes a week. */
    public enum Clock {
        /** Monday 00:00 in the plant's time zone. */
        WALL,
        /** An actual with {@code closeWeek}. */
        EVENT
    }

    public Settings {
        changeCost = changeCost == null ? null : List.copyOf(changeCost);
    }

    public Settings withHorizon(int weeks) {
        return withPlanning(weeks, frozenWeeks, changeCost, endCoverWeeks);
    }

    public Settings withFrozenWeeks(int weeks) {
        return withPlanning(horizonWeeks, weeks, changeCost, endCoverWeeks);
    }

    public Settings withChangeCost(@Nullable List<Double> prices) {
        return withPlanning(horizonWeeks, frozenWeeks, prices, endCoverWeeks);
    }

    public Settings withEndCover(double weeks) {
        return withPlanning(horizonWeeks, frozenWeeks, changeCost, weeks);
    }

    public Settings withClock(Clock other, ZoneId zone) {
        return new Settings(
                horizonWeeks,
                frozenWeeks,
                changeCost,
                other,
                zone,
                consumeBackWeeks,
                consumeForwardWeeks,
                demandFenceWeeks,
                endCoverWeeks,
                solveSeconds,
                gap,
                debounceMillis);
    }

    public Settings withConsumption(int backWeeks, int forwardWeeks, int fenceWeeks) {
        return new Settings(
                horizonWeeks,
                frozenWeeks,
                changeCost,
                clock,
                timeZone,
                backWeeks,
                forwardWeeks,
                fenceWeeks,
                endCoverWeeks,
                solveSeconds,
                gap,
                debounceMillis);
    }

    public Settings withSolving(double seconds, double stopGap, int debounce) {
        return new Settings(
                horizonWeeks,
                frozenWeeks,
                changeCost,
                clock,
                timeZone,
                consumeBackWeeks,
                consumeForwardWeeks,
                demandFenceWeeks,
                endCoverWeeks,
                seconds,
                stopGap,
                debounce);
    }

    private Settings withPlanning(int horizon, int frozen, @Nullable List<Double> prices, double cover) {
        return new Settings(
                horizon,
                frozen,
                prices,
                clock,
                timeZone,
                consumeBackWeeks,
                consumeForwardWeeks,
                demandFenceWeeks,
                cover,
                solveSeconds,
                gap,
                debounceMillis);
    }
}
