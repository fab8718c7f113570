package io.stoker.rolling.plan;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stoker.model.Problem;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.problem.ReplanProblem;
import java.util.List;
import java.util.Objects;

/**
 * What a solve request was made from.
 *
 * @param notes what a planner should know about its problem
 * @param jumps those that nobody had acknowledged; none for a plant without approval
 * @param keeping whether it is for the published plan, changed no more than it must be
 */
public record Asked(
        Outlook outlook,
        List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Flag> jumps,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean keeping) {
    public Asked {
        jumps = Objects.requireNonNullElse(jumps, List.of());
    }

    SolveRequest request() {
        ReplanProblem problem = new ReplanProblem(outlook);
        return keeping ? problem.keepingRequest() : problem.request();
    }

    /** With the plant's own stock limits. */
    Problem problem() {
        return keeping ? request().problem() : new ReplanProblem(outlook).problem();
    }
}
