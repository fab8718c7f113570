package io.stoker.solve.search;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Knobs;
import io.stoker.solve.core.Part;
import io.stoker.solve.core.Tables;
import io.stoker.solve.highs.Budget;
import io.stoker.solve.highs.Exact;
import io.stoker.solve.highs.HighsUnavailableException;
import java.util.SplittableRandom;

/**
 * The work that the default method gives to HiGHS, which sees all lines at once and needs no plan within the limits:
 *
 * <ul>
 *   <li>the stages of a shortfall that is not evident, with their proof;
 *   <li>the bound of the whole model, where a product has too many lines for the bound by product;
 *   <li>otherwise, moving the ends of every run of the best plan together.
 * </ul>
 *
 * HiGHS cannot be paused, so each run has a budget, which grows from run to run.
 */
public final class ExactSearch implements Task {
    /** Beyond this many line weeks, a run on the whole model gets nowhere in the time that a solve has. */
    private static final int WHOLE_MODEL_CELLS = 700;

    private final Goal goal;
    private final Tables tables;
    private final Tree tree;
    private final Effort effort;
    private final SplittableRandom random;
    private boolean unavailable;
    private boolean boundTried;
    private int runs;

    public ExactSearch(Goal goal, Tree tree, Effort effort, SplittableRandom random) {
        this.goal = goal;
        this.tables = goal.original;
        this.tree = tree;
        this.effort = effort;
        this.random = random;
    }

    @Override
    public boolean step() {
        int cells = tables.lines.length * tables.weeks;
        // The other parts are quicker to a first good plan, and most solves never need the library loaded.
        if (unavailable || (effort.seconds() < Knobs.get("hstart", 0.8) && !goal.isOutOfReach()) || effort.secondsLeft() < 2e-4 * cells) {
            return false;
        }
        try {
            Exact exact = new Exact(tables, goal.incumbent).from(goal.best().grid()).named(Part.HIGHS.label());
            if (!goal.hasPlanWithinLimits() && cells <= WHOLE_MODEL_CELLS) {
                lessenShortfall(exact);
            } else if (tree.isWeakened() && !boundTried && goal.tables == tables && cells <= WHOLE_MODEL_CELLS) {
                boundTried = true;
                exact.prove(budget(0.6 * effort.secondsLeft()));
            } else {
                polish(exact);
            }
            goal.conclude();
            runs++;
        } catch (HighsUnavailableException e) {
            // The other parts give a schedule and a bound without it.
            unavailable = true;
        }
        return true;
    }

    private void lessenShortfall(Exact exact) {
        Exact.Stages stages = exact.gap(goal.incumbent.limits().gap()).leastShortfall(budget(Math.scalb(1.0, runs)));
        if (stages.leastShortfall()) {
            goal.incumbent.proveLeastShortfall();
        }
        if (stages.optimal() && goal.incumbent.feasibleCost() == Double.POSITIVE_INFINITY) {
            goal.incumbent.stop();
        }
    }

    private void polish(Exact exact) {
        int[][] grid = goal.best().grid();
        int span = (int) Math.min(tables.weeks, Math.max(8, Knobs.get("hcells", 600) / tables.lines.length));
        int from = Math.max(0, Math.min(tables.weeks - span, random.nextInt(tables.weeks) - span / 2));
        int reach = (int) Knobs.get("hreach", 1);
        boolean[][][] mask = new boolean[grid.length][tables.weeks][];
        for (int j = 0; j < grid.length; j++) {
            for (int t = 0; t < tables.weeks; t++) {
                mask[j][t] = new boolean[tables.lines[j].cells];
                mask[j][t][grid[j][t]] = true;
                for (int u = Math.max(0, t - reach); t >= from && t < from + span && u <= Math.min(tables.weeks - 1, t + reach); u++) {
                    int setUp = Cell.setUp(grid[j][u]);
                    mask[j][t][Cell.producing(setUp)] = true;
                    mask[j][t][Math.max(0, Cell.idle(setUp))] = true;
                }
            }
        }
        Budget budget = budget(Knobs.get("hsec", 0.3) * (1 + runs / 4.0));
        double c0 = goal.incumbent.feasibleCost(); double t0 = effort.seconds();
        if (goal.incumbent.feasibleCost() < Double.POSITIVE_INFINITY) {
            Exact.Result r = exact.within(mask).cheapest(budget);
            if (Knobs.get("htrace", 0) > 0) System.err.printf("highs %s gain %.0f left %.0f %.2f%n", r.outcome(), c0 - goal.incumbent.feasibleCost(), goal.incumbent.feasibleCost() - r.bound(), effort.seconds() - t0);
        } else {
            exact.within(mask).leastShortfall(budget);
        }
    }

    private Budget budget(double wanted) {
        double seconds = Math.min(wanted, effort.secondsLeft());
        effort.spend(seconds * 1e9);
        return effort.isRepeatable() ? Budget.ofWork(seconds * 200) : Budget.ofSeconds(seconds);
    }
}
