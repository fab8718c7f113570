package io.stoker.solve.highs;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;

/**
 * A linear programme that shares the lines' time among the products, in buckets of some weeks and with no set-ups. A
 * product's stock is counted in weeks of its fastest line, and held against its limits at each bucket's end. It has no
 * objective of its own.
 */
final class AllocationModel {
    final Program program = new Program();
    final int buckets;
    /** [line][bucket][set-up]: the column of its producing weeks, or {@link Program#ZERO}. */
    final int[][][] weeksOn;
    /** [line][bucket]: the row of its time. */
    final int[][] timeRow;
    /** [product][bucket]: the row of its stock, and the columns of its three breaches. */
    final int[][] stockRow;

    final int[][] backlog;
    final int[][] belowMin;
    final int[][] aboveMax;
    /** By product: the quantity that counts as one. */
    final double[] unit;

    /** [product][bucket]: the column of its stock between the limits. */
    private final int[][] within;

    private final Tables tables;
    private final int bucketWeeks;

    AllocationModel(Tables tables, int bucketWeeks) {
        this.tables = tables;
        this.bucketWeeks = bucketWeeks;
        buckets = (tables.weeks + bucketWeeks - 1) / bucketWeeks;
        weeksOn = new int[tables.lines.length][buckets][];
        timeRow = new int[tables.lines.length][buckets];
        for (int j = 0; j < tables.lines.length; j++) {
            for (int b = 0; b < buckets; b++) {
                addTime(j, b);
            }
        }
        int products = tables.products.length;
        stockRow = new int[products][buckets];
        backlog = new int[products][buckets];
        belowMin = new int[products][buckets];
        aboveMax = new int[products][buckets];
        within = new int[products][buckets];
        unit = new double[products];
        for (int i = 0; i < products; i++) {
            addStock(i);
        }
    }

    int firstWeek(int bucket) {
        return bucket * bucketWeeks;
    }

    int lastWeek(int bucket) {
        return Math.min(tables.weeks, (bucket + 1) * bucketWeeks) - 1;
    }

    /** What a producing week in this bucket makes, on the mean. */
    double output(LineTable line, int setUp, int bucket) {
        return line.rate[setUp]
                * Arrays.stream(line.availability, firstWeek(bucket), lastWeek(bucket) + 1)
                        .average()
                        .orElseThrow();
    }

    /** Adds and returns the column of what a product's stock lacks of a quantity at a bucket's end. */
    int lackOf(int i, int b, double quantity) {
        int lack = program.continuous(0, Program.INFINITY);
        addBeyondMin(i, b, 1);
        program.add(lack, 1).atLeast((quantity - minimum(i, b)) / unit[i]);
        return lack;
    }

    private double minimum(int i, int b) {
        return Math.min(tables.products[i].min[lastWeek(b)], tables.products[i].max[lastWeek(b)]);
    }

    private void addTime(int j, int b) {
        LineTable line = tables.lines[j];
        weeksOn[j][b] = new int[line.setUps];
        weeksOn[j][b][0] = Program.ZERO;
        boolean[] usable = new boolean[bucketWeeks];
        for (int s = 1; s < line.setUps; s++) {
            int count = 0;
            for (int t = Math.max(firstWeek(b), LineState.firstWeekOn(line, s)); t <= lastWeek(b); t++) {
                if (line.allows(t, Cell.producing(s))) {
                    usable[t - firstWeek(b)] = true;
                    count++;
                }
            }
            weeksOn[j][b][s] =
                    count == 0 ? Program.ZERO : program.continuous(0, count == bucketWeeks ? Program.INFINITY : count);
            program.add(weeksOn[j][b][s], 1);
        }
        int weeks = 0;
        for (boolean week : usable) {
            weeks += week ? 1 : 0;
        }
        timeRow[j][b] = program.keepRow(-Program.INFINITY, weeks);
    }

    /** Stock is the minimum, less what is short of it, plus what is within the limits and what is above them. */
    private void addStock(int i) {
        ProductTable product = tables.products[i];
        for (int k = 0; k < product.line.length; k++) {
            unit[i] = Math.max(unit[i], tables.lines[product.line[k]].rate[product.setUp[k]]);
        }
        unit[i] = unit[i] > 0 ? unit[i] : 1;
        double levelBefore = 0;
        for (int b = 0; b < buckets; b++) {
            int t = lastWeek(b);
            double min = minimum(i, b);
            if (b > 0) {
                addBeyondMin(i, b - 1, 1);
            }
            within[i][b] = program.continuous(0, (product.max[t] - min) / unit[i]);
            belowMin[i][b] = program.continuous(0, min / unit[i]);
            backlog[i][b] = program.continuous(0, Program.INFINITY);
            aboveMax[i][b] = program.continuous(0, Program.INFINITY);
            addBeyondMin(i, b, -1);
            for (int k = 0; k < product.line.length; k++) {
                int j = product.line[k];
                program.add(weeksOn[j][b][product.setUp[k]], output(tables.lines[j], product.setUp[k], b) / unit[i]);
            }
            double level = (min - product.base[t]) / unit[i];
            stockRow[i][b] = program.keepRow(level - levelBefore, level - levelBefore);
            levelBefore = level;
        }
    }

    private void addBeyondMin(int i, int b, double sign) {
        program.add(within[i][b], sign)
                .add(aboveMax[i][b], sign)
                .add(belowMin[i][b], -sign)
                .add(backlog[i][b], -sign);
    }
}
