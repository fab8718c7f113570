package io.stoker.rolling;

import static io.stoker.rolling.Script.weeks;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import io.stoker.rolling.event.EventKind;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Items, units and former ids. */
class NamesTest {
    private static final String ITEMS =
            "'items': [{'prefix': 'A-'}, {'prefix': 'A-60', 'factor': 2}, {'id': 'A-60x', 'factor': 3}]";
    private static final String UNITS = "'unit': 'm2', 'units': {'pallet': 60}";

    @Test
    void itemsKeepTheirOwnCellsAndAddUp() {
        Script plant =
                Script.kiln(ITEMS).forecast(weeks("A-30", 1, 4, 1), weeks("A-60", 1, 2, 10), weeks("A-60x", 1, 1, 100));
        assertThat(plant.demand("A", 3)).containsExactly(321.0, 21.0, 1.0);
        assertThat(plant.forecast(weeks(" A-30 ", 1, 1, 2), weeks("A", 1, 1, 1000))
                        .demand("A", 1))
                .containsExactly(1322.0);
        assertThat(plant.pages().get("forecast/A").get("items").findValuesAsText("item"))
                .containsExactly("A-60x", "A-60", "A-30");
        assertThat(plant.rig.replan().problem().plant().product("A").items())
                .as("a problem does without them")
                .isEmpty();
    }

    @Test
    void anItemThatASnapshotLeavesOutDoesNotEndItsProductsFill() {
        Script plant = Script.kiln(ITEMS)
                .forecast(weeks("A-1", 1, 13, 5), weeks("A-2", 1, 13, 7))
                .snapshot(weeks("A-1", 1, 4, 5));
        assertThat(plant.demand("A", 13)).containsOnly(5.0);
    }

    @Test
    void countsOfItemsAddUpAndOneThatIsLeftOutIsFlagged() {
        Script plant = Script.kiln(ITEMS)
                .actual("'week': '2027-W01', 'closingInventory': {'A-30': 5}")
                .actual("'week': '2027-W01', 'closeWeek': true, 'closingInventory': {'A-60': 10, 'A-60x': 0}");
        assertThat(plant.stock("A")).isEqualTo(25);
        assertThat(plant.actual("'week': '2027-W02', 'closingInventory': {'A-30': 5}")
                        .rig
                        .flags())
                .contains("leaves out A-60");
        assertThat(plant.actual("'week': '2027-W02', 'withdrawn': true, 'closingInventory': {'A': 0}")
                        .flags())
                .isEmpty();
    }

    @Test
    void aUnitThatTheProductLacksIsFlaggedAndCountsOnceItHasIt() {
        Script plant = Script.kiln("")
                .forecast(weeks("A", 1, 2, 0), "{'product': 'A', 'week': '2027-W03', 'quantity': 2, 'unit': 'pallet'}")
                .order(
                        "'orderId': 'o', 'product': 'A', 'due': '2027-W02', 'quantity': 5, 'unit': 'pallet', 'shipments':"
                                + " [{'week': '2027-W01', 'quantity': 1}, {'week': '2027-W01', 'quantity': 7, 'unit': 'm2'}]")
                .actual("'week': '2027-W01', 'closeWeek': true, 'unit': 'pallet', 'closingInventory': {'A': 3},"
                        + " 'lines': [{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 10}]");
        assertThat(plant.demand("A", 2)).containsExactly(0.0, 0.0);
        assertThat(plant.rig.status().flags())
                .filteredOn(flag -> flag.reason() == Flag.Reason.UNKNOWN_UNIT)
                .extracting(Flag::kind)
                .contains(EventKind.FORECAST, EventKind.ORDER, EventKind.ACTUAL);
        plant.define(UNITS);
        assertThat(plant.demand("A", 2)).containsExactly(300.0 - 67, 120.0);
        assertThat(plant.closed(1)).isEqualTo(new ClosedWeek.Stock("A", 2000, 600, 67, 180, true));
        assertThat(plant.flags()).isEmpty();
    }

    @Test
    void aClosedWeekKeepsTheItemsAndUnitsThatItClosedUnder() {
        Script plant = Script.kiln(UNITS + ", 'items': [{'id': 'X', 'factor': 2}, {'id': 'Y'}]")
                .forecast(weeks("X", 1, 13, 10), weeks("Y", 1, 13, 100))
                .order("'orderId': 'o', 'product': 'A', 'due': '2027-W01', 'quantity': 5, 'unit': 'pallet'")
                .close(2)
                .define("'units': {'pallet': 50}, 'items': [{'id': 'X', 'factor': 3}]")
                .close(3)
                .close(4);
        assertThat(List.of(1, 2, 3)).map(week -> plant.closed(week).demand()).containsExactly(300.0, 120.0, 30.0);
        plant.define("").forecast(weeks("X", 2, 3, 20));
        assertThat(List.of(1, 2, 3)).map(week -> plant.closed(week).demand()).containsExactly(300.0, 140.0, 60.0);
        assertThat(plant.flags()).containsOnly("items");
    }

    @Test
    void aRenamedLineAndProductCarryAllOverAndKeepDoingSo() {
        Script plant = Script.kiln("")
                .forecast(weeks("A", 1, 20, 700))
                .order("'orderId': 'o', 'product': 'A', 'due': '2027-W05', 'quantity': 900")
                .send(
                        EventKind.OVERRIDE,
                        "{'overrideId': 'v', 'line': 'K1', 'from': '2027-W06', 'status': 'IDLE', 'product': 'A'}")
                .close(2);
        Replan before = plant.rig.replan();
        String renamed = Script.plant("p", "").replace("'A'", "'A2'").replace("'K1'", "'K9'");
        plant.send(
                        EventKind.PLANT,
                        renamed.replace("'id': 'A2'", "'id': 'A2', 'formerIds': ['A']")
                                .replace("'id': 'K9'", "'id': 'K9', 'formerIds': ['K1']"))
                .send(EventKind.PLANT, renamed);
        Problem after = plant.rig.replan().problem();
        assertThat(plant.stock("A2")).isEqualTo(before.problem().inventoryOf("A"));
        assertThat(after.demand().get("A2")).isEqualTo(before.problem().demand().get("A"));
        assertThat(after.historyOf("K9")).hasSize(3);
        assertThat(after.fixed()).hasSameSizeAs(before.problem().fixed());
        assertThat(plant.rig.all(LineRemoved.class)).containsExactly(new LineRemoved("p", "K1"));
        assertThat(plant.flags()).isEmpty();
        plant.actual(
                "'week': '2027-W02', 'lines': [{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 1}]");
        assertThat(plant.closed(2).output()).isEqualTo(1);
    }

    @Test
    void whereOneEventHasBothIdsTheNewOneCounts() {
        Script plant = Script.kiln("'formerIds': ['Z']").forecast(weeks("A", 1, 13, 700), weeks("Z", 1, 13, 0));
        assertThat(plant.demand("A", 13)).containsOnly(700.0);
    }

    @Test
    void aPlantMayStartWithItems() {
        String start = Script.plant("p", ITEMS)
                .replace("'A': 2000", "'A-30': 5, 'A-60': 10")
                .replace("'PRODUCING', 'product': 'A'", "'PRODUCING', 'product': 'A-30'");
        Script plant = new Script("p").send(EventKind.PLANT, start);
        assertThat(plant.stock("A")).isEqualTo(25);
        assertThat(plant.rig.replan().problem().historyOf("K1")).containsExactly(LineWeek.producing("A"));
        assertThat(plant.flags()).isEmpty();
    }

    @Test
    void anOrderForAnUnknownItemStaysFlaggedWhenItsWeekCloses() {
        Script plant = Script.kiln("")
                .order("'orderId': 'o', 'product': 'A-1', 'due': '2027-W01', 'quantity': 5")
                .close(1);
        assertThat(plant.flags()).containsExactly("items");
        assertThat(plant.define(ITEMS).closed(1).demand()).isEqualTo(5);
    }

    @Test
    void aLineThatTakesAnothersPlaceWithoutFormerIdsIsFlagged() {
        assertThat(Script.kiln("")
                        .send(EventKind.PLANT, Script.plant("p", "").replace("K1", "K9"))
                        .flags())
                .containsExactly("formerIds");
    }
}
