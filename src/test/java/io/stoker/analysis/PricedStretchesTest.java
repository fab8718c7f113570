package io.stoker.analysis;

import static io.stoker.analysis.Kilns.FIRED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.solve.RandomProblems;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Stretches under the kiln rules: heat-up, each week's prices, shared limits and lost days. */
class PricedStretchesTest {
    @Test
    void bothWaysPayForGasAndAShutdownForItsHeatUp() {
        Stretch stretch = only(Kilns.withGas(Kilns.problem(FIRED, 6), 4), "AaaaaA");

        assertThat(stretch.idle().cost()).isEqualTo(4 * (12_000 + 4_000));
        assertThat(stretch.shutdown().once()).isEqualTo(45_000 + 8_000 + 2 * (1_000 + 2_000));
        assertThat(stretch.shutdown().perWeek()).isEqualTo(4_000);
        assertThat(stretch.shutdown().heatingWeeks()).isEqualTo(2);
        assertThat(stretch.indifferenceWeeks()).isCloseTo(59_000 / 12_000.0, within(1e-9));
        assertThat(stretch.flipPrices()).singleElement().satisfies(flip -> {
            assertThat(flip.price()).isCloseTo((71_000 - 48_000) / 3_000.0, within(1e-9));
            assertThat(flip.explanation())
                    .isEqualTo("Shutting down is cheaper with gas above 7.67; it is 4.00 in these weeks.");
        });
    }

    @Test
    void aSpikeInTheColdWeeksFavoursAShutdownAndOneInTheHeatUpDoesSoLess() {
        Stretch early = only(Kilns.withGas(Kilns.problem(FIRED, 6), 4, 20, 4), "AaaaaA");
        Stretch late = only(Kilns.withGas(Kilns.problem(FIRED, 6), 4, 4, 4, 4, 20, 4), "AaaaaA");

        assertThat(early.explanation()).startsWith("Shutting down would save 5,000");
        assertThat(early.indifferenceWeeks()).isCloseTo(3 + 7 / 12.0, within(1e-9));
        assertThat(late.explanation()).isEqualTo("Shutting down would cost 3,000 more.");
        assertThat(late.indifferenceWeeks()).isCloseTo(4.25, within(1e-9));
        assertThat(late.shutdown().byLength().get(3)).isEqualTo(late.shutdown().cost());
    }

    @Test
    void aStretchShorterThanTheHeatUpCannotShutDown() {
        Stretch stretch = only(Kilns.withGas(Kilns.problem(FIRED, 3), 200), "AaA");

        assertThat(stretch.explanation()).endsWith("but a restart needs 2 weeks of heating.");
        assertThat(stretch.indifferenceWeeks()).isEqualTo(2);
        assertThat(stretch.flipPrices().get(0).ruledOutBy()).isEqualTo("heatUpWeeks");
    }

    @Test
    void aLineThatIsHeatingFinishesBeforeItCouldIdle() {
        Problem problem = Kilns.withGas(Kilns.problem(FIRED, 5), 4).withHistory(Map.of("K1", Kilns.weeks("-^")));
        Stretch.Option idle = only(problem, "--^^A").idle();

        assertThat(idle.ruledOutBy()).isNull();
        assertThat(idle.heatingWeeks()).isEqualTo(1);
        assertThat(idle.cost()).isEqualTo(7_000 + 8_000 + 3 * 16_000);
    }

    @Test
    void theDaysLostAfterAShutdownMayBreakAStockLimit() {
        Line slow = Kilns.KILN.withProducts(List.of(Kilns.KILN.products().get(0).withChangeoverDays(3.5)), List.of());
        List<Double> demand =
                Kilns.weeks("A--------A").stream().map(slow::output).toList();
        Stretch stretch = only(Kilns.problem(slow, 10).withDemand(Map.of("A", demand)), "AaaaaaaaaA");

        assertThat(stretch.decidedBy()).isEqualTo("stockLimits");
        assertThat(stretch.explanation()).endsWith("After a shutdown the next run makes 10,000 fewer units.");
    }

    @Test
    void theDaysLostAfterAShutdownMayLeaveStockBelowItsTarget() {
        Line slow = Kilns.KILN.withProducts(List.of(Kilns.KILN.products().get(0).withChangeoverDays(3.5)), List.of());
        Problem problem = Kilns.problem(slow, 10);

        assertThat(only(Kilns.withTarget(problem, 40_000, 5), "AaaaaaaaaA").decidedBy())
                .isEqualTo("stockTargets");
        assertThat(only(Kilns.withTarget(problem, 40_000, 1), "AaaaaaaaaA").decidedBy())
                .isEqualTo("search");
    }

    @Test
    void noPriceFlipsAShutdownThatIsCheaperWithFreeGas() {
        FlipPrice flip = only(Kilns.withGas(Kilns.problem(FIRED, 12), 4), "A--------^^A")
                .flipPrices()
                .get(0);

        assertThat(flip.price()).isNull();
        assertThat(flip.explanation()).isEqualTo("Shutting down is cheaper at any price of gas.");
    }

    /** Each way is written out here as a whole plan, and priced by the evaluator alone. */
    @Test
    void onRandomPlantsTheWholePlansAgreeWithEveryCostAndFlipPrice() {
        int flips = 0;
        for (long seed = 0; seed < 400; seed++) {
            Problem problem = RandomProblems.withKilnRules(RandomProblems.of(seed, 10, 2, 3), seed)
                    .withFixed(List.of())
                    .withPrevious(Map.of(), List.of());
            Plan plan = randomPlan(problem, new Random(seed));
            if (!Evaluator.evaluate(problem, plan).faults().isEmpty()) {
                continue;
            }
            for (Stretch stretch : Stretches.of(problem, plan)) {
                WholePlans plans = new WholePlans(problem, plan, stretch);
                assertThat(stretch.idle().cost() - stretch.shutdown().cost())
                        .as("seed %d: %s", seed, stretch)
                        .isCloseTo(plans.shutdownSaves(problem), within(1e-4));
                for (FlipPrice flip : stretch.flipPrices()) {
                    flips += plans.check(flip) ? 1 : 0;
                }
            }
        }
        assertThat(flips).isGreaterThan(50);
    }

    /** Each line runs, stops for some weeks either way, and may run again. */
    private static Plan randomPlan(Problem problem, Random random) {
        Map<String, List<LineWeek>> lines = new HashMap<>();
        for (Line line : problem.plant().lines()) {
            List<String> products =
                    line.products().stream().map(row -> row.product()).toList();
            String first = products.get(random.nextInt(products.size()));
            List<LineWeek> row = new ArrayList<>();
            LineWeek before = problem.stateBefore(line.id());
            if (before != null && before.status() == LineStatus.DOWN) {
                row.addAll(Collections.nCopies(line.heatUpWeeks() + random.nextInt(3), LineWeek.HEATING));
            }
            row.addAll(Collections.nCopies(3, LineWeek.producing(first)));
            int stop = 1 + random.nextInt(4);
            if (line.canShutDown() && random.nextBoolean()) {
                row.addAll(Collections.nCopies(stop, LineWeek.DOWN));
                row.addAll(Collections.nCopies(line.heatUpWeeks(), LineWeek.HEATING));
            } else {
                row.addAll(Collections.nCopies(stop, LineWeek.idle(first)));
            }
            row.addAll(Collections.nCopies(10, LineWeek.producing(products.get(random.nextInt(products.size())))));
            lines.put(line.id(), row.subList(0, problem.weeks()));
        }
        return new Plan(lines);
    }

    private static final class WholePlans {
        private final Problem problem;
        private final Plan shutdown;
        private final List<Plan> idle;

        WholePlans(Problem problem, Plan plan, Stretch stretch) {
            this.problem = problem;
            Line line = problem.plant().line(stretch.line());
            int heat = stretch.openEnded() ? 0 : Math.min(stretch.weeks(), line.heatUpWeeks());
            shutdown = stretch.choice() == Stretch.Choice.SHUTDOWN
                    ? plan
                    : replaced(plan, stretch, LineWeek.DOWN, stretch.weeks() - heat, LineWeek.HEATING);
            List<Plan> all = stretch.choice() == Stretch.Choice.IDLE
                    ? List.of(plan)
                    : line.products().stream()
                            .map(row -> replaced(
                                    plan,
                                    stretch,
                                    LineWeek.HEATING,
                                    stretch.idle().heatingWeeks(),
                                    LineWeek.idle(row.product())))
                            .toList();
            List<Plan> allowed =
                    all.stream().filter(each -> isAllowed(each, plan)).toList();
            assertThat(stretch.idle().ruledOutBy() == null).isEqualTo(!allowed.isEmpty());
            assertThat(stretch.shutdown().ruledOutBy() == null).isEqualTo(isAllowed(shutdown, plan));
            idle = allowed.isEmpty() ? all : allowed;
        }

        boolean check(FlipPrice flip) {
            Steps own = problem.plant().resource(flip.resource()).price();
            DoubleUnaryOperator at = price -> shutdownSaves(priced(flip.resource(), Steps.of(price)));
            double sign = flip.cheaperAbove() == Stretch.Choice.SHUTDOWN ? 1 : -1;
            if (flip.factor() != null) {
                assertThat(shutdownSaves(priced(flip.resource(), own.map(price -> price * flip.factor()))))
                        .isCloseTo(0, within(1e-4));
            }
            if (flip.price() == null) {
                assertThat(List.of(0.0, 10.0, 1e4)).allMatch(price -> sign * at.applyAsDouble(price) >= -1e-4);
                return false;
            }
            assertThat(at.applyAsDouble(flip.price())).isCloseTo(0, within(1e-4));
            assertThat(sign * at.applyAsDouble(flip.price() + 0.001)).isPositive();
            assertThat(sign * at.applyAsDouble(flip.price() - 0.001)).isNegative();
            return true;
        }

        double shutdownSaves(Problem under) {
            return idle.stream().mapToDouble(each -> total(under, each)).min().orElseThrow() - total(under, shutdown);
        }

        private boolean isAllowed(Plan other, Plan plan) {
            Evaluation now = Evaluator.evaluate(problem, other);
            Evaluation before = Evaluator.evaluate(problem, plan);
            return now.faults().isEmpty()
                    && now.breaches().stream()
                            .allMatch(breach -> breach.priced()
                                    || before.breaches().stream()
                                            .anyMatch(old -> old.product().equals(breach.product())
                                                    && old.week().equals(breach.week())
                                                    && old.kind() == breach.kind()
                                                    && old.quantity() >= breach.quantity() - 1e-6));
        }

        private Problem priced(String id, Steps price) {
            List<Resource> resources = problem.plant().resources().stream()
                    .map(resource -> resource.id().equals(id) ? resource.withPrice(price) : resource)
                    .toList();
            return problem.withPlant(problem.plant().withResources(resources));
        }

        private Plan replaced(Plan plan, Stretch stretch, LineWeek first, int firstWeeks, LineWeek rest) {
            Map<String, List<LineWeek>> lines = new HashMap<>(plan.lines());
            List<LineWeek> row = new ArrayList<>(plan.of(stretch.line()));
            for (int k = 0; k < stretch.weeks(); k++) {
                row.set(problem.firstWeek().until(stretch.from()) + k, k < firstWeeks ? first : rest);
            }
            lines.put(stretch.line(), row);
            return new Plan(lines);
        }

        private static double total(Problem under, Plan plan) {
            return Evaluator.evaluate(under, plan).cost().paid().total();
        }
    }

    private static Stretch only(Problem problem, String letters) {
        List<Stretch> stretches = Kilns.analyse(problem, letters).stretches();
        assertThat(stretches).hasSize(1);
        return stretches.get(0);
    }
}
