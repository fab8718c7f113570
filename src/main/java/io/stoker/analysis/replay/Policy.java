package io.stoker.analysis.replay;

import io.stoker.model.Plan;
import io.stoker.rolling.ChangeCosts;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.event.ByProduct;
import io.stoker.rolling.event.Settings;
import io.stoker.solve.core.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A way of running the plant.
 *
 * @param id its name on the command line and in JSON
 */
public record Policy(String id, String name, Method method) {
    /** Starts the id of each service level's policy, and stands for them all on the command line. */
    public static final String SERVICE = "service";

    /** The same for the fixed covers. */
    public static final String COVER = "cover";

    static final String OWN = "own";
    static final String NO_CHANGE_COST = "no-change-cost";
    static final String IGNORE_PRICES = "ignore-prices";
    static final String FORECAST_PRICES = "forecast-prices";
    static final String KNOWN_PRICES = "known-prices";
    static final String EXACT = "exact";
    static final String FORESIGHT = "foresight";
    static final String YEARLY = "yearly";
    static final String REORDER_POINT = "reorder-point";

    /** Runs the plant through a scenario, and reports each week as it is done. */
    public interface Method {
        Run run(Scenario scenario, Limits limits, Runnable weekDone);
    }

    /**
     * What a policy did.
     *
     * @param planChanges published line-weeks that a later plan changed; null for a policy that publishes no plan
     * @param bound a proved bound on the realised cost of any policy that keeps the limits, or null
     * @param nearChanges those of the plan changes that lay in the next eight weeks
     * @param calibration null for a policy that gives no chances of a stock-out
     */
    public record Run(
            Plan executed,
            @Nullable Integer planChanges,
            @Nullable Double bound,
            @Nullable Integer nearChanges,
            @Nullable Calibration calibration) {
        /** Changes to this many weeks, from the current one, are those that a plant has already acted on. */
        static final int NEAR_WEEKS = 8;

        public Run(
                Plan executed, @Nullable Integer planChanges, @Nullable Double bound, @Nullable Integer nearChanges) {
            this(executed, planChanges, bound, nearChanges, null);
        }

        public Run(Plan executed, @Nullable Integer planChanges, @Nullable Double bound) {
            this(executed, planChanges, bound, planChanges);
        }
    }

    /** The plant's own settings, then one setting changed at a time, then the alternatives to rolling. */
    public static List<Policy> all(Scenario scenario) {
        Settings own = scenario.settings();
        List<Policy> policies = new ArrayList<>();
        policies.add(rolling(OWN, "Own settings", own));
        for (int weeks : Settings.HORIZONS) {
            if (weeks != own.horizonWeeks()) {
                policies.add(rolling("horizon-" + weeks, weeks + "-week horizon", own.withHorizon(weeks)));
            }
        }
        for (int weeks : List.of(0, 1, 4)) {
            if (weeks != own.frozenWeeks()) {
                policies.add(rolling(
                        "frozen-" + weeks,
                        weeks + (weeks == 1 ? " frozen week" : " frozen weeks"),
                        own.withFrozenWeeks(weeks)));
            }
        }
        List<Double> prices = Objects.requireNonNullElse(
                own.changeCost(), ChangeCosts.of(scenario.past().plant(), own.horizonWeeks()));
        policies.add(rolling(NO_CHANGE_COST, "No change cost", own.withChangeCost(List.of())));
        policies.add(rolling(
                "high-change-cost",
                "4 times the change cost",
                own.withChangeCost(prices.stream().map(price -> 4 * price).toList())));
        if (own.horizonEnd() == Settings.HorizonEnd.VALUE) {
            policies.add(rolling("end-target", "Closing stock as a target", own.withEndCover(own.endCoverWeeks())));
        }
        policies.add(rolling("no-end-cover", "No end cover", own.withEndCover(0)));
        if (!scenario.prices().isEmpty()) {
            policies.add(new Policy(
                    IGNORE_PRICES, "Ignoring prices", new Rolling(own, Scenario::forecaster, 1, Rolling.Prices.NEVER)));
            if (!scenario.priceForecasts().byIssue().isEmpty()) {
                policies.add(new Policy(
                        FORECAST_PRICES,
                        "Prices as forecast",
                        new Rolling(own, Scenario::forecaster, 1, Rolling.Prices.FORECAST)));
            }
            policies.add(new Policy(
                    KNOWN_PRICES,
                    "Prices known ahead",
                    new Rolling(own, Scenario::forecaster, 1, Rolling.Prices.AHEAD)));
        }
        Settings yearly = own.withHorizon(Outlook.WEEKS).withFrozenWeeks(0);
        policies.add(new Policy(YEARLY, "One plan a year", new Rolling(yearly, Scenario::forecaster, Outlook.WEEKS)));
        policies.add(new Policy(REORDER_POINT, "Reorder-point rule", ReorderPoint::run));
        policies.add(new Policy(EXACT, "Own settings, exact forecasts", new Rolling(own, Scenario::hindsight, 1)));
        policies.add(new Policy(FORESIGHT, "Perfect foresight", Foresight::run));
        return policies;
    }

    /** The plant's own settings, with this service level for every product. */
    public static Policy service(Scenario scenario, double level) {
        return rolling(
                SERVICE + "-" + plain(BigDecimal.valueOf(level)),
                "Service level " + plain(BigDecimal.valueOf(level).movePointRight(2)) + "%",
                scenario.settings().withServiceLevel(ByProduct.of(level)));
    }

    /** The plant's own settings, with no service level, and this {@code minCoverWeeks} for every product. */
    public static Policy cover(Scenario scenario, double weeks) {
        String figure = plain(BigDecimal.valueOf(weeks));
        Rolling rolling = new Rolling(scenario.settings().withServiceLevel(ByProduct.NONE), Scenario::forecaster, 1);
        return new Policy(
                COVER + "-" + figure,
                "Cover of " + figure + (weeks == 1 ? " week" : " weeks"),
                (faced, limits, weekDone) -> rolling.run(faced.withCover(weeks), limits, weekDone));
    }

    /** Whether the policy with this id is one to set against fixed covers: a level's, or the plant's own if that has a level. */
    public static boolean hasServiceLevel(String id, Scenario scenario) {
        return id.startsWith(SERVICE + "-") || (id.equals(OWN) && scenario.hasServiceLevel());
    }

    public static boolean isCover(String id) {
        return id.startsWith(COVER + "-");
    }

    private static String plain(BigDecimal figure) {
        return figure.stripTrailingZeros().toPlainString();
    }

    static Policy rolling(String id, String name, Settings settings) {
        return new Policy(id, name, new Rolling(settings, Scenario::forecaster, 1));
    }
}
