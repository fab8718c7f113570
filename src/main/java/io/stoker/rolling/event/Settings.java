package io.stoker.rolling.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a plant is planned. Each setting's name, default and JSON form are declared once, below.
 *
 * @param changeCost the price of changing a line's first, second, ... published week; null derives it from the plant
 * @param endCoverWeeks the most weeks of demand, above a product's minimum, that a plan must leave at its end
 * @param horizonEnd whether that stock is asked for, or has a value
 * @param approvalWeeks the weeks, from the current one, in which a shutdown or a restart needs approval
 * @param serviceLevel the share of demand to be met in its own week; a product without one has no safety stock
 * @param forecastError the standard deviation of a week's demand as a share of its forecast, until it has been measured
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
        int debounceMillis,
        HorizonEnd horizonEnd,
        Approval approval,
        int approvalWeeks,
        ByProduct serviceLevel,
        double forecastError) {

    public static final List<Integer> HORIZONS = List.of(13, 26, 52);

    /** Every setting, in the order in which they are written. */
    private static final List<Setting<?>> ALL = new ArrayList<>();

    private static final Setting<Integer> HORIZON = add(Setting.whole("horizonWeeks", 26, Settings::horizonWeeks));
    private static final Setting<Integer> FROZEN = add(Setting.whole("frozenWeeks", 1, Settings::frozenWeeks));
    private static final Setting<Clock> CLOCK = add(Setting.choice("clock", Clock.WALL, Settings::clock));
    private static final Setting<ZoneId> ZONE = add(Setting.zone("timeZone", ZoneId.of("UTC"), Settings::timeZone));
    private static final Setting<Integer> BACK = add(Setting.whole("consumeBackWeeks", 0, Settings::consumeBackWeeks));
    private static final Setting<Integer> FORWARD =
            add(Setting.whole("consumeForwardWeeks", 0, Settings::consumeForwardWeeks));
    private static final Setting<Integer> FENCE = add(Setting.whole("demandFenceWeeks", 0, Settings::demandFenceWeeks));
    private static final Setting<Integer> DEBOUNCE =
            add(Setting.whole("debounceMillis", 200, Settings::debounceMillis));
    private static final Setting<Double> END_COVER = add(Setting.decimal("endCoverWeeks", 4, Settings::endCoverWeeks));
    private static final Setting<Double> SECONDS = add(Setting.decimal("solveSeconds", 5, Settings::solveSeconds));
    private static final Setting<Double> GAP = add(Setting.decimal("gap", 0.005, Settings::gap));
    private static final Setting<Optional<List<Double>>> CHANGE_COST =
            add(Setting.numbers("changeCost", settings -> Optional.ofNullable(settings.changeCost)));

    private static final Setting<HorizonEnd> END =
            add(Setting.choice("horizonEnd", HorizonEnd.VALUE, Settings::horizonEnd));

    private static final Setting<Approval> APPROVAL =
            add(Setting.choice("approval", Approval.NONE, Settings::approval).omittedAtDefault());
    private static final Setting<Integer> APPROVAL_WEEKS =
            add(Setting.whole("approvalWeeks", 8, Settings::approvalWeeks).omittedAtDefault());

    private static final Setting<ByProduct> SERVICE_LEVEL =
            add(Setting.byProduct("serviceLevel", Settings::serviceLevel));
    private static final Setting<Double> FORECAST_ERROR =
            add(Setting.decimal("forecastError", 0.25, Settings::forecastError).omittedAtDefault());

    public static final Settings DEFAULT = read(Field.trusted(Json.object()));

    /** What closes a week. */
    public enum Clock {
        /** Monday 00:00 in the plant's time zone. */
        WALL,
        /** An actual with {@code closeWeek}. */
        EVENT
    }

    /** What keeps a plan from using up its stock by its last week. */
    public enum HorizonEnd {
        /** Closing stock is worth about what it would cost to make later. */
        VALUE,
        /** A plan must leave stock, up to {@code endCoverWeeks}. The default of a plant that gives that setting. */
        TARGET
    }

    /** Which replans wait for a person's yes. */
    public enum Approval {
        NONE,
        /** Those that shut a line down or bring one up within {@code approvalWeeks}, or follow a jump in the data. */
        MAJOR,
        /** The first, and all that change a published week. */
        ALL
    }

    public Settings {
        changeCost = changeCost == null ? null : List.copyOf(changeCost);
    }

    /** Without approval or a service level. */
    public Settings(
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
            int debounceMillis,
            HorizonEnd horizonEnd) {
        this(
                horizonWeeks,
                frozenWeeks,
                changeCost,
                clock,
                timeZone,
                consumeBackWeeks,
                consumeForwardWeeks,
                demandFenceWeeks,
                endCoverWeeks,
                solveSeconds,
                gap,
                debounceMillis,
                horizonEnd,
                DEFAULT.approval,
                DEFAULT.approvalWeeks,
                DEFAULT.serviceLevel,
                DEFAULT.forecastError);
    }

    /** With {@code endCoverWeeks} as a target. */
    public Settings(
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
        this(
                horizonWeeks,
                frozenWeeks,
                changeCost,
                clock,
                timeZone,
                consumeBackWeeks,
                consumeForwardWeeks,
                demandFenceWeeks,
                endCoverWeeks,
                solveSeconds,
                gap,
                debounceMillis,
                HorizonEnd.TARGET);
    }

    public Settings withHorizon(int weeks) {
        return with(HORIZON, weeks);
    }

    public Settings withFrozenWeeks(int weeks) {
        return with(FROZEN, weeks);
    }

    public Settings withChangeCost(@Nullable List<Double> prices) {
        return with(CHANGE_COST, Optional.ofNullable(prices));
    }

    public Settings withEndCover(double weeks) {
        return with(END_COVER, weeks).with(END, HorizonEnd.TARGET);
    }

    public Settings withClock(Clock other, ZoneId zone) {
        return with(CLOCK, other).with(ZONE, zone);
    }

    public Settings withConsumption(int backWeeks, int forwardWeeks, int fenceWeeks) {
        return with(BACK, backWeeks).with(FORWARD, forwardWeeks).with(FENCE, fenceWeeks);
    }

    public Settings withSolving(double seconds, double stopGap, int debounce) {
        return with(SECONDS, seconds).with(GAP, stopGap).with(DEBOUNCE, debounce);
    }

    public Settings withApproval(Approval level, int weeks) {
        return with(APPROVAL, level).with(APPROVAL_WEEKS, weeks);
    }

    public Settings withServiceLevel(ByProduct level) {
        return with(SERVICE_LEVEL, level);
    }

    public Settings withForecastError(double share) {
        return with(FORECAST_ERROR, share);
    }

    /** From the fields of a plant event. */
    static Settings read(Field event) {
        return new Settings(
                HORIZON.read(event),
                FROZEN.read(event),
                CHANGE_COST.read(event).orElse(null),
                CLOCK.read(event),
                ZONE.read(event),
                BACK.read(event),
                FORWARD.read(event),
                FENCE.read(event),
                END_COVER.read(event),
                SECONDS.read(event),
                GAP.read(event),
                DEBOUNCE.read(event),
                END_COVER.isIn(event) && !END.isIn(event) ? HorizonEnd.TARGET : END.read(event),
                APPROVAL.read(event),
                APPROVAL_WEEKS.read(event),
                SERVICE_LEVEL.read(event),
                FORECAST_ERROR.read(event));
    }

    /** As the fields of a plant event. */
    ObjectNode write() {
        ObjectNode event = Json.object();
        ALL.forEach(setting -> setting.copy(this, event));
        return event;
    }

    private <T> Settings with(Setting<T> setting, T value) {
        ObjectNode event = write();
        setting.write(value, event);
        return read(Field.trusted(event));
    }

    private static <T> Setting<T> add(Setting<T> setting) {
        ALL.add(setting);
        return setting;
    }
}
