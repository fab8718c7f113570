package io.stoker.rolling.floor;

import io.stoker.model.LineWeek;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.Slots;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a line does on the days of one week that it does not report.
 *
 * @param week its state on the days that no override covers; null if nothing was published
 * @param overridden by day, 1 for Monday, the state that an override gives it
 */
public record LinePlan(@Nullable LineWeek week, Map<Integer, LineWeek> overridden) {
    public static LinePlan of(@Nullable LineWeek week) {
        return new LinePlan(week, Map.of());
    }

    public LinePlan renamed(UnaryOperator<String> product) {
        Map<Integer, LineWeek> days = new TreeMap<>(overridden);
        days.replaceAll((day, state) -> Names.renamed(state, product));
        return new LinePlan(week == null ? null : Names.renamed(week, product), days);
    }

    /** Whether an override starts or ends within the week. */
    public boolean isSplit() {
        return !overridden.isEmpty()
                && (overridden.size() < Slots.DAYS
                        || Set.copyOf(overridden.values()).size() > 1);
    }

    @Nullable
    LineWeek on(int day) {
        return overridden.getOrDefault(day, week);
    }
}
