package io.stoker.solve;

import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Part;
import io.stoker.solve.core.Tables;
import io.stoker.solve.search.Allocating;
import io.stoker.solve.search.Annealing;
import io.stoker.solve.search.Dives;
import io.stoker.solve.search.ExactSearch;
import io.stoker.solve.search.Exhaustion;
import io.stoker.solve.search.Goal;
import io.stoker.solve.search.Neighbourhoods;
import io.stoker.solve.search.Tree;
import io.stoker.solve.search.TreeSearch;
import io.stoker.solve.search.Workbench;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The default method: which parts run on which thread; {@link Shares} says for how much of its time. All share one
 * incumbent. Where the beam can search the whole plant, the tree leads: it finds the best plans and proves them. Elsewhere
 * annealing leads, from an allocation by HiGHS. Under a work limit there is one thread, and nominal time decides.
 */
final class Portfolio {
    private final Goal goal;
    private final Tree tree;
    private final Allocating allocating;
    private final Set<Part> parts;
    private final int threads;
    private final int[][] start;
    private final boolean treeLeads;

    private Portfolio(Tables tables, Incumbent incumbent, Set<Part> parts) {
        this.goal = new Goal(tables, incumbent);
        this.tree = new Tree(goal);
        this.allocating = new Allocating(goal);
        this.parts = parts;
        start = goal.best().grid();
        threads = incumbent.limits().work() > 0 ? 1 : incumbent.limits().threads();
        treeLeads = goal.isLedByTree();
    }

    static void run(Tables tables, Incumbent incumbent, Set<Part> parts) {
        Portfolio portfolio = new Portfolio(tables, incumbent, parts);
        if (incumbent.limits().work() > 0) {
            portfolio.work(0);
        } else {
            SearchThreads.run(portfolio.threads, incumbent, portfolio::work);
        }
    }

    private void work(int thread) {
        Effort effort = new Effort(goal.incumbent);
        SplittableRandom random = new SplittableRandom(goal.incumbent.limits().seed() + 7919L * thread);
        TimeSlicer slicer = new TimeSlicer(effort);
        boolean last = thread == threads - 1;

        Workbench bench = new Workbench(goal, effort);
        TreeSearch search = new TreeSearch(goal, tree, bench, effort, parts, thread == 0);
        Annealing annealing = new Annealing(goal, effort, random.split());
        Shares shares = new Shares(goal, thread, threads, search, annealing);
        if (parts.contains(Part.DIVES)
                && treeLeads
                && last
                && !goal.tables.problem.previous().isEmpty()) {
            Dives dives = new Dives(goal, bench, effort, start);
            slicer.add(dives, () -> shares.ofDives(dives));
        }
        slicer.add(search, shares::ofTree);
        if (parts.contains(Part.ANNEALING)) {
            prepare(annealing, thread, effort);
            slicer.add(annealing, shares::ofAnnealing);
        }
        if (parts.contains(Part.NEIGHBOURHOODS)) {
            Neighbourhoods neighbourhoods = new Neighbourhoods(goal, effort, random.split());
            slicer.add(neighbourhoods, () -> shares.ofNeighbourhoods(neighbourhoods));
        }
        if (Exhaustion.fits(goal.original)) {
            slicer.add(new Exhaustion(goal, effort), () -> Shares.FULL);
        } else if (parts.contains(Part.HIGHS) && last) {
            slicer.add(new ExactSearch(goal, effort, random.split()), shares::ofShortfall);
        }
        slicer.run();
    }

    private void prepare(Annealing annealing, int thread, Effort effort) {
        if (!treeLeads) {
            annealing.lead(thread > 0);
        }
        if (thread == 0 && !effort.isRepeatable() && !SearchThreads.isWarm()) {
            // Its loop is small, so in a fresh JVM it has a fair plan before the bound is even compiled.
            annealing.runRound();
        }
        if (parts.contains(Part.HIGHS) && !treeLeads) {
            allocating.runOnce(effort, SearchThreads.isWarm());
        }
    }
}
