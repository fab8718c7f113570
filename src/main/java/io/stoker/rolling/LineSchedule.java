package io.stoker.rolling;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line's published weeks. {@code revision} is the replan that last changed them. */
public record LineSchedule(String plantId, String line, long revision, Week firstWeek, List<Entry> weeks) implements Effect {

    /** One week. {@code reducedRate} is present where the week is in a run that mixes idle and producing weeks. */
    public record Entry(
            Week week, LineStatus status, @Nullable String product, double quantity, boolean frozen, @Nullable Double reducedRate) {
        public LineWeek state() {
            return new LineWeek(status, product);
        }
    }

    public LineSchedule {
        weeks = List.copyOf(weeks);
    }

    public static LineSchedule fromJson(JsonNode document) {
        return Records.read(document, LineSchedule.class);
    }

    static LineSchedule of(Schedule schedule, Schedule.Row row, long revision, int frozenWeeks) {
        List<Double> rates = ReducedRate.of(row);
        List<Entry> weeks = new ArrayList<>();
        for (int t = 0; t < row.weeks().size(); t++) {
            LineWeek week = row.weeks().get(t);
            Double quantity = row.quantities().get(t);
            weeks.add(new Entry(schedule.firstWeek().plus(t), week.status(), week.product(), quantity, t < frozenWeeks,
                    rates.get(t).equals(quantity) ? null : rates.get(t)));
        }
        return new LineSchedule(schedule.plantId(), row.line(), revision, schedule.firstWeek(), weeks);
    }

    @Override
    public String key() {
        return plantId + "/" + line;
    }
}
