package io.stoker.analysis.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What a service level has to beat: the fixed {@code minCoverWeeks} that hindsight would choose for the same service. */
public final class FixedCovers {
    /** The search goes no higher. */
    public static final int MOST_WEEKS = 12;

    private static final double ROUNDING = 1e-9;

    private FixedCovers() {}

    /**
     * Adds covers of 0, 1, 2, ... weeks, until one has reached the service of every level and a later one costs
     * more. More cover can be cheaper, as where backlog has a price, so the first that reaches it does not end the search.
     *
     * @param atOnce how many covers to run side by side. Any past the end are dropped, so it does not change the result
     */
    public static Replay search(Replay replay, int atOnce, Function<List<Policy>, Replay> runner) {
        double service =
                levels(replay).stream().mapToDouble(Outcome::serviceLevel).max().orElse(1);
        List<Outcome> covers = new ArrayList<>();
        while (!isSettled(covers, service)) {
            List<Policy> next = IntStream.rangeClosed(covers.size(), MOST_WEEKS)
                    .limit(atOnce)
                    .mapToObj(weeks -> Policy.cover(replay.scenario(), weeks))
                    .toList();
            for (Outcome cover : runner.apply(next).outcomes()) {
                if (!isSettled(covers, service)) {
                    covers.add(cover);
                }
            }
        }
        List<Outcome> all = new ArrayList<>(replay.outcomes());
        covers.stream().filter(cover -> replay.outcome(cover.id()).isEmpty()).forEach(all::add);
        return new Replay(replay.scenario(), replay.limits(), all);
    }

    static List<Outcome> levels(Replay replay) {
        return replay.outcomes().stream()
                .filter(outcome -> Policy.hasServiceLevel(outcome.id(), replay.scenario()))
                .toList();
    }

    static List<Outcome> covers(Replay replay) {
        return replay.outcomes().stream()
                .filter(outcome -> Policy.isCover(outcome.id()))
                .toList();
    }

    /** The cheapest of the covers that met at least this share of demand on time. */
    static Optional<Outcome> cheapest(List<Outcome> covers, double service) {
        return covers.stream()
                .filter(cover -> cover.serviceLevel() >= service - ROUNDING)
                .min(Comparator.comparingDouble(Outcome::realisedCost));
    }

    private static boolean isSettled(List<Outcome> covers, double service) {
        return covers.size() > MOST_WEEKS
                || cheapest(covers, service)
                        .filter(best -> covers.get(covers.size() - 1).realisedCost() > best.realisedCost())
                        .isPresent();
    }
}
