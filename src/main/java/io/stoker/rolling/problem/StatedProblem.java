package io.stoker.rolling.problem;

import io.stoker.model.Problem;
import io.stoker.rolling.SolveRequest;
import java.util.Map;
import java.util.Objects;

/** A request as one ordinary problem, for a caller that must have the same terms in many solves. */
public final class StatedProblem {
    private StatedProblem() {}

    /** With the targets and values for closing stock written into the limits, and none of them lowered. */
    public static Problem of(SolveRequest request) {
        return ValuedProblem.of(
                HorizonEnd.leaving(request.problem(), request.endStock()),
                Objects.requireNonNullElse(request.endValue(), Map.of()));
    }
}
