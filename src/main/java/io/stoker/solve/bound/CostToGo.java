package io.stoker.solve.bound;

import java.util.Arrays;

/**
 * One item's cost to go, by backward recursion. Stage g = week * slots + slot decides one line, so with V the next
 * stage, m the slot's steps and d' the digit after a set-up week:
 *
 * <pre>value[g](d, q) = min(away(d) + V(0, q), idle(d) + V(d', q), make(d) + V(d', q + m))</pre>
 *
 * {@code value[g][d]} holds one row of outputs for each setting of the other slots' digits. Rows of V are first copied
 * into that layout, because the JIT vectorises a loop only when all its arrays share one index. Costs are scaled to
 * ints and rounded down, so every value is a valid bound.
 */
public final class CostToGo {
    static final int AWAY = 0;
    static final int IDLE = 1;
    static final int MAKE = 2;
    /** Arc costs come as [away, idle, make] for digit 0, for digit 1, and for a run that may not yet end. */
    static final int ARCS = 9;

    private static final int INFINITE = MinPlus.INFINITE;
    private static final int TOO_HIGH = 1 << 28;
    private static final int LARGEST_SUM = 1 << 27;

    private final Item item;
    private final int slots;
    private final int stages;
    private final int[][] digitOf;
    private final int[][] rowOf;
    private final int[][][] digitsOf;
    private final int[] low;
    private final int[] width;
    private final int[][][] value;
    private final int[][] level;
    private final int[][] shifted;
    private final int[] arcs;
    private final BreachCosts breaches;
    private Corridor corridor;
    private boolean empty;
    private double unit = 1;
    private double breachAllowance;
    private long work;

    /** After {@link #solve}: what each stage chose, and the steps made after each number of weeks. */
    final byte[] choice;

    final int[] path;

    CostToGo(Item item, int weeks) {
        this.item = item;
        slots = item.line.length;
        stages = weeks * slots;
        digitOf = new int[slots][item.digits];
        rowOf = new int[slots][item.digits];
        digitsOf = new int[slots][][];
        for (int k = 0; k < slots; k++) {
            digitsOf[k] = new int[item.radix[k]][item.digits / item.radix[k]];
            for (int all = 0; all < item.digits; all++) {
                digitOf[k][all] = all / item.stride[k] % item.radix[k];
                rowOf[k][all] = all / (item.stride[k] * item.radix[k]) * item.stride[k] + all % item.stride[k];
                digitsOf[k][digitOf[k][all]][rowOf[k][all]] = all;
            }
        }
        low = new int[stages + 1];
        width = new int[stages + 1];
        corridor = item.corridor;
        confine(corridor);
        value = new int[stages + 1][][];
        int longest = 0;
        for (int g = 0; g <= stages; g++) {
            int length = empty ? 0 : width[g] * digitsOf[g % slots][0].length;
            value[g] = new int[item.radix[g % slots]][length];
            longest = Math.max(longest, length);
        }
        int radix = Arrays.stream(item.radix).max().orElseThrow();
        level = new int[radix][longest];
        shifted = new int[radix][longest];
        arcs = new int[stages * ARCS];
        breaches = new BreachCosts(item);
        choice = new byte[stages];
        path = new int[weeks + 1];
    }

    public Corridor corridor() {
        return corridor;
    }

    public int startDigits() {
        return item.startDigits;
    }

    /** A bound on the cost from this stage on; infinite if no plan goes on from here. */
    public double at(int stage, int digits, int steps) {
        int scaled = scaledAt(stage, digits, steps);
        // A priced item's values can saturate. They are then still bounds, but no longer a sign of infeasibility.
        return scaled < TOO_HIGH || (item.priced && scaled != Integer.MAX_VALUE)
                ? scaled * unit
                : Double.POSITIVE_INFINITY;
    }

    /** Nominal nanoseconds of one {@link #solve}. */
    double work() {
        return work;
    }

    /** Holds the output to a corridor inside the item's own. */
    void confine(Corridor inside) {
        corridor = inside;
        empty = inside.isEmpty();
        int week = Arrays.stream(item.steps).sum();
        work = 0;
        for (int g = 0, before = 0; g < stages; g++) {
            int t = g / slots;
            before = g % slots == 0 ? 0 : before + item.steps[g % slots - 1];
            low[g] = Math.max(inside.low()[t], inside.low()[t + 1] - (week - before));
            width[g] = Math.min(inside.high()[t] + before, inside.high()[t + 1]) - low[g] + 1;
            work += 40 + item.digits * (20 + width[g] / (item.priced ? 2L : 5L));
        }
        low[stages] = inside.low()[stages / slots];
        width[stages] = inside.high()[stages / slots] - low[stages] + 1;
    }

    /** The least cost under these arc costs, {@link #ARCS} a stage; infinite if the item has no plan. */
    double solve(double[] arcCosts) {
        if (empty) {
            return Double.POSITIVE_INFINITY;
        }
        while (true) {
            scale(arcCosts);
            for (int g = stages - 1; g >= 0; g--) {
                recurse(g);
            }
            int best = scaledAt(0, item.startDigits, 0);
            if (best <= LARGEST_SUM) {
                trace();
                return best * unit;
            }
            if (breachAllowance >= breaches.worstSum()) {
                return Double.POSITIVE_INFINITY;
            }
            breachAllowance = Math.min(breaches.worstSum(), 8 * unit * LARGEST_SUM);
        }
    }

    private void scale(double[] arcCosts) {
        double sum = breachAllowance;
        for (int g = 0; g < stages; g++) {
            double largest = 0;
            for (int a = g * ARCS; a < (g + 1) * ARCS; a++) {
                double size = Math.abs(arcCosts[a]);
                largest = size > largest && size < Double.POSITIVE_INFINITY ? size : largest;
            }
            sum += largest;
        }
        unit = Math.scalb(1.0, Math.getExponent(Math.max(sum, 1e-6) / LARGEST_SUM) + 1);
        double perUnit = 1 / unit;
        for (int a = 0; a < arcs.length; a++) {
            double scaled = arcCosts[a] * perUnit;
            arcs[a] = scaled < INFINITE ? (int) (scaled + INFINITE) - INFINITE : INFINITE;
        }
        breaches.scaleTo(unit, INFINITE);
    }

    private void recurse(int g) {
        int k = g % slots;
        int radix = item.radix[k];
        for (int d = 0; d < radix; d++) {
            gather(g, digitsOf[k][d], 0, level[d]);
            if (d > 0 || radix == 1) {
                gather(g, digitsOf[k][d], item.steps[k], shifted[d]);
            }
        }
        int length = width[g] * digitsOf[k][0].length;
        for (int d = 0; d < radix; d++) {
            int after = item.digitAfter(d, k, true);
            int a = g * ARCS + 3 * Math.min(d, 2);
            MinPlus.of(
                    value[g][d],
                    level[0],
                    arcs[a + AWAY],
                    level[after],
                    arcs[a + IDLE],
                    shifted[after],
                    arcs[a + MAKE],
                    length);
        }
    }

    /** Copies the next stage's rows for these digits, at {@code shift} steps more, into this stage's layout. */
    private void gather(int g, int[] rows, int shift, int[] into) {
        int next = (g + 1) % slots;
        int wide = width[g];
        int nextWide = width[g + 1];
        int offset = low[g] + shift - low[g + 1];
        int from = Math.min(wide, Math.max(0, -offset));
        int to = Math.max(from, Math.min(wide, nextWide - offset));
        boolean topped = low[g + 1] + nextWide - 1 == item.top;
        for (int r = 0; r < rows.length; r++) {
            int[] source = value[g + 1][digitOf[next][rows[r]]];
            int start = rowOf[next][rows[r]] * nextWide;
            int at = r * wide;
            Arrays.fill(into, at, at + from, INFINITE);
            if (to > from) {
                System.arraycopy(source, start + offset + from, into, at + from, to - from);
            }
            Arrays.fill(into, at + to, at + wide, topped ? source[start + nextWide - 1] : INFINITE);
            if (item.priced && next == 0) {
                breaches.add(g / slots, low[g] + shift + from, into, at + from, to - from, INFINITE);
            }
        }
    }

    private int scaledAt(int stage, int digits, int steps) {
        int column = steps - low[stage];
        if (column < 0 || column >= width[stage]) {
            return Integer.MAX_VALUE;
        }
        int k = slots == 1 ? 0 : stage % slots;
        return value[stage][digitOf[k][digits]][rowOf[k][digits] * width[stage] + column];
    }

    private void trace() {
        int digits = item.startDigits;
        int steps = 0;
        for (int g = 0; g < stages; g++) {
            int k = g % slots;
            int digit = digitOf[k][digits];
            int away = digits - digit * item.stride[k];
            int on = away + item.digitAfter(digit, k, true) * item.stride[k];
            int more = Math.min(item.top, steps + item.steps[k]);
            int a = g * ARCS + 3 * Math.min(digit, 2);
            long ifAway = arcs[a + AWAY] + after(g, away, steps);
            long ifIdle = arcs[a + IDLE] + after(g, on, steps);
            long ifMake = arcs[a + MAKE] + after(g, on, more);
            int best = ifAway <= ifIdle && ifAway <= ifMake ? AWAY : ifMake <= ifIdle ? MAKE : IDLE;
            choice[g] = (byte) best;
            digits = best == AWAY ? away : on;
            steps = best == MAKE ? more : steps;
            path[g / slots + 1] = steps;
        }
    }

    private long after(int g, int digits, int steps) {
        long scaled = scaledAt(g + 1, digits, steps);
        return item.priced && (g + 1) % slots == 0 && scaled != Integer.MAX_VALUE
                ? scaled + breaches.at(g / slots, steps)
                : scaled;
    }
}
