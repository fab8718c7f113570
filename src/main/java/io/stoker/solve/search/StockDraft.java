package io.stoker.solve.search;

import io.stoker.solve.core.ProductTable;
import java.util.Arrays;

/**
 * One product's stock under annealing. Its penalty is all that the
 * stock costs beyond holding it: priced breaches at their price, and unpriced ones at weights that the search sets.
 */
final class StockDraft {
    /** The price of a unit outside the limits for a week, what the last week adds to it, and how much more backlog costs. */
    double weight;

    double lastWeekWeight;
    double backlogFactor = 1;
    /** A breach counts as this many units more than it is, so that a small one is not put up with. */
    double surcharge;

    /** After {@link #index}: the sums over all weeks. */
    double penalty;

    double pricedCost;
    double backlog;
    double outside;
    boolean breaksLastWeek;
    boolean breaksEarlier;

    private final ProductTable product;
    private final int weeks;
    private final double[] stock;
    /** By week: the penalty of it and the weeks after, and how far their stock can fall and rise before any has one. */
    private final double[] penaltyFrom;

    private final double[] mayFall;
    private final double[] mayRise;
    /** While a move is priced: the output that it has added so far, and whether the product is listed as changed. */
    double more;

    boolean listed;

    StockDraft(ProductTable product, double[] stock) {
        this.product = product;
        this.stock = stock;
        weeks = stock.length;
        penaltyFrom = new double[weeks + 1];
        mayFall = new double[weeks + 1];
        mayRise = new double[weeks + 1];
        mayFall[weeks] = Double.POSITIVE_INFINITY;
        mayRise[weeks] = Double.POSITIVE_INFINITY;
        index();
    }

    /** The penalty of week t, as it is and with {@code more} in stock. */
    double penaltyIn(int t) {
        return penaltyFrom[t] - penaltyFrom[t + 1];
    }

    double trialPenaltyIn(int t) {
        return penaltyOf(t, stock[t] + more);
    }

    double penaltyFrom(int t) {
        return penaltyFrom[t];
    }

    /** The penalty from week t on with {@code more} in stock. It may stop counting once that is above {@code limit}. */
    double trialPenaltyFrom(int t, double limit) {
        double sum = 0;
        // Backwards, since the last week weighs most.
        for (int u = -more > mayFall[t] || more > mayRise[t] ? weeks - 1 : -1; u >= t && sum <= limit; u--) {
            sum += penaltyOf(u, stock[u] + more);
        }
        return sum;
    }

    /** Adds output in week t. The sums are stale until {@link #index}. */
    void add(int t, double output) {
        for (int u = t; u < weeks; u++) {
            stock[u] += output;
        }
    }

    /** Replaces the stock, which gathers rounding errors as moves are kept. */
    void reset(double[] exact) {
        System.arraycopy(exact, 0, stock, 0, weeks);
    }

    /** Works the sums out again, as is needed after the weights change. */
    void index() {
        pricedCost = 0;
        backlog = 0;
        outside = 0;
        breaksLastWeek = false;
        breaksEarlier = false;
        for (int t = weeks - 1; t >= 0; t--) {
            double level = stock[t];
            double fall = level - product.enough[t];
            double rise = product.max[t] - level;
            mayFall[t] = fall < mayFall[t + 1] ? fall : mayFall[t + 1];
            mayRise[t] = rise < mayRise[t + 1] ? rise : mayRise[t + 1];
            penaltyFrom[t] = penaltyFrom[t + 1];
            if (fall < 0 || rise < 0) {
                penaltyFrom[t] += penaltyOf(t, level);
                pricedCost += product.stockCost(t, level) - product.holdingCost * level;
                backlog += product.backlog(level);
                outside += product.outside(t, level);
                breaksLastWeek |= t == weeks - 1 && backlog + outside > 0;
                breaksEarlier |= t < weeks - 1 && product.backlog(level) + product.outside(t, level) > 0;
            }
        }
        penalty = penaltyFrom[0];
    }

    /** The cost of holding the stock that there would be if nothing were made. */
    double fixedCost() {
        return product.holdingCost * Arrays.stream(product.base).sum();
    }

    private double penaltyOf(int t, double level) {
        if (level >= product.enough[t] && level <= product.max[t]) {
            return 0;
        }
        double breach = backlogFactor * product.backlog(level) + product.outside(t, level);
        double priced = product.stockCost(t, level) - product.holdingCost * level;
        return breach == 0
                ? priced
                : priced + (breach + surcharge) * (t == weeks - 1 ? weight + lastWeekWeight : weight);
    }
}
