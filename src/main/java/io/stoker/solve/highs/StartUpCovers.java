package io.stoker.solve.highs;

import java.util.stream.IntStream;
import static io.stoker.solve.highs.Program.ZERO;

/**
 * Rows that tie a product's stock to its start-ups: what falls due in some weeks is either made before them, or a line
 * is set up for it in time. They cut off relaxed plans that keep a line a fifth set up for each of five products.
 */
final class StartUpCovers {
    private final PlantModel model;
    private final Program program;
    private final StockRows stock;
    private final Needs needs;
    private final int product;
    private final int weeks;
    private final int makers;

    StartUpCovers(PlantModel model, int product, StockRows stock) {
        this.model = model;
        this.product = product;
        this.stock = stock;
        program = model.program();
        needs = stock.needs;
        weeks = model.tables().weeks;
        makers = stock.product.line.length;
    }

    /** Adds covers of up to {@code depth} batches from each week. */
    void build(int depth) {
        if (needs.fastest <= 0) {
            return;
        }
        int[] batches = needs.hasOneRate() ? stock.made : roundedDemand();
        for (int t = 0; t < weeks; t++) {
            model.checkBudget();
            if (isOpen(t)) {
                batchCovers(t, t == 0 ? ZERO : batches[t - 1], depth);
            }
        }
    }

    /** Counts producing line-weeks, which are whole even when the lines' rates differ. */
    private int[] roundedDemand() {
        int[] batches = new int[weeks];
        for (int t = 0; t < weeks; t++) {
            batches[t] = program.continuous(needs.leastWeeks(t), needs.mostWeeks(t));
            program.add(batches[t], -1).add(t == 0 ? ZERO : batches[t - 1], 1);
            for (int k = 0; k < makers; k++) {
                program.add(model.produces(product, k, t), 1);
            }
            program.equalTo(0);
        }
        return batches;
    }

    /**
     * Pochet and Wolsey's DLS-CC-SC inequalities, summed over the lines. Let the b-th batch from week t be due in week
     * d(b), and let a(b) = min(a(b - 1) + 1, d(b)), with a(1) = t. Then for each p,
     *
     * <pre>batches in stock before t + sum over b <= p of (Y[a(b)] + Z[a(b) + 1] + ... + Z[d(b)]) >= p.</pre>
     *
     * If b is the last batch whose term is 0, nothing is made from a(b) to d(b), and the earlier terms count all that
     * is made from t to a(b) - 1; the rest of the b batches must be in stock.
     */
    private void batchCovers(int t, int madeBefore, int depth) {
        int before = needs.leastWeeks(t - 1);
        for (int p = 1; p <= depth && before + p <= needs.leastWeeks(weeks - 1); p++) {
            program.add(madeBefore, 1);
            int from = t - 1;
            int due = t;
            for (int b = 1; b <= p; b++) {
                while (needs.leastWeeks(due) < before + b) {
                    due++;
                }
                from = Math.min(from + 1, due);
                model.addSetUpDuring(product, from, due, 1);
            }
            program.atLeast(before + p);
        }
    }

    /** A cover from a week that is already decided says little that the next open week's does not. */
    private boolean isOpen(int t) {
        return IntStream.range(0, makers).anyMatch(k -> model.produces(product, k, t) >= 0);
    }
}
