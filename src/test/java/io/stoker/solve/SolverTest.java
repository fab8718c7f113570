package io.stoker.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stoker.Samples;
import io.stoker.bench.DensePlants;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.model.Shortfall;
import io.stoker.model.ShortfallBound;
import io.stoker.model.StockLimit;
import io.stoker.model.Week;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Part;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final Week FIRST = Week.of(2027, 1);
    private static final LineProduct A = new LineProduct("A", 10, 1, 5, 7);
    private static final LineProduct B = new LineProduct("B", 10, 1, 5, 7);

    private static Problem problem(Line line, List<Double> demandA, List<Double> demandB) {
        Plant plant = Plant.of("p", List.of(Product.of("A", 0.1), Product.of("B", 0.1)), List.of(line));
        return Problem.of(plant, FIRST, demandA.size()).withDemand(Map.of("A", demandA, "B", demandB));
    }

    private static List<String> reasons(Problem problem) {
        return Solver.solve(problem, Limits.ofWork(200)).shortfalls().stream()
                .map(Shortfall::reason)
                .toList();
    }

    @Test
    void aSmallPlantIsProvedOptimal() {
        Problem problem = Samples.problem("paper-07-plant1-26w");
        Schedule schedule = Solver.solve(problem, Limits.ofWork(1000));
        assertThat(schedule.status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(schedule.cost().total()).isCloseTo(1_907_813, within(1.0));
    }

    @Test
    void threadsReachTheSameOptimum() {
        Schedule schedule = Solver.solve(
                Samples.problem("paper-16-plant3-13w"), Limits.ofSeconds(120).withThreads(3));
        assertThat(schedule.status()).isEqualTo(Schedule.Status.OPTIMAL);
        assertThat(schedule.cost().total()).isCloseTo(1_269_738, within(1.0));
    }

    @Test
    void aSeedAndAWorkLimitGiveTheSameSchedule() {
        Problem problem = Samples.problem("large-01-10lines-15families-52w");
        Limits limits = Limits.ofWork(1200).withSeed(7);
        Schedule first = Solver.solve(problem, limits);
        Schedule again = Solver.solve(problem, limits.withThreads(2));
        assertThat(again.plan()).isEqualTo(first.plan());
        assertThat(again.lowerBound()).isNotNull().isEqualTo(first.lowerBound());
    }

    @ParameterizedTest
    @EnumSource(names = {"BEAM", "NEIGHBOURHOODS", "ANNEALING"})
    void eachSearchAloneImprovesOnTheStartPlan(Part part) {
        Problem problem = Samples.problem("rules-02-plant2-26w");
        Schedule start = Solver.solve(problem, EnumSet.noneOf(Part.class), Limits.ofWork(1), progress -> {});
        Schedule alone = Solver.solve(problem, EnumSet.of(part), Limits.ofWork(400), progress -> {});
        assertThat(alone.status()).isNotEqualTo(Schedule.Status.SHORTFALL);
        assertThat(alone.cost().total()).isLessThan(0.97 * start.cost().total());
    }

    @Test
    void aProductOnTwelveLinesGetsAScheduleAndABound() {
        List<Line> lines = IntStream.range(0, 12)
                .mapToObj(j -> Line.of("K" + j, new LineProduct("A", 48_317.4 + 977.3 * j, 1, 9000, 6000))
                        .withShutdownCosts(10_000, 20_000, 3000)
                        .withMinimums(3, 3))
                .toList();
        Product product = Product.of("A", 0.005).withLimits(StockLimit.ZERO, StockLimit.of(2e6));
        Problem problem = Problem.of(Plant.of("p", List.of(product), lines), FIRST, 260)
                .withDemand(Map.of("A", Collections.nCopies(260, 400_000.0)));
        Schedule schedule = Solver.solve(problem, Limits.ofWork(500));
        assertThat(schedule.status()).isNotEqualTo(Schedule.Status.SHORTFALL);
        assertThat(schedule.lowerBound())
                .isBetween(260 * 400_000 * 0.9, schedule.cost().total());
    }

    @ParameterizedTest
    @ValueSource(strings = {"8-lines-make-all", "product-on-12-lines", "260-weeks"})
    void anAwkwardPlantGetsAScheduleNearItsBound(String name) {
        Schedule schedule = Solver.solve(Samples.problem("awkward/awkward-" + name), Limits.ofWork(700));
        assertThat(schedule.status()).isEqualTo(Schedule.Status.FEASIBLE);
        assertThat(schedule.gap()).isLessThan(0.1);
    }

    @Test
    void aDensePlantIsPlannedNearItsBoundAndMoreCheaplyWithHighs() {
        Problem problem = DensePlants.of(3).problem();
        Set<Part> others = EnumSet.complementOf(EnumSet.of(Part.HIGHS));
        Schedule schedule = Solver.solve(problem, Limits.ofWork(400));
        assertThat(schedule.gap()).isLessThan(0.05);
        assertThat(schedule.cost().total())
                .isLessThan(Solver.solve(problem, others, Limits.ofWork(400), progress -> {})
                        .cost()
                        .total());
    }

    @Test
    void productsThatCompeteForALineGetABoundOnTheirShortfall() {
        // The line makes 10 a week and 12 are sold, so by week t at least 2t are owed.
        List<Double> weekly = Collections.nCopies(20, 6.0);
        Problem problem = problem(Line.of("K1", A, B), weekly, weekly);
        Schedule schedule = Solver.solve(problem, Limits.ofWork(1500));
        Score score = Evaluator.evaluate(problem, schedule.plan()).score();
        assertThat(score.backlog()).isBetween(420.0, 430.0);
        assertThat(schedule.shortfallBound()).isEqualTo(new ShortfallBound(score.backlog(), 0));
        assertThat(schedule.shortfalls())
                .noneMatch(shortfall -> shortfall.reason().contains("not proved"));
    }

    @Test
    void aHeatUpIsNamedWithItsLastWeek() {
        Problem problem = problem(Line.of("K1", A, B).withHeatUp(2, 1), List.of(0.0, 5.0, 0.0), List.of(0.0, 0.0, 0.0))
                .withHistory(Map.of("K1", List.of(LineWeek.DOWN)));
        assertThat(reasons(problem))
                .containsExactly(
                        "The lines that make A cannot make enough by 2027-W02: K1 is down or heating up until 2027-W02.");
    }

    @Test
    void aHotWeekThatOverfillsTheStoreIsNamed() {
        Plant plant = Plant.of(
                "p",
                List.of(Product.of("A", 0).withLimits(StockLimit.ZERO, StockLimit.of(1))),
                List.of(Line.of("K1", A).withIdleLimits(0, null)));
        Problem problem =
                Problem.of(plant, FIRST, 1).withFixed(List.of(new FixedWeek("K1", FIRST, FixedWeek.Status.HOT, null)));
        assertThat(reasons(problem)).singleElement().asString().endsWith("K1 is fixed as hot in 2027-W01.");
    }

    @Test
    void aPublishedPlanStandsAgainstOneThatCostsTheSame() {
        Plant twins = Plant.of("p", List.of(Product.of("A", 0.1)), List.of(Line.of("K1", A), Line.of("K2", A)));
        for (List<String> order : List.of(List.of("K1", "K2"), List.of("K2", "K1"))) {
            Map<String, List<LineWeek>> published = Map.of(
                    order.get(0),
                    Collections.nCopies(3, LineWeek.producing("A")),
                    order.get(1),
                    Collections.nCopies(3, LineWeek.DOWN));
            Problem problem = Problem.of(twins, FIRST, 3)
                    .withDemand(Map.of("A", List.of(10.0, 10.0, 10.0)))
                    .withPrevious(published, List.of());
            assertThat(Solver.solve(problem, Limits.ofWork(50)).plan().lines()).isEqualTo(published);
        }
    }

    @Test
    void anInterruptEndsTheSolveWithASchedule() {
        Problem problem = Samples.problem("large-01-10lines-15families-52w");
        Thread.currentThread().interrupt();
        Schedule schedule = Solver.solve(problem, Limits.ofSeconds(3600));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(Evaluator.evaluate(problem, schedule.plan()).faults()).isEmpty();
    }

    @Test
    void aProductThatNoLineMakesIsNamed() {
        assertThat(reasons(problem(Line.of("K1", A), List.of(0.0), List.of(4.0))))
                .containsExactly("No line makes B.");
    }

    @Test
    void aMinimumShutdownIsNamedWithItsLastWeek() {
        Problem problem = problem(
                        Line.of("K1", A, B).withMinimums(4, 1),
                        List.of(0.0, 0.0, 5.0, 0.0),
                        List.of(0.0, 0.0, 0.0, 0.0))
                .withHistory(Map.of("K1", List.of(LineWeek.DOWN)));
        assertThat(reasons(problem))
                .containsExactly(
                        "The lines that make A cannot make enough by 2027-W03: K1 is down for its minimum shutdown until 2027-W03.");
    }

    @Test
    void aFullLineIsNamedWithWhatFillsIt() {
        assertThat(reasons(problem(Line.of("K1", A, B), List.of(10.0), List.of(4.0))))
                .containsExactly("Too little B is made by 2027-W01: K1 is full with A.");
    }

    @Test
    void aPlannersOwnShortfallIsNotCalledUnavoidable() {
        Problem problem = problem(Line.of("K1", A, B), List.of(5.0), List.of(0.0));
        Schedule priced = Solver.price(problem, new Plan(Map.of("K1", List.of(LineWeek.DOWN))));
        assertThat(priced.shortfalls().get(0).reason())
                .contains("K1 is not producing in 2027-W01", "not proved unavoidable");
        assertThatThrownBy(() -> Solver.price(problem, new Plan(Map.of("K1", List.of(LineWeek.producing("C"))))))
                .hasMessage("K1 2027-W01: the line has no rate for product \"C\".");
    }
}
