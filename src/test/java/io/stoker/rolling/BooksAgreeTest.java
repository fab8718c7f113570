package io.stoker.rolling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.rolling.event.EventKind;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic situations from ERP and MES reports, each with the stock and line state that the plant really has. */
class BooksAgreeTest {
    private static final String COUNT = "'closingInventory':{'A-1':4";

    @ParameterizedTest
    @ValueSource(strings = {"snapshot-before-close", "snapshot-then-reopen"})
    void aSnapshotEndsNothingBeforeItsOwnFirstWeek(String name) {
        Script plant = Script.playing(name);
        assertThat(plant.closed(1).closing()).isEqualTo(2300);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void aDailySnapshotKeepsTheDaysBeforeItsFirst() {
        Script plant = Script.kiln("")
                .snapshot(
                        "{'product': 'A', 'day': '2027-01-04', 'days': 2, 'quantity': 600}, {'product': 'A', 'day': '2027-01-06', 'days': 33, 'quantity': 330}",
                        Script.weeks("B", 1, 5, 700))
                .snapshot("{'product': 'A', 'day': '2027-01-06', 'days': 33, 'quantity': 660}");
        assertThat(plant.demand("A", 2)).containsExactly(700.0, 140.0);
        assertThat(plant.demand("B", 13)).containsOnly(0.0);
    }

    @Test
    void oneDayDownIsNoShutdown() {
        Script plant = Script.playing("monday-down");
        assertThat(plant.moved(1, "A", "output")).isCloseTo(857, within(0.5));
        assertThat(plant.rig.planned("K")).startsWith("AAAA");
        assertThat(plant.rig.replan().schedule().shortfalls()).isEmpty();
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void mondaysOldProductLeavesTheWeekItsPlan() {
        Script plant = Script.playing("monday-old-product");
        assertThat(plant.moved(1, "A", "output")).isEqualTo(140);
        assertThat(plant.moved(1, "B", "output")).isCloseTo(857, within(0.5));
        assertThat(plant.rig.planned("K")).startsWith("B");
        assertThat(plant.rig.replan().schedule().inventory().get("A").get(0)).isEqualTo(4940);
    }

    @Test
    void anOutageTakesTheDaysFromItsDate() {
        Script plant = Script.playing("breakdown-midweek");
        assertThat(plant.moved(1, "A", "output")).isEqualTo(143);
        assertThat(plant.rig.replan().schedule().inventory().get("A").get(0)).isEqualTo(-457);
        assertThat(plant.rig.planned("K")).startsWith("...");
        assertThat(plant.close(1).closed(1).closing()).isEqualTo(-457);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void theDaysBeforeAnOutageRanAsPlannedThoughNobodyReportsThem() {
        Script plant = Script.kiln("")
                .forecast(Script.weeks("A", 1, 13, 1100))
                .send(
                        EventKind.OVERRIDE,
                        "{'overrideId': 'o', 'line': 'K1', 'from': '2027-01-06', 'to': '2027-01-17', 'status': 'DOWN'}");
        assertThat(plant.rig.planned("K1")).startsWith("..");
        assertThat(plant.close(1).closed(1).output()).isCloseTo(285.7, within(0.1));
        assertThat(plant.rig.executed("K1")).isEqualTo(".");
    }

    @Test
    void aStopOfTwoDaysInTheOpenWeekIsNoShutdown() {
        Script plant = Script.kiln("")
                .forecast(Script.weeks("A", 1, 13, 1100))
                .send(
                        EventKind.OVERRIDE,
                        "{'overrideId': 'o', 'line': 'K1', 'from': '2027-01-05', 'to': '2027-01-06', 'status': 'DOWN'}");
        assertThat(plant.rig.planned("K1")).startsWith("AA");
        assertThat(plant.reasons()).isEmpty();
        assertThat(plant.close(1).closed(1).output()).isCloseTo(714.3, within(0.1));
    }

    @Test
    void sixColdDaysAreAShutdown() {
        Script plant = Script.playing("cold-since-tuesday");
        assertThat(plant.rig.executed("K")).isEqualTo(".");
        assertThat(plant.closed(1).output()).isEqualTo(143);
        assertThat(plant.rig.planned("K")).startsWith("^^A");
    }

    @Test
    void aWeeksReportThatEndsDownIsJudgedByItsOutputAndFlagged() {
        Script plant = Script.kiln("")
                .actual(
                        "'week': '2027-W01', 'closeWeek': true, 'lines': ["
                                + "{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 280}, {'line': 'K1', 'status': 'DOWN'}]");
        assertThat(plant.rig.executed("K1")).isEqualTo(".");
        assertThat(plant.closed(1).output()).isEqualTo(280);
        assertThat(plant.reasons()).containsExactly(Flag.Reason.LINE_IN_DOUBT);
    }

    @Test
    void aProducingDayMakesASeventhOfTheRate() {
        Script plant = Script.playing("short-week-days");
        assertThat(plant.closed(1).output()).isCloseTo(714.3, within(0.1));
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void daysWithNoReportAreFlaggedUntilTheyAreReported() {
        Script plant = Script.playing("missing-days");
        assertThat(plant.closed(1).output()).isEqualTo(429);
        assertThat(plant.close(2).reasons()).contains(Flag.Reason.MISSING_DAYS);

        plant.actual(
                "'week': '2027-W01', 'lines': [{'line': 'K', 'status': 'PRODUCING', 'product': 'A', 'quantity': 990}]");
        assertThat(plant.reasons()).doesNotContain(Flag.Reason.MISSING_DAYS);
    }

    @Test
    void aCountComesAfterItsDaysMovements() {
        assertThat(Script.playing("count-after-shipment").closed(1).closing()).isEqualTo(500);
        assertThat(Script.playing("friday-count").closed(1).closing()).isEqualTo(8300);
    }

    @Test
    void aWeeksStockOpensIntoItsMovements() {
        Script plant = Script.kiln("")
                .forecast(Script.weeks("A", 1, 13, 1400))
                .order(
                        "'orderId': '1', 'product': 'A', 'due': '2027-W01', 'quantity': 700, 'shipments': [{'week': '2027-01-04', 'quantity': 700}]")
                .order("'orderId': '2', 'product': 'A', 'due': '2027-W03', 'quantity': 300, 'shipments': []")
                .actual("'day': '2027-01-05', 'closingInventory': {'A': 1250}")
                .actual(
                        "'week': '2027-W01', 'closeWeek': true, 'lines': [{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 700}]");

        assertThat(Stream.of("opening", "output", "shipments", "forecastSales", "correction", "closing")
                        .map(name -> plant.moved(1, "A", name)))
                .containsExactly(2000.0, 700.0, 700.0, 700.0, -50.0, 1250.0);
        assertThat(plant.pages()
                        .get("stock/2027-W01")
                        .at("/products/0/days")
                        .valueStream()
                        .map(day -> day.get("closing").asInt()))
                .containsExactly(1300, 1250, 1250, 1250, 1250, 1250, 1250);
        assertThat(plant.moved(3, "A", "toShip")).isEqualTo(300);
        for (int week = 2; week <= 14; week++) {
            assertThat(plant.moved(week, "A", "closing"))
                    .isCloseTo(
                            plant.rig.replan().schedule().inventory().get("A").get(week - 2), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-cycle-count", "cycle-count-twice"})
    void anItemThatACountLeavesOutIsFlaggedUntilItIsCounted(String name) {
        Script plant = Script.playing(name).close(8);
        assertThat(plant.flags()).contains("partial");

        plant.actual("'week': '2027-W08', 'closingInventory': {'A-1': 400, 'A-2': 0}");
        assertThat(plant.flags()).doesNotContain("partial");
    }

    @Test
    void inAPartialCountTheOtherItemsKeepTheirShares() {
        Script plant = Script.playing("first-cycle-count", text -> text.replace(COUNT, "'partial':true," + COUNT));
        ClosedWeek.Stock week = plant.closed(1);
        assertThat(week.closing()).isCloseTo(480 + 0.9 * (5000 + week.output() - 700), within(1e-4));
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void sendingACountAgainAsPartialPutsTheStockRight() {
        Script plant = Script.playing("first-cycle-count")
                .actual("'week': '2027-W01', 'partial': true, 'closingInventory': {'A-1': 480}");
        assertThat(plant.stock("A")).isGreaterThan(4000);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void aFirstCountOfOneItemIsFlaggedThoughTheStockWasNeverKnownByItem() {
        UnaryOperator<String> byProduct = text -> text.replace("{'A-1':500,'A-2':4500}", "{'A':5000}");
        assertThat(Script.playing("first-cycle-count", byProduct).flags()).contains("partial");

        Script partial = Script.playing(
                "first-cycle-count", text -> byProduct.apply(text).replace(COUNT, "'partial':true," + COUNT));
        assertThat(partial.closed(1).closing())
                .isEqualTo(5000 + partial.closed(1).output() - 700);
    }

    @Test
    void aStocktakeMayTakeSeveralDays() {
        Script plant = Script.kiln("'items': [{'prefix': 'A-'}]")
                .actual("'day': '2027-01-04', 'closingInventory': {'A-1': 1200}")
                .actual("'day': '2027-01-06', 'closingInventory': {'A-2': 700}")
                .close(1);
        assertThat(plant.closed(1).closing()).isEqualTo(1900);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void anItemsFactorConvertsOnlyItsOwnUnit() {
        Script without = Script.playing("item-in-product-unit");
        assertThat(without.demand("A", 3)).endsWith(81.0);
        assertThat(without.flags()).containsExactly("unit");

        Script plant = Script.playing(
                        "item-in-product-unit", text -> text.replace("'factor':0.09", "'factor':0.09,'unit':'piece'"))
                .order("'orderId': '2', 'product': 'A-30', 'due': '2027-W04', 'quantity': 1000, 'unit': 'piece'");
        assertThat(plant.demand("A", 4)).endsWith(900.0, 90.0);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void mergedProductsAddUpAndTheirClosedWeeksStayApart() {
        Script plant = Script.playing("merge-products");
        assertThat(plant.stock("A")).isEqualTo(4300);
        assertThat(plant.demand("A", 13)).containsOnly(700.0);
        assertThat(plant.rig.ledger().get(0).products())
                .extracting(ClosedWeek.Stock::closing)
                .containsExactly(1600.0, 2700.0);
        assertThat(plant.moved(2, "A", "transfer")).isEqualTo(2700);

        assertThat(plant.forecast(Script.weeks("A", 3, 3, 750)).demand("A", 3))
                .as("a later figure is for the whole")
                .containsExactly(700.0, 750.0, 700.0);
        assertThat(plant.forecast(Script.weeks("A", 4, 4, 410), Script.weeks("B", 4, 4, 310))
                        .demand("A", 3))
                .endsWith(720.0);
        assertThat(plant.reasons()).isEmpty();

        assertThat(plant.actual("'week': '2027-W02', 'closingInventory': {'B': 10}")
                        .reasons())
                .containsExactly(Flag.Reason.PARTIAL_COUNT);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aProductThatWasDroppedCanStillBeMerged(int closes) {
        String one =
                "{'plant': {'id': 'p', 'products': [{'id': 'A', 'holdingCost': 0.02%s}], 'lines': [{'id': 'K1', 'products':"
                        + " [{'product': 'A', 'rate': 1000, 'unitCost': 1}]}]}, 'horizonWeeks': 13, 'clock': 'EVENT'}";
        Script plant = Script.kiln("").forecast(Script.weeks("A", 1, 20, 400), Script.weeks("B", 1, 20, 300));
        if (closes > 0) {
            plant.actual("'week': '2027-W01', 'closeWeek': true, 'closingInventory': {'A': 1900, 'B': 2100}");
        }
        assertThat(plant.send(EventKind.PLANT, one.formatted("")).reasons()).contains(Flag.Reason.STRANDED_STOCK);

        assertThat(plant.send(EventKind.PLANT, one.formatted(", 'formerIds': ['B']"))
                        .stock("A"))
                .isEqualTo(4000);
        assertThat(plant.demand("A", 13)).containsOnly(700.0);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void aCountOfOnlyOneMergedProductsItemsIsFlagged() {
        String plant =
                "{'plant': {'id': 'p', 'products': [%s], 'lines': [{'id': 'K1', 'products': [{'product': 'A', 'rate': 1000, 'unitCost': 1}]}]},"
                        + " 'horizonWeeks': 13, 'clock': 'EVENT', 'start': {'week': '2027-W01', 'inventory': {'a1': 900, 'b1': 800}}}";
        String product = "{'id': '%s', 'holdingCost': 0.02, 'formerIds': [%s], 'items': [%s]}";
        Script merged = new Script("p")
                .send(
                        EventKind.PLANT,
                        plant.formatted(product.formatted("A", "", "{'id': 'a1'}") + ", "
                                + product.formatted("B", "", "{'id': 'b1'}")))
                .close(1)
                .send(EventKind.PLANT, plant.formatted(product.formatted("A", "'B'", "{'id': 'a1'}, {'id': 'b1'}")))
                .actual("'week': '2027-W02', 'closingInventory': {'a1': 900}");
        assertThat(merged.flags()).containsExactly("partial");
    }

    @Test
    void aProductThatBecomesAnItemTakesItsStockAlong() {
        Script plant =
                Script.playing("merge-products", text -> text.replace("'formerIds':['B']", "'items':[{'id':'B'}]"));
        assertThat(plant.stock("A")).isEqualTo(4300);
        assertThat(plant.demand("A", 13)).containsOnly(700.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'unit':'t','forecast'", "'forecast'"})
    void aNewBaseUnitConvertsStockAndDemand(String forecast) {
        Script plant = Script.playing("base-unit-change", text -> text.replace("'unit':'t','forecast'", forecast));
        assertThat(plant.stock("A")).isEqualTo(5_000_000);
        assertThat(plant.demand("A", 13)).containsOnly(700_000.0);
        assertThat(plant.closed(1).closing())
                .as("the closed week keeps its unit")
                .isEqualTo(5000);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void aBaseUnitThatCannotBeConvertedIsFlaggedUntilItCan() {
        Script plant =
                Script.kiln("'unit': 't'").forecast(Script.weeks("A", 1, 13, 1)).define("'unit': 'kg'");
        assertThat(plant.flags()).containsExactly("units");

        assertThat(plant.define("'unit': 'kg', 'units': {'t': 1000}").stock("A"))
                .isEqualTo(2_000_000);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void anItemThatMovesTakesItsStockAlong() {
        Script plant = Script.playing("item-changes-family");
        assertThat(List.of(plant.stock("A"), plant.stock("B"))).containsExactly(1000.0, 3500.0);
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void anItemWhoseStockIsNotKnownMovesWithAFlag() {
        Script plant = Script.playing(
                "item-changes-family", text -> text.replace("{'s1':1000,'s2':3000,'s3':500}", "{'A':4000,'B':500}"));
        assertThat(plant.reasons()).containsExactly(Flag.Reason.STOCK_IN_DOUBT);
        assertThat(plant.actual("'week': '2027-W02', 'closingInventory': {'A': 900, 'B': 3300}")
                        .reasons())
                .doesNotContain(Flag.Reason.STOCK_IN_DOUBT);
    }

    @Test
    void aFormerIdThatIsUsedAgainStartsEmpty() {
        Script plant = Script.playing("rename-then-reuse");
        assertThat(List.of(plant.stock("Classic"), plant.stock("A"))).containsExactly(1600.0, 0.0);
        assertThat(plant.demand("A", 13)).containsOnly(0.0);

        plant.forecast(Script.weeks("A", 3, 20, 50));
        assertThat(plant.demand("A", 13)).containsOnly(50.0);
        assertThat(plant.demand("Classic", 13)).containsOnly(700.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"family-then-sku-forecast", "sku-forecast-shorter"})
    void doubtfulDemandIsFlaggedUntilASnapshotSettlesIt(String name) {
        Script plant = Script.playing(name);
        assertThat(plant.reasons()).containsExactly(Flag.Reason.DOUBTFUL_DEMAND);
        assertThat(plant.snapshot(Script.weeks("A-2", 1, 20, 300)).reasons()).isEmpty();
    }

    @Test
    void anOldPriceThatHoldsOnwardIsFlaggedUntilItIsEnded() {
        Script plant = Script.playing("price-correction-leaks");
        assertThat(plant.rig.status().flags())
                .anyMatch(flag -> flag.remedy().contains("end it by sending the price of 2027-W03"));

        plant.send(EventKind.PRICE, "{'resource': 'gas', 'prices': [{'week': '2027-W03', 'price': 30}]}");
        assertThat(plant.reasons()).isEmpty();
    }

    @Test
    void aFrozenWeekDoesNotHeatForNothing() {
        Script plant = Script.playing("heat-for-nothing");
        assertThat(plant.rig.planned("K")).startsWith("....");
        assertThat(plant.rig.notes()).contains("gives way in 2027-W02: no restart follows its heating");
    }

    @Test
    void aZeroTooManyIsAJumpUntilItIsCorrected() {
        Script plant = Script.kiln("").forecast(Script.weeks("A", 1, 20, 700));
        assertThat(plant.actual("'week': '2027-W01', 'closeWeek': true, 'closingInventory': {'A': 20000}")
                        .reasons())
                .containsExactly(Flag.Reason.JUMP);
        assertThat(plant.rig.notes()).contains("The stock of A went from");
        assertThat(plant.actual("'week': '2027-W01', 'closingInventory': {'A': 2000}")
                        .reasons())
                .isEmpty();

        assertThat(plant.forecast(Script.weeks("A", 2, 20, 70)).rig.flags())
                .contains("The demand for A over 13 weeks went from 9,100 to 910");
        assertThat(plant.forecast(Script.weeks("A", 2, 20, 700)).reasons()).isEmpty();
    }

    @Test
    void aTrifleIsNoJump() {
        Script plant = Script.kiln("").forecast(Script.weeks("A", 1, 20, 1)).forecast(Script.weeks("A", 1, 20, 20));
        assertThat(plant.reasons()).isEmpty();
    }
}
