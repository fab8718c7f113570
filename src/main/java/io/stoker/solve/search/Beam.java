package io.stoker.solve.search;

import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.CostToGo;
import io.stoker.solve.bound.Item;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Beam search over (week, line). A state is ranked by its cost so far plus the {@link Relaxation}'s cost to go, which
 * is a valid bound on any plan through it, so a pass that drops nothing for width is a proof. Equal states merge.
 *
 * <p>A state is {@code size} longs: each line's {@link LineState}, then for each item its digits and steps in one long
 * and its exact output in the next, then the plant's chosen idle weeks.
 */
public final class Beam {
    /**
     * The end of a pass.
     *
     * @param grid the best plan found below the cutoff, or null
     * @param bound no plan inside the relaxation's corridors costs less
     *
     */
    public record Result(int @Nullable [][] grid, double cost, double bound) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Relaxation relaxation;
    private final Tables tables;
    private final Effort effort;
    private final int lines;
    private final int size;
    /** [line][set-up]: its item, the line's slot in that item, and what a week of its output adds to a hash. */
    private final int[][] itemOf;

    private final int[][] slotOf;
    private final long[][] outputKey;
    private final long[] lineKey;
    private final double[] terms;
    private final double[] breach;
    private final double[] outputCredit;
    private final Candidates candidates = new Candidates();
    private Layer layer = new Layer();
    private Layer spare = new Layer();

    /** The states of one stage, with their cost so far, bound and hash. */
    private static final class Layer {
        long[] states = {};
        double[] cost = {};
        double[] bound = {};
        long[] hash = {};
        int count;

        void resize(int newCount, int size) {
            count = newCount;
            if (cost.length < count) {
                int room = count + count / 4;
                states = new long[room * size];
                cost = new double[room];
                bound = new double[room];
                hash = new long[room];
            }
        }
    }

    public Beam(Relaxation relaxation, Effort effort) {
        this.relaxation = relaxation;
        this.effort = effort;
        tables = relaxation.tables;
        lines = tables.lines.length;
        size = lines + 2 * relaxation.items.length + 1;
        itemOf = new int[lines][];
        slotOf = new int[lines][];
        outputKey = new long[lines][];
        int mostSetUps = 0;
        for (int j = 0; j < lines; j++) {
            int setUps = tables.lines[j].setUps;
            itemOf[j] = new int[setUps];
            slotOf[j] = new int[setUps];
            outputKey[j] = new long[setUps];
            mostSetUps = Math.max(mostSetUps, setUps);
        }
        SplittableRandom keys = new SplittableRandom(1);
        lineKey = keys.longs(lines + 1).toArray();
        for (int n = 0; n < relaxation.items.length; n++) {
            Item item = relaxation.items[n];
            long key = keys.nextLong();
            for (int k = 0; k < item.line.length; k++) {
                int j = item.line[k];
                int s = item.setUp[k];
                itemOf[j][s] = n;
                slotOf[j][s] = k;
                outputKey[j][s] =
                        item.exact ? key * item.steps[k] : mix(key + Double.doubleToLongBits(tables.lines[j].rate[s]));
            }
        }
        terms = new double[3 * mostSetUps];
        breach = new double[2 * mostSetUps];
        outputCredit = new double[mostSetUps];
    }

    /** The widest pass that fits in 200 MB, or in a tenth of the heap. */
    public int widest() {
        long perState = 6L * lines * tables.weeks + 20L * size + 12L * terms.length + 100;
        return (int) Math.max(1, Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 10) / perState);
    }

    /** Nominal nanoseconds of a full pass, for each unit of width. */
    public double workPerWidth() {
        return Arrays.stream(tables.lines).mapToDouble(this::workPerState).sum() * tables.weeks;
    }

    /**
     * Searches for a plan that costs less than {@code cutoff}. The relaxation must stand at the ascent's best prices
     * (see {@link Ascent#settle}).
     */
    public Result run(Ascent ascent, int width, double cutoff) {
        double[] prices = ascent.prices();
        double limit = cutoff == INFINITY ? Double.MAX_VALUE : cutoff - 1e-9 * Math.abs(cutoff) - 1e-9;
        if (ascent.bound() > limit) {
            return new Result(null, INFINITY, cutoff);
        }
        start(ascent.bound());
        SoleProducts[] sole = new SoleProducts[lines];
        Arrays.setAll(sole, j -> new SoleProducts(relaxation, itemOf[j]));
        IdleCredit credit = new IdleCredit(relaxation, prices);
        int[][] parents = new int[tables.weeks * lines][];
        short[][] cells = new short[parents.length][];
        double dropped = INFINITY;
        for (int g = 0; g < parents.length && layer.count > 0; g++) {
            int t = g / lines;
            int j = g % lines;
            if (effort.isDone()) {
                return new Result(null, INFINITY, ascent.bound());
            }
            if (j == 0 && t > 0) {
                credit.release(t - 1, layer.states, size, layer.bound, layer.count);
            }
            candidates.clear();
            double own = relaxation.ownTerm(prices, j, t);
            for (int s = 0; s < itemOf[j].length; s++) {
                outputCredit[s] = relaxation.outputCredit(prices, itemOf[j][s], slotOf[j][s]);
            }
            for (int p = 0; p < layer.count; p++) {
                int due = sole[j].firstTightWeek(t, layer.states, p * size + lines);
                if (due >= 0) {
                    expand(p, t, j, layer.bound[p] - own, credit.of(j), limit, due, sole[j]);
                }
            }
            effort.spend(300 + layer.count * workPerState(tables.lines[j]));
            dropped = Math.min(dropped, candidates.select(width));
            parents[g] = new int[candidates.kept];
            cells[g] = new short[candidates.kept];
            advance(t, j, parents[g], cells[g]);
        }
        return finish(parents, cells, limit, Math.max(ascent.bound(), Math.min(dropped, cutoff)));
    }

    private double workPerState(LineTable line) {
        return 70 + 35 * line.setUps + size / 2.0;
    }

    private void start(double bound) {
        layer.resize(1, size);
        Arrays.fill(layer.states, 0, size, 0);
        for (int j = 0; j < lines; j++) {
            layer.states[j] = LineState.start(tables.lines[j]);
        }
        for (int n = 0; n < relaxation.items.length; n++) {
            layer.states[lines + 2 * n] = (long) relaxation.costToGo[n].startDigits() << 32;
        }
        layer.cost[0] = relaxation.constant;
        layer.bound[0] = bound;
        layer.hash[0] = 0;
    }

    private void expand(
            int p, int t, int j, double bound, double idleCredit, double limit, int due, SoleProducts sole) {
        LineTable line = tables.lines[j];
        long[] states = layer.states;
        int at = p * size;
        double rest = bound;
        double breaches = 0;
        int needed = -1;
        for (int s = 0; s < line.setUps; s++) {
            rest -= fillTerms(at, t, j, s);
            if (terms[3 * s] < INFINITY) {
                rest += terms[3 * s];
                breaches += breach[2 * s];
            } else if (needed >= 0) {
                return;
            } else {
                needed = s;
            }
        }
        long state = states[at + j];
        int before = LineState.setUp(state);
        long idleWeeks = states[at + size - 1];
        long hash = layer.hash[p] - mix(state + lineKey[j]);
        int last = needed < 0 ? line.cells - 1 : Cell.producing(needed);
        for (int cell = needed <= 0 ? 0 : Cell.idle(needed); cell <= last; cell++) {
            int s = Cell.setUp(cell);
            boolean idle = Cell.isIdle(cell);
            boolean chosen = idle && !line.forcedIdle[t];
            double step = (idle ? line.cellCost[t][cell] : relaxation.items[itemOf[j][s]].makeCost[slotOf[j][s]][t])
                    + (before < 0 ? 0 : line.switchCost[before][s]);
            double child = rest
                    + step
                    + terms[3 * s + (idle ? 1 : 2)]
                    - (s == needed ? 0 : terms[3 * s])
                    + (chosen ? idleCredit : 0);
            if (!(child <= limit) || (chosen && idleWeeks >= tables.idleCap[t])) {
                continue;
            }
            if (due < tables.weeks && (idle || !sole.isDue(s, due, (int) states[at + lines + 2 * itemOf[j][s]]))) {
                continue;
            }
            long next = LineState.next(line, state, t, cell);
            if (next != LineState.ILLEGAL) {
                double cost = layer.cost[p]
                        + step
                        + breaches
                        + breach[2 * s + (idle ? 0 : 1)]
                        - (s == needed ? 0 : breach[2 * s]);
                long key = hash + mix(next + lineKey[j]) + (idle ? 0 : outputKey[j][s]);
                boolean counted = chosen && tables.idleCap[t] < LineTable.NO_LIMIT / 2;
                candidates.add(p, cell, cost, child, counted ? key + lineKey[lines] : key);
            }
        }
    }

    /**
     * For the item of one set-up, fills {@code terms} with its cost to go after this stage if the line is away, idle
     * or producing, and {@code breach} with the week's priced breach without and with the line's output. Returns its
     * cost to go before the stage.
     */
    private double fillTerms(int at, int t, int j, int s) {
        int n = itemOf[j][s];
        int k = slotOf[j][s];
        Item item = relaxation.items[n];
        CostToGo costToGo = relaxation.costToGo[n];
        long word = layer.states[at + lines + 2 * n];
        int digits = (int) (word >>> 32);
        int steps = (int) word;
        int stage = t * item.line.length + k;
        double without = 0;
        double with = 0;
        ProductTable product = item.product;
        if (product != null && k == item.line.length - 1) {
            double stock = product.base[t] + Double.longBitsToDouble(layer.states[at + lines + 2 * n + 1]);
            double more = stock + tables.lines[j].rate[s];
            without = product.admits(t, stock) ? Item.breachCost(product, t, stock) : INFINITY;
            with = product.admits(t, more) ? Item.breachCost(product, t, more) : INFINITY;
        }
        int on = item.digitsAfter(digits, k, true);
        breach[2 * s] = without;
        breach[2 * s + 1] = with;
        terms[3 * s] = without + costToGo.at(stage + 1, item.digitsAfter(digits, k, false), steps);
        terms[3 * s + 1] = without + costToGo.at(stage + 1, on, steps);
        terms[3 * s + 2] =
                with - outputCredit[s] + costToGo.at(stage + 1, on, Math.min(item.top, steps + item.steps[k]));
        return costToGo.at(stage, digits, steps);
    }

    private void advance(int t, int j, int[] parents, short[] cells) {
        LineTable line = tables.lines[j];
        spare.resize(candidates.kept, size);
        long[] states = spare.states;
        for (int n = 0; n < candidates.kept; n++) {
            int c = candidates.keptIndex(n);
            int cell = candidates.cell[c];
            int at = n * size;
            parents[n] = candidates.parent[c];
            cells[n] = (short) cell;
            System.arraycopy(layer.states, parents[n] * size, states, at, size);
            int before = LineState.setUp(states[at + j]);
            int s = Cell.setUp(cell);
            states[at + j] = LineState.next(line, states[at + j], t, cell);
            if (before != s && before >= 0 && before < line.setUps) {
                move(states, at, j, before, false, false);
            }
            move(states, at, j, s, true, !Cell.isIdle(cell));
            states[at + size - 1] += line.isChosenIdle(t, cell) ? 1 : 0;
            spare.cost[n] = candidates.cost[c];
            spare.bound[n] = candidates.bound[c];
            spare.hash[n] = candidates.hash[c];
        }
        Layer done = layer;
        layer = spare;
        spare = done;
    }

    private void move(long[] states, int at, int j, int s, boolean setUpNow, boolean makes) {
        Item item = relaxation.items[itemOf[j][s]];
        int word = at + lines + 2 * itemOf[j][s];
        int k = slotOf[j][s];
        int steps = makes ? Math.min(item.top, (int) states[word] + item.steps[k]) : (int) states[word];
        states[word] = (long) item.digitsAfter((int) (states[word] >>> 32), k, setUpNow) << 32 | steps;
        if (makes) {
            states[word + 1] =
                    Double.doubleToRawLongBits(Double.longBitsToDouble(states[word + 1]) + tables.lines[j].rate[s]);
        }
    }

    private Result finish(int[][] parents, short[][] cells, double limit, double bound) {
        int best = -1;
        for (int n = 0; n < layer.count; n++) {
            if (layer.cost[n] <= limit && (best < 0 || layer.cost[n] < layer.cost[best])) {
                best = n;
            }
        }
        if (best < 0) {
            return new Result(null, INFINITY, bound);
        }
        double cost = layer.cost[best];
        int[][] grid = new int[lines][tables.weeks];
        for (int g = parents.length - 1; g >= 0; g--) {
            grid[g % lines][g / lines] = cells[g][best];
            best = parents[g][best];
        }
        return new Result(grid, cost, Math.min(bound, cost));
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }
}
