package io.stoker.solve.paper;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.Tables;
import io.stoker.solve.highs.Needs;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The schedule that stages 2 and 3 work on, with each product's cumulative output. A line without work is down. As in
 * model (P'), holding is charged on production, for every week to the horizon's end, plus a constant.
 */
final class Draft {
    final Tables tables;
    final int[][] grid;

    private final Needs[] needs;
    /** [product][week]: output up to and including that week. */
    private final double[][] made;

    Draft(Tables tables, Needs[] needs, int[][] start) {
        this.tables = tables;
        this.needs = needs;
        grid = new int[start.length][tables.weeks];
        made = new double[needs.length][tables.weeks];
        for (int j = 0; j < start.length; j++) {
            for (int t = 0; t < tables.weeks; t++) {
                set(j, t, start[j][t]);
            }
        }
    }

    static double fixedHolding(Tables tables) {
        return Arrays.stream(tables.products)
                .mapToDouble(product ->
                        product.holdingCost * Arrays.stream(product.base).sum())
                .sum();
    }

    static double holding(Tables tables, LineTable line, int t, int setUp) {
        return tables.products[line.product[setUp]].holdingCost * line.rate[setUp] * (tables.weeks - t);
    }

    void set(int line, int t, int cell) {
        count(tables.lines[line], t, grid[line][t], -1);
        grid[line][t] = cell;
        count(tables.lines[line], t, cell, 1);
    }

    /** The product that a line makes in week t, or -1. */
    int productAt(int line, int t) {
        return Cell.isProducing(grid[line][t]) ? tables.lines[line].product[Cell.setUp(grid[line][t])] : -1;
    }

    double outputAt(int line, int t) {
        return Cell.isProducing(grid[line][t]) ? tables.lines[line].rate[Cell.setUp(grid[line][t])] : 0;
    }

    boolean isFree(int line, int t) {
        return grid[line][t] == Cell.DOWN && !tables.lines[line].fixed[t];
    }

    /** What is missing by week t for demand and the minimum stock, or 0. */
    double shortage(int product, int t) {
        return firstShort(product, t, t, 0) == t ? needs[product].leastOutput(t) - made[product][t] : 0;
    }

    /** The first week in [from, to] that would be short with {@code less} output, or {@code to + 1}. */
    int firstShort(int product, int from, int to, double less) {
        int t = from;
        while (t <= to && made[product][t] - less >= needs[product].leastOutput(t) - rounding(product, t)) {
            t++;
        }
        return t;
    }

    boolean isOverproduced(int product, int t, double more) {
        return made[product][t] + more > needs[product].mostOutput(t) + rounding(product, t);
    }

    /** The first week in which this much more can be made without passing the maximum stock, then or later. */
    int firstWithRoom(int product, double more) {
        int t = tables.weeks;
        while (t > 0 && !isOverproduced(product, t - 1, more)) {
            t--;
        }
        return t;
    }

    boolean keepsLimits(int product, int from, int to) {
        return firstShort(product, from, to, 0) > to
                && IntStream.rangeClosed(from, to).noneMatch(t -> isOverproduced(product, t, 0));
    }

    /** The cost of the weeks [first, last] of a row for this line, with the switches around them. */
    double costOf(int line, int[] row, int first, int last) {
        double cost = tables.lines[line].costOf(row, first, last);
        for (int t = first; t <= last; t++) {
            cost += Cell.isProducing(row[t]) ? holding(tables, tables.lines[line], t, Cell.setUp(row[t])) : 0;
        }
        return cost;
    }

    double cost() {
        return fixedHolding(tables)
                + IntStream.range(0, grid.length)
                        .mapToDouble(j -> costOf(j, grid[j], 0, tables.weeks - 1))
                        .sum();
    }

    /** Adding and taking away decimal rates leaves a trace. */
    private double rounding(int product, int t) {
        return 1e-9 + 1e-13 * Math.abs(made[product][t]);
    }

    private void count(LineTable line, int t, int cell, int sign) {
        for (int u = t; Cell.isProducing(cell) && u < tables.weeks; u++) {
            made[line.product[Cell.setUp(cell)]][u] += sign * line.rate[Cell.setUp(cell)];
        }
    }
}
