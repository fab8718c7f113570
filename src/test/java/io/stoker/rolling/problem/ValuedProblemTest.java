package io.stoker.rolling.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.rolling.ClosingValue;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.solve.Enumeration;
import io.stoker.solve.RandomProblems;
import io.stoker.solve.core.Limits;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValuedProblemTest {
    /** The enumeration knows nothing of values, so it checks the choice and the bound on the published problem. */
    @Test
    void aValuedPlanIsTheOptimumOfItsPublishedProblem() {
        int checked = 0;
        for (long seed = 0; seed < 60; seed++) {
            Problem problem = RandomProblems.tinyKiln(seed);
            Map<String, ClosingValue> values = new HashMap<>();
            for (Product product : problem.plant().products()) {
                if (ValuedProblem.hasHardFloor(problem, product)) {
                    values.put(
                            product.id(),
                            new ClosingValue(
                                    problem.minimumOf(product, problem.weeks() - 1) + 5 * seed, 0.1 * (seed % 30)));
                }
            }
            Solution solution = ReplanSolver.solve(
                    new SolveRequest("p", 1, 1, problem, Map.of(), 1, 0, null, values), Limits.ofWork(200));
            Schedule schedule = solution.schedule();
            Score best = Enumeration.optimum(solution.problem());
            assertThat(schedule.status() != Schedule.Status.SHORTFALL)
                    .as("seed %d", seed)
                    .isEqualTo(best.keepsLimits());
            if (best.keepsLimits() && !values.isEmpty()) {
                checked++;
                assertThat(schedule.cost().total()).as("seed %d", seed).isCloseTo(best.cost(), withinPercentage(0.1));
                assertThat(schedule.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(best.cost() + 1e-6);
            }
        }
        assertThat(checked).isGreaterThan(5);
    }
}
