package io.stoker.solve.search;

import io.stoker.model.Score;
import io.stoker.solve.core.Tables;
import org.jspecify.annotations.Nullable;

/** One round of annealing, from hot to cold. */
final class Cooling {
    /** The moves between two changes of temperature and weights. */
    static final int BATCH = 2000;

    /** The last temperature, in typical decisions. */
    private static final double COLD = 0.1;
    /** The share of a round, at its end, in which the temperature falls on to nearly nothing. */
    private static final double QUENCH = 0.06;

    private final AnnealingState state;
    private final Moves moves;
    private final LinearCongruentialRandom random;
    private final double decisionCost;
    private final double heat;
    private final Weights weights;
    private Score best;
    private int @Nullable [][] found;
    private int batches;

    /** Prices the breaches of hard stock limits as the round goes on. */
    interface Weights {
        void set(StockDraft[] stocks, double share);
    }

    /** {@code heat} is the first temperature, in typical decisions. */
    Cooling(
            Tables tables,
            int[][] start,
            double decisionCost,
            double heat,
            Weights weights,
            double[][] regret,
            long seed) {
        this.decisionCost = decisionCost;
        this.heat = heat;
        this.weights = weights;
        random = new LinearCongruentialRandom(seed);
        state = new AnnealingState(tables, start);
        moves = new Moves(tables, state, random, regret);
        best = state.score();
    }

    /** Makes a batch of moves at this share of the way from hot to cold. */
    void run(double share) {
        double temperature = decisionCost * heat * Math.pow(COLD / heat, share) * Math.min(1, (1.005 - share) / QUENCH);
        reweigh(share);
        for (int n = 0; n < BATCH; n++) {
            moves.propose();
            if (state.settle(temperature * random.exponential())) {
                Score score = state.score();
                if (score.isBetterThan(best)) {
                    best = score;
                    found = state.grid();
                }
            }
        }
    }

    /** The round's best plan, if it is new since the last call. */
    int @Nullable [][] takeFound() {
        int[][] grid = found;
        found = null;
        return grid;
    }

    Score best() {
        return best;
    }

    private void reweigh(double share) {
        if (++batches % 64 == 0) {
            state.recount();
        }
        weights.set(state.stocks, share);
        state.reweigh();
    }
}
