package io.stoker.solve.search;

import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.Corridor;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Knobs;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Part;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One thread's share of the {@link Tree}. At each node it raises the bound, runs the beam, and branches if the beam was
 * too narrow to settle the node. The thread that plants the root first alternates ascent with ever wider beams, so that
 * a good plan comes early.
 */
public final class TreeSearch implements Task {
    private final Goal goal;
    private final Tree tree;
    private final Effort effort;
    private final Set<Part> parts;
    private boolean plantsRoot;
    private @Nullable Workbench bench;
    private @Nullable Ascent root;
    private double rootBound = Double.NEGATIVE_INFINITY;
    private int rootRounds;
    private int nodes;

    private record Workbench(Relaxation relaxation, Beam beam) {}

    public TreeSearch(Goal goal, Tree tree, Effort effort, Set<Part> parts, boolean plantsRoot) {
        this.goal = goal;
        this.tree = tree;
        this.effort = effort;
        this.parts = parts;
        this.plantsRoot = plantsRoot;
    }

    @Override
    public boolean step() {
        if (plantsRoot) {
            climbRoot(bench());
            return true;
        }
        Tree.Node node = tree.take();
        if (node != null) {
            if (node.bound() < goal.cutoff()) {
                visit(bench(), node);
            }
            tree.close(node);
        }
        return node != null;
    }

    private Workbench bench() {
        if (bench == null) {
            Relaxation relaxation = new Relaxation(goal.tables, statesFor(goal));
            effort.spend(3 * relaxation.work());
            if (relaxation.isWeakened()) {
                tree.markWeakened();
            }
            bench = new Workbench(relaxation, new Beam(relaxation, effort));
        }
        return bench;
    }

    /** As many states as leave time for a few hundred steps of ascent. The same for every thread of a solve. */
    static long statesFor(Goal goal) {
        Limits limits = goal.incumbent.limits();
        double seconds = limits.work() > 0 ? limits.work() / 1e3 : limits.seconds();
        double affordable = Math.min(seconds * 4e6, 4e6 * goal.tables.products.length);
        return (long) Math.max(
                5e5, Math.min(affordable, Math.min(4e7, Runtime.getRuntime().maxMemory() / 20.0 / limits.threads())));
    }

    private void climbRoot(Workbench bench) {
        Relaxation relaxation = bench.relaxation();
        if (root == null) {
            root = new Ascent(
                    relaxation,
                    relaxation.startPrices(),
                    Knobs.get("rootstep", 0.05)
                            * goal.decisionCost
                            * Math.sqrt(goal.tables.lines.length * goal.tables.weeks),
                    effort);
        }
        double before = root.bound();
        for (int n = 0; n < 10 && !effort.isDone(); n++) {
            root.climb(6, goal.cutoff());
            rootBound = Math.max(rootBound, root.bound());
            goal.raiseBound(Math.min(rootBound, goal.cutoff()));
        }
        rootRounds++;
        boolean converged = root.bound() - before
                        <= Knobs.get("conv", 0.05) * (Math.min(goal.cutoff(), root.bound() * 1.02) - root.bound())
                || root.bound() >= goal.cutoff();
        int width = widthFor(bench, Math.min(rootRounds, 4) * (converged ? 2 : 0.5));
        rootBound = Math.max(rootBound, search(bench, root, width));
        goal.raiseBound(Math.min(rootBound, goal.cutoff()));
        if (converged || rootRounds >= 30 || rootBound >= goal.cutoff()) {
            tree.add(relaxation.rootCorridors(), root, rootBound, 0);
            plantsRoot = false;
        }
    }

    /** The width of a beam that takes as long as this many nodes' ascents. */
    private static int widthFor(Workbench bench, double ascents) {
        double width = ascents
                * 30
                * bench.relaxation().work()
                / bench.beam().workPerWidth();
        return (int) Math.min(bench.beam().widest(), Math.max(ascents * Knobs.get("minw", 100), width));
    }

    private void visit(Workbench bench, Tree.Node node) {
        Relaxation relaxation = bench.relaxation();
        relaxation.confine(node.corridors());
        double gap = Math.min(goal.cutoff() - node.bound(), 20 * goal.decisionCost);
        Ascent ascent = new Ascent(relaxation, node.prices(), Knobs.get("nodestep", 0.02) * gap, effort);
        int steps = (int) Knobs.get("steps", 30);
        double before = ascent.bound();
        ascent.climb(steps / 2, goal.cutoff());
        for (int round = 0; round < Knobs.get("rounds", 6); round++) {
            before = ascent.bound();
            ascent.climb(steps / 2, goal.cutoff());
            if (ascent.bound() - before < Knobs.get("nodeconv", 0.05) * (goal.cutoff() - ascent.bound())) {
                break;
            }
        }
        nodes++;
        int width = Math.max(
                node.width(),
                widthFor(bench, Knobs.get("bw", 1) * Math.pow(Integer.lowestOneBit(nodes), Knobs.get("luby", 0.5))));
        double reached = search(bench, ascent, width);
        // While each wider beam closes much of what is left, that is quicker than splitting.
        for (double last = ascent.bound(); reached < goal.cutoff() && reached - last > Knobs.get("close", 0.25) * (goal.cutoff() - last) && 4L * width <= bench.beam().widest(); ) {
            last = reached;
            width *= 4;
            reached = Math.max(reached, search(bench, ascent, width));
        }
        double bound = Math.max(node.bound(), reached);
        if (Knobs.get("ttrace", 0) > 0) System.out.printf("t=%.2f node %d par %.0f start %.0f asc %.0f bound %.0f w %d%n", effort.seconds(), node.number(), goal.cutoff() - node.relaxed(), goal.cutoff() - node.bound(), goal.cutoff() - ascent.bound(), goal.cutoff() - bound, width);
        if (bound >= goal.cutoff()) {
            return;
        }
        boolean splits = parts.contains(Part.BRANCHING) && tree.hasRoom(node.prices().length);
        List<Corridor[]> children = splits ? Branching.split(relaxation, ascent, node.corridors()) : List.of();
        
        for (Corridor[] child : children) {
            tree.add(child, ascent, bound, 0);
        }
        if (children.isEmpty()) {
            tree.add(node.corridors(), ascent, bound, (int)
                    Math.min(bench.beam().widest(), 3L * width));
        }
    }

    /** Runs the beam at the ascent's prices, and returns a bound on the node's plans that beat the incumbent. */
    private double search(Workbench bench, Ascent ascent, int width) {
        if (ascent.bound() >= goal.cutoff() || !parts.contains(Part.BEAM) || effort.isDone()) {
            return ascent.bound();
        }
        ascent.settle();
        Beam.Result result = bench.beam().run(ascent, width, goal.cutoff());
        if (result.grid() != null) {
            goal.offer(result.grid(), Part.BEAM.label());
        }
        return result.exhaustive() ? Double.POSITIVE_INFINITY : result.bound();
    }
}
