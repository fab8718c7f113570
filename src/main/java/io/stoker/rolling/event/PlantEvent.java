package io.stoker.rolling.event;

import io.stoker.model.Copies;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Master data and settings, which replace the earlier ones whole. {@code start} counts only the first time. */
public record PlantEvent(Plant plant, Settings settings, Start start) implements Event {

    /** The state at the start of {@code week}; a null week is the one in which the event is handled. */
    public record Start(@Nullable Week week, Map<String, Double> inventory, Map<String, List<LineWeek>> history) {
        public static final Start NONE = new Start(null, Map.of(), Map.of());

        public Start {
            inventory = Copies.of(inventory);
            history = Copies.ofLists(history);
        }

        public static Start of(Problem problem) {
            return new Start(problem.firstWeek(), problem.inventory(), problem.history());
        }
    }

    @Override
    public String plantId() {
        return plant.id();
    }

    @Override
    public EventKind kind() {
        return EventKind.PLANT;
    }
}
