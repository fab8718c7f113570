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
    /**
     * By product, the forecast that stood when a week closed.
     *
     * @param master the version of the master data whose ids and units it is in
     */
    record Stood(long master, Map<String, PastForecast> products) {}

    /**
     * @param week the current week when it was worked out
     * @param sales the digest of the sales that it was worked out from
     * @param older the errors of the forecasts that are no longer kept
     */
    record Measured(Week week, String sales, Map<String, ErrorSums> older, Map<String, ErrorSums> all) {}

    private final PlantState state;
    private final TypedStore<Stood> past;
    private final TypedStore<Measured> measured;

    AccuracyBook(PlantState state) {
        this.state = state;
        past = state.records(KeyPrefix.PAST_FORECASTS, Stood.class);
        measured = state.records(KeyPrefix.ACCURACY, Measured.class);
    }

    /** Keeps the forecast that stands as this week closes. {@code position} has it closed. */
    void close(Week week, Map<String, ForecastCurve> forecasts, PlantPosition position) {
        Map<String, PastForecast> products = new TreeMap<>();
        position.sales().forEach((product, sales) -> {
            ForecastCurve curve = forecasts.get(product);
            if (curve != null) {
                products.put(product, PastForecast.of(curve, week, ErrorSums.LEADS, sales));
            }
        });
        past.put(week, new Stood(state.masterData().version(), products));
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
        NavigableMap<String, Stood> kept = past.all();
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
                all.put(product, uncertainty(sums, curve, current, sales));
            }
        });
        return all;
    }

    private Uncertainty uncertainty(
            ErrorSums sums, ForecastCurve curve, Week current, NavigableMap<Week, Double> sales) {
        PastForecast now = PastForecast.of(curve, current, Outlook.WEEKS, sales);
        double assumed = state.masterData().settings().forecastError();
        double level = now.level();
        Map<Integer, Double> given = new TreeMap<>();
        IntStream.range(0, Outlook.WEEKS)
                .forEach(t -> curve.stdDevAt(current.plus(t))
                        .ifPresent(stdDev -> given.put(t, PastForecast.rounded(stdDev))));
        return new Uncertainty(
                sums.stdDevs(assumed).stream()
                        .map(weeks -> PastForecast.rounded(weeks * level))
                        .toList(),
                sums.hasBegun()
                        ? List.of()
                        : now.weeks().stream()
                                .map(quantity -> PastForecast.rounded(assumed * quantity))
                                .toList(),
                given,
                sums.leads(),
                now.recent() == null
                        ? List.of()
                        : IntStream.range(0, Outlook.WEEKS).mapToObj(now::fall).toList(),
                sums.doubts());
    }

    /** Products that have been merged since count as one. */
    private void add(Week week, Stood stood, PlantPosition position, Map<String, ErrorSums> sums) {
        Map<String, PastForecast> today = new TreeMap<>();
        stood.products().forEach((id, forecast) -> {
            Lineage now = state.names().stored(id, stood.master(), week);
            today.merge(now.product(), forecast.times(now.scale()), PastForecast::plus);
        });
        today.forEach((product, forecast) -> {
            Map<Week, Double> sales = position.sales().getOrDefault(product, Collections.emptyNavigableMap());
            if (!sales.isEmpty() && forecast.level() > 0) {
                sums.computeIfAbsent(product, key -> ErrorSums.none())
                        .add(
                                forecast,
                                t -> sales.getOrDefault(week.plus(t), Double.NaN),
                                week.until(state.header().calendar().week()));
            }
        });
    }

    private String digest(PlantPosition position) {
        return RecordCodec.digest(List.of(state.header().calendar().week(), position.sales()));
    }
}
