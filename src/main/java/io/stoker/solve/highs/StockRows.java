package io.stoker.solve.highs;

import static io.stoker.solve.highs.Program.INFINITY;
import static io.stoker.solve.highs.Program.ONE;
import static io.stoker.solve.highs.Program.ZERO;

import io.stoker.solve.core.ProductTable;
import java.util.Arrays;

/**
 * One product's stock: its balance, limits and costs. Quantities are counted in weeks of the fastest line, so that
 * the coefficients are near 1 whatever the plant's units. Equation numbers are those of de Matta and Miller (1996).
 */
final class StockRows {
    final ProductTable product;
    final Needs needs;
    final double unit;
    /** By week: cumulative output in units, which is stock less the product's {@code base}. */
    final int[] made;
    /** By week: unpriced backlog, in units. */
    final int[] backlog;
    /** By week: unpriced stock below the minimum, then by week again, stock above the maximum. */
    final int[] outside;

    private final PlantModel model;
    private final Program program;
    private final int index;
    private final int weeks;
    /** By week: the binary that says that stock is positive, where one is needed. */
    private final int[] inStock;

    StockRows(PlantModel model, int index) {
        this.model = model;
        this.index = index;
        program = model.program();
        product = model.tables().products[index];
        weeks = model.tables().weeks;
        needs = new Needs(model.tables(), product, model.objective());
        unit = needs.fastest > 0 ? needs.fastest : 1;
        made = zeros(weeks);
        backlog = zeros(weeks);
        outside = zeros(2 * weeks);
        inStock = zeros(weeks);
    }

    void build() {
        double capacity = 0;
        for (int t = 0; t < weeks; t++) {
            model.checkBudget();
            for (int k = 0; k < product.line.length; k++) {
                capacity += model.outputOf(product.line[k]).most(t, product.setUp[k]);
            }
            double[] limits = model.form() == Form.PRINTED ? printedLimits(t) : roundedLimits(t);
            made[t] = program.continuous(limits[0], limits[1]);
            balance(t);
            double lowest = product.base[t] + needs.least[t];
            double highest = product.base[t] + Math.min(capacity, needs.most[t]);
            stockCosts(t, lowest, highest);
            stockTargets(t, lowest, highest);
        }
    }

    /** Sets this product's own integer columns for a plan. */
    void fill(int[][] grid, double[] levels) {
        double[] stock = model.tables().stockOf(index, grid);
        for (int t = 0; t < weeks; t++) {
            if (inStock[t] >= 0) {
                levels[inStock[t]] = stock[t] >= 0 ? 1 : 0;
            }
        }
    }

    /** (2) and (3). */
    private double[] printedLimits(int t) {
        Objective objective = model.objective();
        boolean keepsLimits = objective.mostOutside() == 0;
        double need = Needs.floor(product, objective, t) - product.base[t];
        double room = keepsLimits ? product.max[t] - product.base[t] : INFINITY;
        // The rounded limits hold the tolerance; they take over where it is what lets a schedule in.
        return new double[] {Math.min(Math.max(0, need), needs.least[t]) / unit, Math.max(room, needs.most[t]) / unit};
    }

    /** (2') and (3'): output comes in steps, so its limits can be rounded inwards. */
    private double[] roundedLimits(int t) {
        return needs.hasOneRate() && needs.fastest > 0
                ? new double[] {needs.leastWeeks(t), needs.mostWeeks(t)}
                : new double[] {needs.least[t] / unit, needs.most[t] / unit};
    }

    /** (10), which sums every week so far. The tight form carries last week's total, and stays sparse. */
    private void balance(int t) {
        boolean carries = model.form() == Form.TIGHT && t > 0;
        program.add(made[t], -1).add(carries ? made[t - 1] : ZERO, 1);
        for (int u = carries ? t : 0; u <= t; u++) {
            for (int k = 0; k < product.line.length; k++) {
                model.outputOf(product.line[k]).addOutput(u, product.setUp[k], unit);
            }
        }
        program.equalTo(0);
    }

    /** Holding, backlog and stock outside its limits, for a week whose stock lies between {@code lowest} and {@code highest}. */
    private void stockCosts(int t, double lowest, double highest) {
        double base = product.base[t] / unit;
        double slack = 2 * Needs.tolerance(lowest);
        // What is on hand is stock plus what is owed.
        int owed = lowest < -slack ? program.continuous(0, -lowest / unit) : ZERO;
        if (owed != ZERO) {
            program.add(made[t], 1).add(owed, 1).atLeast(-base);
            backlog[t] = product.hardBacklog ? owed : ZERO;
        }
        model.charge(made[t], product.holdingCost * unit);
        model.charge(ONE, product.holdingCost * product.base[t]);
        model.charge(owed, (product.holdingCost + product.backlogCost) * unit);
        if (product.min[t] > Math.max(0, lowest) + slack) {
            int below = program.continuous(0, product.min[t] / unit);
            program.add(made[t], 1).add(owed, 1).add(below, 1).atLeast(product.min[t] / unit - base);
            model.charge(below, product.belowMinCost * unit);
            outside[t] = product.hardMin ? below : ZERO;
            if (owed != ZERO && gainsByOwing()) {
                owedOrOnHand(t, owed, below, lowest);
            }
        }
        if (highest > product.max[t] + slack) {
            outside[weeks + t] = program.continuous(0, INFINITY);
            program.add(made[t], 1).add(outside[weeks + t], -1).atMost(product.max[t] / unit - base);
        }
    }

    /** A target that no stock reaches is a plain price on output, and one that every stock meets needs nothing. */
    private void stockTargets(int t, double lowest, double highest) {
        for (int k = 0; k < product.targetCost.length && model.objective().stage() == Objective.Stage.COST; k++) {
            double quantity = product.target[t][k];
            if (quantity >= highest) {
                model.charge(ONE, product.targetCost[k] * (quantity - product.base[t]));
                model.charge(made[t], -product.targetCost[k] * unit);
            } else if (quantity > lowest) {
                int lack = program.continuous(0, INFINITY);
                program.add(made[t], 1).add(lack, 1).atLeast((quantity - product.base[t]) / unit);
                model.charge(lack, product.targetCost[k] * unit);
            }
        }
    }

    /** Whether the model would pretend to owe stock, to have some on hand against the minimum. */
    private boolean gainsByOwing() {
        return product.hardMin
                ? model.objective().stage() != Objective.Stage.BACKLOG
                : model.objective().stage() == Objective.Stage.COST
                        && product.belowMinCost > product.backlogCost + product.holdingCost;
    }

    /** While anything is owed, the whole minimum is missing. */
    private void owedOrOnHand(int t, int owed, int below, double lowest) {
        inStock[t] = program.binary();
        program.add(owed, 1).add(inStock[t], -lowest / unit).atMost(-lowest / unit);
        program.add(below, 1).add(inStock[t], product.min[t] / unit).atLeast(product.min[t] / unit);
    }

    private static int[] zeros(int length) {
        int[] columns = new int[length];
        Arrays.fill(columns, ZERO);
        return columns;
    }
}
