package io.stoker.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.json.ScheduleJson;
import io.stoker.format.json.Schemas;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.solve.core.Limits;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EdgeCasesTest {
    static List<JsonNode> cases() {
        return Stream.of(Samples.edgeCases(), Samples.kilnEdgeCases(), Samples.fullRateEdgeCases())
                .flatMap(List::stream)
                .toList();
    }

    @ParameterizedTest(name = "edge-{index}")
    @MethodSource("cases")
    void theDefaultMethodReachesTheEnumeratedOptimum(JsonNode edge) {
        assertOptimal(edge, Method.AUTO, Limits.ofWork(100));
    }

    @Test
    void highsReachesItWithHotWeeksAndStockTargets() {
        assertThat(Samples.fullRateEdgeCases())
                .hasSize(27)
                .allSatisfy(edge -> assertOptimal(edge, Method.HIGHS, Limits.ofWork(5000)));
    }

    private static void assertOptimal(JsonNode edge, Method method, Limits limits) {
        Problem problem = ProblemJson.read(edge.get("problem"));
        Schedule schedule = Solver.solve(problem, method, limits, progress -> {});

        Evaluation evaluation = Evaluator.evaluate(problem, schedule.plan());
        JsonNode expected = edge.get("expected");
        assertThat(evaluation.faults()).isEmpty();
        assertThat(evaluation.score().backlog())
                .isCloseTo(expected.get("unpricedBacklog").asDouble(), within(1e-3));
        assertThat(evaluation.score().outsideLimits())
                .isCloseTo(expected.get("unpricedOutsideLimits").asDouble(), within(1e-3));
        assertThat(schedule.cost().total()).isCloseTo(expected.get("total").asDouble(), within(1e-2));
        assertThat(schedule.status())
                .isEqualTo(evaluation.score().keepsLimits() ? Schedule.Status.OPTIMAL : Schedule.Status.SHORTFALL);
        assertThat(Schemas.faults("schedule", ScheduleJson.write(schedule))).isEmpty();
    }
}
