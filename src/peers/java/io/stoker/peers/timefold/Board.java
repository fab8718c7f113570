package io.stoker.peers.timefold;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.score.buildin.bendablelong.BendableLongScore;
import io.stoker.peers.GreedyStart;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.List;

/** The line by week grid as a planning solution. */
@PlanningSolution
public class Board {
    Tables tables;

    @PlanningEntityCollectionProperty
    List<Slot> slots = new ArrayList<>();

    /** Broken line rules, unpriced backlog, unpriced stock outside its limits; then cost. */
    @PlanningScore(bendableHardLevelsSize = 3, bendableSoftLevelsSize = 1)
    BendableLongScore score;

    /** For Timefold's cloner. */
    public Board() {}

    Board(Tables tables) {
        this.tables = tables;
        int[][] grid = GreedyStart.of(tables);
        for (int j = 0; j < grid.length; j++) {
            for (int t = 0; t < tables.weeks; t++) {
                slots.add(new Slot(tables.lines[j], j, t, grid[j][t]));
            }
        }
    }

    Slot slot(int line, int week) {
        return slots.get(line * tables.weeks + week);
    }

    int[][] grid() {
        int[][] grid = new int[tables.lines.length][tables.weeks];
        slots.forEach(slot -> grid[slot.line][slot.week] = slot.cell);
        return grid;
    }
}
