package io.stoker.rolling.position;

import io.stoker.model.Week;
import io.stoker.rolling.demand.ForecastCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One product's forecast from some week on, as it stood then.
 *
 * @param recent the mean sales of the weeks just before; null if none were known
 * @param level a week's demand, of which errors count as a share
 */
record PastForecast(List<Double> weeks, @Nullable Double recent, double level) {
    private static final int LEVEL_WEEKS = 13;
    private static final int RECENT_WEEKS = 8;
    private static final MathContext DIGITS = new MathContext(5);

    /**
     * The level is the sales of the last weeks or of the last year, whichever is more: after a slump, the danger is that they
     * come back. While they are unknown, or under half of it, it is the coming forecast.
     */
    static PastForecast of(ForecastCurve curve, Week first, int weeks, NavigableMap<Week, Double> sales) {
        List<Double> forecast = IntStream.range(0, weeks)
                .mapToObj(t -> rounded(curve.at(first.plus(t))))
                .toList();
        double ahead = mean(forecast.subList(0, LEVEL_WEEKS));
        Collection<Double> recent =
                sales.subMap(first.plus(-RECENT_WEEKS), first).values();
        if (recent.isEmpty()) {
            return new PastForecast(forecast, null, rounded(ahead));
        }
        double sold = Math.max(mean(recent), mean(sales.headMap(first).values()));
        return new PastForecast(forecast, rounded(mean(recent)), rounded(Math.max(sold, ahead / 2)));
    }

    /** By how much the forecast for this week is under the recent sales. */
    double fall(int t) {
        return recent == null ? 0 : rounded(recent - weeks.get(t));
    }

    PastForecast times(double scale) {
        return new PastForecast(
                weeks.stream().map(quantity -> quantity * scale).toList(),
                recent == null ? null : Double.valueOf(recent * scale),
                level * scale);
    }

    PastForecast plus(PastForecast other) {
        return new PastForecast(
                IntStream.range(0, weeks.size())
                        .mapToObj(t -> weeks.get(t) + other.weeks.get(t))
                        .toList(),
                recent == null || other.recent == null ? null : Double.valueOf(recent + other.recent),
                level + other.level);
    }

    private static double mean(Collection<Double> weeks) {
        return weeks.stream().mapToDouble(quantity -> quantity).average().orElse(0);
    }

    static double rounded(double quantity) {
        return new BigDecimal(quantity, DIGITS).doubleValue();
    }
}
