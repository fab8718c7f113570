package io.stoker.analysis;

import io.stoker.model.LineWeek;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the two ways would cost if a stretch began in the same week and lasted longer or less long. Each week has its own
 * prices, and the heat-up and the set-up move with the end. Resource limits and stock count as at the real length.
 */
final class StretchLengths {
    private static final int SHORTEST_CURVE = 6;
    private static final int LONGEST_CURVE = 60;
    private static final double CURVE_MARGIN = 1.3;
    /** Prices further past the stretch than this are taken to stay as they are then. */
    private static final int MOST_WEEKS_SEARCHED = 104;

    private static final double NOISE = 1e-7;

    private final StretchPlace place;
    private final IntToDoubleFunction idle;
    private final IntToDoubleFunction shutdown;
    private final @Nullable Double indifference;

    StretchLengths(StretchPlace place, Alternative idling, Alternative down) {
        this.place = place;
        idle = costByLength(idling, length -> stretched(idling.states(), length));
        shutdown = costByLength(down, place::shutdown);
        Double crossing = idlingSaves(place.weeks()) > 0 ? crossingAfter() : crossingBefore();
        indifference = crossing == null ? null : Math.max(crossing, shortestShutdown());
    }

    /** Prices may make the costs cross several times. This is the crossing that explains the stretch's own verdict. */
    @Nullable
    Double indifferenceWeeks() {
        return indifference;
    }

    List<Double> idleCurve() {
        return curve(idle);
    }

    List<Double> shutdownCurve() {
        return curve(shutdown);
    }

    private @Nullable Double crossingAfter() {
        int steady = steadyFrom();
        for (int length = place.weeks(); ; length++) {
            double now = idlingSaves(length);
            double fall = now - idlingSaves(length + 1);
            if (fall >= now || (length >= steady && fall > NOISE * now)) {
                return length + now / fall;
            } else if (length >= steady) {
                return null;
            }
        }
    }

    private @Nullable Double crossingBefore() {
        for (int length = place.weeks() - 1; length >= 1; length--) {
            double now = idlingSaves(length);
            if (now > 0) {
                return length + now / (now - idlingSaves(length + 1));
            }
        }
        // Shutting down is cheaper even for one week, so the costs cross within that week, if a week down saves at all.
        int steady = Math.max(place.weeks(), place.line().heatUpWeeks());
        double weekly = idlingSaves(steady) - idlingSaves(steady + 1);
        return weekly > NOISE ? Math.max(0, 1 + idlingSaves(1) / weekly) : null;
    }

    private double idlingSaves(int length) {
        return shutdown.applyAsDouble(length) - idle.applyAsDouble(length);
    }

    /** From this length on, each further week adds the same. */
    private int steadyFrom() {
        int lastPriceChange = place.problem().plant().resources().stream()
                .flatMap(resource -> resource.price().steps().keySet().stream())
                .mapToInt(place.week(0)::until)
                .max()
                .orElse(0);
        int ahead = Math.min(lastPriceChange, place.weeks() + MOST_WEEKS_SEARCHED);
        return Math.max(place.weeks(), ahead) + place.line().heatUpWeeks();
    }

    private int shortestShutdown() {
        if (place.isOpenEnded()) {
            return 0;
        }
        LineWeek before = place.before();
        return before != null && before.heating()
                ? place.heatStillNeeded()
                : place.line().heatUpWeeks();
    }

    private IntToDoubleFunction costByLength(Alternative alternative, IntFunction<List<LineWeek>> states) {
        IntToDoubleFunction own = length -> place.price(place.results(states.apply(length)));
        double rest = alternative.cost() - own.applyAsDouble(place.weeks());
        return length -> own.applyAsDouble(length) + rest;
    }

    private List<Double> curve(IntToDoubleFunction cost) {
        double reach = CURVE_MARGIN * Math.max(place.weeks(), indifference == null ? 0 : indifference);
        int last = (int) Math.max(SHORTEST_CURVE, Math.min(LONGEST_CURVE, Math.ceil(reach)));
        return IntStream.rangeClosed(1, Math.max(last, place.weeks()))
                .mapToDouble(cost)
                .boxed()
                .toList();
    }

    private static List<LineWeek> stretched(List<LineWeek> states, int length) {
        return IntStream.range(0, length)
                .mapToObj(k -> states.get(Math.min(k, states.size() - 1)))
                .toList();
    }
}
