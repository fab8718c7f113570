package io.stoker.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stoker.analysis.MaintenanceCosts.Verdict;
import io.stoker.analysis.MaintenanceStop.Given;
import io.stoker.format.json.Schemas;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Solution;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.rolling.problem.ReplanSolver;
import io.stoker.solve.Method;
import io.stoker.solve.RandomProblems;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaintenanceTest {
    private static final Function<Problem, Schedule> THOROUGH = problem -> Solver.solve(problem, Limits.ofWork(40));

    /** A search that was given no time: it has its start, and no bound. */
    private static final Function<Problem, Schedule> STARVED = problem -> Solver.keep(problem, Limits.ofWork(1));

    @Test
    void whatASearchClaimsHoldsForExactSolvesHoweverShortItIs() {
        Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
        for (int seed = 0; seed < Integer.getInteger("stoker.seeds", 6); seed++) {
            Problem problem = RandomProblems.withKilnRules(RandomProblems.of(seed, 9, 1, 1), seed)
                    .withFixed(List.of());
            if (seed % 3 > 0) {
                problem = withPricedLimits(problem);
            }
            Line line = problem.plant().lines().get(0);
            Week latest = problem.week(8 - line.heatUpWeeks() - MaintenanceStop.RECOVERY_WEEKS);
            MaintenanceStop stop = stop(file(problem), line.id(), "1", null, latest.toString());
            Map<Week, Score> exact = new HashMap<>();
            for (Week week : stop.starts()) {
                exact.put(week, exact(problem, line.id(), week));
            }
            for (MaintenanceCosts costs :
                    List.of(search(stop, THOROUGH), search(stop, part -> Solver.solve(part, Limits.ofWork(1))))) {
                for (Week week : stop.starts()) {
                    assertClaims(costs, week, exact.get(week), "seed " + seed + " " + week);
                    seen.add(costs.verdict(week));
                }
                assertThat(Schemas.faults(
                                "maintenance", AnalysisJson.write(costs).put("plantId", "random")))
                        .isEmpty();
            }
        }
        assertThat(seen).contains(Verdict.BEST, Verdict.TOO_CLOSE, Verdict.WORSE);
    }

    private static void assertClaims(MaintenanceCosts costs, Week week, Score exact, String which) {
        MaintenanceStart start = costs.starts().get(week);
        if (start.hasLeastShortfall()) {
            assertThat(start.score().backlog()).as(which).isCloseTo(exact.backlog(), within(1e-4));
            assertThat(start.score().outsideLimits()).as(which).isCloseTo(exact.outsideLimits(), within(1e-4));
        }
        if (start.margin() != null) {
            double found = start.cost().total();
            assertThat(exact.cost()).as(which).isBetween(found - start.margin() - 0.01, found + 0.01);
        }
        double putOff = Objects.equals(start.margin(), 0.0) ? start.afterHorizon() : 0;
        Score truth = new Score(
                exact.backlog(),
                exact.outsideLimits(),
                exact.cost() + putOff - costs.costWithoutStop().total());
        if (costs.verdict(week) == Verdict.WORSE) {
            assertThat(costs.best().score().isBetterThan(truth)).as(which).isTrue();
        }
    }

    private static Problem withPricedLimits(Problem problem) {
        List<Product> products = problem.plant().products().stream()
                .map(product -> product.withPrices(2.0, 5.0)
                        .withLimits(product.minInventory(), Product.of("any", 0).maxInventory()))
                .toList();
        return problem.withPlant(problem.plant().withProducts(products));
    }

    /** The line idles through four weeks with no demand. Two weeks cold and two heating fit them exactly. */
    @Test
    void aStopGoesWhereDemandPausesAndPaysForItsHeatUp() {
        Problem problem = fired(30, t -> t >= 14 && t < 18 ? 0 : 20_000);
        MaintenanceCosts costs = search(stop(file(problem), "K1", "2", "2027-W14", "2027-W16"), THOROUGH);

        MaintenanceStart best = costs.best();
        assertThat(best.week()).isEqualTo(week(15));
        assertThat(best.restart()).isEqualTo(week(19));
        assertThat(best.heatUpCost()).isEqualTo(2 * (1_000 + 500));
        assertThat(best.extraCost()).isCloseTo(45_000 + 4 * 4_000 + 3_000 + 8_000 - 4 * 13_000, within(0.01));
        MaintenanceStart early = costs.starts().get(week(14));
        assertThat(early.firstBreach().week()).isEqualTo(week(14));
        assertThat(early.hasLeastShortfall()).isTrue();
        assertThat(costs.summary())
                .endsWith("is 2027-W15. It costs 20,000 more than no stop. Every other start is proved to be worse.");
    }

    @Test
    void aSearchThatProvesNothingSaysThatItCannotTell() {
        Problem problem =
                fired(13, t -> 0).withPrevious(Kilns.plan("a".repeat(13)).lines(), List.of());
        MaintenanceCosts costs = search(stop(file(problem), "K1", "2", "2027-W02", "2027-W05"), STARVED);

        assertThat(costs.starts().values()).extracting(MaintenanceStart::margin).containsOnlyNulls();
        assertThat(costs.stop().starts()).extracting(costs::verdict).containsOnly(Verdict.BEST, Verdict.TOO_CLOSE);
        assertThat(costs.summary()).contains("The search cannot tell it from");
    }

    @Test
    void weeksThatThePlanHasColdAreFreeAndEqual() {
        Problem problem = fired(20, t -> t >= 2 && t < 14 ? 0 : 20_000);
        MaintenanceCosts costs = search(stop(file(problem), "K1", "2", "2027-W03", "2027-W06"), THOROUGH);

        assertThat(costs.summary())
                .endsWith("is 2027-W03. It costs the same as no stop, and the line would be cold then anyway."
                        + " A start in 2027-W04 to 2027-W06 is as good.");
    }

    @Test
    void aStopAtTheHorizonsEndIsPlannedOverALongerOne() {
        Line steady = Kilns.FIRED.withAbilities(false, true);
        Problem problem = Kilns.withGas(Kilns.problem(steady, 13), 1);
        MaintenanceCosts costs = search(stop(file(problem), "K1", "2", "2027-W10", "2027-W13"), THOROUGH);

        assertThat(costs.stop().horizon()).isEqualTo(20);
        assertThat(costs.starts().values())
                .allSatisfy(start -> assertThat(start.extraCost()).isCloseTo(20_000, within(0.01)));
        assertThat(String.join(" ", costs.notes())).contains("over 20 weeks", "K1 cannot shut down by choice");
    }

    /** Staying down to the end saves the solver a heat-up and a set-up, and unmade backlog saves it production. */
    @Test
    void whatAStopPutsOffPastTheHorizonIsCharged() {
        Line dearToStop = Kilns.FIRED.withShutdownCosts(500_000, 0, 4_000);
        Problem idle = Kilns.withGas(Kilns.problem(dearToStop, 13), 1);
        MaintenanceStart cold = search(stop(file(idle), "K1", "2", "2027-W06", "2027-W06"), THOROUGH)
                .best();
        MaintenanceStart behind = search(
                        stop(file(fired(13, t -> 20_000)), "K1", "2", "2027-W06", "2027-W06"), THOROUGH)
                .best();

        assertThat(cold.restart()).isNull();
        assertThat(cold.afterHorizon()).isEqualTo(3_000 + 8_000);
        assertThat(behind.afterHorizon()).isCloseTo(4 * 22_000, within(0.01));
    }

    @Test
    void theReplanAfterTheOverrideCostsWhatWasShown() {
        Problem problem = fired(52, t -> 12_000).withInventory(Map.of("A", 40_000.0));
        Outlook first = new Outlook(
                problem.plant(),
                Settings.DEFAULT.withHorizon(13),
                Kilns.FIRST,
                problem.inventory(),
                problem.history(),
                problem.demand(),
                false,
                List.of(),
                List.of(),
                null);
        Plan published = replan(first).schedule().plan();
        Outlook live =
                first.withPublished(new Outlook.Published(Kilns.FIRST, published, problem.history(), List.of(), false));
        MaintenanceCosts costs = search(stop(Baseline.of(live), "K1", "2", "2026-W50", "2027-W06"), THOROUGH);

        assertThat(costs.stop().ruledOut()).containsOnlyKeys(week(1));
        assertThat(costs.notes()).contains("Starts before 2027-W01 are past, and are left out.");
        assertThat(costs.best().changeCost()).isPositive();
        assertThat(costs.starts().values())
                .filteredOn(start -> start.score().keepsLimits())
                .hasSizeGreaterThan(1)
                .allSatisfy(start -> {
                    OverrideEvent reline = OverrideEvent.of(
                            "jackson",
                            "reline",
                            1,
                            "K1",
                            start.week(),
                            start.week().plus(1),
                            FixedWeek.Status.DOWN,
                            null,
                            null);
                    assertThat(replan(live.withOverride(reline))
                                    .schedule()
                                    .cost()
                                    .total())
                            .isCloseTo(start.cost().total(), within(0.01));
                    assertThat(start.margin()).isZero();
                });
    }

    @Test
    void aFixedWeekRulesOutTheStartsThatCoverItOrCannotHeatForIt() {
        Problem problem = fired(52, t -> 0)
                .withFixed(List.of(
                        FixedWeek.of("K1", week(6), LineWeek.producing("A")),
                        FixedWeek.of("K1", week(9), LineWeek.DOWN)));
        MaintenanceStop stop = stop(file(problem), "K1", "2", null, "2030-W01");

        assertThat(stop.ruledOut()).containsOnlyKeys(week(3), week(4), week(5), week(6));
        assertThat(stop.ruledOut().get(week(4)))
                .isEqualTo("K1 is frozen or fixed as producing A in 2027-W06, too soon for its heat-up of 2 weeks.");
        assertThat(stop.starts()).endsWith(week(45));
        assertThat(stop.notes()).anyMatch(note -> note.startsWith("Starts after 2027-W45 are left out"));
        assertThatThrownBy(() -> stop(file(problem), "K1", "2", "2027-W05", "2027-W06"))
                .hasMessageContaining("earliest: The stop cannot start from 2027-W05 to 2027-W06.");
    }

    @Test
    void badInputNamesItsField() {
        Baseline base = file(fired(13, t -> 0));

        assertThatThrownBy(() -> stop(base, "K9", "0", "soon", null))
                .hasMessageContainingAll("line: The plant has no line \"K9\"", "weeks: must be a whole", "earliest: ");
        assertThatThrownBy(() -> stop(base, "K1", "2", "2027-W05", "2027-W04"))
                .hasMessageContaining("latest: is 2027-W04, which is before the earliest start");
        assertThatThrownBy(() -> stop(base, "K1", "2", "2026-W01", "2026-W09"))
                .hasMessageContaining("latest: is 2026-W09, which is before the plan's first week");
        assertThatThrownBy(() -> stop(base, "K1", "47", null, null)).hasMessageContaining("weeks: is too long");
        assertThatThrownBy(() -> stop(base, "K1", "2", "2027-W46", null)).hasMessageContaining("earliest: is too late");
    }

    private static Score exact(Problem problem, String line, Week week) {
        Problem stopped = problem.withFixed(List.of(FixedWeek.of(line, week, LineWeek.DOWN)));
        Schedule schedule = Solver.solve(stopped, Method.HIGHS, Limits.ofSeconds(60), progress -> {});
        return Evaluator.evaluate(stopped, schedule.plan()).score();
    }

    private static Solution replan(Outlook outlook) {
        return ReplanSolver.solve(new ReplanProblem(outlook).request().withLimits(1, 0), Limits.ofWork(200));
    }

    /** The heated kiln with gas at 1, and demand for A by week from 0. */
    private static Problem fired(int weeks, IntToDoubleFunction demand) {
        return Kilns.withGas(Kilns.problem(Kilns.FIRED, weeks), 1)
                .withDemand(Map.of(
                        "A",
                                IntStream.range(0, weeks)
                                        .mapToDouble(demand)
                                        .boxed()
                                        .toList(),
                        "B", Collections.nCopies(weeks, 0.0)));
    }

    private static Baseline file(Problem problem) {
        return Baseline.of(problem, new Plan(problem.previous()));
    }

    private static MaintenanceStop stop(Baseline base, String line, String weeks, String earliest, String latest) {
        return MaintenanceStop.read(
                base,
                new Given("line", line),
                new Given("weeks", weeks),
                new Given("earliest", earliest),
                new Given("latest", latest));
    }

    /** The time limit is out of reach, so the solver's work limit decides, and the result is repeatable. */
    private static MaintenanceCosts search(MaintenanceStop stop, Function<Problem, Schedule> solver) {
        MaintenanceSearch search =
                new MaintenanceSearch(stop, 1e6, (problem, limit) -> solver.apply(problem), step -> {});
        search.run();
        return search.costs().orElseThrow();
    }

    private static Week week(int number) {
        return Kilns.FIRST.plus(number - 1);
    }
}
