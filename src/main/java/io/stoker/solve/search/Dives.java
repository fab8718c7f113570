package io.stoker.solve.search;

import io.stoker.model.Schedule;
import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.Corridor;
import io.stoker.solve.bound.Item;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Part;
import org.jspecify.annotations.Nullable;

/**
 * Searches the whole plan close to a known one: every line's down weeks and every product's output stay within a few
 * weeks of its own. That settles the shutdowns, which is what the tree spends its first nodes on, so the bound is tight
 * and a narrow beam does well. Only replans dive: first around the published plan, even if it now falls short,
 * then around the best. From a cold start the tree does as well.
 */
public final class Dives implements Task {
    private static final int COLD_STEPS = 120;
    private static final int WARM_STEPS = 45;
    /** A dive that is cut short finds nothing, so in a very short solve the quicker parts get the time. */
    private static final double MOST_OF_TIME_LEFT = 0.3;

    private final Goal goal;
    private final Workbench bench;
    private final Effort effort;
    private int @Nullable [][] published;
    private double @Nullable [] prices;
    private int fruitless;
    private boolean outOfTime;

    /** {@code start} is the start plan, which holds the published weeks. */
    public Dives(Goal goal, Workbench bench, Effort effort, int[][] start) {
        this.goal = goal;
        this.bench = bench;
        this.effort = effort;
        published = start;
    }

    /** Dives since the last improvement. */
    public int fruitless() {
        return fruitless;
    }

    @Override
    public boolean step() {
        Goal.Best best = goal.best();
        // Around a poor plan the shutdowns are wrong too, so a later dive waits for one near the bound.
        boolean worthwhile = Schedule.gap(best.cost(), goal.bound()) < 0.04 && goal.hasPlanWithinLimits();
        if (outOfTime || (published == null && !worthwhile) || !Relaxation.fits(goal.tables)) {
            return false;
        }
        Relaxation relaxation = bench.relaxation();
        int[][] centre = published == null ? best.grid() : published;
        published = null;
        Corridor[] corridors = relaxation.rootCorridors();
        for (int n = 0; n < corridors.length; n++) {
            Item item = relaxation.items[n];
            corridors[n] = item.around(corridors[n], centre, item.product == null ? 1 + fruitless % 3 : 3);
        }
        relaxation.confine(corridors);
        int steps = prices == null ? COLD_STEPS : WARM_STEPS;
        int width = bench.width(Math.min(100, 4 * Math.pow(1.5, fruitless)));
        double nanos = steps * relaxation.work() + width * bench.beam().workPerWidth();
        if (nanos * 1e-9 > MOST_OF_TIME_LEFT * effort.secondsLeft()) {
            outOfTime = true;
            return false;
        }
        Ascent ascent =
                prices == null ? bench.coldAscent() : new Ascent(relaxation, prices, 0.1 * goal.decisionCost, effort);
        ascent.climb(steps, goal.cutoff());
        prices = ascent.prices();
        bench.search(ascent, width, Part.DIVES);
        fruitless = goal.best().cost() < best.cost() ? 0 : fruitless + 1;
        return true;
    }
}
