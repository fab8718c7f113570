package io.stoker.solve.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stoker.Samples;
import io.stoker.model.BadInputException;
import io.stoker.model.Changeover;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Score;
import io.stoker.model.Steps;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import io.stoker.solve.RandomProblems;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Tables;
import io.stoker.solve.highs.Exact;
import io.stoker.solve.highs.Form;
import io.stoker.solve.highs.HighsMethod;
import io.stoker.solve.highs.Needs;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperMethodsTest {
    private static final int SEEDS = Integer.getInteger("stoker.test.seeds", 30);
    private static final int DOWN = Cell.DOWN;
    private static final int IDLE_A = Cell.idle(1);
    private static final int MAKE_A = Cell.producing(1);
    private static final int MAKE_B = Cell.producing(2);
    private static final LineProduct A = new LineProduct("A", 10, 1, 12, 5);
    private static final LineProduct B = new LineProduct("B", 10, 1, 12, 5);

    @Test
    void cutsReachTheOptimumOfThePrintedModel() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem = RandomProblems.withOneRate(RandomProblems.withWholeWeeks(
                    RandomProblems.withKilnRules(RandomProblems.of(seed, 5, 3, 3), seed)));
            Score printed = solved(problem, HighsMethod::run).best().score();
            Score cut = solved(problem, CutsMethod::run).best().score();
            assertThat(cut.cost()).as("seed " + seed).isCloseTo(printed.cost(), within(1e-3));
            assertThat(cut.backlog()).as("seed " + seed).isCloseTo(printed.backlog(), within(1e-4));
        }
    }

    @Test
    void cutsRaiseTheRelaxationButNotPastTheOptimum() {
        Problem problem = Samples.problem("paper-01-plant1-13w");
        Exact search = new Exact(new Tables(problem), solved(problem, (tables, incumbent) -> {}));
        double rounded = search.form(Form.ROUNDED).relaxation(60).bound();
        assertThat(CutsMethod.withCuts(search).relaxation(60).bound()).isBetween(1.02 * rounded, 915_762.0);
    }

    @Test
    void cutsRefuseRatesThatDifferBetweenLines() {
        assertThatThrownBy(() -> solved(Samples.problem("paper-13-plant2-26w"), CutsMethod::run))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("].rate", "different rates");
    }

    @Test
    void theHeuristicsCostAndBoundLieEitherSideOfTheOptimum() {
        int feasible = 0;
        int found = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Problem problem =
                    withPricesAndCover(RandomProblems.withPaperRulesOnly(RandomProblems.of(seed, 6, 2, 2)), seed);
            double optimum = solved(problem, HighsMethod::run).feasibleCost();
            Incumbent heuristic = solved(problem, LagrangianMethod::run);
            assertThat(heuristic.best())
                    .as("a plan within the line rules, seed " + seed)
                    .isNotNull();
            assertThat(heuristic.bound()).as("seed " + seed).isLessThanOrEqualTo(optimum + 1e-6);
            assertThat(heuristic.feasibleCost()).as("seed " + seed).isGreaterThanOrEqualTo(optimum - 1e-6);
            feasible += Double.isFinite(optimum) ? 1 : 0;
            found += Double.isFinite(heuristic.feasibleCost()) ? 1 : 0;
        }
        assertThat(feasible).isGreaterThan(SEEDS / 3);
        assertThat(found).isGreaterThanOrEqualTo(feasible * 9 / 10);
    }

    @Test
    void theHeuristicComesCloseOnAPlantLikeThePapers() {
        assertThat(solved(Samples.problem("paper-07-plant1-26w"), LagrangianMethod::run)
                        .feasibleCost())
                .isBetween(1_907_812.0, 1.02 * 1_907_813);
    }

    @Test
    void theHeuristicNamesEachRuleThatItCannotHonour() {
        Plant plant = Plant.of(
                "rules",
                List.of(Product.of("A", 0)
                        .withPrices(1.0, 2.0)
                        .withStockTargets(List.of(new StockTarget(Steps.ONE, 1)))),
                List.of(Line.of("K1", A).withMinimums(2, 2).withAbilities(false, true)));
        Problem problem = Problem.of(plant, Week.of(2027, 1), 4)
                .withFixed(List.of(new FixedWeek("K1", Week.of(2027, 2), FixedWeek.Status.HOT, null)));
        assertThatThrownBy(() -> solved(problem, LagrangianMethod::run))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("fixed[0].status: the method lagrangian cannot honour a HOT week")
                .hasMessageContainingAll(
                        "minRunWeeks", "minDownWeeks", "canShutDown", "belowMinCost", "backlogCost", "stockTargets");
    }

    @Test
    void bothMethodsNameEachKilnRuleThatTheyCannotHonour() {
        Line line = Line.of("K1")
                .withProducts(List.of(A.withChangeoverDays(1), B), List.of(Changeover.of("A", "B", null, 2.0)))
                .withHeatUp(2, 0)
                .withAvailability(Steps.of(0.9));
        Plant plant = Plant.of("kiln", List.of(Product.of("A", 0), Product.of("B", 0)), List.of(line))
                .withResources(List.of(Resource.of("gas", Steps.ONE).withLimit(Steps.ONE, 1)));
        Week first = Week.of(2027, 1);
        Tables tables =
                new Tables(Problem.of(plant, first, 4).withFixed(List.of(FixedWeek.of("K1", first, LineWeek.HEATING))));
        List<String> partWeeks = List.of(
                "plant.lines[0].availability",
                "plant.lines[0].products[0].changeoverDays",
                "plant.lines[0].changeovers[0].days");
        assertThat(CutsMethod.refusals(tables)).extracting(Fault::place).isEqualTo(partWeeks);
        assertThat(LagrangianMethod.refusals(tables))
                .extracting(Fault::place)
                .containsAll(partWeeks)
                .contains("plant.lines[0].heatUpWeeks", "plant.resources[0].limit", "fixed[0].heating");
    }

    /** Shutting down costs 20 and a changeover of 5 once, and 10 a week less than idling: indifferent at 2.5 weeks. */
    @Test
    void aStretchIsIdledOnlyBelowTheIndifferencePointAndWithinTheLimits() {
        Line line = Line.of("K1", A, B).withShutdownCosts(15, 5, 2);
        int[][] draft = {{MAKE_A, DOWN, DOWN, MAKE_A, DOWN, DOWN, DOWN, MAKE_A, DOWN, MAKE_A}};
        assertThat(IdleOrShutdown.decide(tables(line, 10, Map.of()), draft)[0])
                .containsExactly(MAKE_A, IDLE_A, IDLE_A, MAKE_A, DOWN, DOWN, DOWN, MAKE_A, IDLE_A, MAKE_A);
        assertThat(IdleOrShutdown.decide(tables(line.withIdleLimits(null, 2), 10, Map.of()), draft)[0])
                .containsExactly(MAKE_A, DOWN, DOWN, MAKE_A, DOWN, DOWN, DOWN, MAKE_A, IDLE_A, MAKE_A);
    }

    @Test
    void aRunMovesForwardUnlessThatMakesAnotherLate() {
        assertThat(movedForward(List.of(0.0, 0.0, 10.0))).containsExactly(MAKE_A, MAKE_A, MAKE_B);
        assertThat(movedForward(List.of(0.0, 10.0, 0.0))).containsExactly(MAKE_A, MAKE_B, MAKE_A);
    }

    @Test
    void aJobTooLargeForOneLineGoesToAGroup() {
        Plant plant = Plant.of(
                "group",
                List.of(Product.of("A", 0)),
                List.of(Line.of("K1", A), Line.of("K2", new LineProduct("A", 10, 9, 0, 0)), Line.of("K3", A)));
        Tables tables = new Tables(Problem.of(plant, Week.of(2027, 1), 1).withDemand(Map.of("A", List.of(15.0))));
        Draft draft = new Draft(tables, needs(tables), new int[3][1]);
        Effort effort = effort(tables);
        assertThat(new Auction(draft, new Dual(tables, needs(tables), effort), 0.3, effort).run())
                .isTrue();
        assertThat(draft.grid).isDeepEqualTo(new int[][] {{MAKE_A}, {DOWN}, {MAKE_A}});
    }

    /** Adds the kiln rules that the heuristic honours. */
    private static Problem withPricesAndCover(Problem plain, int seed) {
        Problem problem = RandomProblems.withWholeWeeks(RandomProblems.withKilnRules(plain, seed));
        Plant plant = problem.plant();
        return problem.withFixed(plain.fixed())
                .withPlant(plant.withLines(plant.lines().stream()
                                .map(line -> line.withHeatUp(0, 0))
                                .toList())
                        .withResources(plant.resources().stream()
                                .map(resource -> resource.withLimit(Steps.UNLIMITED, 0))
                                .toList()));
    }

    private static int[] movedForward(List<Double> demandForB) {
        Tables tables = tables(Line.of("K1", A, B), 3, Map.of("A", List.of(10.0, 0.0, 10.0), "B", demandForB));
        Draft draft = new Draft(tables, needs(tables), new int[][] {{MAKE_A, MAKE_B, MAKE_A}});
        ForwardMoves.improve(draft, effort(tables));
        return draft.grid[0];
    }

    private static Tables tables(Line line, int weeks, Map<String, List<Double>> demand) {
        Plant plant = Plant.of("one", List.of(Product.of("A", 0.1), Product.of("B", 0.1)), List.of(line));
        return new Tables(Problem.of(plant, Week.of(2027, 1), weeks).withDemand(demand));
    }

    private static Needs[] needs(Tables tables) {
        return IntStream.range(0, tables.products.length)
                .mapToObj(i -> new Needs(tables, i))
                .toArray(Needs[]::new);
    }

    private static Effort effort(Tables tables) {
        return new Effort(solved(tables.problem, (same, incumbent) -> {}));
    }

    private static Incumbent solved(Problem problem, BiConsumer<Tables, Incumbent> method) {
        Incumbent incumbent = new Incumbent(problem, Limits.ofSeconds(120), progress -> {});
        method.accept(new Tables(problem), incumbent);
        return incumbent;
    }
}
