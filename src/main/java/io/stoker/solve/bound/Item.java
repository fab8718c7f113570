package io.stoker.solve.bound;

import io.stoker.model.Evaluator;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one dynamic programme plans: a product on all its lines, or one line's down weeks, which count as its output.
 * A slot is one of its lines. Each slot has a digit: 0 when the line is set up for something else, otherwise one more
 * than the weeks that the set-up must still last. A slot of radix 1 has no digit and pays no changeover; that is how
 * a product on many lines weakens the bound in place of exhausting memory.
 */
public final class Item {
    private static final int NO_TOP = 1 << 29;

    /** The product, or null for down weeks. */
    public final @Nullable ProductTable product;

    public final int[] line;
    public final int[] setUp;
    /** By slot: the steps of output that a week adds. */
    public final int[] steps;
    /** Whether equal steps mean equal output. */
    public final boolean exact;
    /** [slot][week]: the cost of producing, with the holding of that output to the horizon's end. */
    public final double[][] makeCost;
    /** Outputs from here up have the same future, and are one state. */
    public final int top;

    final OutputGrid grid;
    final int[] radix;
    final int[] stride;
    final int digits;
    final int startDigits;
    final Corridor corridor;
    /** Whether stock below a limit has a price, so that some costs depend on the output so far. */
    final boolean priced;

    /**
     * On an inexact grid, the true output that the horizon needs, and by slot the true output of a week, both in units
     * of about one line's week. Pricing "output >= need" keeps a plan from profiting by the rounding. Zeros otherwise.
     */
    final double weeksNeeded;

    final double[] shareOfWeek;

    private final int[] least;
    private final int[] most;

    /** The sizes to try, finest first: {steps a week, longest minimum run that is kept}. */
    private static final int[][] SIZES = {{100, 8}, {75, 4}, {75, 3}, {50, 2}, {32, 2}, {32, 1}, {16, 1}};

    private Item(
            Tables tables,
            @Nullable ProductTable product,
            int[] line,
            int[] setUp,
            int finest,
            int longestRun,
            int tracked) {
        this.product = product;
        this.line = line;
        this.setUp = setUp;
        int slots = line.length;
        double[] rates = new double[slots];
        Arrays.setAll(rates, k -> product == null ? 1 : tables.lines[line[k]].rate[setUp[k]]);
        grid = OutputGrid.of(rates, finest);
        steps = grid.steps();
        exact = grid.isExact();
        priced = product != null
                && (!product.hardBacklog
                        || !product.hardMin
                        || Arrays.stream(product.floor).anyMatch(floor -> floor < 0));
        double need = product == null || exact
                ? 0
                : product.floor[tables.weeks - 1] - product.base[tables.weeks - 1] - 2 * Evaluator.TOLERANCE;
        double week = Arrays.stream(rates).average().orElseThrow();
        weeksNeeded = Math.max(0, need) / week;
        shareOfWeek =
                Arrays.stream(rates).map(rate -> need > 0 ? rate / week : 0).toArray();
        radix = new int[slots];
        stride = new int[slots];
        makeCost = new double[slots][tables.weeks];
        least = new int[tables.weeks];
        most = new int[tables.weeks];
        long count = 1;
        int start = 0;
        for (int k = 0; k < slots; k++) {
            LineTable table = tables.lines[line[k]];
            radix[k] = k < tracked ? 1 + Math.min(longestRun, table.minWeeks[setUp[k]]) : 1;
            stride[k] = (int) count;
            if (table.startSetUp == setUp[k]) {
                start += stride[k] * Math.min(radix[k] - 1, 1 + LineState.stay(LineState.start(table)));
            }
            count = Math.min(1 << 24, count * radix[k]);
            fillSlot(table, k, product == null ? 0 : product.holdingCost * rates[k]);
        }
        digits = (int) count;
        startDigits = start;
        top = product == null ? NO_TOP : topOf(product);
        corridor = corridorOf(tables.weeks);
    }

    /** The finest model of a product that has at most {@code states} states, or the coarsest there is. */
    static Item ofProduct(Tables tables, ProductTable product, long states) {
        int tracked = Math.min(product.line.length, 12);
        int size = 0;
        int finest = SIZES[0][0];
        while (true) {
            Item item = new Item(tables, product, product.line, product.setUp, finest, SIZES[size][1], tracked);
            long excess = item.states() / states;
            if (item.states() <= states || (tracked == 0 && finest == 1)) {
                return item;
            }
            if (size + 1 < SIZES.length) {
                size = excess > 100 ? SIZES.length - 1 : size + 1;
                finest = SIZES[size][0];
            } else if (tracked > 0) {
                tracked = Math.max(0, tracked - Math.max(1, 63 - Long.numberOfLeadingZeros(excess)));
            } else {
                finest /= 2;
            }
        }
    }

    static Item ofDownWeeks(Tables tables, int line) {
        return new Item(tables, null, new int[] {line}, new int[] {0}, 1, 8, 1);
    }

    /** The corridor with its steps after {@code weeks} weeks held to [low, high]. */
    public Corridor narrowed(Corridor from, int weeks, int low, int high) {
        int[] lows = from.low().clone();
        int[] highs = from.high().clone();
        lows[weeks] = Math.max(lows[weeks], low);
        highs[weeks] = Math.min(highs[weeks], high);
        return Corridor.tightened(lows, highs, least, most, top);
    }

    /** The part of a corridor within this many weeks' output of a grid's, or of the nearest edge where the grid is outside. */
    public Corridor around(Corridor from, int[][] cells, int weeks) {
        int[] lows = from.low().clone();
        int[] highs = from.high().clone();
        int reach = weeks * Arrays.stream(steps).max().orElseThrow();
        int made = 0;
        for (int t = 1; t < lows.length; t++) {
            for (int k = 0; k < line.length; k++) {
                made += cells[line[k]][t - 1] == Cell.producing(setUp[k]) ? steps[k] : 0;
            }
            int centre = Math.max(lows[t], Math.min(made, highs[t]));
            lows[t] = Math.max(lows[t], centre - reach);
            highs[t] = Math.min(highs[t], centre + reach);
        }
        return Corridor.tightened(lows, highs, least, most, top);
    }

    /** The corridor with no more than {@code high[t]} steps after t weeks. */
    Corridor below(int[] high) {
        int[] highs = new int[high.length];
        Arrays.setAll(highs, t -> Math.min(high[t], corridor.high()[t]));
        return Corridor.tightened(corridor.low().clone(), highs, least, most, top);
    }

    /** The digits after a week in which this slot is set up for the item, or is not. */
    public int digitsAfter(int digitsBefore, int slot, boolean setUpNow) {
        int digit = digitsBefore / stride[slot] % radix[slot];
        return digitsBefore + (digitAfter(digit, slot, setUpNow) - digit) * stride[slot];
    }

    int digitAfter(int digit, int slot, boolean setUpNow) {
        return !setUpNow ? 0 : digit == 0 ? radix[slot] - 1 : Math.max(1, digit - 1);
    }

    /** What this end-of-week stock costs beyond {@code holdingCost * stock}, which {@link #makeCost} has charged. */
    public static double breachCost(ProductTable product, int t, double stock) {
        return stock >= product.min[t] ? 0 : product.stockCost(t, stock) - product.holdingCost * stock;
    }

    long states() {
        long week = Arrays.stream(steps).sum();
        long sum = 0;
        for (int t = 0; t < most.length; t++) {
            long width = Math.max(0, corridor.high()[t + 1] - corridor.low()[t + 1]) + 1 + week / 2;
            // A row costs about as much to copy as 40 states do to compute.
            sum += (width + 40) * digits * line.length;
        }
        return sum;
    }

    private void fillSlot(LineTable table, int k, double holdingPerWeek) {
        int cell = Cell.producing(setUp[k]);
        int weeks = most.length;
        for (int t = 0; t < weeks; t++) {
            makeCost[k][t] = table.cellCost[t][cell] + holdingPerWeek * (weeks - t);
            if (table.allows(t, cell)) {
                most[t] += steps[k];
                least[t] += table.allowsOnly(t, cell, cell) ? steps[k] : 0;
            }
        }
    }

    private int topOf(ProductTable table) {
        double enough = 0;
        double reach = 0;
        for (int t = 0; t < most.length; t++) {
            reach += most[t] * grid.high();
            if (table.base[t] + reach > table.ceiling[t]) {
                return NO_TOP;
            }
            enough = Math.max(enough, table.min[t] - table.base[t]);
        }
        return (int) Math.min(NO_TOP, Math.ceil(enough / grid.low()));
    }

    private Corridor corridorOf(int weeks) {
        int[] low = new int[weeks + 1];
        int[] high = new int[weeks + 1];
        for (int t = 0; t < weeks; t++) {
            high[t + 1] = NO_TOP;
            if (product != null) {
                double slack = 2 * Evaluator.TOLERANCE + 1e-12 * Math.abs(product.base[t]);
                double need = Math.ceil((product.floor[t] - product.base[t] - slack) / grid.high());
                double room = product.ceiling[t] - product.base[t] + slack;
                low[t + 1] = (int) Math.max(0, Math.min(NO_TOP, need));
                high[t + 1] = (int) Math.max(-1, Math.min(NO_TOP, Math.floor(room / grid.low())));
            }
        }
        return Corridor.tightened(low, high, least, most, top);
    }
}
