package io.stoker.rolling.position;

import io.stoker.model.Week;
import io.stoker.rolling.demand.ForecastCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One product's forecast from some week on, as it stood then.
 *
 * @param recent the mean sales of the weeks just before; null if none were known
 */
record PastForecast(List<Double> weeks, @Nullable Double recent) {
    private static final int LEVEL_WEEKS = 13;
    private static final int RECENT_WEEKS = 8;
    private static final MathContext DIGITS = new MathContext(5);

    static PastForecast of(ForecastCurve curve, Week first, int weeks, NavigableMap<Week, Double> sales) {
        OptionalDouble recent = sales.subMap(first.plus(-RECENT_WEEKS), first).values().stream()
                .mapToDouble(sold -> sold)
                .average();
        return new PastForecast(
                IntStream.range(0, weeks)
                        .mapToObj(t -> rounded(curve.at(first.plus(t))))
                        .toList(),
                recent.isPresent() ? Double.valueOf(rounded(recent.getAsDouble())) : null);
    }

    /** A week's demand: the recent sales, or the coming forecast while those are unknown or under half of it. */
    double level() {
        double ahead = weeks.stream()
                .limit(LEVEL_WEEKS)
                .mapToDouble(quantity -> quantity)
                .average()
                .orElse(0);
        return recent == null ? ahead : Math.max(recent, ahead / 2);
    }

    /** By how much the forecast for this week is under the recent sales. */
    double fall(int t) {
        return recent == null ? 0 : rounded(recent - weeks.get(t));
    }

    PastForecast times(double scale) {
        return new PastForecast(
                weeks.stream().map(quantity -> quantity * scale).toList(),
                recent == null ? null : Double.valueOf(recent * scale));
    }

    PastForecast plus(PastForecast other) {
        return new PastForecast(
                IntStream.range(0, weeks.size())
                        .mapToObj(t -> weeks.get(t) + other.weeks.get(t))
                        .toList(),
                recent == null || other.recent == null ? null : Double.valueOf(recent + other.recent));
    }

    static double rounded(double quantity) {
        return new BigDecimal(quantity, DIGITS).doubleValue();
    }
}
