package io.stoker.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.BadInputException;
import io.stoker.model.Evaluation;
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
import io.stoker.model.ShortfallBound;
import io.stoker.model.Week;
import io.stoker.solve.bound.Ascent;
import io.stoker.solve.bound.Relaxation;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Part;
import io.stoker.solve.core.Restrictions;
import io.stoker.solve.core.Tables;
import io.stoker.solve.highs.Budget;
import io.stoker.solve.highs.Exact;
import io.stoker.solve.highs.LeastShortfall;
import io.stoker.solve.search.Beam;
import io.stoker.solve.search.StartPlan;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class OptimumPropertiesTest {
    private static final Limits LIMITS = Limits.ofWork(60);

    @Property(tries = 200, seed = "1")
    void everyMethodAgreesWithEnumeration(@ForAll long seed) {
        Problem problem = RandomProblems.tiny(seed);
        Score optimum = Enumeration.optimum(problem);

        for (Method method : Method.values()) {
            Schedule schedule;
            try {
                schedule = Solver.solve(
                        problem, method, method == Method.AUTO ? LIMITS : Limits.ofWork(5000), progress -> {});
            } catch (BadInputException refusal) {
                assertThat(method).isIn(Method.CUTS, Method.LAGRANGIAN);
                continue;
            }
            Evaluation evaluation = Evaluator.evaluate(problem, schedule.plan());
            assertThat(evaluation.faults()).isEmpty();
            assertThat(evaluation.score().isBetterThan(optimum)).isFalse();
            // Only a schedule with a shortfall states no bound on the cost.
            if (evaluation.score().keepsLimits()) {
                assertThat(schedule.lowerBound())
                        .as("%s's bound", method)
                        .isNotNull()
                        .isLessThanOrEqualTo(optimum.cost() + 1e-6);
            } else {
                assertThat(schedule.lowerBound()).as("%s's bound", method).isNull();
            }
            if (method != Method.LAGRANGIAN) {
                assertSame(evaluation.score(), optimum, method);
            }
            if (method == Method.AUTO) {
                assertThat(schedule.status())
                        .isEqualTo(optimum.keepsLimits() ? Schedule.Status.OPTIMAL : Schedule.Status.SHORTFALL);
            }
        }
    }

    @Property(tries = 300, seed = "5")
    void theDefaultMethodAgreesWithEnumerationUnderKilnRules(@ForAll long seed) {
        Problem problem = RandomProblems.tinyKiln(seed);
        Score optimum = Enumeration.optimum(problem);

        Schedule schedule = Solver.solve(problem, LIMITS);

        assertSame(Evaluator.evaluate(problem, schedule.plan()).score(), optimum, Method.AUTO);
        assertThat(schedule.status())
                .isEqualTo(optimum.keepsLimits() ? Schedule.Status.OPTIMAL : Schedule.Status.SHORTFALL);
    }

    @Property(tries = 300, seed = "2")
    void aRelaxationOfAnySizeStaysAtOrBelowTheOptimum(@ForAll long seed, @ForAll boolean kiln) {
        Problem problem = kiln ? RandomProblems.tinyKiln(seed) : RandomProblems.tiny(seed);
        Score optimum = Enumeration.optimum(problem);
        Effort effort = new Effort(new Incumbent(problem, Limits.ofWork(10_000), progress -> {}));

        Relaxation byCampaigns = Relaxation.byCampaigns(new Tables(problem), 1_000_000);
        Ascent ofCampaigns = new Ascent(byCampaigns, byCampaigns.startPrices(), 3, effort);
        ofCampaigns.climb(150, 1e9);
        assertThat(!optimum.keepsLimits() || ofCampaigns.bound() <= optimum.cost() + 1e-6)
                .isTrue();

        for (long states : new long[] {1, 700, 2_000, 1_000_000}) {
            Relaxation relaxation = new Relaxation(new Tables(problem), states);
            Ascent ascent = new Ascent(relaxation, relaxation.startPrices(), 3, effort);
            ascent.climb(150, 1e9);
            ascent.settle();
            Beam.Result exhaustive = new Beam(relaxation, effort).run(ascent, 10_000, 1e9);
            if (optimum.keepsLimits()) {
                assertThat(ascent.bound()).isLessThanOrEqualTo(optimum.cost() + 1e-6);
                assertThat(exhaustive.cost()).isCloseTo(optimum.cost(), within(1e-6));
                assertThat(new Beam(relaxation, effort).run(ascent, 2, 1e9).bound())
                        .isLessThanOrEqualTo(optimum.cost() + 1e-6);
            } else {
                assertThat(exhaustive.grid()).isNull();
            }
        }
    }

    @Example
    void theBeamPaysForTheStockOfAProductThatItsLineCanNeverMake() {
        Product product = Product.of("A", 0).withPrices(null, 3.0);
        Line line = Line.of("K1", new LineProduct("A", 10, 1, 0, 0));
        Week week = Week.of(2027, 1);
        Problem problem = Problem.of(Plant.of("p", List.of(product), List.of(line)), week, 1)
                .withDemand(Map.of("A", List.of(5.0)))
                .withFixed(List.of(FixedWeek.of("K1", week, LineWeek.DOWN)));
        Effort effort = new Effort(new Incumbent(problem, LIMITS, progress -> {}));
        Relaxation relaxation = new Relaxation(new Tables(problem), 1000);
        Ascent ascent = new Ascent(relaxation, relaxation.startPrices(), 3, effort);

        assertThat(new Beam(relaxation, effort).run(ascent, 10, 1e9).cost()).isEqualTo(15);
    }

    @Property(tries = 60, seed = "6")
    void theBoundByCampaignsStaysAtOrBelowTheBestPlan(@ForAll long seed, @ForAll boolean kiln) {
        Problem plain = RandomProblems.of(seed, 7, 3, 2, 3);
        Problem problem = kiln ? RandomProblems.withKilnRules(plain, seed) : plain;
        Effort effort = new Effort(new Incumbent(problem, Limits.ofWork(10_000), progress -> {}));
        Schedule best = Solver.solve(problem, EnumSet.of(Part.BEAM, Part.ANNEALING), Limits.ofWork(10), progress -> {});

        Relaxation relaxation = Relaxation.byCampaigns(new Tables(problem), 1_000_000);
        Ascent ascent = new Ascent(relaxation, relaxation.startPrices(), 3, effort);
        ascent.climb(250, 1e9);

        if (best.status() != Schedule.Status.SHORTFALL) {
            assertThat(ascent.bound()).isLessThanOrEqualTo(best.cost().total() + 1e-6);
        }
    }

    @Property(tries = 150, seed = "7")
    void aBoundOnAShortfallStaysAtOrBelowTheLeast(@ForAll long seed, @ForAll boolean kiln) {
        Problem problem = kiln ? RandomProblems.tinyKiln(seed) : RandomProblems.tiny(seed);
        Tables tables = new Tables(problem);
        Incumbent incumbent = new Incumbent(problem, Limits.ofWork(10_000), progress -> {});
        incumbent.offer(tables.planOf(StartPlan.of(tables)), "start");
        incumbent.raiseShortfallBound(Restrictions.evidentShortfall(tables));
        LeastShortfall byTime = new LeastShortfall(tables, incumbent, outline -> {});

        byTime.lessenBacklog(Budget.leftOf(incumbent));
        byTime.lessenOutside(Budget.leftOf(incumbent));

        ShortfallBound bound = incumbent.statedShortfallBound();
        if (incumbent.best().score().keepsLimits()) {
            assertThat(bound).isNull();
        } else {
            assertThat(bound).isNotNull();
            Score least = Enumeration.optimum(problem);
            assertThat(bound.backlog()).isLessThanOrEqualTo(least.backlog() + 1e-6);
            assertThat(bound.outsideLimits()).isLessThanOrEqualTo(least.outsideLimits() + 1e-6);
        }
    }

    @Property(tries = 40, seed = "3")
    void theTreeAloneAgreesWithHighsWhereEnumerationCannotReach(@ForAll long seed) {
        Problem problem = RandomProblems.of(seed, 9, 2, 2, 3);
        Incumbent exact = new Incumbent(problem, Limits.ofWork(1_000_000), progress -> {});
        new Exact(new Tables(problem), exact).cheapest(Budget.leftOf(exact));
        if (exact.feasibleCost() < Double.POSITIVE_INFINITY) {
            Schedule proved =
                    Solver.solve(problem, EnumSet.of(Part.BEAM, Part.BRANCHING), Limits.ofWork(2000), progress -> {});
            assertThat(proved.status()).isEqualTo(Schedule.Status.OPTIMAL);
            assertThat(proved.cost().total()).isCloseTo(exact.feasibleCost(), within(1e-3));

            // Without the beam nothing settles a node early, so this bound rests on branching.
            Set<Part> parts = EnumSet.of(Part.BRANCHING, Part.ANNEALING);
            Schedule branched = Solver.solve(problem, parts, Limits.ofWork(40), progress -> {});
            assertThat(branched.lowerBound()).isNotNull().isLessThanOrEqualTo(exact.feasibleCost() + 1e-3);
        }
    }

    @Property(tries = 200, seed = "4")
    void keepingAPublishedPlanChangesNoneOfItsWeeks(@ForAll long seed) {
        Problem first = RandomProblems.of(seed, 8, 2, 1, 2);
        Map<String, List<LineWeek>> published = new LinkedHashMap<>();
        Solver.solve(first, Limits.ofWork(1))
                .plan()
                .lines()
                .forEach((line, weeks) -> published.put(line, weeks.subList(0, 6)));

        Plan kept = Solver.keep(first.withPrevious(published, List.of()), Limits.ofWork(2))
                .plan();

        assertThat(Evaluator.evaluate(first, kept).faults()).isEmpty();
        published.forEach((line, weeks) -> assertThat(kept.of(line)).startsWith(weeks.toArray(LineWeek[]::new)));
    }

    private static void assertSame(Score found, Score optimum, Method method) {
        assertThat(found.backlog()).as("%s's backlog", method).isCloseTo(optimum.backlog(), within(1e-4));
        assertThat(found.outsideLimits())
                .as("%s's stock outside limits", method)
                .isCloseTo(optimum.outsideLimits(), within(1e-4));
        assertThat(found.cost()).as("%s's cost", method).isCloseTo(optimum.cost(), within(1e-3));
    }
}
