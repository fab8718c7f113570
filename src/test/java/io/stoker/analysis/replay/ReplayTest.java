package io.stoker.analysis.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stoker.analysis.StockRisk;
import io.stoker.model.Cost;
import io.stoker.model.Evaluator;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Resource;
import io.stoker.model.Steps;
import io.stoker.model.StockLimit;
import io.stoker.model.StockTarget;
import io.stoker.model.Week;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.solve.core.Limits;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final Week W1 = Week.of(2024, 1);
    private static final Line KILN = Line.of(
                    "K1", new LineProduct("A", 100, 1, 30, 20), new LineProduct("B", 100, 1.2, 30, 20))
            .withShutdownCosts(50, 100, 5)
            .withIdleLimits(2, 4)
            .withMinimums(3, 2);
    private static final Plant PLANT = Plant.of(
            "<b>&",
            Stream.of("A", "B")
                    .map(id -> Product.of(id, 0.01).withLimits(StockLimit.of(60), StockLimit.of(900)))
                    .toList(),
            List.of(KILN));
    private static final Problem START = Problem.of(PLANT, W1, 13)
            .withInventory(Map.of("A", 200.0, "B", 300.0))
            .withHistory(Map.of("K1", List.of(LineWeek.producing("A"))));

    @Test
    void everyPolicyKeepsTheLineRulesAndNoneThatKeepsTheLimitsBeatsForesight() {
        Scenario scenario = scenario(16);
        AtomicInteger done = new AtomicInteger();
        Replay replay = Replay.run(
                scenario, Policy.all(scenario), Limits.ofWork(2), 2, weeks -> done.accumulateAndGet(weeks, Math::max));

        assertThat(replay.outcomes())
                .extracting(Outcome::id)
                .containsExactly(
                        "own",
                        "horizon-26",
                        "horizon-52",
                        "frozen-0",
                        "frozen-4",
                        "no-change-cost",
                        "high-change-cost",
                        "end-target",
                        "no-end-cover",
                        "yearly",
                        "reorder-point",
                        "exact",
                        "foresight");
        assertThat(done).hasValue(13 * 16);
        Problem rules = scenario.past().withPlant(PLANT.withLines(List.of(KILN.withIdleLimits(2, null))));
        double bound = replay.yardstick().run().bound();
        for (Outcome outcome : replay.outcomes()) {
            assertThat(Evaluator.evaluate(rules, outcome.run().executed()).faults())
                    .as(outcome.id())
                    .isEmpty();
            assertThat(outcome.weeksOutsideLimits() > 0 || outcome.realisedCost() >= bound - 1e-6)
                    .as(outcome.id())
                    .isTrue();
        }
        assertThat(replay.outcome("exact").orElseThrow().weeksOutsideLimits()).isZero();
        assertThat(replay.outcome("yearly").orElseThrow().run().planChanges()).isZero();
        assertThat(ReplayReport.html(replay, List.of("<script>")))
                .contains(
                        "&lt;b&gt;&amp;: 16 weeks",
                        "Realised cost above perfect foresight",
                        "Service level",
                        "Shutdowns",
                        "Plan changes")
                .doesNotContain("<b>", "<script", "http", "NaN");
    }

    @Test
    void riskIsNotARealisedCostSoForesightIgnoresStockTargets() {
        Scenario plain = scenario(6);
        Plant plant = PLANT.withProducts(PLANT.products().stream()
                .map(product -> product.withStockTargets(List.of(new StockTarget(Steps.of(800), 5))))
                .toList());
        Scenario targeted = new Scenario(
                plain.past().withPlant(plant), plain.settings(), 13, plain.forecaster(), plain.hindsight());
        Policy foresight = new Policy(Policy.FORESIGHT, "", Foresight::run);

        assertThat(Outcome.of(targeted, foresight, Foresight.run(targeted, Limits.ofWork(2), () -> {})))
                .isEqualTo(Outcome.of(plain, foresight, Foresight.run(plain, Limits.ofWork(2), () -> {})));
    }

    @Test
    void pricesAreKnownOnlyAsTheyComeAndEveryPolicyPaysThemAndHeatsUp() {
        List<LineProduct> rows = KILN.products().stream()
                .map(row -> row.withChangeoverDays(1).withUses(Map.of("gas", 10.0), Map.of("gas", 4.0), Map.of()))
                .toList();
        Plant plant = PLANT.withResources(List.of(Resource.of("gas", Steps.of(2))))
                .withLines(List.of(KILN.withProducts(rows, List.of())
                        .withIdleLimits(2, null)
                        .withHeatUp(2, 5)));
        Scenario plain = scenario(16);
        Week spike = plain.past().week(6);
        Scenario scenario = new Scenario(
                plain.past().withPlant(plant),
                plain.settings(),
                13,
                plain.hindsight(),
                plain.hindsight(),
                Map.of("gas", new TreeMap<>(Map.of(spike, 90.0, spike.plus(2), 2.0))));
        List<String> ids = List.of("own", "ignore-prices", "known-prices", "reorder-point", "foresight");
        List<Policy> policies = Policy.all(scenario).stream()
                .filter(policy -> ids.contains(policy.id()))
                .toList();
        Replay replay = Replay.run(scenario, policies, Limits.ofWork(3), 1, weeks -> {});

        for (Outcome outcome : replay.outcomes()) {
            assertThat(Evaluator.evaluate(scenario.past(), outcome.run().executed())
                            .faults())
                    .as(outcome.id())
                    .isEmpty();
            assertThat(outcome.weeksOutsideLimits() > 0
                            || outcome.realisedCost()
                                    >= replay.yardstick().run().bound() - 1e-6)
                    .as(outcome.id())
                    .isTrue();
        }
        Outcome own = replay.outcomes().get(0);
        Outcome ignoring = replay.outcomes().get(1);
        assertThat(own.run().executed().of("K1").subList(0, 7))
                .as("until the spike's first week, which was frozen")
                .isEqualTo(ignoring.run().executed().of("K1").subList(0, 7));
        assertThat(replay.outcomes().get(2).cost().resources())
                .isLessThan(ignoring.cost().resources() - 500);
        PriceEvent foretold =
                PriceEvent.of("p", "gas", Instant.EPOCH, scenario.prices().get("gas"));
        Scenario forecast = new Scenario(
                scenario.past(),
                plain.settings(),
                13,
                plain.hindsight(),
                plain.hindsight(),
                scenario.prices(),
                PriceHistory.issues(List.of(foretold), ZoneOffset.UTC));
        List<Policy> forecasting = Policy.all(forecast).stream()
                .filter(policy -> policy.id().equals("forecast-prices"))
                .toList();
        assertThat(Replay.run(forecast, forecasting, Limits.ofWork(3), 1, weeks -> {})
                        .outcomes()
                        .get(0)
                        .run())
                .as("a forecast that comes true is as good as knowing")
                .isEqualTo(replay.outcomes().get(2).run());
        assertThat(ReplayReport.html(replay, List.of())).contains("Price of gas", "planning that ignores prices");
    }

    @Test
    void aPlanIsToldThisWeeksRealPriceAndTheLatestForecastOfLaterOnes() {
        Scenario plain = scenario(8);
        Week now = plain.past().firstWeek();
        Instant monday = now.start(ZoneOffset.UTC);
        Scenario scenario = new Scenario(
                plain.past().withPlant(PLANT.withResources(List.of(Resource.of("gas", Steps.of(2))))),
                plain.settings(),
                13,
                plain.forecaster(),
                plain.hindsight(),
                Map.of("gas", new TreeMap<>(Map.of(now, 3.0, now.plus(1), 4.0, now.plus(3), 5.0))),
                PriceHistory.issues(
                        List.of(
                                PriceEvent.of("p", "gas", monday.plusSeconds(86_400), Map.of(now.plus(3), 30.0)),
                                PriceEvent.of("p", "gas", monday, Map.of(now, 10.0, now.plus(3), 20.0))),
                        ZoneOffset.UTC));

        assertThat(scenario.expectedPrices(now, 4).get("gas").values()).containsExactly(3.0, 10.0, 10.0, 20.0, 20.0);
        assertThat(scenario.expectedPrices(now.plus(1), 3).get("gas").values()).containsExactly(4.0, 10.0, 30.0, 30.0);
        assertThat(scenario.expectedPrices(now.plus(3), 1).get("gas").values())
                .as("once the forecast has run out")
                .containsExactly(5.0, 5.0);
    }

    @Test
    void monthsAreSharedAmongTheirDaysAndAnIssueKeepsTheRestOfAWeekThatItSplits() {
        DemandHistory history = new DemandHistory(START, Map.of("A", series(20, t -> 1)), W1, 10, false);
        ForecastEvent january = new ForecastEvent(
                "p",
                Instant.parse("2023-12-15T00:00:00Z"),
                List.of(new ForecastEvent.Entry("A", new When("2024-01-01"), 310, 31, null)));
        ForecastEvent february = new ForecastEvent(
                "p",
                Instant.parse("2024-01-03T00:00:00Z"),
                List.of(new ForecastEvent.Entry("A", new When("2024-02-01"), 580, 29, null)));
        Forecaster issued = Forecaster.issued(
                "",
                IssuedDemand.of(List.of(february, january), ZoneOffset.UTC, history)
                        .byIssue());

        assertThat(issued.at(W1).get("A")).containsExactly(70.0, 70.0, 70.0, 70.0, 70.0);
        assertThat(issued.at(W1.plus(3)).get("A")).containsExactly(70.0, 3 * 10 + 4 * 20.0, 140.0, 140.0, 140.0, 140.0);
    }

    @Test
    void aChanceIsSetAgainstTheWeekThatItWasGivenFor() {
        List<Double> chances = List.of(0.0, 0.05, 0.1, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.2);
        List<Map<String, Double>> stock = IntStream.range(0, 10)
                .mapToObj(t -> Map.of("A", t == 3 || t == 9 ? -1.0 : 0.0))
                .toList();
        Calibration calibration = Calibration.of(
                Map.of(1, List.of(new StockRisk.OfProduct("A", chances, chances, chances, chances))), stock);

        assertThat(calibration.near()).extracting(Calibration.Bin::count).containsExactly(6, 0, 2, 0, 0);
        assertThat(calibration.horizon()).extracting(Calibration.Bin::count).containsExactly(6, 0, 2, 0, 1);
        assertThat(calibration.horizon()).extracting(Calibration.Bin::ranOut).containsExactly(0, 0, 1, 0, 1);
        assertThat(calibration.near().get(2).expected()).isCloseTo(0.15, within(1e-9));
    }

    @Test
    void coversAreTriedUntilOneCostsMoreThanTheCheapestWithTheLevelsService() {
        Scenario scenario = scenario(1);
        double[] service = {0.8, 0.97, 0.97, 0.99, 1, 1, 1, 1, 1, 1, 1, 1, 1};
        double[] cost = {90, 104, 104, 100, 106, 107, 108, 109, 110, 111, 112, 113, 114};
        Function<List<Policy>, Replay> runner = covers -> new Replay(
                scenario,
                Limits.ofWork(1),
                covers.stream()
                        .map(cover -> {
                            int weeks = Integer.parseInt(cover.id().substring("cover-".length()));
                            return outcome(cover, service[weeks], cost[weeks]);
                        })
                        .toList());
        Replay level =
                new Replay(scenario, Limits.ofWork(1), List.of(outcome(Policy.service(scenario, 0.95), 0.97, 102)));
        Replay searched = FixedCovers.search(level, 1, runner);

        assertThat(searched.outcomes()).last().extracting(Outcome::id).isEqualTo("cover-4");
        assertThat(FixedCovers.search(level, 4, runner)).isEqualTo(searched);
        assertThat(ServiceFigures.againstCovers(searched).get(1))
                .containsExactly("Service level 95%", "97.00%", "0", "cover-3", "99.00%", "0", "2", "+2.00%");
        Arrays.fill(service, 0.9);
        Replay unmatched = FixedCovers.search(level, 2, runner);
        assertThat(unmatched.outcomes()).last().extracting(Outcome::id).isEqualTo("cover-12");
        assertThat(ReplayFigures.findings(unmatched).get(0)).endsWith("No fixed cover that was tried met as much.");
        assertThat(ReplayFigures.json(unmatched).at("/policies/0/cheapestCover").isNull())
                .isTrue();
    }

    @Test
    void aCoverRaisesStockEvenIfItIsAboveTheMaximum() {
        Scenario scenario = scenario(6);
        List<Outcome> covers = Replay.run(
                        scenario,
                        List.of(Policy.cover(scenario, 0), Policy.cover(scenario, 40)),
                        Limits.ofWork(2),
                        2,
                        weeks -> {})
                .outcomes();
        assertThat(covers.get(1).stock().get(5))
                .isGreaterThan(covers.get(0).stock().get(5));
    }

    @Test
    void aReplayIsRepeatable() {
        Scenario scenario = scenario(8);
        List<Policy> own = Policy.all(scenario).subList(0, 1);
        assertThat(Replay.run(scenario, own, Limits.ofWork(2), 1, weeks -> {}).outcomes())
                .isEqualTo(Replay.run(scenario, own, Limits.ofWork(2), 2, weeks -> {})
                        .outcomes());
    }

    @Test
    void anOutcomeValuesClosingStockAndCountsLateDemandOnce() {
        Problem past = Problem.of(PLANT, W1, 3)
                .withInventory(Map.of("A", 10.0))
                .withHistory(START.history())
                .withDemand(Map.of("A", List.of(30.0, 20.0, 50.0)));
        Forecaster none = Forecaster.fixed("", Map.of());
        Plan plan = new Plan(Map.of("K1", List.of(LineWeek.DOWN, LineWeek.DOWN, LineWeek.producing("A"))));
        Outcome outcome = Outcome.of(
                new Scenario(past, Settings.DEFAULT, 26, none, none),
                new Policy("p", "P", null),
                new Policy.Run(plan, 0, null));
        assertThat(outcome.serviceLevel()).isEqualTo(0.6);
        assertThat(outcome.shutdowns()).isEqualTo(1);
        assertThat(outcome.stockUsed()).isZero();
        assertThat(outcome.realisedCost()).isCloseTo(150 + 2 * 5 + 20 + 100 + 0.1, within(1e-9));
    }

    @Test
    void idleBudgetsAreScaledToTheHorizon() {
        assertThat(scenario(8).plantFor(52).lines().get(0).maxIdleWeeks()).isEqualTo(16);
    }

    @Test
    void theNaiveForecastFollowsLastYearAndNeverSeesAhead() {
        NavigableMap<Week, Double> past = series(70, t -> t >= 28 && t < 33 ? 300 : 100);
        List<Double> forecast =
                Forecaster.naive(Map.of("A", past)).at(W1.plus(70)).get("A");
        assertThat(forecast.get(0)).isEqualTo(100);
        assertThat(forecast.get(30 + 52 - 70)).isEqualTo(300);
        IntStream.range(70, 130).forEach(t -> past.put(W1.plus(t), 9999.0));
        assertThat(Forecaster.naive(Map.of("A", past)).at(W1.plus(70)).get("A")).isEqualTo(forecast);
    }

    @Test
    void aDatedForecastCountsFromTheMondayOfItsIssueOrTheNext() {
        Forecaster issued = Forecaster.issued(
                "",
                new TreeMap<>(Map.of(
                        Instant.parse("2024-01-01T06:00:00Z"), Map.of("A", series(3, t -> 1)),
                        Instant.parse("2024-01-02T06:00:00Z"), Map.of("A", series(2, t -> 2)))));
        assertThat(issued.at(W1).get("A")).containsExactly(1.0, 1.0, 1.0);
        assertThat(issued.at(W1.plus(1)).get("A")).containsExactly(2.0, 1.0);
    }

    @Test
    void fittingPairsWholeSeriesInOrderAndScalesThem() {
        Map<String, NavigableMap<Week, Double>> file = new LinkedHashMap<>();
        file.put("short", series(12, t -> 1));
        file.put("b", series(20, t -> 4));
        file.put("oil", series(20, t -> 2));
        Problem plant = START.withDemand(Map.of("A", List.of(40.0, 60.0), "B", List.of(10.0)));
        DemandHistory history = new DemandHistory(plant, file, null, null, true);
        assertThat(history.past().firstWeek()).isEqualTo(W1.plus(8));
        assertThat(history.past().demand().get("A")).hasSize(12).containsOnly(50.0);
        assertThat(history.notes())
                .containsExactly(
                        "A follows the series oil, times 25.",
                        "B follows the series b, times 2.5.",
                        "Series that are not used: short.");
    }

    @Test
    void aHistoryThatDoesNotFitNamesTheFlagThatHelps() {
        assertThatThrownBy(() -> new DemandHistory(START, Map.of("oil", series(20, t -> 2)), null, null, false))
                .hasMessageContaining("--rename oil=A");
        assertThatThrownBy(() -> new DemandHistory(START, Map.of("A", series(20, t -> 2)), W1.plus(15), 10, false))
                .hasMessage(
                        "--from: asks for weeks that the history does not have: it runs from 2024-W01 to 2024-W20.");
    }

    private static Outcome outcome(Policy policy, double service, double cost) {
        Policy.Run run = new Policy.Run(new Plan(Map.of()), 0, null);
        return new Outcome(policy.id(), policy.name(), run, Cost.ZERO, cost, service, 0, 0, List.of());
    }

    private static Scenario scenario(int weeks) {
        Map<String, NavigableMap<Week, Double>> file = new TreeMap<>(Map.of(
                "A", series(80, t -> 45 + 15 * Math.sin(t / 4.0)), "B", series(80, t -> 25 + 10 * (t % 3))));
        DemandHistory history = new DemandHistory(START, file, W1.plus(10), weeks, false);
        return new Scenario(
                history.past(),
                Settings.DEFAULT.withHorizon(13),
                13,
                Forecaster.naive(file),
                Forecaster.fixed("Exact.", file));
    }

    private static NavigableMap<Week, Double> series(int weeks, IntToDoubleFunction value) {
        NavigableMap<Week, Double> series = new TreeMap<>();
        IntStream.range(0, weeks).forEach(t -> series.put(W1.plus(t), value.applyAsDouble(t)));
        return series;
    }
}
