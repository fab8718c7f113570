package io.stoker.solve.search;

import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.CostToGo;
import io.stoker.solve.bound.Item;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.bound.Slot;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Beam search over (week, line). A state is ranked by its cost so far plus the {@link Relaxation}'s cost to go, which
 * is a valid bound on any plan through it, so a pass that drops nothing for width is a proof. Equal states merge.
 *
 * <p>A state is {@code size} longs: each line's {@link LineState}, then for each item its digits and steps in one long
 * and its exact output in the next, then the week's use so far of each limited resource, then the plant's chosen idle
 * weeks. An item's digits say what each of its lines is doing for it, and its steps are its output so far, rounded to
 * the grid of its {@link CostToGo}.
 *
 * <p>Indices throughout: week t, line j, set-up s, item n, the line's slot k in that item, and state p of the layer,
 * which begins at {@code states[at]}.
 */
public final class Beam {
    /**
     * The end of a pass.
     *
     * @param grid the best plan found below the cutoff, or null
     * @param bound no plan inside the relaxation's corridors costs less
     */
    public record Result(int @Nullable [][] grid, double cost, double bound) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Relaxation relaxation;
    private final Tables tables;
    private final Effort effort;
    private final int lines;
    private final int size;
    /** [line][set-up]: its item, -1 if it has none, and the line's slot in that item. */
    private final int[][] itemOf;

    private final int[][] slotOf;
    /** By line: the set-ups that have an item. One that no week allows is among them, since its stock has a cost too. */
    private final int[][] served;
    /** By item: what a step of its output adds to a hash. */
    private final long[] itemKey;

    private final long[] lineKey;
    /** By set-up, for the state in hand: its item's cost to go if the line is away, that is, on another set-up. */
    private final double[] away;
    /** By set-up: the part of {@code away} that is this week's price for stock outside its limits. */
    private final double[] awayBreach;
    /** By item: what the relaxation's prices pay for a unit of its output. */
    private final double[] unitCredit;

    private final ResourceUse uses;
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
        uses = new ResourceUse(relaxation, lines + 2 * relaxation.items.length);
        size = lines + 2 * relaxation.items.length + tables.resources.length + 1;
        itemOf = new int[lines][];
        slotOf = new int[lines][];
        int mostSetUps = 0;
        for (int j = 0; j < lines; j++) {
            int setUps = tables.lines[j].setUps;
            itemOf[j] = new int[setUps];
            slotOf[j] = new int[setUps];
            Arrays.fill(itemOf[j], -1);
            mostSetUps = Math.max(mostSetUps, setUps);
        }
        SplittableRandom keys = new SplittableRandom(1);
        lineKey = keys.longs(lines + 1).toArray();
        itemKey = keys.longs(relaxation.items.length).toArray();
        for (int n = 0; n < relaxation.items.length; n++) {
            Item item = relaxation.items[n];
            for (int k = 0; k < item.line.length; k++) {
                itemOf[item.line[k]][item.setUp[k]] = n;
                slotOf[item.line[k]][item.setUp[k]] = k;
            }
        }
        served = Arrays.stream(itemOf)
                .map(items -> IntStream.range(0, items.length)
                        .filter(s -> items[s] >= 0)
                        .toArray())
                .toArray(int[][]::new);
        away = new double[mostSetUps];
        awayBreach = new double[mostSetUps];
        unitCredit = new double[relaxation.items.length];
    }

    /** The widest pass that fits in 200 MB, or in a tenth of the heap. */
    public int widest() {
        // Bytes: a parent and a cell for each stage, the state in two layers with room to grow, and its candidates.
        long perState = 6L * lines * tables.weeks + 20L * size + 36L * away.length + 100;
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
        Arrays.setAll(unitCredit, n -> relaxation.unitCredit(prices, n));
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
            // The relaxation only prices the rule that a line does one thing a week. This stage enforces the rule, so
            // the term that stood for it leaves the bound.
            double own = relaxation.ownTerm(prices, j, t);
            uses.enter(prices, t, j);
            for (int p = 0; p < layer.count; p++) {
                int due = sole[j].firstTightWeek(t, layer.states, p * size + lines);
                if (due >= 0) {
                    expand(p, t, j, layer.bound[p] - own, credit.of(j), limit, due, sole[j]);
                }
            }
            effort.spend(300 + layer.count * workPerState(tables.lines[j]));
            // A plan that this pass misses goes through a dropped state, so it costs at least that state's bound.
            dropped = Math.min(dropped, candidates.select(width));
            parents[g] = new int[candidates.kept];
            cells[g] = new short[candidates.kept];
            advance(t, j, parents[g], cells[g]);
        }
        return finish(parents, cells, limit, Math.max(ascent.bound(), Math.min(dropped, cutoff)));
    }

    private double workPerState(LineTable line) {
        return 70 + 35 * line.open.length + size / 2.0;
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

    /**
     * Adds a candidate for each cell that line j may take in week t after state p.
     *
     * <p>A state's bound is its cost so far, plus each item's cost to go, plus terms for the relaxation's prices. The line
     * serves one item this week and is away from all its others. So the bound is first worked out with the line away
     * from every item, and each child then replaces one item's term: a few additions, however many items there are.
     *
     * @param bound the state's bound, less the relaxation's term for this line and week
     * @param idleCredit what a chosen idle week adds to a bound
     * @param limit a child whose bound is higher is dropped
     * @param due the week up to which the line must make what no other line can, or {@code weeks} if it has slack
     */
    private void expand(
            int p, int t, int j, double bound, double idleCredit, double limit, int due, SoleProducts sole) {
        LineTable line = tables.lines[j];
        long[] states = layer.states;
        int at = p * size;
        double allAway = bound;
        double awayBreaches = 0;
        // The set-up whose item has no plan unless it gets the line now. With two such, the state is a dead end.
        int needed = -1;
        for (int s : served[j]) {
            allAway -= fillAway(at, t, j, s);
            if (away[s] < INFINITY) {
                allAway += away[s];
                awayBreaches += awayBreach[s];
            } else if (needed >= 0) {
                return;
            } else {
                needed = s;
                away[s] = 0;
                awayBreach[s] = 0;
            }
        }
        long state = states[at + j];
        int before = LineState.setUp(state);
        boolean mayIdle = states[at + size - 1] < tables.idleCap[t];
        // A hash is a sum over the state's parts. The parts that this stage changes go out here and come back below.
        long hash = layer.hash[p] - mix(state + lineKey[j]) - uses.take(states, at);
        for (int s : line.open) {
            if (needed >= 0 && s != needed) {
                continue;
            }
            int n = itemOf[j][s];
            int k = slotOf[j][s];
            Item item = relaxation.items[n];
            Slot slot = item.slots[k];
            int digits = (int) (states[at + lines + 2 * n] >>> 32);
            int steps = (int) states[at + lines + 2 * n];
            int digit = item.digitOf(digits, k);
            if (due < tables.weeks && !sole.isDue(s, due, steps)) {
                continue;
            }
            double othersAway = allAway - away[s];
            for (int cell = Cell.idle(s); cell <= Cell.producing(s); cell++) {
                int move = slot.moveOf(digit, before, cell);
                double cellCost = slot.cost(t, move) + line.switchCost(t, before, s);
                boolean chosenIdle = line.isChosenIdle(t, cell);
                if (cellCost == INFINITY || (chosenIdle && !mayIdle) || (due < tables.weeks && Cell.isIdle(cell))) {
                    continue;
                }
                double output = slot.output(t, move);
                int more = slot.steps(t, move);
                double breach = breachAfter(at, t, n, k, output);
                int nextStage = t * item.line.length + k + 1;
                int nextDigits = item.withDigit(digits, k, digit, slot.digitAfter(move));
                double toGo = relaxation.costToGo[n].at(nextStage, nextDigits, Math.min(item.top, steps + more));
                // The bound has charged in advance for all the output that the item needs, and refunds it as it is
                // made.
                double outputRefund = unitCredit[n] * output;
                double idleCharge = chosenIdle ? idleCredit : 0;
                double childBound = othersAway + cellCost + breach + toGo - outputRefund + idleCharge;
                childBound += uses.add(before, cell);
                long next = childBound <= limit ? LineState.next(line, state, t, cell) : LineState.ILLEGAL;
                if (next != LineState.ILLEGAL) {
                    // Unlike the bound, this is only what is really paid: the cell, the breaches of the items that the
                    // line is away from, this item's own breach, and resources used above their limits.
                    double cost = layer.cost[p] + cellCost + awayBreaches - awayBreach[s] + breach + uses.overLimitCost;
                    long key = hash + mix(next + lineKey[j]) + uses.key + outputKey(n, more, output);
                    // Idle weeks so far tell two states apart only where the plant limits them.
                    boolean counted = chosenIdle && tables.idleCap[t] < LineTable.NO_LIMIT / 2;
                    candidates.add(p, cell, cost, childBound, counted ? key + lineKey[lines] : key);
                }
            }
        }
    }

    /** Fills {@code away} and {@code awayBreach} for one set-up, and returns its item's cost to go before the stage. */
    private double fillAway(int at, int t, int j, int s) {
        int n = itemOf[j][s];
        int k = slotOf[j][s];
        Item item = relaxation.items[n];
        CostToGo costToGo = relaxation.costToGo[n];
        long word = layer.states[at + lines + 2 * n];
        int digits = (int) (word >>> 32);
        int stage = t * item.line.length + k;
        awayBreach[s] = breachAfter(at, t, n, k, 0);
        away[s] = awayBreach[s] + costToGo.at(stage + 1, item.digitsAfter(digits, k, false), (int) word);
        return costToGo.at(stage, digits, (int) word);
    }

    /** The week's priced breach with this much more output, if slot k is the item's last; infinite past a hard limit. */
    private double breachAfter(int at, int t, int n, int k, double output) {
        Item item = relaxation.items[n];
        ProductTable product = item.product;
        if (product == null || k < item.line.length - 1) {
            return 0;
        }
        double stock = product.base[t] + Double.longBitsToDouble(layer.states[at + lines + 2 * n + 1]) + output;
        return product.admits(t, stock) ? Item.breachCost(product, t, stock) : INFINITY;
    }

    /** What output adds to a hash. Where steps are rounded, equal steps may be unequal stock, so the output counts. */
    private long outputKey(int n, int steps, double output) {
        return relaxation.items[n].exact || output == 0
                ? itemKey[n] * steps
                : mix(itemKey[n] + Double.doubleToRawLongBits(output));
    }

    /** Builds the next layer from the candidates that were kept, and notes the parent and the cell of each. */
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
            // A line that changes its set-up is now away from the item that it had.
            if (before != s && before >= 0 && before < line.setUps && itemOf[j][before] >= 0) {
                int word = at + lines + 2 * itemOf[j][before];
                int digits = relaxation.items[itemOf[j][before]].digitsAfter(
                        (int) (states[word] >>> 32), slotOf[j][before], false);
                states[word] = (long) digits << 32 | (int) states[word];
            }
            move(states, at + lines + 2 * itemOf[j][s], t, j, before, cell);
            uses.advance(states, at, before, cell);
            states[at + size - 1] += line.isChosenIdle(t, cell) ? 1 : 0;
            spare.cost[n] = candidates.cost[c];
            spare.bound[n] = candidates.bound[c];
            spare.hash[n] = candidates.hash[c];
        }
        Layer done = layer;
        layer = spare;
        spare = done;
    }

    /** Writes a cell into the two longs of the item that it serves, which begin at {@code states[word]}. */
    private void move(long[] states, int word, int t, int j, int before, int cell) {
        Item item = relaxation.items[itemOf[j][Cell.setUp(cell)]];
        int k = slotOf[j][Cell.setUp(cell)];
        Slot slot = item.slots[k];
        int digits = (int) (states[word] >>> 32);
        int digit = item.digitOf(digits, k);
        int move = slot.moveOf(digit, before, cell);
        states[word] = (long) item.withDigit(digits, k, digit, slot.digitAfter(move)) << 32
                | Math.min(item.top, (int) states[word] + slot.steps(t, move));
        states[word + 1] = Double.doubleToRawLongBits(Double.longBitsToDouble(states[word + 1]) + slot.output(t, move));
    }

    /** Follows the parents back from the cheapest state of the last layer. */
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
    static long mix(long value) {
        long z = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }
}
