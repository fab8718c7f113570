package io.stoker.solve.core;

import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.util.List;
import java.util.Objects;

/** One product's demand, limits and makers as arrays by week offset. Nothing here is written again. */
public final class ProductTable {
    public final Product product;
    /** End-of-week stock if nothing is made: opening stock less demand so far. */
    public final double[] base;

    public final double[] min;
    public final double[] max;
    /** The least stock that keeps the unpriced limits; negative infinity if backlog is priced and no minimum binds. */
    public final double[] floor;
    /** The lines that make it, by index in the plant. */
    public final int[] line;
    /** Its set-up on each of those lines. */
    public final int[] setUp;

    public final double holdingCost;
    /** The price of backlog, 0 when it is unpriced. */
    public final double backlogCost;
    /** The price of stock below the minimum, 0 when it is unpriced. */
    public final double belowMinCost;

    public final boolean hardBacklog;
    public final boolean hardMin;

    ProductTable(Problem problem, Product product, List<int[]> makers) {
        this.product = product;
        int weeks = problem.weeks();
        holdingCost = product.holdingCost();
        hardBacklog = product.backlogCost() == null;
        hardMin = product.belowMinCost() == null;
        backlogCost = Objects.requireNonNullElse(product.backlogCost(), 0.0);
        belowMinCost = Objects.requireNonNullElse(product.belowMinCost(), 0.0);
        base = new double[weeks];
        min = new double[weeks];
        max = new double[weeks];
        floor = new double[weeks];
        double stock = problem.inventoryOf(product.id());
        for (int t = 0; t < weeks; t++) {
            Week week = problem.week(t);
            stock -= problem.demandOf(product.id(), t);
            base[t] = stock;
            min[t] = product.minInventory().at(week);
            max[t] = product.maxInventory().at(week);
            floor[t] = hardMin && min[t] > 0 ? min[t] : hardBacklog ? 0 : Double.NEGATIVE_INFINITY;
        }
        line = makers.stream().mapToInt(maker -> maker[0]).toArray();
        setUp = makers.stream().mapToInt(maker -> maker[1]).toArray();
    }

    /** Holding and priced breaches for this end-of-week stock. */
    public double stockCost(int t, double stock) {
        if (stock >= min[t]) {
            return holdingCost * stock;
        }
        return stock >= 0
                ? holdingCost * stock + belowMinCost * (min[t] - stock)
                : belowMinCost * min[t] - backlogCost * stock;
    }

    /** Unpriced backlog. */
    public double backlog(double stock) {
        return hardBacklog && stock < -Evaluator.TOLERANCE ? -stock : 0;
    }

    /** Unpriced stock below the minimum or above the maximum. */
    public double outside(int t, double stock) {
        double below = hardMin ? min[t] - (stock > 0 ? stock : 0) : 0;
        double above = stock - max[t];
        return (below > Evaluator.TOLERANCE ? below : 0) + (above > Evaluator.TOLERANCE ? above : 0);
    }
}
