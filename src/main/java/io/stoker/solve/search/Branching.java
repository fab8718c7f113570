package io.stoker.solve.search;

import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.Corridor;
import io.stoker.solve.bound.Item;
import io.stoker.solve.bound.Relaxation;
import java.util.Arrays;
import java.util.List;

/**
 * Splits a node of the {@link Tree}. The relaxation's weakness is that it averages plans: a line that is down for a
 * third of every week pays a third of one shutdown. So a node is split on how many weeks a line has been down, or a
 * product made, by the week where the averaged plans differ most.
 */
final class Branching {
    /** A spread, in weeks, below which the averaged plans count as one. */
    private static final double AGREED = 1e-3;

    private Branching() {}

    /** The corridors of the two children, or none if the averaged plans agree. */
    static List<Corridor[]> split(Relaxation relaxation, Ascent ascent, Corridor[] corridors) {
        double widest = AGREED;
        int chosen = -1;
        int weeks = 0;
        for (int n = 0; n < corridors.length; n++) {
            double stepsPerWeek =
                    Arrays.stream(relaxation.items[n].steps).average().orElseThrow();
            for (int t = 1; t <= relaxation.tables.weeks; t++) {
                double spread = Math.sqrt(ascent.variance(n, t)) / stepsPerWeek;
                if (spread > widest && corridors[n].low()[t] < corridors[n].high()[t]) {
                    widest = spread;
                    chosen = n;
                    weeks = t;
                }
            }
        }
        if (chosen < 0) {
            return List.of();
        }
        Item item = relaxation.items[chosen];
        Corridor corridor = corridors[chosen];
        int cut = Math.max(
                corridor.low()[weeks], Math.min((int) ascent.meanSteps(chosen, weeks), corridor.high()[weeks] - 1));
        Corridor[] less = corridors.clone();
        Corridor[] more = corridors.clone();
        less[chosen] = item.narrowed(corridor, weeks, 0, cut);
        more[chosen] = item.narrowed(corridor, weeks, cut + 1, Integer.MAX_VALUE);
        return List.of(less, more);
    }
}
