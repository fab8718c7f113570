package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.W1;
import static io.stoker.rolling.Rig.count;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.plant;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.analysis.StockRisk;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ByProduct;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The forecast is 50 a week, and a kiln makes 100. */
class ServiceLevelTest {
    private static final ForecastEvent FORECAST = Rig.forecast("A", 50, 50, 50, 50);
    private static final Settings NINETY_NINE = SETTINGS.withServiceLevel(ByProduct.of(0.99));

    private final Rig rig = new Rig();

    private Rig planned(Line line, Settings settings, double stock) {
        rig.limits = Limits.ofWork(2);
        return rig.settle(define(plant(line), settings, stock), FORECAST);
    }

    /** Closes the week with the kiln down, so that stock falls by just what was sold. */
    private static ActualEvent closing(int week, @Nullable Double stock) {
        return new ActualEvent(
                ID,
                When.of(week(week)),
                null,
                List.of(new ActualEvent.Ran("K1", LineWeek.DOWN, null)),
                stock == null ? Map.of() : Map.of("A", stock),
                true);
    }

    private void sell(int from, int to, double weekly) {
        IntStream.rangeClosed(from, to).forEach(week -> rig.send(closing(week, 100_000 - weekly * week)));
        rig.settle();
    }

    private Uncertainty uncertainty() {
        return rig.last(Outlook.class).uncertainty().get("A");
    }

    private static double safetyStock(Rig rig, String product) {
        return rig.replan().problem().plant().product(product).stockTargets().stream()
                .mapToDouble(
                        target -> target.quantity().at(rig.replan().problem().week(12)))
                .max()
                .orElse(0);
    }

    private static double safetyStock(Line line, Settings settings) {
        return safetyStock(new ServiceLevelTest().planned(line, settings, 300), "A");
    }

    @Test
    void weeksThatNobodyCountedSayNothingOfTheForecast() {
        planned(kiln("K1", "A"), SETTINGS, 100_000)
                .settle(Rig.order("SO-1", 2, 70), closing(1, null), closing(2, null), closing(3, 90_000.0));
        assertThat(uncertainty().measured()).isEmpty();
        assertThat(uncertainty().sums().get(0)).isEqualTo(0.25 * 50);

        rig.settle(closing(4, 89_940.0));
        assertThat(uncertainty().measured())
                .hasSize(4)
                .allSatisfy(lead -> assertThat(lead).isEqualTo(new Uncertainty.Lead(lead.weeksAhead(), 1, 0.2, 0.2)));
    }

    @Test
    void eachForecastIsHeldToTheWeeksThatItStoodFor() {
        planned(kiln("K1", "A"), SETTINGS, 100_000).settle(closing(1, 99_940.0));
        rig.settle(ForecastEvent.of(ID, null, week(2), Map.of("A", List.of(80.0))), closing(2, 99_880.0));
        assertThat(uncertainty().measured().get(1)).isEqualTo(new Uncertainty.Lead(1, 1, 0.2, 0.2));
        assertThat(uncertainty().measured().get(0).weeks()).isEqualTo(2);
        assertThat(uncertainty().measured().get(0).bias()).isNegative();

        rig.settle(count(2, "A", 99_890));
        assertThat(uncertainty().measured().get(1)).isEqualTo(new Uncertainty.Lead(1, 1, 0, 0));
    }

    @Test
    void shipmentsAreSalesUnlessTheyAreOnlyAFewAmongOthers() {
        planned(kiln("K1", "A"), SETTINGS, 100_000).settle(shipped(1, 5), closing(1, null));
        assertThat(uncertainty().measured()).isEmpty();
        rig.settle(shipped(2, 60), closing(2, null), shipped(3, 85), closing(3, null));
        assertThat(uncertainty().measured().get(0).weeks()).isEqualTo(3);
        assertThat(uncertainty().measured().get(2).bias()).isEqualTo(0.7);
    }

    private static OrderEvent shipped(int week, double quantity) {
        return new OrderEvent(
                ID,
                "SO-" + week,
                1L,
                "A",
                When.of(week(week)),
                quantity,
                false,
                List.of(new OrderEvent.Shipment(When.of(week(week)), quantity)));
    }

    @Test
    void anErrorThatLastsAddsUpAndTheStateStopsGrowing() {
        rig.checksSchemas = false;
        planned(kiln("K1", "A"), SETTINGS, 100_000);
        sell(1, 56, 60);
        long records = recordsOfAccuracy();
        sell(57, 70, 60);
        assertThat(recordsOfAccuracy()).isEqualTo(records);
        assertThat(uncertainty().measured().get(5)).isEqualTo(new Uncertainty.Lead(5, 65, 0.2, 0.2));
        assertThat(uncertainty().over(0, 0).mean()).isCloseTo(10, within(2.0));
        assertThat(uncertainty().over(0, 7).mean()).isCloseTo(80, within(16.0));
    }

    private long recordsOfAccuracy() {
        List<String> keys = new ArrayList<>();
        rig.store.scan("past-forecast/", (key, value) -> keys.add(key));
        return keys.size();
    }

    @Test
    void aFallThatTheForecastExpectsIsDoubtedUntilSuchFallsHaveCome() {
        planned(kiln("K1", "A"), NINETY_NINE, 100_000);
        sell(1, 14, 50);
        rig.settle(ForecastEvent.of(ID, null, week(17), Map.of("A", List.of(20.0, 20.0, 20.0, 20.0))));
        assertThat(uncertainty().over(2, 3).mean()).isEqualTo(30);
        assertThat(safetyStock(rig, "A")).isPositive();

        IntStream.rangeClosed(15, 22)
                .forEach(week ->
                        rig.send(closing(week, 100_000 - 50.0 * Math.min(week, 16) - 20 * Math.max(0, week - 16))));
        rig.settle();
        assertThat(uncertainty().doubts().get(1).share()).isLessThan(0.2);
    }

    @Test
    void aForecastersOwnFigureReplacesTheAssumedErrorButNotALargerMeasuredOne() {
        List<Double> tens = List.of(10.0, 10.0);
        Map<Integer, Double> own = Map.of(0, 2.0);
        List<Uncertainty.Doubt> none = Collections.nCopies(2, new Uncertainty.Doubt(0, 0));
        assertThat(new Uncertainty(tens, tens, own, List.of(), List.of(), none)
                        .over(0, 0)
                        .stdDev())
                .isEqualTo(2);
        assertThat(new Uncertainty(tens, List.of(), own, List.of(new Uncertainty.Lead(0, 13, 0, 0.2)), List.of(), none)
                        .over(0, 0)
                        .stdDev())
                .isEqualTo(10);
    }

    @Test
    void aForecastThatProvesRightNeedsNoSafetyStock() {
        assertThat(safetyStock(planned(kiln("K1", "A"), NINETY_NINE, 100_000), "A"))
                .isGreaterThan(50);
        sell(1, 14, 50);
        assertThat(safetyStock(rig, "A")).isZero();
    }

    @Test
    void safetyStockGrowsWithTheLevelTheErrorAndTheTimeToReact() {
        Line kiln = kiln("K1", "A");
        double usual = safetyStock(kiln, NINETY_NINE);
        assertThat(safetyStock(kiln, SETTINGS)).isZero();
        assertThat(safetyStock(kiln, SETTINGS.withServiceLevel(ByProduct.of(0.95))))
                .isStrictlyBetween(0.0, usual);
        assertThat(safetyStock(kiln, NINETY_NINE.withForecastError(0.5))).isGreaterThan(1.9 * usual);
        assertThat(safetyStock(kiln, NINETY_NINE.withFrozenWeeks(4))).isGreaterThan(usual);
        assertThat(safetyStock(kiln.withHeatUp(4, 0), NINETY_NINE)).isGreaterThan(usual);
    }

    @Test
    void onlyAProductWithALevelHasAnyAndDippingIntoItIsNoShortfall() {
        rig.limits = Limits.ofWork(5);
        rig.settle(
                define(
                        plant(kiln("K1", "A", "B")),
                        SETTINGS.withServiceLevel(new ByProduct(null, Map.of("A", 0.99))),
                        60),
                FORECAST,
                Rig.forecast("B", 50));
        assertThat(safetyStock(rig, "B")).isZero();
        assertThat(rig.replan().schedule().cost().risk()).isPositive();
        assertThat(rig.replan().schedule().status()).isNotEqualTo(Schedule.Status.SHORTFALL);
        assertThat(rig.closeWeeks(1).ledger().get(0).cost().risk()).isZero();
    }

    @Test
    void aTrifleBelowTheSafetyStockLightsNoKiln() {
        Plant two = plant(kiln("K1", "A"), kiln("K2", "A"));
        PlantEvent.Start start = new PlantEvent.Start(
                W1, Map.of("A", 150.0), Map.of("K1", List.of(LineWeek.producing("A")), "K2", List.of(LineWeek.DOWN)));
        rig.settle(new PlantEvent(two, NINETY_NINE.withForecastError(0.1), start), Rig.forecast("A", 100));
        double top = safetyStock(rig, "A");
        rig.settle(count(1, "A", top - 5));
        assertThat(rig.replan().schedule().cost().risk()).isPositive();
        assertThat(rig.planned("K2")).isEqualTo(".".repeat(13));
    }

    @Test
    void aColdLineLeavesMoreWeeksOfErrorUnansweredThanAnIdleOne() {
        planned(kiln("K1", "A").withHeatUp(3, 0).withShutdownCosts(5, 5, 0), SETTINGS, 450);
        Problem problem = rig.replan().problem();
        List<LineWeek> weeks = new ArrayList<>(Collections.nCopies(13, LineWeek.producing("A")));
        IntStream.range(1, 9).forEach(t -> weeks.set(t, t < 6 ? LineWeek.DOWN : LineWeek.HEATING));
        StockRisk risk = new StockRisk(rig.last(Outlook.class), problem, new Plan(Map.of("K1", weeks)));

        StockRisk.OfShutdown shutdown = risk.shutdowns().get(0);
        assertThat(shutdown.week()).isEqualTo(week(2));
        assertThat(shutdown.restart()).isEqualTo(week(10));
        assertThat(shutdown.costOfStayingHot()).isEqualTo(8 * 30 - (5 + 5 + 20));
        assertThat(shutdown.stockOutChance())
                .isGreaterThan(2 * shutdown.stockOutChanceIfHot())
                .isEqualTo(risk.products().get(0).stockOutChance().get(8));
        assertThat(risk.products().get(0).low().get(8)
                        + risk.products().get(0).high().get(8))
                .isCloseTo(2 * 100, within(0.01));
    }
}
