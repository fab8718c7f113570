package io.stoker.bench;

import io.stoker.model.Schedule;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One contender's run on one problem.
 *
 * @param limit its time limit, and {@code seconds} the time that it took
 * @param steps each better schedule within the hard limits and each better bound, in order
 * @param refusal why the method would not run, or null
 * @param figures what else the experiment measured, by name
 */
record Trial(
        Kind kind,
        String problem,
        @Nullable Double reference,
        String method,
        double limit,
        int threads,
        double seconds,
        List<Step> steps,
        @Nullable String refusal,
        Map<String, Double> figures) {

    /** The experiment that a trial belongs to. */
    enum Kind {
        RACE,
        TABLE4,
        REPLAN
    }

    record Step(double seconds, double cost, @Nullable Double bound) {
        @Nullable
        Double gap() {
            return bound == null ? null : Schedule.gap(cost, bound);
        }
    }

    /** The state after this many seconds; at the limit, what the run returned. Null without a schedule. */
    @Nullable
    Step at(double mark) {
        Step last = null;
        for (Step step : steps) {
            last = step.seconds() <= mark || mark >= limit ? step : last;
        }
        return last;
    }

    /** The final cost, or infinity. */
    double cost() {
        return steps.isEmpty()
                ? Double.POSITIVE_INFINITY
                : steps.get(steps.size() - 1).cost();
    }

    /** Problems are in one set when their names agree up to the first hyphen. */
    String set() {
        return problem.split("-", 2)[0];
    }

    /** A trial replaces an earlier one with the same key. */
    List<Object> key() {
        return List.of(kind, problem, method, limit);
    }

    Trial with(Map<String, Double> measured) {
        return new Trial(kind, problem, reference, method, limit, threads, seconds, steps, refusal, measured);
    }
}
