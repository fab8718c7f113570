package io.stoker.solve.highs;

import io.stoker.model.Evaluator;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A product's hard limits as limits on its cumulative production, by week. All are widened by the evaluator's
 * tolerance, so none cuts off a schedule that the evaluator accepts.
 */
public final class Needs {
    /** The least output up to and including each week. Never falls. */
    final double[] least;
    /** The most output up to and including each week, or infinity. Never falls. */
    final double[] most;
    /** The most that a producing week can make of the product, or 0 if no line makes it. */
    final double fastest;
    /** The least that a producing week can make, which lost days may bring to 0. */
    final double slowest;

    public Needs(Tables tables, int product) {
        this(tables, tables.products[product], Objective.CHEAPEST);
    }

    Needs(Tables tables, ProductTable product, Objective objective) {
        double[] rates = IntStream.range(0, product.line.length)
                .boxed()
                .flatMapToDouble(k -> outputs(tables.lines[product.line[k]], product.setUp[k]))
                .toArray();
        fastest = Arrays.stream(rates).max().orElse(0);
        slowest = Arrays.stream(rates).min().orElse(0);
        least = new double[tables.weeks];
        most = new double[tables.weeks];
        double step = commonStep(Arrays.stream(rates).filter(rate -> rate > 0).toArray());
        boolean keepsLimits = objective.mostOutside() == 0;
        for (int t = 0; t < tables.weeks; t++) {
            double need = floor(product, objective, t) - product.base[t];
            need -= tolerance(need);
            least[t] = Math.max(t == 0 ? 0 : least[t - 1], step > 0 ? step * Math.ceil(need / step) : need);
        }
        for (int t = tables.weeks - 1; t >= 0; t--) {
            double room = keepsLimits ? product.max[t] - product.base[t] : Program.INFINITY;
            room += tolerance(room);
            room = step > 0 ? step * Math.floor(room / step) : room;
            most[t] = t + 1 < tables.weeks ? Math.min(room, most[t + 1]) : room;
        }
    }

    /** Whether every producing week, on whichever line, makes the same amount of the product. */
    public boolean hasOneRate() {
        return fastest == slowest;
    }

    /** The least output up to and including week t. */
    public double leastOutput(int t) {
        return t < 0 ? 0 : least[t];
    }

    /** The most output up to and including week t, or infinity. */
    public double mostOutput(int t) {
        return most[t];
    }

    /** The fewest producing line-weeks up to and including week t: the paper's D-. */
    public int leastWeeks(int t) {
        return t < 0 || least[t] <= 0 ? 0 : (int) Math.min(1e9, Math.ceil(least[t] / fastest - 1e-9));
    }

    /** The most producing line-weeks up to and including week t: the paper's D+. */
    public double mostWeeks(int t) {
        if (t < 0 || slowest == 0) {
            return t < 0 ? 0 : most[t] < 0 ? -1 : Program.INFINITY;
        }
        return Math.floor(most[t] / slowest + 1e-9);
    }

    /** The least stock that the objective allows. */
    static double floor(ProductTable product, Objective objective, int t) {
        if (objective.mostOutside() == 0 && product.hardMin && product.min[t] > Evaluator.TOLERANCE) {
            return product.min[t];
        }
        return product.hardBacklog && objective.mostBacklog() == 0 ? 0 : -Program.INFINITY;
    }

    /** The evaluator's tolerance, and the rounding of its sums. */
    static double tolerance(double amount) {
        return Evaluator.TOLERANCE + (Double.isFinite(amount) ? 1e-13 * Math.abs(amount) : 0);
    }

    /** Every amount that a producing week can make, after any switch or none. */
    private static DoubleStream outputs(LineTable line, int setUp) {
        Set<Double> shares = new HashSet<>();
        for (double[] from : line.lostShare) {
            shares.add(from[setUp]);
        }
        DoubleStream.Builder outputs = DoubleStream.builder();
        for (int t = 0; t < line.availability.length; t++) {
            if (t == 0 || line.availability[t] != line.availability[t - 1]) {
                for (double share : shares) {
                    outputs.add(line.outputLosing(t, setUp, share));
                }
            }
        }
        return outputs.build();
    }

    /** The largest amount that divides every rate, or 0 if they have none to three decimals. */
    private static double commonStep(double[] rates) {
        if (rates.length > 0 && Arrays.stream(rates).allMatch(rate -> rate == rates[0])) {
            return rates[0];
        }
        long divisor = 0;
        for (double rate : rates) {
            long thousandths = Math.round(rate * 1000);
            if (rate > 1e12 || thousandths / 1000.0 != rate) {
                return 0;
            }
            while (thousandths != 0) {
                long rest = divisor % thousandths;
                divisor = thousandths;
                thousandths = rest;
            }
        }
        return divisor / 1000.0;
    }
}
