package io.stoker.solve.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.json.ProblemJson;
import io.stoker.model.Problem;
import io.stoker.model.Score;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Tables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExactTest {
    @ParameterizedTest
    @EnumSource(Form.class)
    void everyEdgeCaseReachesItsEnumeratedOptimum(Form form) {
        for (JsonNode edge : Samples.edgeCases()) {
            Problem problem = ProblemJson.read(edge.get("problem"));
            JsonNode expected = edge.get("expected");
            double total = expected.get("total").asDouble();
            Incumbent incumbent = incumbent(problem, Limits.ofSeconds(60));
            new Exact(new Tables(problem), incumbent).form(form).prove(Budget.leftOf(incumbent));
            Score score = incumbent.best().score();
            String name = problem.plant().id();
            assertThat(score.backlog())
                    .as(name)
                    .isCloseTo(expected.get("unpricedBacklog").asDouble(), within(1e-4));
            assertThat(score.outsideLimits())
                    .as(name)
                    .isCloseTo(expected.get("unpricedOutsideLimits").asDouble(), within(1e-4));
            assertThat(score.cost()).as(name).isCloseTo(total, within(1e-3));
            assertThat(incumbent.isDone()).as(name).isTrue();
        }
    }

    static Incumbent incumbent(Problem problem, Limits limits) {
        return new Incumbent(problem, limits, progress -> {});
    }
}
