package io.stoker.rolling;

import static io.stoker.rolling.Script.weeks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.stoker.model.LineWeek;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.When;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Forecasts and actuals by day, snapshots, and what is reported of the open week. */
class DailyFiguresTest {
    private final Script plant = Script.kiln("");

    @Test
    void aLaterDayReplacesASeventhAndALaterWeekItsDays() {
        assertThat(plant.forecast(weeks("A", 1, 4, 700))
                        .forecast(day("01-12", 300))
                        .demand("A", 3))
                .containsExactly(700.0, 900.0, 700.0);
        assertThat(plant.forecast(day("01-13", 0)).demand("A", 2)).endsWith(800.0);
        assertThat(plant.forecast(weeks("A", 2, 2, 140)).demand("A", 2)).endsWith(140.0);
        assertThat(plant.flags()).isEmpty();
    }

    @Test
    void daysSpreadAFigureAndOnlyTheEndsAreWidened() {
        plant.forecast("{'product': 'A', 'day': '2027-01-07', 'days': 6, 'quantity': 60}", day("01-19", 30));
        assertThat(plant.demand("A", 3)).containsExactly(7 * 10.0, 2 * 10.0, 6 * 30.0);
    }

    @Test
    void aWeekThatClosedAtTheEndOfTheForecastKeepsItsDemand() {
        plant.forecast(day("01-04", 100)).close(1).forecast(weeks("A", 2, 9, 50));
        assertThat(plant.closed(1).demand()).isEqualTo(700);
    }

    @Test
    void aWeeklyProductBesideADailyOneStaysWeekly() {
        String entry = "{'product': '%s', 'week': '2027-01-%s', 'quantity': 10}";
        plant.forecast(
                entry.formatted("A", "04"),
                entry.formatted("A", "05"),
                entry.formatted("B", "04"),
                entry.formatted("B", "11"));
        assertThat(plant.demand("A", 1)).containsExactly(70.0);
        assertThat(plant.demand("B", 2)).containsExactly(10.0, 10.0);
    }

    @Test
    void oneDateAnEventUnderWeekIsFlagged() {
        plant.forecast("{'product': 'A', 'week': '2027-01-04', 'quantity': 10}")
                .forecast("{'product': 'A', 'week': '2027-01-05', 'quantity': 10}");
        assertThat(plant.flags()).containsExactly("day");
    }

    @Test
    void aSnapshotLeavesTheWeeksThatItOmitsMissingAndClosedWeeksAlone() {
        plant.forecast(weeks("A", 1, 13, 700), weeks("B", 1, 1, 50)).close(2).snapshot(weeks("A", 3, 6, 100));
        assertThat(plant.demand("A", 13)).containsOnly(100.0);
        assertThat(plant.demand("B", 13)).as("though it was being filled").containsOnly(0.0);
        assertThat(plant.closed(2).demand()).isEqualTo(700);
        plant.send(EventKind.FORECAST, "{'issuedAt': '2026-01-01', 'forecast': [" + weeks("B", 5, 5, 9) + "]}");
        assertThat(plant.demand("B", 13))
                .as("an older forecast that comes late")
                .containsOnly(0.0);
        assertThat(plant.forecast(weeks("A", 9, 9, 700)).demand("A", 7))
                .as("an old value, sent again")
                .endsWith(700.0);
    }

    @Test
    void thePartsOfASnapshotShareAnIssueTime() {
        String part = "{'replace': true, 'issuedAt': '2027-01-01', 'forecast': [%s]}";
        plant.send(EventKind.FORECAST, part.formatted(weeks("A", 1, 13, 5)))
                .send(EventKind.FORECAST, part.formatted(weeks("B", 1, 13, 6)));
        assertThat(plant.demand("A", 13)).containsOnly(5.0);
    }

    @Test
    void aDailySnapshotWidensTheWeekThatItStartsIn() {
        plant.forecast(weeks("A", 1, 9, 700))
                .close(1)
                .snapshot("{'product': 'A', 'day': '2027-01-14', 'days': 9, 'quantity': 90}", day("01-31", 10));
        assertThat(plant.demand("A", 3)).containsExactly(70.0, 50.0, 10.0);
    }

    @Test
    void unreportedDaysFollowThePlanUntilTheCloseAndThenMadeNothing() {
        plant.forecast(weeks("A", 1, 13, 700)).actual("'day': '2027-01-04', " + ran("PRODUCING", 100));
        assertThat(plant.rig.planned("K1")).startsWith("a");
        assertThat(plant.rig.replan().schedule().inventory().get("A").get(0)).isEqualTo(2000 + 100 - 700);
        plant.actual("'day': '2027-01-10', " + ran("IDLE", 0)).close(1);
        assertThat(plant.closed(1).output()).isEqualTo(100);
        assertThat(plant.rig.executed("K1")).isEqualTo("A");
        plant.actual("'week': '2027-W01', " + ran("PRODUCING", 700))
                .actual("'day': '2027-01-06', " + ran("PRODUCING", 30));
        assertThat(plant.closed(1).output()).isCloseTo(630, within(1e-9));
    }

    @Test
    void aDaysCountIsFollowedByTheLaterDaysOutputAndDemand() {
        plant.forecast(weeks("A", 1, 13, 700))
                .actual("'day': '2027-01-04', " + ran("PRODUCING", 111))
                .actual("'day': '2027-01-06', 'closingInventory': {'A': 1000}")
                .actual("'day': '2027-01-05', 'closingInventory': {'A': 5}")
                .actual("'day': '2027-01-08', 'closeWeek': true, " + ran("PRODUCING", 50));
        assertThat(plant.stock("A")).isEqualTo(1000 + 50 - 400);
    }

    @Test
    void aDaysCountIsAMovementBeforeTheClosingOne() {
        plant.forecast(weeks("A", 1, 13, 700))
                .actual("'week': '2027-W01', 'closeWeek': true, 'closingInventory': {'A': 1000}")
                .actual("'day': '2027-01-05', 'closingInventory': {'A': 5}");
        assertThat(plant.stock("A")).isEqualTo(1000);
        assertThat(plant.pages()
                        .get("stock/2027-W01")
                        .at("/products/0/days/1/closing")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void aCountBeforeTheFirstPlanIsWhereThatPlansWeekEnds() {
        Script early = new Script("p")
                .forecast(weeks("A", 1, 13, 700))
                .actual("'week': '2027-W01', 'closingInventory': {'A': 9000}")
                .define("");
        assertThat(early.rig.planned("K1")).doesNotStartWith("A");
        assertThat(early.rig.replan().schedule().inventory().get("A").get(0)).isEqualTo(9000);
    }

    @Test
    void aTrackedOrderIsStillOwedAfterACountInTheOpenWeek() {
        plant.order("'orderId': 'o', 'product': 'A', 'due': '2027-W01', 'quantity': 300, 'shipments': []")
                .actual("'week': '2027-W01', 'closingInventory': {'A': 1000}");
        assertThat(plant.rig.replan().schedule().inventory().get("A").get(0)).isEqualTo(700);
    }

    @Test
    void aFrozenWeekGivesWayToALossButNotToNewDemand() {
        Rig rig = new Rig()
                .settle(
                        Rig.define(Rig.plant(Rig.kiln("K1", "A"), Rig.kiln("K2", "A")), Rig.SETTINGS, 30),
                        Rig.forecast("A", 100));
        String working = rig.planned("K1").startsWith("A") ? "K1" : "K2";
        String spare = working.equals("K1") ? "K2" : "K1";
        IntFunction<Event> made = quantity -> new ActualEvent(
                Rig.ID,
                When.of(Rig.W1),
                null,
                List.of(new ActualEvent.Ran(working, LineWeek.producing("A"), (double) quantity)),
                Map.of(),
                false);
        assertThat(rig.settle(made.apply(90)).settle(Rig.order("rush", 1, 125)).planned(spare))
                .doesNotStartWith("A");
        assertThat(rig.settle(made.apply(25)).planned(spare)).startsWith("A");
        assertThat(rig.replan().schedule().shortfalls()).isEmpty();
        assertThat(rig.notes()).contains("The frozen plan of " + spare + " gives way in 2027-W01: a loss");
    }

    private static String day(String date, int quantity) {
        return "{'product': 'A', 'day': '2027-" + date + "', 'quantity': " + quantity + "}";
    }

    private static String ran(String status, int quantity) {
        return "'lines': [{'line': 'K1', 'status': '" + status + "', 'product': 'A', 'quantity': " + quantity + "}]";
    }
}
