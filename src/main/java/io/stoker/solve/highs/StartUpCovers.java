package io.stoker.solve.highs;

import static io.stoker.solve.highs.Program.ZERO;

import java.util.stream.IntStream;

/**
 * Pochet and Wolsey's DLS-CC-SC inequalities for one product, summed over its lines. They tie stock to start-ups, and
 * cut off relaxed plans that keep a line a fifth set up for each of five products.
 *
 * <p>A batch is one line's week of production. Let the b-th batch from week t be due in week d(b), and let a(1) = t and
 * a(b) = min(a(b - 1) + 1, d(b)). Then for each depth p,
 *
 * <pre>batches in stock before t + sum over b <= p of (Y[a(b)] + Z[a(b) + 1] + ... + Z[d(b)]) >= p.</pre>
 *
 * If b is the last batch whose term is 0, nothing is made from a(b) to d(b), and the earlier terms count all that is
 * made from t to a(b) - 1; the rest of the b batches must be in stock.
 */
final class StartUpCovers {
    private static final double LEAST_VIOLATION = 0.01;

    private final PlantModel model;
    private final Program program;
    private final int product;
    private final int weeks;
    private final int makers;
    /** By week: the fewest batches up to and including it. */
    private final int[] due;
    /** By week: the column that counts batches up to and including it. */
    private final int[] batches;

    StartUpCovers(PlantModel model, int product, StockRows stock) {
        this.model = model;
        this.product = product;
        program = model.program();
        weeks = model.tables().weeks;
        makers = stock.product.line.length;
        due = IntStream.range(0, weeks).map(stock.needs::leastWeeks).toArray();
        batches = stock.needs.hasOneRate() ? stock.made : roundedDemand(stock.needs);
        for (int t = 0; t < weeks; t++) {
            if (isOpen(t) && dueBefore(t) < due[weeks - 1]) {
                cover(t, 1);
            }
        }
    }

    /** Adds, for each week, the cover that a relaxed solution breaks most. Deep ones are too dense to add them all. */
    void separate(double[] levels) {
        double[] setUp = new double[weeks];
        double[] started = new double[weeks];
        for (int t = 0; t < weeks; t++) {
            started[t] = t == 0 ? 0 : started[t - 1];
            for (int k = 0; k < makers; k++) {
                setUp[t] += Program.level(levels, model.setUp(product, k, t));
                started[t] += Program.level(levels, model.starts(product, k, t));
            }
        }
        for (int t = 0; t < weeks; t++) {
            double violation = dueBefore(t) - Program.level(levels, t == 0 ? ZERO : batches[t - 1]);
            double worst = LEAST_VIOLATION;
            int depth = 0;
            int from = t - 1;
            int to = t;
            for (int b = 1; dueBefore(t) + b <= due[weeks - 1] && b <= weeks * makers; b++) {
                to = dueWeek(to, dueBefore(t) + b);
                from = Math.min(from + 1, to);
                violation += 1 - setUp[from] - (started[to] - started[from]);
                if (violation > worst + 1e-6) {
                    worst = violation;
                    depth = b;
                }
            }
            if (depth > 0) {
                cover(t, depth);
            }
        }
    }

    /** Counts batches, which are whole even when the lines' rates differ. */
    private int[] roundedDemand(Needs needs) {
        int[] counts = new int[weeks];
        for (int t = 0; t < weeks; t++) {
            counts[t] = program.continuous(due[t], needs.mostWeeks(t));
            program.add(counts[t], -1).add(t == 0 ? ZERO : counts[t - 1], 1);
            for (int k = 0; k < makers; k++) {
                program.add(model.produces(product, k, t), 1);
            }
            program.equalTo(0);
        }
        return counts;
    }

    private void cover(int t, int depth) {
        program.add(t == 0 ? ZERO : batches[t - 1], 1);
        int from = t - 1;
        int to = t;
        for (int b = 1; b <= depth; b++) {
            to = dueWeek(to, dueBefore(t) + b);
            from = Math.min(from + 1, to);
            model.addSetUpDuring(product, from, to);
        }
        program.atLeast(dueBefore(t) + depth);
    }

    private int dueBefore(int t) {
        return t == 0 ? 0 : due[t - 1];
    }

    private int dueWeek(int from, int batch) {
        int t = from;
        while (due[t] < batch) {
            t++;
        }
        return t;
    }

    /** A cover from a week that is already decided says little that the next open week's does not. */
    private boolean isOpen(int t) {
        return IntStream.range(0, makers).anyMatch(k -> model.produces(product, k, t) >= 0);
    }
}
