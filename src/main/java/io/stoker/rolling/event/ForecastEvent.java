package io.stoker.rolling.event;

import io.stoker.model.Week;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** New values for some cells of the forecast. Entries for one product and week add up. */
public record ForecastEvent(String plantId, @Nullable Instant issuedAt, List<Entry> forecast) implements Event {

    /** The demand expected for a product in a week. */
    public record Entry(String product, When week, double quantity) {}

    public ForecastEvent {
        forecast = List.copyOf(forecast);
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
