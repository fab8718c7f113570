package io.stoker.analysis.replay;

import io.stoker.model.Copies;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.Week;
import io.stoker.rolling.event.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every policy of a replay faces.
 *
 * @param past the plant, its opening state and the demand that really came, over all the replayed weeks
 * @param idleWindow the number of weeks over which the plant's {@code maxIdleWeeks} are stated
 * @param prices by resource, the prices that really came, each holding until the next; they replace the plant's own
 * @param priceForecasts what was expected of those prices
 */
public record Scenario(
        Problem past,
        Settings settings,
        int idleWindow,
        Forecaster forecaster,
        Forecaster hindsight,
        Map<String, NavigableMap<Week, Double>> prices,
        Issues priceForecasts) {

    public Scenario {
        prices = Copies.of(prices);
    }

    /** One with no forecasts of prices. */
    public Scenario(
            Problem past,
            Settings settings,
            int idleWindow,
            Forecaster forecaster,
            Forecaster hindsight,
            Map<String, NavigableMap<Week, Double>> prices) {
        this(past, settings, idleWindow, forecaster, hindsight, prices, Issues.NONE);
    }

    /** One in which the plant's own prices held. */
    public Scenario(Problem past, Settings settings, int idleWindow, Forecaster forecaster, Forecaster hindsight) {
        this(past, settings, idleWindow, forecaster, hindsight, Map.of());
    }

    /** Whether the plant's own settings ask for one, for any product. */
    public boolean hasServiceLevel() {
        return past.plant().products().stream()
                .anyMatch(product -> settings.serviceLevel().of(product) != null);
    }

    /** With this {@code minCoverWeeks} for every product. */
    Scenario withCover(double weeks) {
        Plant plant = past.plant()
                .withProducts(past.plant().products().stream()
                        .map(product -> product.withMinCoverWeeks(weeks))
                        .toList());
        return new Scenario(past.withPlant(plant), settings, idleWindow, forecaster, hindsight, prices, priceForecasts);
    }

    /** The plant with the prices that really came. */
    Plant priced(Plant plant) {
        return plant.withResources(plant.resources().stream()
                .map(resource -> resource.withPrice(resource.price()
                        .overriddenBy(prices.getOrDefault(resource.id(), Collections.emptyNavigableMap()))))
                .toList());
    }

    /**
     * By resource, the prices to plan on in week {@code now} with forecasts: that week's real price, and the forecast for each
     * later one. Where the forecast has not begun, or has nothing left to say of the weeks ahead, the real price holds.
     * Every week has a figure, so none that an earlier week's plan was told is left standing.
     */
    Map<String, NavigableMap<Week, Double>> expectedPrices(Week now, int weeks) {
        Map<String, NavigableMap<Week, Double>> forecasts = priceForecasts.knownIn(now);
        Map<String, NavigableMap<Week, Double>> expected = new LinkedHashMap<>();
        for (Resource resource : priced(past.plant()).resources()) {
            NavigableMap<Week, Double> forecast = forecasts.get(resource.id());
            if (forecast != null) {
                Steps ahead = forecast.higherKey(now) == null
                        ? Steps.of(resource.priceAt(now))
                        : new Steps(resource.priceAt(now), forecast);
                NavigableMap<Week, Double> series = new TreeMap<>(Map.of(now, resource.priceAt(now)));
                IntStream.rangeClosed(1, weeks).mapToObj(now::plus).forEach(week -> series.put(week, ahead.at(week)));
                expected.put(resource.id(), series);
            }
        }
        return expected;
    }

    /**
     * The plant with its idle budgets restated for a window of another length. A budget holds for each horizon's worth
     * of weeks, so without this a shorter horizon would win by being allowed to idle more.
     */
    Plant plantFor(int window) {
        Plant plant = past.plant();
        return plant.withMaxIdleWeeks(scaled(plant.maxIdleWeeks(), window))
                .withLines(plant.lines().stream()
                        .map(line -> line.withIdleLimits(
                                line.maxConsecutiveIdleWeeks(), scaled(line.maxIdleWeeks(), window)))
                        .toList());
    }

    /** What a unit of stock is worth at the start and the end: the least that it costs to make, at mean prices. */
    double stockValue(String product) {
        Plant plant = priced(past.plant());
        return past.plant().lines().stream()
                .map(line -> line.making(product))
                .filter(Objects::nonNull)
                .mapToDouble(row -> row.unitCost()
                        + IntStream.range(0, past.weeks())
                                .mapToDouble(t -> plant.priceOf(row.use(), past.week(t)) / row.rate())
                                .average()
                                .orElse(0))
                .min()
                .orElse(0);
    }

    private @Nullable Integer scaled(@Nullable Integer limit, int window) {
        return limit == null ? null : (int) Math.round((double) limit * window / idleWindow);
    }
}
