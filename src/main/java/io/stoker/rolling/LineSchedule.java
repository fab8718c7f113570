package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One line's published weeks. {@code revision} is the replan that last changed them. */
public record LineSchedule(String plantId, String line, long revision, Week firstWeek, List<Entry> weeks)
        implements Effect {

    /**
     * One week. {@code reducedRate} is present in idle weeks and the run that follows them, and {@code
     * reducedRateProduct} where that rate is of another product than the week is set up for. Only a down week may be
     * {@code heating}.
     */
    public record Entry(
            Week week,
            LineStatus status,
            @Nullable String product,
            double quantity,
            boolean frozen,
            @Nullable Double reducedRate,
            @Nullable String reducedRateProduct,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean heating) {
        public Entry(
                Week week,
                LineStatus status,
                @Nullable String product,
                double quantity,
                boolean frozen,
                @Nullable Double reducedRate,
                @Nullable String reducedRateProduct) {
            this(week, status, product, quantity, frozen, reducedRate, reducedRateProduct, false);
        }

        public LineWeek state() {
            return new LineWeek(status, product, heating);
        }
    }

    public LineSchedule {
        weeks = List.copyOf(weeks);
    }

    public static LineSchedule fromJson(JsonNode document) {
        return RecordCodec.read(document, LineSchedule.class);
    }

    public static LineSchedule of(Schedule schedule, Schedule.Row row, long revision, int frozenWeeks) {
        List<Double> rates = ReducedRate.of(row);
        List<@Nullable String> products = ReducedRate.products(row);
        List<Entry> weeks = new ArrayList<>();
        for (int t = 0; t < row.weeks().size(); t++) {
            LineWeek week = row.weeks().get(t);
            Double quantity = row.quantities().get(t);
            weeks.add(new Entry(
                    schedule.firstWeek().plus(t),
                    week.status(),
                    week.product(),
                    quantity,
                    t < frozenWeeks,
                    rates.get(t).equals(quantity) ? null : rates.get(t),
                    Objects.equals(products.get(t), week.product()) ? null : products.get(t),
                    week.heating()));
        }
        return new LineSchedule(schedule.plantId(), row.line(), revision, schedule.firstWeek(), weeks);
    }

    @Override
    public String key() {
        return plantId + "/" + line;
    }
}
