package io.stoker.peers.timefold;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.score.buildin.bendablelong.BendableLongScore;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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

    /** Starts as a planner would: each week, each line makes what runs out first, if there is room for it. */
    Board(Tables tables) {
        this.tables = tables;
        double[] made = new double[tables.products.length];
        int[][] grid = new int[tables.lines.length][tables.weeks];
        for (int t = 0; t < tables.weeks; t++) {
            for (int j = 0; j < grid.length; j++) {
                LineTable line = tables.lines[j];
                int cell = mostUrgent(line, t, t == 0 ? line.startSetUp : Cell.setUp(grid[j][t - 1]), made);
                grid[j][t] = cell;
                if (Cell.isProducing(cell)) {
                    made[line.product[Cell.setUp(cell)]] += line.rate[Cell.setUp(cell)];
                }
            }
        }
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

    private int mostUrgent(LineTable line, int t, int setUp, double[] made) {
        int best = setUp > 0 && setUp < line.setUps && !line.allows(t, Cell.DOWN) ? Cell.idle(setUp) : Cell.DOWN;
        int soonest = tables.weeks;
        for (int s = 1; s < line.setUps; s++) {
            ProductTable product = tables.products[line.product[s]];
            double output = made[line.product[s]];
            int runsOut = t;
            while (runsOut < tables.weeks && product.base[runsOut] + output >= product.min[runsOut]) {
                runsOut++;
            }
            if (runsOut < soonest
                    && line.allows(t, Cell.producing(s))
                    && product.base[t] + output + line.rate[s] <= product.max[t]) {
                soonest = runsOut;
                best = Cell.producing(s);
            }
        }
        return line.allows(t, best)
                ? best
                : IntStream.range(0, line.cells)
                        .filter(cell -> line.allows(t, cell))
                        .findFirst()
                        .orElseThrow();
    }
}
