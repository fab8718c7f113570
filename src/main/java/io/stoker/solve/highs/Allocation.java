package io.stoker.solve.highs;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way to share the lines' time among the products if set-ups were free, from one linear programme over the
 * whole plant. It is no plan and no bound, but it says which lines are needed, and when, and where each product belongs.
 *
 * @param regret [line][set-up]: what a producing week there costs beyond the product's best line, at the best time
 * @param weeksBy [line][set-up][week]: its producing weeks up to the end of that one
 */
public record Allocation(double[][] regret, double[][][] weeksBy) {
    private static final int MOST_BUCKETS = 13;
    /** An unpriced breach of a week's output for a week costs this many weeks of production. */
    private static final double BREACH_PRICE = 2;

    /** The size of the programme, in columns. */
    public static long sizeOf(Tables tables) {
        return Math.min(MOST_BUCKETS, tables.weeks)
                * Arrays.stream(tables.lines).mapToLong(line -> line.setUps).sum();
    }

    /**
     * Null if it was stopped first.
     *
     * @throws HighsUnavailableException if HiGHS cannot be loaded
     */
    public static @Nullable Allocation of(Tables tables, BooleanSupplier stop) {
        AllocationModel model = new AllocationModel(tables, (tables.weeks + MOST_BUCKETS - 1) / MOST_BUCKETS);
        double dearest = 1e-6;
        for (int j = 0; j < tables.lines.length; j++) {
            for (int b = 0; b < model.buckets; b++) {
                for (int s = 1; s < tables.lines[j].setUps; s++) {
                    double cost = costOf(tables, model, j, s, b);
                    model.program.charge(model.weeksOn[j][b][s], cost);
                    dearest = Math.max(dearest, cost);
                }
            }
        }
        chargeBreaches(tables, model, BREACH_PRICE * dearest);
        try (Lp lp = Engine.highs().open(model.program)) {
            return lp.solve(Double.POSITIVE_INFINITY, stop) == Outcome.OPTIMAL
                    ? read(tables, model, lp.values(), lp.duals())
                    : null;
        }
    }

    /** A producing week's cost beyond a down week's, with the holding of its output to the horizon's end. */
    private static double costOf(Tables tables, AllocationModel model, int j, int s, int b) {
        LineTable line = tables.lines[j];
        double holding = tables.products[line.product[s]].holdingCost;
        double sum = 0;
        int count = 0;
        for (int t = model.firstWeek(b); t <= model.lastWeek(b); t++) {
            if (line.allows(t, Cell.producing(s))) {
                sum += line.cellCost[t][Cell.producing(s)]
                        + holding * line.output(t, s, s) * (tables.weeks - t)
                        - line.restingCost(t);
                count++;
            }
        }
        return sum / Math.max(1, count);
    }

    private static void chargeBreaches(Tables tables, AllocationModel model, double unpriced) {
        for (int i = 0; i < tables.products.length; i++) {
            ProductTable product = tables.products[i];
            double below = product.hardMin ? unpriced : product.belowMinCost * model.unit[i];
            double behind =
                    product.hardBacklog ? 2 * unpriced : (product.backlogCost + product.holdingCost) * model.unit[i];
            for (int b = 0; b < model.buckets; b++) {
                int weeks = model.lastWeek(b) - model.firstWeek(b) + 1;
                model.program.charge(model.belowMin[i][b], weeks * below);
                model.program.charge(model.backlog[i][b], weeks * behind);
                model.program.charge(model.aboveMax[i][b], weeks * unpriced);
                for (int k = 0; k < product.targetCost.length; k++) {
                    int lack = model.lackOf(i, b, product.target[model.lastWeek(b)][k]);
                    model.program.charge(lack, weeks * product.targetCost[k] * model.unit[i]);
                }
            }
        }
    }

    private static Allocation read(Tables tables, AllocationModel model, double[] values, double[] duals) {
        double[][] regret = new double[tables.lines.length][];
        double[][][] weeksBy = new double[regret.length][][];
        for (int j = 0; j < regret.length; j++) {
            LineTable line = tables.lines[j];
            weeksBy[j] = new double[line.setUps][tables.weeks];
            regret[j] = new double[line.setUps];
            Arrays.fill(regret[j], Double.POSITIVE_INFINITY);
            for (int b = 0; b < model.buckets; b++) {
                double value = -duals[model.timeRow[j][b]];
                for (int s = 1; s < line.setUps; s++) {
                    double weekly = Program.level(values, model.weeksOn[j][b][s])
                            / (model.lastWeek(b) - model.firstWeek(b) + 1);
                    for (int t = model.firstWeek(b); t <= model.lastWeek(b); t++) {
                        weeksBy[j][s][t] = (t > 0 ? weeksBy[j][s][t - 1] : 0) + weekly;
                    }
                    int i = line.product[s];
                    double worth = duals[model.stockRow[i][b]] * model.output(line, s, b) / model.unit[i];
                    if (model.weeksOn[j][b][s] != Program.ZERO) {
                        regret[j][s] =
                                Math.min(regret[j][s], Math.max(0, costOf(tables, model, j, s, b) + value - worth));
                    }
                }
            }
        }
        return new Allocation(regret, weeksBy);
    }
}
