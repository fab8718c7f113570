package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Copies;
import io.stoker.model.FixedWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.core.Limits;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A self-contained problem for a worker. A request that is sent again keeps its {@code id}, and the first answer to any
 * of its copies counts, so a worker may skip an id that it has answered.
 *
 * @param attempt 1, then 2 and so on for each copy
 * @param problem with the plant's own stock limits
 * @param endStock by product, the stock that the plan should leave in its last week if it can
 * @param start a plan to search from in place of the published one, or null
 * @param endValue by product, what stock in the last week is worth; null if it is worth nothing
 * @param keeping whether the published plan is to be changed no more than the problem's rules and fixed weeks demand
 * @param proposed the proposal that waits, or null
 * @param ahead the weeks after the horizon, or null if the plan's end is not to be tried against them
 */
public record SolveRequest(
        String plantId,
        long id,
        int attempt,
        Problem problem,
        Map<String, Double> endStock,
        double seconds,
        double gap,
        @Nullable Plan start,
        @Nullable Map<String, ClosingValue> endValue,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean keeping,
        @Nullable Proposed proposed,
        @Nullable Ahead ahead)
        implements Effect {

    /**
     * A plan that a person is looking at.
     *
     * @param asked the part of it that needs approval, which is not to change for a trifle
     */
    public record Proposed(Plan plan, List<FixedWeek> asked) {}

    /**
     * What follows the horizon.
     *
     * @param problem products, prices and demand from the current week on, and the fixed weeks after the horizon. Lines,
     *     stock and history are the request's
     * @param endValue what stock is worth at its own end
     * @param sameStock whether the plan is to be compared with the published one, so that it is not asked to leave more
     * @param guided whether the published plan was {@link Solution#guided}
     */
    public record Ahead(
            Problem problem,
            Map<String, ClosingValue> endValue,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean sameStock,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean guided) {}

    public SolveRequest {
        endStock = Copies.of(endStock);
        endValue = endValue == null || endValue.isEmpty() ? null : Copies.of(endValue);
    }

    public SolveRequest(
            String plantId,
            long id,
            int attempt,
            Problem problem,
            Map<String, Double> endStock,
            double seconds,
            double gap) {
        this(plantId, id, attempt, problem, endStock, seconds, gap, null, null);
    }

    public SolveRequest(
            String plantId,
            long id,
            int attempt,
            Problem problem,
            Map<String, Double> endStock,
            double seconds,
            double gap,
            @Nullable Plan start,
            @Nullable Map<String, ClosingValue> endValue) {
        this(plantId, id, attempt, problem, endStock, seconds, gap, start, endValue, false, null, null);
    }

    public static SolveRequest fromJson(JsonNode document) {
        return RecordCodec.readVersioned(document, SolveRequest.class);
    }

    @Override
    public ObjectNode toJson() {
        return RecordCodec.versionedTree(this);
    }

    /** The plant's own time limit and gap. */
    public Limits limits() {
        return Limits.ofSeconds(seconds).withGap(gap);
    }

    /** @deprecated use {@code ReplanSolver.answer} */
    @Deprecated
    public SolveResult answer(Limits limits) {
        return ReplanSolver.answer(this, limits);
    }

    public SolveResult failed(String cause) {
        return SolveResult.failed(plantId, id, cause);
    }

    /** @deprecated use {@code ReplanSolver.solve} */
    @Deprecated
    public Solution solve(Limits limits) {
        return ReplanSolver.solve(this, limits);
    }

    public SolveRequest withProblem(Problem other) {
        return new SolveRequest(
                plantId, id, attempt, other, endStock, seconds, gap, start, endValue, keeping, proposed, ahead);
    }

    public SolveRequest withLimits(double otherSeconds, double otherGap) {
        return new SolveRequest(
                plantId,
                id,
                attempt,
                problem,
                endStock,
                otherSeconds,
                otherGap,
                start,
                endValue,
                keeping,
                proposed,
                ahead);
    }

    /** For the published plan, changed only as this other problem demands. */
    public SolveRequest keepingUnder(Problem other) {
        return new SolveRequest(plantId, id, attempt, other, endStock, seconds, gap, null, endValue, true, null, null);
    }

    public SolveRequest withProposed(@Nullable Proposed other) {
        return new SolveRequest(
                plantId, id, attempt, problem, endStock, seconds, gap, start, endValue, keeping, other, ahead);
    }

    public SolveRequest withAhead(@Nullable Ahead other) {
        return new SolveRequest(
                plantId, id, attempt, problem, endStock, seconds, gap, start, endValue, keeping, proposed, other);
    }

    /** @param guided whether the published plan was {@link Solution#guided} */
    public SolveRequest withGuided(boolean guided) {
        return ahead == null
                ? this
                : withAhead(new Ahead(ahead.problem(), ahead.endValue(), ahead.sameStock(), guided));
    }

    /** For another problem with another end, and with no look past it. */
    public SolveRequest asking(Problem other, Map<String, Double> stock, @Nullable Map<String, ClosingValue> value) {
        return new SolveRequest(
                plantId, id, attempt, other, stock, seconds, gap, start, value, keeping, proposed, null);
    }

    public SolveRequest numbered(long otherId, int otherAttempt) {
        return new SolveRequest(
                plantId,
                otherId,
                otherAttempt,
                problem,
                endStock,
                seconds,
                gap,
                start,
                endValue,
                keeping,
                proposed,
                ahead);
    }
}
