package io.stoker.solve;

import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Knobs;
import io.stoker.solve.core.Part;
import io.stoker.solve.core.Tables;
import io.stoker.solve.search.Annealing;
import io.stoker.solve.search.ExactSearch;
import io.stoker.solve.search.Goal;
import io.stoker.solve.search.Neighbourhoods;
import io.stoker.solve.search.Task;
import io.stoker.solve.search.Tree;
import io.stoker.solve.search.TreeSearch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The default method. Its parts are {@link Task}s that share one incumbent; each thread gives its next step to the task
 * that has had least of its share of the time. Under a work limit there is one thread, and nominal time decides.
 */
final class Portfolio {
    private final Goal goal;
    private final Tree tree;
    private final Set<Part> parts;

    /** A task, how much of a thread it should have just now, and the time it has had in proportion to that. */
    private static final class Turn {
        final Task task;
        final java.util.function.DoubleSupplier share;
        double used;

        Turn(Task task, java.util.function.DoubleSupplier share) {
            this.task = task;
            this.share = share;
        }
    }

    private Portfolio(Tables tables, Incumbent incumbent, Set<Part> parts) {
        this.goal = new Goal(tables, incumbent);
        this.tree = new Tree(goal);
        this.parts = parts;
    }

    static void run(Tables tables, Incumbent incumbent, Set<Part> parts) {
        Portfolio portfolio = new Portfolio(tables, incumbent, parts);
        int threads = incumbent.limits().work() > 0 ? 1 : incumbent.limits().threads();
        Crew.run(threads, incumbent, index -> portfolio.work(index, threads));
        if (Knobs.get("nodes", 0) > 0) System.out.printf(" n=%d", portfolio.tree.count());
    }

    private void work(int index, int threads) {
        Effort effort = new Effort(goal.incumbent);
        SplittableRandom random = new SplittableRandom(goal.incumbent.limits().seed() + 7919L * index);
        List<Turn> turns = new ArrayList<>();
        boolean proves = index == 0;
        boolean improves = index > 0 || threads == 1;
        turns.add(new Turn(new TreeSearch(goal, tree, effort, parts, proves), () -> Knobs.get("tree", 1)));
        if (improves && parts.contains(Part.ANNEALING)) {
            turns.add(new Turn(
                    new Annealing(goal, effort, random.split()),
                    () -> goal.hasPlanWithinLimits() ? Knobs.get("sa", 0.1) : 1));
        }
        if (improves && parts.contains(Part.NEIGHBOURHOODS)) {
            turns.add(new Turn(
                    new Neighbourhoods(goal, effort, random.split()),
                    () -> goal.hasPlanWithinLimits() ? Knobs.get("lns", 0.4) : 1));
        }
        if (improves && parts.contains(Part.HIGHS)) {
            turns.add(new Turn(new ExactSearch(goal, tree, effort, random.split()), () -> goal.hasPlanWithinLimits() ? Knobs.get("hs", 0.1) : 1));
        }
        while (!effort.isDone()) {
            turns.sort(Comparator.comparingDouble(turn -> turn.used));
            if (!stepOne(turns, effort)) {
                effort.spend(1e6);
                java.util.concurrent.locks.LockSupport.parkNanos(effort.isRepeatable() ? 0 : 1_000_000);
            }
        }
    }

    private static boolean stepOne(List<Turn> turns, Effort effort) {
        for (Turn turn : turns) {
            double start = effort.seconds();
            if (turn.share.getAsDouble() > 0 && turn.task.step()) {
                // Tasks that passed do not save their time up.
                double now = turn.used;
                turns.forEach(other -> other.used = Math.max(other.used, now));
                turn.used += (effort.seconds() - start + 1e-6) / Math.max(1e-3, turn.share.getAsDouble());
                return true;
            }
        }
        return false;
    }
}
