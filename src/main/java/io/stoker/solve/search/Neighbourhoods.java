package io.stoker.solve.search;

import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Knobs;
import io.stoker.solve.core.Part;
import io.stoker.solve.core.Restrictions;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves the best plan by replanning a few related lines over a span of weeks, with the rest held. Each such problem
 * is small enough for its own bound and beam. Shapes that have paid are drawn more often.
 */
public final class Neighbourhoods implements Task {
    private final Goal goal;
    private final Tables tables;
    private final Effort effort;
    private final SplittableRandom random;
    private final List<Shape> shapes = new ArrayList<>();
    /** By line: the prices that its last neighbourhood ended with. */
    private final double[] @Nullable [] lastPrices;

    private int fruitless;

    /** How many lines and weeks to free, with the fading record of what that has gained and cost. */
    private static final class Shape {
        final int lines;
        final int weeks;
        double gain;
        double seconds = 1e-3;

        Shape(int lines, int weeks) {
            this.lines = lines;
            this.weeks = weeks;
        }
    }

    public Neighbourhoods(Goal goal, Effort effort, SplittableRandom random) {
        this.goal = goal;
        this.tables = goal.original;
        this.effort = effort;
        this.random = random;
 lastPrices = new double[tables.lines.length][];
        int[][] sizes = {{2, 52}, {3, 52}, {4, 52}, {5, 52}, {3, 26}, {5, 26}, {5, 16}, {8, 13}};
        for (int[] size : sizes) {
            int lines = Math.min(size[0], tables.lines.length);
            int weeks = Math.min(size[1], tables.weeks);
            
            if (shapes.stream().noneMatch(shape -> shape.lines == lines && shape.weeks == weeks)) {
                shapes.add(new Shape(lines, weeks));
            }
        }
        
    }

    /** Steps since the last improvement. */
    public int fruitless() {
        return fruitless;
    }

    @Override
    public boolean step() {
        double start = effort.seconds();
        Shape shape = drawShape();
        int[][] grid = goal.best().grid();
        int[] free = drawLines(shape.lines);
        int from = Math.max(0, Math.min(tables.weeks - shape.weeks, random.nextInt(tables.weeks) - shape.weeks / 2));
        Tables part = Restrictions.around(tables, grid, free, from, from + shape.weeks);
        double scale = goal.decisionCost;
        boolean lessensShortfall = !goal.hasPlanWithinLimits() && !goal.incumbent.isLeastShortfall() && random.nextInt(4) > 0;
        if (lessensShortfall) {
            scale *= Knobs.get("sprice", 200);
            part = Restrictions.withPricedShortfall(part, scale);
            scale *= Objects.requireNonNull(goal.incumbent.best()).score().backlog() > 0 ? Knobs.get("sscale", 100) : 1;
        }
        double cost = part.costOf(Arrays.stream(free).mapToObj(j -> grid[j]).toArray(int[][]::new));

        Relaxation relaxation =
                new Relaxation(part, Math.min(TreeSearch.statesFor(goal), (long) Knobs.get("lnsstates", 2e6)));
        effort.spend(100_000 + 4 * relaxation.work());
        double[] prices = relaxation.startPrices();
        for (int n = 0; n < free.length && !lessensShortfall; n++) {
            relaxation.setPricesOf(n, lastPrices[free[n]] == null ? relaxation.pricesOf(n, prices) : lastPrices[free[n]], prices);
        }
        Ascent ascent = new Ascent(relaxation, prices,
                Knobs.get("lnsstep", 0.05) * scale * Math.sqrt(free.length * shape.weeks),
                effort);
        // Quick, shallow searches pay best until they stop finding anything.
        double depth = Math.min(100, 1 + fruitless / (Knobs.get("lnsgrow", 2) * Math.max(4, tables.lines.length))) * (lessensShortfall ? 6 : 1);
        ascent.climb((int) (Knobs.get("lnssteps", 25) * Math.sqrt(depth)), cost - 1e-9 * cost);
        ascent.settle();
        for (int n = 0; n < free.length && !lessensShortfall && Knobs.get("keep", 1) > 0; n++) {
            lastPrices[free[n]] = relaxation.pricesOf(n, ascent.prices());
        }
        
        Beam.Result result = new Beam(relaxation, effort).run(ascent, (int) (Knobs.get("lnsw", 30) * depth), cost);

        double gain = 0;
        int[][] rows = result.grid();
        if (rows != null) {
            int[][] better = grid.clone();
            for (int n = 0; n < free.length; n++) {
                better[free[n]] = rows[n];
            }
            gain = goal.offer(better, Part.NEIGHBOURHOODS.label()) ? cost - result.cost() : 0;
        }
        fruitless = gain > 0 ? 0 : fruitless + 1;
        shape.gain = 0.9 * shape.gain + gain;
        shape.seconds = 0.9 * shape.seconds + effort.seconds() - start;
        if (Knobs.get("trace", 0) > 0)
            System.err.printf(
                    "lns %d x %d gain %.0f gap %.0f %.0f ms%n",
                    shape.lines, shape.weeks, gain, cost - ascent.bound(), 1e3 * (effort.seconds() - start));
        return true;
    }

    private Shape drawShape() {
        double hope = 0.02 * goal.decisionCost
                + shapes.stream().mapToDouble(shape -> shape.gain).average().orElse(0) / 4;
        // The whole problem is the tree's, unless the tree has no plan to improve on.
        boolean partsOnly = goal.hasPlanWithinLimits() && shapes.size() > 1;
        double[] weights = shapes.stream()
                .mapToDouble(shape -> partsOnly && shape.lines == tables.lines.length && shape.weeks == tables.weeks ? 0 : (shape.gain + hope) / shape.seconds)
                .toArray();
        double at = random.nextDouble() * Arrays.stream(weights).sum();
        int n = 0;
        while (n + 1 < weights.length && (at -= weights[n]) >= 0) {
            n++;
        }
        return shapes.get(n);
    }

    /** Lines joined by shared products, in the plant's order. */
    private int[] drawLines(int count) {
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < count) {
            List<Integer> near = new ArrayList<>();
            for (int j : chosen) {
                for (int s = 1; s < tables.lines[j].setUps; s++) {
                    Arrays.stream(tables.products[tables.lines[j].product[s]].line)
                            .filter(other -> !chosen.contains(other))
                            .forEach(near::add);
                }
            }
            int next = near.isEmpty() ? random.nextInt(tables.lines.length) : near.get(random.nextInt(near.size()));
            if (!chosen.contains(next)) {
                chosen.add(next);
            }
        }
        return chosen.stream().mapToInt(j -> j).sorted().toArray();
    }
}
