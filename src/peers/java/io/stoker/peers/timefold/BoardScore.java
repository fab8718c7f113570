package io.stoker.peers.timefold;

import ai.timefold.solver.core.api.score.buildin.bendablelong.BendableLongScore;
import ai.timefold.solver.core.api.score.calculator.IncrementalScoreCalculator;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.BitSet;

/** Every rule and cost, on arrays. After a move only the lines and products that it touched are scored again. */
public final class BoardScore implements IncrementalScoreCalculator<Board, BendableLongScore> {
    /** Scores are whole numbers of this share of a unit. */
    static final double PRECISION = 1e4;

    /** Use is summed in whole numbers of this share of a unit, so that undoing a move restores the score exactly. */
    private static final double USE_PRECISION = 1e8;

    private static final int RULES = 0;
    private static final int BACKLOG = 1;
    private static final int OUTSIDE = 2;
    private static final int COST = 3;

    private final BitSet changedLines = new BitSet();
    private final BitSet changedProducts = new BitSet();
    private Tables tables;
    private int[][] grid;
    /** By week: chosen idle weeks over all lines. */
    private int[] idle;
    /** [line or product][level]: its share of the total. */
    private long[][] shares;

    private long[] total;
    /** [line][resource][week]: its use of a limited resource. */
    private long[][][] lineUse;
    /** [resource][week]: the same over all lines. */
    private long[][] use;

    @Override
    public void resetWorkingSolution(Board board) {
        tables = board.tables;
        grid = new int[tables.lines.length][tables.weeks];
        idle = new int[tables.weeks];
        shares = new long[tables.lines.length + tables.products.length][COST + 1];
        total = new long[COST + 1];
        lineUse = new long[tables.lines.length][tables.resources.length][tables.weeks];
        use = new long[tables.resources.length][tables.weeks];
        board.slots.forEach(slot -> count(slot, 1));
        changedProducts.set(0, tables.products.length);
    }

    @Override
    public void beforeVariableChanged(Object entity, String variable) {
        count((Slot) entity, -1);
    }

    @Override
    public void afterVariableChanged(Object entity, String variable) {
        count((Slot) entity, 1);
    }

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {}

    @Override
    public void beforeEntityRemoved(Object entity) {}

    @Override
    public void afterEntityRemoved(Object entity) {}

    @Override
    public BendableLongScore calculateScore() {
        for (int j = changedLines.nextSetBit(0); j >= 0; j = changedLines.nextSetBit(j + 1)) {
            scoreLine(j);
            countUse(j);
        }
        for (int i = changedProducts.nextSetBit(0); i >= 0; i = changedProducts.nextSetBit(i + 1)) {
            scoreProduct(i);
        }
        changedLines.clear();
        changedProducts.clear();
        int overCap = 0;
        for (int t = 0, chosen = 0; t < tables.weeks; t++) {
            chosen += idle[t];
            overCap = Math.max(overCap, chosen - tables.idleCap[t]);
        }
        return BendableLongScore.of(
                new long[] {-total[RULES] - overCap, -total[BACKLOG], -total[OUTSIDE]},
                new long[] {-total[COST] - overLimitCost()});
    }

    private void count(Slot slot, int sign) {
        LineTable line = tables.lines[slot.line];
        int cell = slot.cell;
        grid[slot.line][slot.week] = cell;
        idle[slot.week] += line.isChosenIdle(slot.week, cell) ? sign : 0;
        changedLines.set(slot.line);
        // The next week's output depends on whether it follows a switch.
        for (int t = slot.week; t <= slot.week + 1 && t < tables.weeks; t++) {
            if (Cell.isProducing(grid[slot.line][t])) {
                changedProducts.set(line.product[Cell.setUp(grid[slot.line][t])]);
            }
        }
    }

    private void countUse(int j) {
        LineTable line = tables.lines[j];
        for (int r = 0; r < use.length; r++) {
            for (int t = 0; t < tables.weeks; t++) {
                long amount = Math.round(USE_PRECISION * line.use(r, t, line.setUpBefore(grid[j], t), grid[j][t]));
                use[r][t] += amount - lineUse[j][r][t];
                lineUse[j][r][t] = amount;
            }
        }
    }

    private long overLimitCost() {
        double cost = 0;
        for (int r = 0; r < use.length; r++) {
            for (int t = 0; t < tables.weeks; t++) {
                cost += tables.resources[r].overLimitCost(t, use[r][t] / USE_PRECISION);
            }
        }
        return Math.round(cost * PRECISION);
    }

    private void scoreLine(int j) {
        LineTable line = tables.lines[j];
        int before = line.startSetUp;
        int run = line.startRun;
        int streak = line.startStreak;
        int heated = line.startHeated;
        int chosen = 0;
        int overCap = 0;
        int broken = 0;
        double cost = 0;
        for (int t = 0; t < tables.weeks; t++) {
            int cell = grid[j][t];
            int setUp = Cell.setUp(cell);
            cost += line.cellCost[t][cell];
            int heatMissing = before == 0 ? Math.max(0, line.heatUpWeeks - heated) : 0;
            if (setUp != 0) {
                broken += line.fixedHot[t] ? 0 : heatMissing;
            } else if (!line.line.canShutDown() && !line.fixedDown[t] && heatMissing == 0) {
                broken++;
            }
            heated = cell == Cell.HEATING ? heated + 1 : 0;
            if (before >= 0 && setUp != before) {
                cost += line.switchCost(t, before, setUp);
                if (before < line.setUps && !line.mayCutShort(t, before)) {
                    broken += Math.max(0, line.minWeeks[before] - run);
                }
                broken += Cell.isIdle(cell) && !line.maySwitchIdle(t) ? 1 : 0;
                run = 0;
            }
            run++;
            before = setUp;
            streak = Cell.isIdle(cell) ? streak + 1 : 0;
            if (line.isChosenIdle(t, cell)) {
                broken += streak + line.forcedAfter[t] > line.maxStreak ? 1 : 0;
                overCap = Math.max(overCap, ++chosen - line.idleCap[t]);
            }
        }
        put(j, RULES, broken + overCap);
        put(j, COST, Math.round(cost * PRECISION));
    }

    private void scoreProduct(int i) {
        ProductTable product = tables.products[i];
        double made = 0;
        double backlog = 0;
        double outside = 0;
        double cost = 0;
        for (int t = 0; t < tables.weeks; t++) {
            for (int k = 0; k < product.line.length; k++) {
                if (grid[product.line[k]][t] == Cell.producing(product.setUp[k])) {
                    made += tables.lines[product.line[k]].outputOf(grid[product.line[k]], t);
                }
            }
            double stock = product.base[t] + made;
            backlog += product.backlog(stock);
            outside += product.outside(t, stock);
            cost += product.stockCost(t, stock);
        }
        put(grid.length + i, BACKLOG, Math.round(backlog * PRECISION));
        put(grid.length + i, OUTSIDE, Math.round(outside * PRECISION));
        put(grid.length + i, COST, Math.round(cost * PRECISION));
    }

    private void put(int owner, int level, long value) {
        total[level] += value - shares[owner][level];
        shares[owner][level] = value;
    }
}
