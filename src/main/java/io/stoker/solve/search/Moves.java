package io.stoker.solve.search;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The random moves of annealing. They work on whole runs, and most keep each product's output about the same. A move
 * that leaves a row too long or short makes that good with weeks in which the line makes nothing, and the rest slides.
 */
final class Moves {
    /** How often each kind is drawn, in the order of {@link #propose}. */
    private static final int[] SHARES = {2, 4, 1, 5, 2, 2, 5, 4};

    /** A line with no regret is drawn this much more often than one with a great deal. */
    private static final double MOST_LOTS = 30;

    private static final double REGRET_SCALE = 0.15;

    private final Tables tables;
    private final AnnealingState state;
    private final LinearCongruentialRandom random;
    private final int weeks;
    private final int[] kinds;
    /** [line][product]: its set-up there, or 0. */
    private final int[][] setUpOf;

    /** By product: lines that make it, each as often as it should be drawn. */
    private final int[][] lots;

    /** {@code regret} is by line and set-up, in typical decisions: lines with less are offered a product more often. */
    Moves(Tables tables, AnnealingState state, LinearCongruentialRandom random, double[][] regret) {
        this.tables = tables;
        this.state = state;
        this.random = random;
        weeks = tables.weeks;
        kinds = new int[Arrays.stream(SHARES).sum()];
        for (int kind = 0, n = 0; kind < SHARES.length; n += SHARES[kind++]) {
            Arrays.fill(kinds, n, n + SHARES[kind], kind);
        }
        setUpOf = new int[tables.lines.length][tables.products.length];
        lots = new int[tables.products.length][];
        for (int i = 0; i < tables.products.length; i++) {
            ProductTable product = tables.products[i];
            lots[i] = IntStream.range(0, product.line.length)
                    .flatMap(k -> {
                        double count =
                                1 + MOST_LOTS * Math.exp(-regret[product.line[k]][product.setUp[k]] / REGRET_SCALE);
                        return IntStream.range(0, (int) count).map(n -> product.line[k]);
                    })
                    .toArray();
            for (int k = 0; k < product.line.length; k++) {
                setUpOf[product.line[k]][i] = product.setUp[k];
            }
        }
    }

    /** Edits one or two lines, or none if the move that was drawn does not apply. */
    void propose() {
        LineDraft draft = state.lines[random.below(state.lines.length)];
        int t = random.below(weeks);
        switch (kinds[random.below(kinds.length)]) {
            case 0 -> setSpan(draft, t);
            case 1 -> shiftRun(draft, t);
            case 2 -> swapWeeks(draft, t);
            case 3 -> resizeRuns(draft, t);
            case 4 -> swapRuns(draft, t);
            case 5 -> swapSpans(draft, t);
            case 6 -> sendRun(draft, t);
            default -> tradeRuns(draft, t);
        }
    }

    private void setSpan(LineDraft draft, int t) {
        int last = random.oneIn(3) ? draft.runEnd[t] : Math.min(weeks - 1, t + random.skewed(4));
        int first = random.oneIn(3) ? draft.runStart[t] : t;
        int[] open = draft.line.open;
        int cell = random.oneIn(2)
                ? neighbour(draft, first, last)
                : Cell.producing(random.oneIn(4) ? 0 : open[random.below(open.length)]);
        state.edit(draft.index).fill(first, last, Cell.isDown(cell) ? Cell.DOWN : cell);
    }

    /** Moves the run at t, its end, or it and the next, some weeks earlier or later. */
    private void shiftRun(LineDraft draft, int t) {
        int[] row = draft.cells;
        int first = random.oneIn(4) ? t : draft.runStart[t];
        int last = draft.runEnd[random.oneIn(4) ? Math.min(weeks - 1, draft.runEnd[t] + 1) : t];
        int distance = 1 + random.skewed(16);
        int length = last - first + 1;
        int[] trial = state.edit(draft.index).trial;
        if (random.oneIn(2)) {
            int to = Math.max(0, first - distance);
            to = random.oneIn(4) ? to : draft.runStart[to];
            System.arraycopy(row, first, trial, to, length);
            System.arraycopy(row, to, trial, to + length, first - to);
        } else {
            int to = Math.min(weeks - 1, last + distance);
            to = random.oneIn(4) ? to : draft.runEnd[to];
            System.arraycopy(row, last + 1, trial, first, to - last);
            System.arraycopy(row, first, trial, to - length + 1, length);
        }
    }

    private void swapWeeks(LineDraft draft, int t) {
        int a = edgeOfRun(draft, t);
        int b = edgeOfRun(draft, Math.min(weeks - 1, t + 1 + random.below(16)));
        int[] trial = state.edit(draft.index).trial;
        trial[a] = draft.cells[b];
        trial[b] = draft.cells[a];
    }

    /** Takes a week from one run and gives it to another, or makes an idle week of it there. */
    private void resizeRuns(LineDraft draft, int t) {
        int other = random.oneIn(2) ? near(t, 24) : random.below(weeks);
        int cell = draft.cells[other];
        boolean idles = Cell.isProducing(cell) && random.oneIn(6);
        int at = idles ? edgeOfRun(draft, other) : other;
        state.edit(draft.index).remove(t, 1);
        draft.insert(at, idles ? Cell.idle(Cell.setUp(cell)) : cell, 1);
    }

    private void swapRuns(LineDraft draft, int t) {
        int u = draft.runEnd[t] + 1 + random.skewed(20);
        if (u < weeks) {
            int length = draft.runEnd[t] - draft.runStart[t] + 1;
            int otherLength = draft.runEnd[u] - draft.runStart[u] + 1;
            state.edit(draft.index).remove(draft.runStart[u], otherLength);
            draft.insert(draft.runStart[u], draft.cells[t], length);
            draft.remove(draft.runStart[t], length);
            draft.insert(draft.runStart[t], draft.cells[u], otherLength);
        }
    }

    /** Two lines exchange what they do in some weeks, or from a week to the end. */
    private void swapSpans(LineDraft draft, int t) {
        LineDraft other =
                Cell.isDown(draft.cells[t]) ? state.lines[random.below(state.lines.length)] : otherMaker(draft, t);
        if (other == draft) {
            return;
        }
        int first = (random.oneIn(2) ? draft : other).runStart[t];
        int last = random.oneIn(4)
                ? weeks - 1
                : (random.oneIn(2) ? draft : other).runEnd[Math.min(weeks - 1, t + random.skewed(12))];
        state.edit(draft.index);
        state.edit(other.index);
        for (int u = first; u <= last; u++) {
            int given = cellOn(other, draft, u);
            int taken = cellOn(draft, other, u);
            if (given < 0 || taken < 0) {
                return;
            }
            other.trial[u] = given;
            draft.trial[u] = taken;
        }
    }

    /** Sends a run, or some of it, to join the product's run before or after, or to another line. */
    private void sendRun(LineDraft draft, int t) {
        if (!Cell.isProducing(draft.cells[t])) {
            return;
        }
        int product = draft.line.product[Cell.setUp(draft.cells[t])];
        int at = random.oneIn(2) ? weekOfNextRun(product, draft, t) : -1;
        LineDraft other = at >= 0 ? state.lines[state.maker[product][at]] : otherMaker(draft, t);
        if (at < 0) {
            at = near(t, 10);
            at = Cell.isProducing(other.cells[at]) || random.oneIn(2) ? other.runStart[at] : at;
        }
        int whole = draft.runEnd[t] - draft.runStart[t] + 1;
        int count = random.oneIn(2) ? whole : 1 + random.skewed(whole);
        int from = random.oneIn(2) ? draft.runStart[t] : draft.runEnd[t] - count + 1;
        int cell = Cell.producing(setUpOf[other.index][product]);
        state.edit(draft.index).remove(from, count);
        if (other == draft) {
            draft.insert(at > from ? Math.max(from, at - count) : at, cell, count);
        } else {
            state.edit(other.index).insert(at, cell, stretched(count, draft, t, other, cell));
            balance(other, at);
            balance(draft, from);
        }
    }

    /** Two lines exchange a run each. */
    private void tradeRuns(LineDraft draft, int t) {
        LineDraft other = Cell.isProducing(draft.cells[t]) ? otherMaker(draft, t) : draft;
        int u = near(t, 10);
        int taken = cellOn(draft, other, u);
        if (other == draft || !Cell.isProducing(taken)) {
            return;
        }
        int given = cellOn(other, draft, t);
        int count = draft.runEnd[t] - draft.runStart[t] + 1;
        int otherCount = other.runEnd[u] - other.runStart[u] + 1;
        state.edit(draft.index).remove(draft.runStart[t], count);
        draft.insert(draft.runStart[t], taken, stretched(otherCount, other, u, draft, taken));
        balance(draft, draft.runStart[t]);
        state.edit(other.index).remove(other.runStart[u], otherCount);
        other.insert(other.runStart[u], given, stretched(count, draft, t, other, given));
        balance(other, other.runStart[u]);
    }

    /** Brings a trial back to its length, mostly by the nearest weeks before or after {@code at} that make nothing. */
    private void balance(LineDraft draft, int at) {
        int[] trial = draft.trial;
        while (draft.length != weeks) {
            int u = random.oneIn(8) || draft.length == 0
                    ? random.below(draft.length)
                    : slackNear(draft, Math.min(at, draft.length - 1));
            if (draft.length > weeks) {
                u = u < 0 ? draft.length - 1 : u;
                int first = u;
                int last = u;
                while (last - first + 1 < draft.length - weeks
                        && last + 1 < draft.length
                        && trial[last + 1] == trial[u]) {
                    last++;
                }
                while (last - first + 1 < draft.length - weeks && first > 0 && trial[first - 1] == trial[u]) {
                    first--;
                }
                draft.remove(first, last - first + 1);
            } else if (u < 0 || draft.length == 0) {
                draft.insert(draft.length, Cell.DOWN, weeks - draft.length);
            } else if (at > 0 && at <= draft.length && random.oneIn(6)) {
                draft.insert(at, Cell.idle(Cell.setUp(trial[at - 1])), weeks - draft.length);
            } else {
                draft.insert(u, trial[u], weeks - draft.length);
            }
        }
    }

    /** The nearest week of the trial, on one side, that makes nothing; -1 if there is none up to its end. */
    private int slackNear(LineDraft draft, int at) {
        int[] trial = draft.trial;
        for (int u = random.oneIn(2) ? at : -1; u >= 0; u--) {
            if (!Cell.isProducing(trial[u])) {
                return u;
            }
        }
        for (int u = random.oneIn(4) ? draft.length - 1 : at; u < draft.length; u++) {
            if (!Cell.isProducing(trial[u])) {
                return u;
            }
        }
        return -1;
    }

    /** The weeks that line {@code to} takes for about what {@code from} makes in so many weeks like its week t. */
    private int stretched(int count, LineDraft from, int t, LineDraft to, int cell) {
        double exact = count * from.line.rate[Cell.setUp(from.cells[t])] / to.line.rate[Cell.setUp(cell)];
        return (int) Math.max(1, Math.min(weeks, exact + random.share()));
    }

    /** A week of the product's run before or after the one at t, on any line; -1 if there is none. */
    private int weekOfNextRun(int product, LineDraft draft, int t) {
        int step = random.oneIn(2) ? 1 : -1;
        int[] makers = state.maker[product];
        for (int u = t; u >= 0 && u < weeks; u += step) {
            int j = makers[u];
            int setUp = setUpOf[j][product];
            boolean own = j == draft.index && draft.runStart[u] == draft.runStart[t];
            if (!own && setUp > 0 && state.lines[j].cells[u] == Cell.producing(setUp)) {
                return u;
            }
        }
        return -1;
    }

    /** A line that makes the product which this one is set up for in week t. It may be the same line. */
    private LineDraft otherMaker(LineDraft draft, int t) {
        int[] makers = lots[draft.line.product[Cell.setUp(draft.cells[t])]];
        int j = makers[random.below(makers.length)];
        return state.lines[j == draft.index ? makers[random.below(makers.length)] : j];
    }

    /** The cell of line {@code to} for what {@code from} does in week t, or -1 if it cannot. */
    private int cellOn(LineDraft to, LineDraft from, int t) {
        int cell = from.cells[t];
        if (Cell.isDown(cell)) {
            return Cell.DOWN;
        }
        LineTable line = from.line;
        int setUp = setUpOf[to.index][line.product[Cell.setUp(cell)]];
        return setUp == 0 ? -1 : Cell.isIdle(cell) ? Cell.idle(setUp) : Cell.producing(setUp);
    }

    /** The cell just before or after a span, now and then idle in place of producing, or the other way round. */
    private int neighbour(LineDraft draft, int first, int last) {
        int cell = draft.cells[random.oneIn(2) ? Math.max(0, first - 1) : Math.min(weeks - 1, last + 1)];
        return random.oneIn(3) ? cell ^ 1 : cell;
    }

    private int edgeOfRun(LineDraft draft, int t) {
        return random.oneIn(2) ? draft.runStart[t] : draft.runEnd[t];
    }

    private int near(int t, int reach) {
        int distance = random.skewed(reach + 1);
        return random.oneIn(2) ? Math.max(0, t - distance) : Math.min(weeks - 1, t + distance);
    }
}
