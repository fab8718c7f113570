package io.stoker.solve.bound;

import io.stoker.model.Evaluator;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What one dynamic programme plans: a product on all its lines, or one line's down weeks, which count as its output.
 * Each line is a {@link Slot} with a digit of its own, and the digits together are one number.
 */
public final class Item {
    private static final int NO_TOP = 1 << 29;

    /** The sizes to try, finest first: {steps a week, longest minimum run that is kept}. */
    private static final int[][] SIZES = {{100, 8}, {75, 4}, {75, 3}, {50, 2}, {32, 2}, {32, 1}, {16, 1}};

    /** The product, or null for down weeks. */
    public final @Nullable ProductTable product;

    public final int[] line;
    public final int[] setUp;
    public final Slot[] slots;
    /** By slot: the most steps of output that a week adds. */
    public final int[] steps;
    /** Whether equal steps mean equal output. */
    public final boolean exact;
    /** [slot][week]: the cost of a producing week that starts no set-up, as {@link Slot#cost} counts it. */
    public final double[][] makeCost;
    /** Outputs from here up have the same future, and are one state. */
    public final int top;

    final OutputGrid grid;
    final int[] radix;
    final int[] stride;
    final int digits;
    final int startDigits;
    final Corridor corridor;
    /** Whether stock below a limit or a target has a price, so that some costs depend on the output so far. */
    final boolean priced;

    /**
     * On an inexact grid, the true output that the horizon needs, in units of about one line's week, and the size of a
     * unit of output in those. Pricing "output >= need" keeps a plan from profiting by the rounding. Zeros otherwise.
     */
    final double weeksNeeded;

    final double weeksPerUnit;

    private final int[] least;
    private final int[] most;

    /** {@code slots} are this item's own, since it sets their steps. */
    private Item(Tables tables, @Nullable ProductTable product, int[] line, int[] setUp, Slot[] slots, int finest) {
        this.product = product;
        this.line = line;
        this.setUp = setUp;
        this.slots = slots;
        Set<Double> outputs = new TreeSet<>();
        double[] rates = new double[slots.length];
        for (int k = 0; k < slots.length; k++) {
            rates[k] = product == null ? 1 : usualOutput(tables.lines[line[k]], setUp[k]);
            for (int t = 0; t < tables.weeks; t++) {
                if (t == 0 || slots[k].output[t] != slots[k].output[t - 1]) {
                    double usual = rates[k];
                    DoubleStream.of(slots[k].output[t])
                            .filter(made -> made > 0 && made != usual)
                            .forEach(outputs::add);
                }
            }
        }
        double[] partial = outputs.stream().mapToDouble(made -> made).toArray();
        grid = OutputGrid.of(rates, partial, finest);
        exact = grid.isExact(partial);
        priced = product != null && product.hasPricedShortage();
        double need = product == null || exact
                ? 0
                : product.floor[tables.weeks - 1] - product.base[tables.weeks - 1] - 2 * Evaluator.TOLERANCE;
        weeksPerUnit = need > 0 ? 1 / Arrays.stream(rates).average().orElseThrow() : 0;
        weeksNeeded = Math.max(0, need) * weeksPerUnit;
        steps = new int[slots.length];
        radix = new int[slots.length];
        stride = new int[slots.length];
        makeCost = new double[slots.length][tables.weeks];
        least = new int[tables.weeks];
        most = new int[tables.weeks];
        long count = 1;
        int start = 0;
        for (int k = 0; k < slots.length; k++) {
            slots[k].countIn(product == null ? null : grid);
            radix[k] = slots[k].moves.digits;
            stride[k] = (int) count;
            start += stride[k] * slots[k].moves.startDigit;
            count = Math.min(1 << 24, count * radix[k]);
            addReach(k);
        }
        digits = (int) count;
        startDigits = start;
        top = product == null ? NO_TOP : topOf(product);
        corridor = corridorOf(tables.weeks, partial);
    }

    /** The finest model of a product that has at most {@code states} states, or the coarsest there is. */
    static Item ofProduct(Tables tables, Losses[] losses, ProductTable product, long states) {
        int tracked = Math.min(product.line.length, 12);
        int size = 0;
        int finest = SIZES[0][0];
        while (true) {
            Slot[] slots = new Slot[product.line.length];
            for (int k = 0; k < slots.length; k++) {
                int j = product.line[k];
                slots[k] = slotOf(tables, j, product.setUp[k], losses[j], k < tracked ? SIZES[size][1] : 0);
            }
            Item item = new Item(tables, product, product.line, product.setUp, slots, finest);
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

    static Item ofDownWeeks(Tables tables, Losses losses, int line) {
        Slot[] slots = {slotOf(tables, line, 0, losses, 8)};
        return new Item(tables, null, new int[] {line}, new int[] {0}, slots, 1);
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
                int cell = cells[line[k]][t - 1];
                made += (product == null ? Cell.isDown(cell) : cell == Cell.producing(setUp[k])) ? steps[k] : 0;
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

    /** One slot's digit. */
    public int digitOf(int all, int slot) {
        return slots.length == 1 ? all : all / stride[slot] % radix[slot];
    }

    /** These digits with one slot's changed. */
    public int withDigit(int all, int slot, int before, int after) {
        return all + (after - before) * stride[slot];
    }

    /** The digits after a week in which this slot rests on the item's set-up, or is set up for something else. */
    public int digitsAfter(int digitsBefore, int slot, boolean setUpNow) {
        SlotMoves moves = slots[slot].moves;
        int digit = digitOf(digitsBefore, slot);
        int after = setUpNow ? moves.to[moves.moveOf(digit, Cell.idle(setUp[slot]), SlotMoves.NO_START)] : 0;
        return withDigit(digitsBefore, slot, digit, after);
    }

    /** What this end-of-week stock costs beyond {@code holdingCost * stock}, which {@link Slot#cost} has charged. */
    public static double breachCost(ProductTable product, int t, double stock) {
        return stock >= product.enough[t] ? 0 : product.stockCost(t, stock) - product.holdingCost * stock;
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

    /** Whether every line's changeovers are counted. */
    boolean isTracked() {
        return slots[slots.length - 1].moves.isTracked();
    }

    private static Slot slotOf(Tables tables, int line, int setUp, Losses losses, int longestRun) {
        return new Slot(
                tables, line, setUp, losses, new SlotMoves(tables.lines[line], setUp, losses.count(setUp), longestRun));
    }

    /** What a week makes at the line's median availability, or its rate if that is nothing. */
    private static double usualOutput(LineTable table, int setUp) {
        double[] shares = table.availability.clone();
        Arrays.sort(shares);
        double share = shares[shares.length / 2];
        return table.rate[setUp] * (share > 0 ? share : 1);
    }

    /** Adds the least and most steps that a slot can make in each week. */
    private void addReach(int k) {
        Slot slot = slots[k];
        steps[k] = 1;
        for (int t = 0; t < most.length; t++) {
            int fewest = Integer.MAX_VALUE;
            int largest = 0;
            for (int m = 0; m < slot.moves.count(); m++) {
                if (slot.cost(t, m) < Double.POSITIVE_INFINITY) {
                    fewest = Math.min(fewest, slot.steps[t][m]);
                    largest = Math.max(largest, slot.steps[t][m]);
                }
            }
            least[t] += Math.min(fewest, largest);
            most[t] += largest;
            steps[k] = Math.max(steps[k], largest);
            makeCost[k][t] =
                    slot.cost(t, slot.moves.moveOf(radix[k] - 1, Cell.producing(setUp[k]), SlotMoves.NO_START));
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
            enough = Math.max(enough, table.enough[t] - table.base[t]);
        }
        return (int) Math.min(NO_TOP, Math.ceil(enough / grid.low()));
    }

    private Corridor corridorOf(int weeks, double[] partial) {
        // Two ways to allow for partial weeks being rounded up: as a share of every step, or as so much a week.
        double leastStep = grid.low();
        double addedPerWeek = 0;
        for (double output : partial) {
            leastStep = Math.min(leastStep, output / Math.max(1, grid.stepsOf(output)));
            addedPerWeek = Math.max(addedPerWeek, slots.length * (grid.stepsOf(output) * grid.low() - output));
        }
        int[] low = new int[weeks + 1];
        int[] high = new int[weeks + 1];
        for (int t = 0; t < weeks; t++) {
            high[t + 1] = NO_TOP;
            if (product != null) {
                double slack = 2 * Evaluator.TOLERANCE + 1e-12 * Math.abs(product.base[t]);
                double need = Math.ceil((product.floor[t] - product.base[t] - slack) / grid.high());
                double room = product.ceiling[t] - product.base[t] + slack;
                double fits = Math.min(room / leastStep, (room + (t + 1) * addedPerWeek) / grid.low());
                low[t + 1] = (int) Math.max(0, Math.min(NO_TOP, need));
                high[t + 1] = (int) Math.max(-1, Math.min(NO_TOP, Math.floor(fits)));
            }
        }
        return Corridor.tightened(low, high, least, most, top);
    }
}
