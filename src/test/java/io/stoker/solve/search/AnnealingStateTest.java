package io.stoker.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Problem;
import io.stoker.model.Score;
import io.stoker.solve.RandomProblems;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class AnnealingStateTest {
    private static final double ALLOWANCE = 20;

    /** With no weight on breaches, a move's price is its change of cost, so a wrong price shows as a kept move too dear. */
    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyKeptMoveKeepsTheRulesAndCostsWhatTheEvaluatorSays(@ForAll long seed) {
        Problem problem = RandomProblems.withKilnRules(RandomProblems.of(seed, 12, 3, 2, 3), seed);
        Tables tables = new Tables(problem);
        AnnealingState state = new AnnealingState(tables, StartPlan.of(tables));
        double[][] regret =
                Arrays.stream(tables.lines).map(line -> new double[line.setUps]).toArray(double[][]::new);
        Moves moves = new Moves(tables, state, new LinearCongruentialRandom(seed), regret);
        state.reweigh();

        for (int n = 0; n < 400; n++) {
            double before = state.score().cost();
            moves.propose();
            if (state.settle(ALLOWANCE)) {
                Evaluation evaluation = Evaluator.evaluate(problem, tables.planOf(state.grid()));
                Score score = evaluation.score();
                assertThat(evaluation.faults()).isEmpty();
                assertThat(state.score().cost()).isCloseTo(score.cost(), within(1e-6));
                assertThat(state.score().backlog()).isCloseTo(score.backlog(), within(1e-6));
                assertThat(state.score().outsideLimits()).isCloseTo(score.outsideLimits(), within(1e-6));
                assertThat(score.cost() - before).isLessThanOrEqualTo(ALLOWANCE + 1e-6);
            }
        }
    }
}
