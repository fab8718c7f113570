package io.stoker.rolling.position;

import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Uncertainty;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.Lineage;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Sets past forecasts against what was sold. Each close keeps the forecast that stood then, for as long as its week can be
 * rewritten, so a late count needs no code of its own. After that its errors go into sums, and the state stops growing.
 */
final class AccuracyBook {
    private static final int LEVEL_WEEKS = 13;
    private static final MathContext DIGITS = new MathContext(5);

    /**
     * The forecast from a week on, as it stood when that week closed.
     *
     * @param master the version of the master data whose ids and units it is in
     */
    record PastForecast(long master, Map<String, List<Double>> weeks, Map<String, Double> levels) {}

    /**
     * @param week the current week when it was worked out
     * @param sales the digest of the sales that it was worked out from
     * @param older the errors of the forecasts that are no longer kept
     */
    record Measured(Week week, String sales, Map<String, ErrorSums> older, Map<String, ErrorSums> all) {}

    private final PlantState state;
    private final TypedStore<PastForecast> past;
    private final TypedStore<Measured> measured;

    AccuracyBook(PlantState state) {
        this.state = state;
        past = state.records(KeyPrefix.PAST_FORECASTS, PastForecast.class);
        measured = state.records(KeyPrefix.ACCURACY, Measured.class);
    }

    /** Keeps the forecast that stands as this week closes. {@code position} has it closed. */
    void close(Week week, Map<String, ForecastCurve> forecasts, PlantPosition position) {
        PastForecast stood = new PastForecast(state.masterData().version(), new TreeMap<>(), new TreeMap<>());
        position.sales().forEach((product, sales) -> {
            ForecastCurve curve = forecasts.get(product);
            double level = curve == null ? 0 : level(curve, week, sales);
            if (curve != null && level > 0) {
                stood.weeks()
                        .put(
                                product,
                                IntStream.range(0, ErrorSums.LEADS)
                                        .mapToObj(t -> rounded(curve.at(week.plus(t))))
                                        .toList());
                stood.levels().put(product, level);
            }
        });
        past.put(week, stood);
    }

    void reopen(Week week) {
        past.delete(week);
    }

    /** Works the errors out again, if the week or any sales have changed. */
    void measure(PlantPosition position) {
        Measured before = measured.get(TypedStore.ONLY);
        if (before == null
                ? position.sales().values().stream().anyMatch(sales -> !sales.isEmpty())
                : !before.sales().equals(digest(position))) {
            prune(position, state.header().calendar().oldest());
        }
    }

    /** As {@link #measure}, and forgets the forecasts of the weeks before {@code oldest} but for their errors. */
    void prune(PlantPosition position, Week oldest) {
        Week current = state.header().calendar().week();
        Measured before = measured.get(TypedStore.ONLY);
        Map<String, ErrorSums> older = new TreeMap<>();
        if (before != null) {
            before.older()
                    .forEach((product, sums) -> older.putIfAbsent(
                            state.names().renamed(product),
                            sums.aged(Math.max(0, before.week().until(current)))));
        }
        older.keySet().retainAll(position.sales().keySet());
        NavigableMap<String, PastForecast> kept = past.all();
        kept.headMap(oldest.toString()).forEach((week, stood) -> {
            add(Week.parse(week), stood, position, older);
            past.delete(week);
        });
        Map<String, ErrorSums> all = new TreeMap<>();
        older.forEach((product, sums) -> all.put(product, sums.aged(0)));
        kept.tailMap(oldest.toString()).forEach((week, stood) -> add(Week.parse(week), stood, position, all));
        measured.put(TypedStore.ONLY, new Measured(current, digest(position), older, all));
    }

    /** For each product that has a forecast. */
    Map<String, Uncertainty> uncertainty(PlantPosition position) {
        Measured last = measured.get(TypedStore.ONLY);
        Week current = state.header().calendar().week();
        Map<String, Uncertainty> all = new LinkedHashMap<>();
        position.sales().forEach((product, sales) -> {
            ForecastCurve curve = position.demand().forecasts().get(product);
            if (curve != null) {
                ErrorSums sums = last == null ? ErrorSums.none() : last.all().getOrDefault(product, ErrorSums.none());
                double level = level(curve, current, sales);
                List<Double> stdDevs =
                        sums.stdDevs(state.masterData().settings().forecastError());
                all.put(
                        product,
                        new Uncertainty(
                                stdDevs.stream()
                                        .map(weeks -> rounded(weeks * level))
                                        .toList(),
                                given(curve, current),
                                sums.leads()));
            }
        });
        return all;
    }

    private static Map<Integer, Double> given(ForecastCurve curve, Week current) {
        Map<Integer, Double> given = new TreeMap<>();
        IntStream.range(0, Outlook.WEEKS)
                .forEach(t -> curve.stdDevAt(current.plus(t)).ifPresent(stdDev -> given.put(t, rounded(stdDev))));
        return given;
    }

    /** Products that have been merged since count as one. */
    private void add(Week week, PastForecast stood, PlantPosition position, Map<String, ErrorSums> sums) {
        Map<String, List<Double>> forecasts = new TreeMap<>();
        Map<String, Double> levels = new TreeMap<>();
        stood.weeks().forEach((id, weeks) -> {
            Lineage now = state.names().stored(id, stood.master(), week);
            List<Double> others = forecasts.getOrDefault(now.product(), Collections.nCopies(weeks.size(), 0.0));
            forecasts.put(
                    now.product(),
                    IntStream.range(0, weeks.size())
                            .mapToObj(t -> others.get(t) + now.scale() * weeks.get(t))
                            .toList());
            levels.merge(now.product(), now.scale() * stood.levels().getOrDefault(id, 0.0), Double::sum);
        });
        forecasts.forEach((product, forecast) -> {
            Map<Week, Double> sales = position.sales().getOrDefault(product, Collections.emptyNavigableMap());
            if (!sales.isEmpty()) {
                sums.computeIfAbsent(product, key -> ErrorSums.none())
                        .add(
                                forecast,
                                levels.getOrDefault(product, 0.0),
                                t -> sales.getOrDefault(week.plus(t), Double.NaN),
                                week.until(state.header().calendar().week()));
            }
        });
    }

    /** A week's demand: the coming forecast or the recent sales, whichever is more, since a forecast that is far too low is the danger. */
    private static double level(ForecastCurve curve, Week week, NavigableMap<Week, Double> sales) {
        double ahead = IntStream.range(0, LEVEL_WEEKS)
                .mapToDouble(t -> curve.at(week.plus(t)))
                .average()
                .orElse(0);
        double behind = sales.subMap(week.plus(-LEVEL_WEEKS), week).values().stream()
                .mapToDouble(sold -> sold)
                .average()
                .orElse(0);
        return rounded(Math.max(ahead, behind));
    }

    private String digest(PlantPosition position) {
        return RecordCodec.digest(List.of(state.header().calendar().week(), position.sales()));
    }

    private static double rounded(double quantity) {
        return new BigDecimal(quantity, DIGITS).doubleValue();
    }
}
