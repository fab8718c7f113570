package io.stoker.solve.bound;

import io.stoker.model.Evaluator;
import io.stoker.solve.core.ProductTable;

/** An item's priced breaches and risk by week and output, scaled as its {@link CostToGo} is. Outputs past a row cost nothing. */
final class BreachCosts {
    private final int[] low;
    private final double[][] exact;
    private final int[][] scaled;
    private final double worstSum;
    private double unit;

    BreachCosts(Item item) {
        low = item.corridor.low();
        int weeks = low.length - 1;
        exact = new double[weeks][0];
        scaled = new int[weeks][0];
        ProductTable product = item.product;
        double sum = 0;
        for (int t = 0; product != null && item.priced && t < weeks; t++) {
            double clear = Math.min(item.top, Math.ceil((product.enough[t] - product.base[t]) / item.grid.high()));
            int count = (int) Math.max(0, Math.min(item.corridor.high()[t + 1] + 1, clear) - low[t + 1]);
            exact[t] = new double[count];
            scaled[t] = new int[count];
            for (int n = 0; n < count; n++) {
                double stock = product.base[t] + (low[t + 1] + n) * item.grid.high();
                exact[t][n] = Math.max(0, Item.breachCost(product, t, stock + Evaluator.TOLERANCE));
            }
            sum += count == 0 ? 0 : exact[t][0];
        }
        worstSum = sum;
    }

    /** No plan pays more than this. */
    double worstSum() {
        return worstSum;
    }

    void scaleTo(double newUnit, int largest) {
        for (int t = 0; newUnit != unit && t < exact.length; t++) {
            for (int n = 0; n < exact[t].length; n++) {
                scaled[t][n] = (int) Math.min(largest, exact[t][n] / newUnit);
            }
        }
        unit = newUnit;
    }

    int at(int t, int steps) {
        int n = steps - low[t + 1];
        return n < scaled[t].length ? scaled[t][n] : 0;
    }

    /** Adds the costs of {@code count} outputs from {@code steps} up to {@code values} from {@code at} on. */
    void add(int t, int steps, int[] values, int at, int count, int largest) {
        int[] costs = scaled[t];
        int first = steps - low[t + 1];
        for (int n = 0, end = Math.min(count, costs.length - first); n < end; n++) {
            values[at + n] = Math.min(largest, values[at + n] + costs[first + n]);
        }
    }
}
