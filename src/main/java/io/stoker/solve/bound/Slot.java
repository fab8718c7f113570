package io.stoker.solve.bound;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One line of an {@link Item}: its {@link SlotMoves}, with what each makes and costs in each week. */
public final class Slot {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    final SlotMoves moves;
    /** [week][move]: its true output, and that in steps. Weeks that are alike share their arrays. */
    final double[][] output;

    final int[][] steps;

    private final int line;
    private final int setUp;
    private final Losses losses;
    /** By week * moves + move: its cost before any price, with the holding of its output to the horizon's end. */
    private final double[] cost;

    private final double[] startPrice;

    Slot(Tables tables, int line, int setUp, Losses losses, SlotMoves moves) {
        this.line = line;
        this.setUp = setUp;
        this.losses = losses;
        this.moves = moves;
        LineTable table = tables.lines[line];
        int weeks = tables.weeks;
        int count = moves.count();
        output = new double[weeks][];
        steps = new int[weeks][];
        cost = new double[weeks * count];
        startPrice = new double[losses.count(setUp)];
        double holding = setUp == 0 ? 0 : tables.products[table.product[setUp]].holdingCost;
        int firstWeek = LineState.firstWeekOn(table, setUp);
        for (int t = 0; t < weeks; t++) {
            boolean alike = t > 1 && table.availability[t] == table.availability[t - 1];
            output[t] = alike ? output[t - 1] : outputsIn(table, t);
            boolean owned = table.allowsOnly(t, Cell.idle(setUp), Cell.producing(setUp));
            for (int m = 0; m < count; m++) {
                int cell = moves.cell[m];
                double own;
                if (cell == SlotMoves.AWAY) {
                    own = owned || !moves.mayEnd(moves.from[m], t) ? NEVER : 0;
                } else {
                    own = t < firstWeek || isBarredIdle(tables, t, m) ? NEVER : table.cellCost[t][cell];
                }
                cost[t * count + m] = own + holding * output[t][m] * (weeks - t);
            }
        }
    }

    /** The move for a week in this cell of the slot's set-up, after the set-up {@code before}. */
    public int moveOf(int digit, int before, int cell) {
        return moves.moveOf(digit, cell, before == setUp ? SlotMoves.NO_START : losses.of(before, setUp));
    }

    public int digitAfter(int move) {
        return moves.to[move];
    }

    public int steps(int t, int move) {
        return steps[t][move];
    }

    public double output(int t, int move) {
        return output[t][move];
    }

    /** With the holding of its output to the horizon's end, and without the switch. Infinite if it is not allowed. */
    public double cost(int t, int move) {
        return cost[t * moves.count() + move];
    }

    /** Counts output on this grid. Without one, the slot is a line's down weeks, and each is a step. */
    void countIn(@Nullable OutputGrid grid) {
        for (int t = 0; t < steps.length; t++) {
            if (t > 0 && output[t] == output[t - 1]) {
                steps[t] = steps[t - 1];
                continue;
            }
            double[] made = output[t];
            steps[t] = new int[made.length];
            Arrays.setAll(
                    steps[t], m -> grid != null ? grid.stepsOf(made[m]) : moves.cell[m] == SlotMoves.AWAY ? 0 : 1);
        }
    }

    /** Writes the priced cost of week t's moves to {@code arcs}. A unit of output earns {@code credit}. */
    void price(PricedRows rows, int t, double credit, double[] arcs, int at) {
        double resting = rows.cellPrice(line, t, Cell.idle(setUp));
        double working = rows.cellPrice(line, t, Cell.producing(setUp));
        double end = rows.endPrice(line, t, setUp);
        for (int loss = 0; loss < startPrice.length; loss++) {
            startPrice[loss] = moves.isTracked() ? rows.startPrice(line, t, setUp, loss) : 0;
        }
        double[] made = output[t];
        int count = made.length;
        for (int m = 0; m < count; m++) {
            int cell = moves.cell[m];
            double price;
            if (cell == SlotMoves.AWAY) {
                price = m == 0 ? 0 : end;
            } else {
                price = (cell & 1) == 0 ? resting : working - credit * made[m];
                price += moves.loss[m] == SlotMoves.NO_START ? 0 : startPrice[moves.loss[m]];
            }
            arcs[at + m] = cost[t * count + m] + price;
        }
    }

    /** Counts a move in the subgradient. */
    void count(PricedRows rows, int t, int move) {
        if (moves.cell[move] != SlotMoves.AWAY) {
            rows.countCell(line, t, moves.cell[move], 1);
            if (moves.loss[move] != SlotMoves.NO_START && moves.isTracked()) {
                rows.countStart(line, t, setUp, moves.loss[move], 1);
            }
        } else if (moves.from[move] != 0) {
            rows.countEnd(line, t, setUp, 1);
        }
    }

    /** Whether no plan may choose to idle in week t at all. */
    static boolean hasNoIdleLeft(Tables tables, LineTable line, int t) {
        return !line.forcedIdle[t] && Math.min(line.maxStreak, Math.min(line.idleCap[t], tables.idleCap[t])) == 0;
    }

    /** Whether a set-up may have week t as its first, and be idle in it. */
    static boolean mayStartIdle(LineTable line, int t) {
        return line.maySwitchIdle(t) || (t == 0 && line.startSetUp < 0);
    }

    private boolean isBarredIdle(Tables tables, int t, int move) {
        LineTable table = tables.lines[line];
        return Cell.isIdle(moves.cell[move])
                && (hasNoIdleLeft(tables, table, t)
                        || moves.loss[move] != SlotMoves.NO_START && !mayStartIdle(table, t));
    }

    private double[] outputsIn(LineTable table, int t) {
        double[] made = new double[moves.count()];
        for (int m = 0; m < made.length; m++) {
            if (Cell.isProducing(moves.cell[m])) {
                made[m] = moves.loss[m] == SlotMoves.NO_START
                        ? table.output(t, setUp, setUp)
                        : losses.output(t, setUp, moves.loss[m]);
            }
        }
        return made;
    }
}
