package io.stoker.model;

import static io.stoker.model.EvaluatorTest.FIRST;
import static io.stoker.model.EvaluatorTest.KILN;
import static io.stoker.model.EvaluatorTest.evaluate;
import static io.stoker.model.EvaluatorTest.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.json.Field;
import io.stoker.format.json.LineWeekJson;
import io.stoker.format.json.ProblemJson;
import io.stoker.solve.Enumeration;
import io.stoker.solve.RandomProblems;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KilnRulesTest {
    private static final Line SLOW = KILN.withHeatUp(2, 30);

    private static List<Rule> rulesOf(Evaluation evaluation) {
        return evaluation.faults().stream().map(Fault::rule).toList();
    }

    private static FixedWeek pin(int t, FixedWeek.Status status) {
        return new FixedWeek("K1", FIRST.plus(t), status, null);
    }

    @Test
    void everyStatedPlanHasItsStatedScoreAndNoPlanIsBetter() {
        assertThat(Samples.kilnEdgeCases()).hasSize(100).allSatisfy(edge -> {
            Problem problem = ProblemJson.read(edge.get("problem"));
            Plan plan = new Plan(LineWeekJson.readByLine(Field.trusted(edge.get("optimalPlan"))));
            Evaluation evaluation = Evaluator.evaluate(problem, plan);
            JsonNode expected = edge.get("expected");
            assertThat(evaluation.faults()).isEmpty();
            for (Score score : List.of(evaluation.score(), Enumeration.optimum(problem))) {
                assertThat(score.backlog())
                        .isCloseTo(expected.get("unpricedBacklog").asDouble(), within(1e-3));
                assertThat(score.outsideLimits())
                        .isCloseTo(expected.get("unpricedOutsideLimits").asDouble(), within(1e-3));
                assertThat(score.cost()).isCloseTo(expected.get("total").asDouble(), within(1e-2));
            }
        });
    }

    @Test
    void aProblemSurvivesItsFile() {
        for (int seed = 0; seed < 100; seed++) {
            Problem read = ProblemJson.read(ProblemJson.write(RandomProblems.tinyKiln(seed)));
            assertThat(ProblemJson.write(read)).isEqualTo(ProblemJson.write(RandomProblems.tinyKiln(seed)));
        }
        for (JsonNode edge : Samples.kilnEdgeCases()) {
            Problem problem = ProblemJson.read(edge.get("problem"));
            assertThat(ProblemJson.read(ProblemJson.write(problem))).isEqualTo(problem);
        }
    }

    @Test
    void aRestartComesStraightAfterTheHeatUpHistoryIncluded() {
        assertThat(rulesOf(evaluate(SLOW, ".^", "^A"))).isEmpty();
        assertThat(rulesOf(evaluate(SLOW, "A", "^^^A"))).isEmpty();
        assertThat(rulesOf(evaluate(SLOW, ".", "^A"))).containsExactly(Rule.HEAT_UP_WEEKS);
        assertThat(rulesOf(evaluate(SLOW, "^^", ".A"))).containsExactly(Rule.HEAT_UP_WEEKS);
        assertThat(rulesOf(evaluate(KILN, ".", "^A"))).containsExactly(Rule.HEAT_UP_WEEKS);
    }

    @Test
    void aHeatingWeekIsADownWeekThatCostsMore() {
        Cost cost = evaluate(SLOW, "A", "^^.").cost();
        assertThat(List.of(cost.shutdown(), cost.down(), cost.heatUp())).containsExactly(300.0, 12.0, 60.0);
    }

    @Test
    void aFixedHotWeekStandsIfTheLineHeatedWhileItCould() {
        Problem problem = problem(SLOW, "A", 3)
                .withFixed(List.of(pin(0, FixedWeek.Status.DOWN), pin(2, FixedWeek.Status.PRODUCING)));
        assertThat(rulesOf(evaluate(problem, ".^A"))).isEmpty();
        assertThat(rulesOf(evaluate(problem, "..A"))).containsExactly(Rule.HEAT_UP_WEEKS);
        assertThat(rulesOf(evaluate(problem, "^^A"))).containsExactly(Rule.FIXED);
    }

    @Test
    void aHotWeekEndsAShutdownAsAFixedProducingWeekDoes() {
        Problem problem = problem(SLOW.withMinimums(4, 1), "A", 3)
                .withFixed(List.of(pin(0, FixedWeek.Status.DOWN), pin(2, FixedWeek.Status.HOT)));
        assertThat(rulesOf(evaluate(problem, ".^A"))).isEmpty();
        assertThat(rulesOf(evaluate(problem, ".^b"))).isEmpty();
        assertThat(rulesOf(evaluate(problem, "..A"))).containsExactly(Rule.HEAT_UP_WEEKS);
        assertThat(rulesOf(evaluate(problem, ".^^"))).containsExactly(Rule.FIXED);
    }

    @Test
    void aHotWeekOverridesNoOtherRule() {
        List<FixedWeek> hot = List.of(pin(0, FixedWeek.Status.HOT));
        assertThat(rulesOf(evaluate(problem(KILN.withMinimums(1, 2), "A", 1).withFixed(hot), "B")))
                .containsExactly(Rule.MIN_RUN_WEEKS);
        assertThat(rulesOf(evaluate(
                        problem(KILN.withAbilities(true, false), ".", 1).withFixed(hot), "a")))
                .containsExactly(Rule.CHANGEOVER_WHILE_IDLE);
        assertThat(rulesOf(
                        evaluate(problem(KILN.withIdleLimits(1, null), "a", 1).withFixed(hot), "a")))
                .containsExactly(Rule.MAX_CONSECUTIVE_IDLE_WEEKS);
    }

    @Test
    void aLineThatCannotShutDownIsDownOnlyToFinishHeating() {
        Line line = SLOW.withAbilities(false, true);
        assertThat(rulesOf(evaluate(line, ".", "^^A"))).isEmpty();
        assertThat(rulesOf(evaluate(line, ".", "^^^"))).containsExactly(Rule.CAN_SHUT_DOWN);
        assertThat(rulesOf(evaluate(line, "A", "^^A"))).containsExactly(Rule.CAN_SHUT_DOWN);
    }

    @Test
    void lostDaysMakeNothingButBurnFuelAndAnIdleWeekAbsorbsThem() {
        LineProduct row = new LineProduct("A", 70, 2, 5, 0)
                .withChangeoverDays(2)
                .withUses(Map.of("gas", 10.0), Map.of("gas", 4.0), Map.of("gas", 1.0));
        Line line = Line.of("K1", row).withAvailability(Steps.of(0.5));

        LineResult first = Evaluator.lineWeek(line, LineWeek.DOWN, LineWeek.producing("A"), FIRST);

        assertThat(first.output()).isCloseTo(35 - 20, within(1e-9));
        assertThat(first.cost().total()).isEqualTo(70 + 2.5);
        assertThat(first.useOf("gas")).isEqualTo(5 + 2 + 1);
        assertThat(evaluate(line, ".", "aA").outputOf("K1")).containsExactly(0.0, 35.0);
    }

    @Test
    void aPairThatGivesOnlyDaysFollowsItsProductsCost() {
        Line line = KILN.withProducts(KILN.products(), List.of(Changeover.of("A", "B", null, 3.5)));
        Line dearer = line.withProducts(
                line.products().stream().map(row -> row.withCosts(0, 0, 40)).toList(), line.changeovers());
        assertThat(evaluate(line, "A", "B").cost().changeover()).isEqualTo(9);
        assertThat(evaluate(dearer, "A", "B").cost().changeover()).isEqualTo(40);
        assertThat(evaluate(dearer, "A", "B").outputOf("K1")).containsExactly(4.0);
    }

    @Test
    void useIsPricedByItsWeekAndWhatIsAboveTheLimitCostsMore() {
        Steps price = Steps.reachingBack(new TreeMap<>(Map.of(FIRST.plus(1), 2.0, FIRST.plus(2), 5.0)));
        Problem problem = problem(KILN.withUses(Map.of("gas", 3.0), Map.of("gas", 4.0), Map.of()), "A", 3);
        Resource gas = Resource.of("gas", price).withLimit(Steps.of(6), 100);

        Evaluation evaluation = evaluate(problem.withPlant(problem.plant().withResources(List.of(gas))), "...");

        assertThat(evaluation.resourceUse()).containsEntry("gas", List.of(7.0, 3.0, 3.0));
        assertThat(evaluation.cost().resources()).isEqualTo(14 + 6 + 15);
        assertThat(evaluation.cost().overLimit()).isEqualTo(100);
    }

    @Test
    void stockTargetsAddUpCountBacklogAndAreNotPaid() {
        Steps later = new Steps(0, new TreeMap<>(Map.of(FIRST.plus(2), 6.0)));
        Product product = Product.of("A", 0)
                .withStockTargets(List.of(new StockTarget(Steps.of(8), 2), new StockTarget(later, 10)))
                .withPrices(null, 0.0);
        Problem problem = problem(KILN, "A", 3).withDemand(Map.of("A", List.of(1.0, 12.0, 2.0)));

        Evaluation evaluation = evaluate(problem.withPlant(problem.plant().withProducts(List.of(product))), "AaA");

        assertThat(evaluation.inventory()).containsEntry("A", List.of(9.0, -3.0, 5.0));
        assertThat(evaluation.cost().risk()).isEqualTo((2 * 11 + 10 * 3) + (2 * 3 + 10 * 1));
        assertThat(evaluation.cost().total()).isEqualTo(45 + 68);
        assertThat(evaluation.cost().paid().total()).isEqualTo(45);
        assertThat(evaluation.score().keepsLimits()).isTrue();
    }

    @Test
    void coverLooksAheadAndPastTheHorizonAtTheMeanOfTheLastFourWeeks() {
        Product product = Product.of("A", 0).withMinCoverWeeks(1.5).withLimits(StockLimit.of(25), StockLimit.NONE);
        Problem problem = problem(KILN, "", 5).withDemand(Map.of("A", List.of(99.0, 10.0, 20.0, 30.0, 40.0)));
        assertThat(IntStream.range(0, 5).mapToObj(t -> problem.minimumOf(product, t)))
                .containsExactly(25.0, 35.0, 50.0, 52.5, 37.5);
    }
}
