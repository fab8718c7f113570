package io.stoker.solve.core;

import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** One product's demand, limits and makers as arrays by week offset. Nothing here is written again. */
public final class ProductTable {
    /** How much more unpriced backlog weighs than unpriced stock below the minimum, when a search prices both. */
    public static final double BACKLOG_FACTOR = 100;

    public final Product product;
    /** End-of-week stock if nothing is made: opening stock less demand so far. */
    public final double[] base;

    public final double[] min;
    public final double[] max;
    /** The stock from which up nothing is charged but holding: the minimum or the highest target. */
    public final double[] enough;
    /** [week][target]: the quantity of each stock target that has a cost. */
    public final double[][] target;
    /** By target: the price of a unit below it. */
    public final double[] targetCost;
    /** The least stock that keeps the unpriced limits; negative infinity if backlog is priced and no minimum binds. */
    public final double[] floor;
    /** The most stock that a search may hold: {@code max}, unless a shortfall has been accepted. */
    public final double[] ceiling;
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
        enough = new double[weeks];
        target = new double[weeks][];
        List<StockTarget> targets =
                product.stockTargets().stream().filter(one -> one.cost() > 0).toList();
        targetCost = targets.stream().mapToDouble(StockTarget::cost).toArray();
        ceiling = max;
        double stock = problem.inventoryOf(product.id());
        for (int t = 0; t < weeks; t++) {
            Week week = problem.week(t);
            stock -= problem.demandOf(product.id(), t);
            base[t] = stock;
            min[t] = problem.minimumOf(product, t);
            max[t] = product.maxInventory().at(week);
            target[t] =
                    targets.stream().mapToDouble(one -> one.quantity().at(week)).toArray();
            enough[t] = Arrays.stream(target[t]).reduce(min[t], Math::max);
            floor[t] = hardMin && min[t] > 0 ? min[t] : hardBacklog ? 0 : Double.NEGATIVE_INFINITY;
        }
        line = makers.stream().mapToInt(maker -> maker[0]).toArray();
        setUp = makers.stream().mapToInt(maker -> maker[1]).toArray();
    }

    private ProductTable(
            ProductTable other,
            double[] base,
            double[] floor,
            double[] ceiling,
            int[] line,
            int[] setUp,
            double price) {
        product = other.product;
        min = other.min;
        max = other.max;
        enough = other.enough;
        target = other.target;
        targetCost = other.targetCost;
        holdingCost = other.holdingCost;
        backlogCost = other.hardBacklog ? BACKLOG_FACTOR * price : other.backlogCost;
        belowMinCost = other.hardMin ? price : other.belowMinCost;
        hardBacklog = other.hardBacklog && price == 0;
        hardMin = other.hardMin && price == 0;
        this.base = base;
        this.floor = floor;
        this.ceiling = ceiling;
        this.line = line;
        this.setUp = setUp;
    }

    /** This product with other makers, and with the output of the rest counted into {@code base}. */
    ProductTable madeBy(int[] lines, int[] setUps, double[] otherBase) {
        return new ProductTable(this, otherBase, floor, ceiling, lines, setUps, 0);
    }

    /** This product with its floor lowered to {@code low} and its ceiling raised to {@code high} where they cut. */
    ProductTable loosened(double[] low, double[] high) {
        double[] lower = floor.clone();
        double[] higher = ceiling.clone();
        for (int t = 0; t < floor.length; t++) {
            if (low[t] < floor[t] - Evaluator.TOLERANCE) {
                // Below zero, more priced backlog adds nothing to the shortfall.
                lower[t] = !hardBacklog && low[t] <= 0 ? Double.NEGATIVE_INFINITY : low[t];
            }
            if (high[t] > ceiling[t] + Evaluator.TOLERANCE) {
                higher[t] = high[t];
            }
        }
        return new ProductTable(this, base, lower, higher, line, setUp, 0);
    }

    /** This product with a price on its unpriced limits below, and its floor lowered by {@code room}. */
    ProductTable priced(double price, double room) {
        return new ProductTable(
                this, base, Arrays.stream(floor).map(level -> level - room).toArray(), ceiling, line, setUp, price);
    }

    /** Whether a stock that the floor admits can cost more than its holding. */
    public boolean hasPricedShortage() {
        return !hardBacklog
                || !hardMin
                || targetCost.length > 0
                || Arrays.stream(floor).anyMatch(level -> level < 0);
    }

    /** Whether this stock lies between the floor and the ceiling. */
    public boolean admits(int t, double stock) {
        return stock >= floor[t] - Evaluator.TOLERANCE && stock <= ceiling[t] + Evaluator.TOLERANCE;
    }

    /** Holding, priced breaches and risk for this end-of-week stock. */
    public double stockCost(int t, double stock) {
        return stock >= enough[t] ? holdingCost * stock : paidCost(t, stock) + risk(t, stock);
    }

    /** What the stock targets charge. It is convex in the stock, and never rises with it. */
    public double risk(int t, double stock) {
        double[] quantities = target[t];
        double twice = 0;
        for (int k = 0; k < quantities.length; k++) {
            // No branch on whether a target is met, which could not be predicted.
            double lack = quantities[k] - stock;
            twice += targetCost[k] * (lack + Math.abs(lack));
        }
        return twice / 2;
    }

    private double paidCost(int t, double stock) {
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
