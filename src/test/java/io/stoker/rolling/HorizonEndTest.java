package io.stoker.rolling;

import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.W1;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.forecast;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.override;
import static io.stoker.rolling.Rig.plant;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.FixedWeek;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.StockLimit;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.solve.core.Limits;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Flat demand, rolled for three horizons. The runs with no end cover show what each test guards against. */
class HorizonEndTest {
    private static final Plant PLANT = plant(kiln("K1", "A"));

    @Test
    void theEndCausesNoShutdownAndRunsNoStockDown() {
        Rig rig = rolled(define(PLANT, SETTINGS, 400), 100);
        assertThat(rig.executed("K1")).isEqualTo("A".repeat(39));
        assertThat(rig.stock()).isEqualTo(400);
        assertThat(rolled(define(PLANT, SETTINGS.withEndCover(0), 400), 100).stock())
                .isZero();
    }

    @Test
    void aLineWithAFewSpareWeeksIdlesAndNeverShutsDown() {
        assertThat(rolled(define(PLANT, SETTINGS, 400), 85).executed("K1"))
                .contains("a")
                .doesNotContain(".");
    }

    @Test
    void stockFarAboveTheCoverIsStillWorkedOff() {
        assertThat(rolled(define(PLANT, SETTINGS, 2000), 100).stock())
                .isLessThanOrEqualTo(100 * SETTINGS.endCoverWeeks() + 100);
    }

    @Test
    void aRestartIsNotPutOffForEverWhenBacklogIsCheap() {
        Plant plant = PLANT.withProducts(List.of(Product.of("A", 0.01).withPrices(null, 0.05)));
        PlantEvent.Start down = new PlantEvent.Start(W1, Map.of(), Map.of("K1", List.of(LineWeek.DOWN)));
        Rig rig = rolled(new PlantEvent(plant, SETTINGS, down), 80);
        assertThat(rig.executed("K1").substring(2)).doesNotContain(".");
        assertThat(rig.stock()).isGreaterThan(-100);
        assertThat(rolled(new PlantEvent(plant, SETTINGS.withEndCover(0), down), 80)
                        .executed("K1"))
                .doesNotContain("A");
    }

    @Test
    void aSecondKilnRestartsBeforeStockRunsOut() {
        PlantEvent.Start start = new PlantEvent.Start(
                W1, Map.of("A", 400.0), Map.of("K1", List.of(LineWeek.producing("A")), "K2", List.of(LineWeek.DOWN)));
        Rig rig = rolled(new PlantEvent(plant(kiln("K1", "A"), kiln("K2", "A")), SETTINGS, start), 120);
        assertThat(rig.executed("K2")).contains("A");
        assertThat(rig.all(Replan.class))
                .allMatch(replan -> replan.schedule().shortfalls().isEmpty());
    }

    @Test
    void theStockToLeaveIsALastStepOfTheMinimum() {
        Plant plant = PLANT.withProducts(List.of(Product.of("A", 0.01).withLimits(StockLimit.of(60), StockLimit.NONE)));
        Rig rig = new Rig().settle(define(plant, SETTINGS, 300), forecast("A", 100));
        assertThat(rig.replan().toJson().at("/problem/plant/products/0/minInventory"))
                .hasToString("{\"2027-W01\":60,\"2027-W13\":250}");
        assertThat(rig.notes()).contains("the minimum of A is raised in 2027-W13");
    }

    @Test
    void stockThatCannotBeLeftIsNoShortfall() {
        Rig rig = new Rig()
                .settle(
                        define(PLANT, SETTINGS, 400),
                        forecast("A", 100),
                        override("o", "K1", 3, 4, FixedWeek.Status.DOWN));
        assertThat(rig.replan().schedule().shortfalls()).isEmpty();
        assertThat(rig.replan()
                        .problem()
                        .plant()
                        .products()
                        .get(0)
                        .minInventory()
                        .at(week(13)))
                .isEqualTo(200);
    }

    @Test
    void aPricedMinimumHoldsStockTooAndAMissedTargetCostsNothing() {
        Plant plant = PLANT.withProducts(List.of(Product.of("A", 0.01).withPrices(3.0, null)));
        Rig rig = new Rig().settle(define(plant, SETTINGS, 400), forecast("A", 100));
        assertThat(rig.planned("K1")).isEqualTo("A".repeat(13));
        Schedule schedule = rig.settle(override("o", "K1", 3, 4, FixedWeek.Status.DOWN))
                .replan()
                .schedule();
        assertThat(schedule.inventory().get("A")).endsWith(200.0);
        assertThat(schedule.cost().belowMin()).isZero();
        assertThat(schedule.lowerBound())
                .isBetween(0.99 * schedule.cost().total(), schedule.cost().total());
    }

    @Test
    void aPlantWithTimeToSpareLeavesWhatIsWorthLeaving() {
        Rig rig = new Rig().settle(define(PLANT, SETTINGS, 0), forecast("A", 60));
        assertThat(rig.last(SolveRequest.class).endValue()).containsExactly(entry("A", new ClosingValue(780, 0.82)));
        assertThat(rig.planned("K1")).isEqualTo("A".repeat(13));
        assertThat(rig.replan().toJson().at("/problem/plant/products/0/minInventory"))
                .hasToString("{\"2027-W13\":520}");
        assertThat(rig.last(Outlook.class).request().endStock())
                .as("a what-if must leave the same")
                .containsExactly(entry("A", 520.0));
    }

    @Test
    void nothingIsBuiltForMoreOfASingleOrderOrOfAProductThatIsRetired() {
        Rig ordered = new Rig().settle(define(PLANT, SETTINGS, 0), Rig.order("o", 12, 400));
        assertThat(ordered.replan().schedule().inventory().get("A")).endsWith(0.0);
        Rig retired = new Rig()
                .settle(define(PLANT, SETTINGS, 0), forecast("A", 50, 50, 50, 50, 50, 50, 50, 50, 50, 0, 0, 0, 0));
        assertThat(retired.last(SolveRequest.class).endValue()).isNull();
    }

    @Test
    void aPlantThatGivesEndCoverWeeksKeepsItsTarget() {
        ObjectNode event = EventJson.write(define(PLANT, SETTINGS, 300));
        event.remove("horizonEnd");
        Rig rig = new Rig()
                .sendJson(EventKind.PLANT, event.put("endCoverWeeks", 2).toString())
                .settle(forecast("A", 60));
        assertThat(rig.last(SolveRequest.class).endValue()).isNull();
        assertThat(rig.last(SolveRequest.class).endStock()).containsExactly(entry("A", 2 * 60 - 50.0));
    }

    private static Rig rolled(PlantEvent plant, double demand) {
        Rig rig = new Rig();
        rig.checksSchemas = false;
        rig.limits = Limits.ofWork(5).withGap(0.005);
        return rig.settle(plant, forecast("A", demand)).closeWeeks(39);
    }
}
