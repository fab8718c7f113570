package io.stoker.peers.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import io.stoker.solve.core.LineTable;
import java.util.List;
import java.util.stream.IntStream;

/** One week of one line. Its planning variable is a {@link Cell}. */
@PlanningEntity
public class Slot {
    int line;
    int week;

    @ValueRangeProvider
    List<Integer> allowed;

    @PlanningVariable
    Integer cell;

    /** For Timefold's cloner. */
    public Slot() {}

    Slot(LineTable table, int line, int week, int cell) {
        this.line = line;
        this.week = week;
        this.cell = cell;
        allowed = IntStream.range(0, table.cells)
                .filter(one -> table.allows(week, one))
                .boxed()
                .toList();
    }
}
