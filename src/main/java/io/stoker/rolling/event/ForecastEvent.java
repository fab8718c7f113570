package io.stoker.rolling.event;

import io.stoker.model.Week;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * New values for some cells of the forecast. Entries for one product and week, or day, add up.
 *
 * @param replace whether it is a full snapshot, which also ends the older cells that it leaves out
 */
public record ForecastEvent(String plantId, @Nullable Instant issuedAt, List<Entry> forecast, boolean replace)
        implements Event {

    /**
     * The demand expected for a product or an item.
     *
     * @param days null for a week's figure; otherwise {@code week} is the first of this many days that share it evenly
     * @param stdDev the forecaster's own standard deviation of the whole quantity, in its unit; null if there is none
     */
    public record Entry(
            String product,
            When week,
            double quantity,
            @Nullable Integer days,
            @Nullable String unit,
            @Nullable Double stdDev) {
        public Entry(String product, When week, double quantity, @Nullable Integer days, @Nullable String unit) {
            this(product, week, quantity, days, unit, null);
        }

        public Entry(String product, When week, double quantity) {
            this(product, week, quantity, null, null);
        }
    }

    public ForecastEvent {
        forecast = List.copyOf(forecast);
    }

    public ForecastEvent(String plantId, @Nullable Instant issuedAt, List<Entry> forecast) {
        this(plantId, issuedAt, forecast, false);
    }

    /** A forecast of consecutive weeks from {@code first}, by product. */
    public static ForecastEvent of(
            String plantId, @Nullable Instant issuedAt, Week first, Map<String, List<Double>> demand) {
        List<Entry> entries = new ArrayList<>();
        demand.forEach((product, series) -> {
            for (int t = 0; t < series.size(); t++) {
                entries.add(new Entry(product, When.of(first.plus(t)), series.get(t)));
            }
        });
        return new ForecastEvent(plantId, issuedAt, entries);
    }

    @Override
    public EventKind kind() {
        return EventKind.FORECAST;
    }
}
