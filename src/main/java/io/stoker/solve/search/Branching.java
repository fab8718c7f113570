package io.stoker.solve.search;

import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.Corridor;
import io.stoker.solve.bound.Item;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.Knobs;
import java.util.Arrays;
import java.util.List;

/**
 * Splits a node of the {@link Tree}. The relaxation's weakness is that it averages plans: a line that is down for a
 * third of every week pays a third of one shutdown. So a node is split on how many weeks a line has been down, or a
 * product made, by the week where the averaged plans differ most.
 */
final class Branching {
    private Branching() {}

    /** The corridors of the two children, or none if the averaged plans agree. */
    static List<Corridor[]> split(Relaxation relaxation, Ascent ascent, Corridor[] corridors) {
        int weeks = relaxation.tables.weeks;
        double bestScore = 0;
        int bestItem = -1;
        int bestWeeks = 0;
        int bestCut = 0;
        for (int n = 0; n < corridors.length; n++) {
            Item item = relaxation.items[n];
            double week = Arrays.stream(item.steps).average().orElseThrow();
            for (int t = 1; t <= weeks; t++) {
                if (corridors[n].low()[t] == corridors[n].high()[t]) {
                    continue;
                }
                double spread = Math.sqrt(ascent.variance(n, t));
                double score = (item.product == null ? 1 : Knobs.get("prod", 1)) * spread / week;
                int cut = (int) ascent.meanSteps(n, t);
                if (t == weeks && item.product != null) {
                    score = Math.max(score, Knobs.get("term", 1) * Math.min(1, spread / Knobs.get("termsd", 3)));
                }
                if (score > bestScore) {
                    bestScore = score;
                    bestItem = n;
                    bestWeeks = t;
                    bestCut = Math.max(
                            corridors[n].low()[t], Math.min(cut, corridors[n].high()[t] - 1));
                }
            }
        }
        if (bestScore < 1e-3) {
            return List.of();
        }
        Corridor[] less = corridors.clone();
        Corridor[] more = corridors.clone();
        less[bestItem] = relaxation.items[bestItem].narrowed(corridors[bestItem], bestWeeks, 0, bestCut);
        more[bestItem] =
                relaxation.items[bestItem].narrowed(corridors[bestItem], bestWeeks, bestCut + 1, Integer.MAX_VALUE);
        return List.of(less, more);
    }
}
