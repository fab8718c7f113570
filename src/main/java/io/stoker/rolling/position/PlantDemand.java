package io.stoker.rolling.position;

import io.stoker.model.Week;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.demand.ForecastTally;
import io.stoker.rolling.demand.Netting;
import io.stoker.rolling.demand.OrderTotals;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.state.Days;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plant's forecast and orders, netted over its closed and open weeks, and what they take from stock on each day. */
final class PlantDemand {
    private final Week current;
    private final Opening opening;
    private final NavigableMap<Week, ClosedEntry> closed;
    private final Netting.Span span;
    private final Map<String, ForecastTally.Sum> forecastSums;
    private final Map<String, ForecastCurve> forecasts;
    private final Map<String, ForecastCurve> closedForecasts;
    private final Map<String, Map<Week, OrderTotals.Totals>> orders;
    private final Map<String, Netting> netted = new HashMap<>();

    PlantDemand(
            Books books, Opening opening, NavigableMap<Week, ClosedEntry> closed, Function<Week, Settings> settings) {
        this.opening = opening;
        this.closed = closed;
        current = books.state().header().calendar().week();
        Week oldest = books.state().header().calendar().oldest();
        forecastSums = books.forecasts().sums();
        forecasts = ForecastCurve.ahead(forecastSums, books.state().names());
        closedForecasts = ForecastCurve.of(forecastSums);
        orders = books.orders().totals().all();
        span = new Netting.Span(
                oldest,
                current,
                IntStream.range(0, oldest.until(current) + Netting.Span.OPEN_WEEKS)
                        .mapToObj(t -> settings.apply(oldest.plus(t)))
                        .toList());
    }

    Map<String, ForecastTally.Sum> forecastSums() {
        return forecastSums;
    }

    Map<String, ForecastCurve> forecasts() {
        return forecasts;
    }

    Map<String, Map<Week, OrderTotals.Totals>> orders() {
        return orders;
    }

    @Nullable
    ForecastCurve curveOf(String product, Week week) {
        return (week.isBefore(current) ? closedForecasts : forecasts).get(product);
    }

    boolean isKnownFor(String product) {
        return forecasts.containsKey(product) || orders.containsKey(product);
    }

    Netting netting(String product) {
        return netted.computeIfAbsent(
                product,
                key -> new Netting(
                        span,
                        IntStream.range(0, span.settings().size())
                                .mapToDouble(t -> forecast(key, span.first().plus(t)))
                                .toArray(),
                        orders.getOrDefault(key, Map.of()),
                        opening.carried().getOrDefault(key, Netting.Carry.NONE)));
    }

    /** Before any order consumes it. */
    double forecast(String product, Week week) {
        ForecastCurve curve = curveOf(product, week);
        ClosedEntry entry = week.isBefore(current) ? closed.get(week) : null;
        Double filled = entry == null ? null : entry.filled().get(product);
        if (curve == null) {
            return Objects.requireNonNullElse(filled, 0.0);
        }
        return week.isBefore(current) ? curve.atClosed(week, filled) : curve.at(week);
    }

    /** The forecast that orders leave, by day. Where the forecast is by day, what ships on a day is that day's own. */
    double[] forecastSales(String product, Week week) {
        Netting netting = netting(product);
        ForecastCurve curve = curveOf(product, week);
        return salesByDay(
                netting.unconsumed(week),
                curve == null ? null : curve.byDay(week, forecast(product, week)),
                netting.shipped(week));
    }

    static double[] salesByDay(double sales, double @Nullable [] forecast, double[] shipped) {
        if (forecast == null) {
            return Days.spread(sales);
        }
        double[] left = Days.none();
        Arrays.setAll(left, day -> Math.max(0, forecast[day] - Math.max(0, shipped[day])));
        return Days.spread(sales, Days.sum(left) > 0 ? left : forecast);
    }

    /** By product, what netting leaves for the weeks from {@code oldest} on once the earlier ones are dropped. */
    Map<String, Netting.Carry> carriedInto(Week oldest) {
        Map<String, Netting.Carry> carried = new TreeMap<>();
        Stream.concat(orders.keySet().stream(), opening.carried().keySet().stream())
                .forEach(product -> carried.put(product, netting(product).carryOver(oldest)));
        carried.values().removeIf(Netting.Carry.NONE::equals);
        return carried;
    }
}
