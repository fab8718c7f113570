package io.stoker.rolling;

import static io.stoker.rolling.Script.weeks;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.Problem;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.rolling.state.PlantHeader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Times far ahead, wrong closes, wrong actuals, and plants that should go. */
class UndoTest {
    private static final String RAN =
            "'lines': [{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 100}]";

    private final Script plant = Script.kiln("").forecast(weeks("A", 1, 13, 700));
    private final Rig rig = plant.rig;

    @Test
    void aTimeIsRefusedOnlyWhenItIsFarAfterBothNowAndTheCurrentWeek() {
        plant.actual("'week': '2027-W01', 'issuedAt': '2027-07-11T00:00:00Z', " + RAN);
        assertThat(rig.all(Rejected.class)).isEmpty();
        plant.actual("'week': '2027-W01', 'issuedAt': '2027-07-13T00:00:00Z', " + RAN);
        assertThat(plant.refusal()).startsWith("issuedAt: is 2027-07-13");
        rig.now = Instant.parse("2030-01-01T00:00:00Z");
        plant.actual("'week': '2027-W01', 'issuedAt': '2030-06-01T00:00:00Z', " + RAN);
        assertThat(rig.all(Rejected.class)).hasSize(1);
    }

    @Test
    void aRecordStampedInMicrosecondsIsRefusedEvenIfItWaitedForItsPlant() {
        Instant micros = Instant.ofEpochMilli(rig.now.toEpochMilli() * 1000);
        Script later = new Script(Rig.ID);
        later.rig.deliver(Delivery.of(Rig.define(Rig.plant(Rig.kiln("K1", "A")), Rig.SETTINGS, 0), micros));
        later.rig.deliver(Delivery.of(Rig.order("o", 1, 5), micros));
        later.define("");
        assertThat(later.rig.all(Rejected.class)).hasSize(2);
        assertThat(later.refusal()).contains("Maybe it is not in milliseconds");
    }

    @Test
    void aConfirmedFarCloseCanBeUndoneWhole() {
        Problem before = rig.replan().problem();
        plant.actual("'week': '2030-W01', 'closeWeek': true, 'confirm': true");
        assertThat(rig.ledger()).hasSize(157);
        plant.actual("'week': '2027-W01', 'reopenWeek': true");
        Problem after = rig.replan().problem();
        assertThat(rig.ledger()).isEmpty();
        assertThat(rig.replan().revision()).isEqualTo(4);
        assertThat(List.of(after.firstWeek(), after.inventory(), after.history(), after.demand()))
                .isEqualTo(List.of(before.firstWeek(), before.inventory(), before.history(), before.demand()));
        assertThat(plant.flags()).isEmpty();
    }

    @Test
    void aReopenedWeekIsFrozenAsItWasPublishedAndClosesTheSameAgain() {
        plant.close(1).close(2).close(3);
        List<ClosedWeek> closed = rig.ledger();
        plant.actual("'week': '2027-W02', 'reopenWeek': true, 'closeWeek': true");
        assertThat(rig.ledger()).containsExactly(closed.get(0));
        assertThat(rig.replan().summary()).startsWith("Weeks 2027-W02 to 2027-W03 reopened");
        assertThat(plant.close(2).rig.ledger()).isEqualTo(closed.subList(0, 2));
    }

    @Test
    void aCloseOrAReopeningThatComesAgainDoesNotUndoALaterOne() {
        String close = "'week': '2027-W03', 'closeWeek': true, 'issuedAt': '2027-01-11T00:00:00Z'";
        String reopen = "'week': '2027-W02', 'reopenWeek': true, 'issuedAt': '2027-01-12T00:00:00Z'";
        plant.actual(close).actual(reopen).actual(close);
        assertThat(rig.status().currentWeek()).isEqualTo(Rig.week(2));
        assertThat(plant.flags()).containsExactly("issuedAt");
        plant.actual("'week': '2027-W02', 'closeWeek': true, 'issuedAt': '2027-01-18T00:00:00Z'")
                .actual(reopen);
        assertThat(rig.status().currentWeek()).isEqualTo(Rig.week(3));
        plant.actual("'week': '2027-W01', 'reopenWeek': true");
        assertThat(rig.status().currentWeek())
                .as("one with no issuedAt goes by when it was sent")
                .isEqualTo(Rig.W1);
    }

    @Test
    void weeksThatAreFinalOrBeforeTheStartAreNotReopenedByASlip() {
        plant.close(40).close(59).close(60).actual("'week': '2026-W02', 'reopenWeek': true, 'confirm': true");
        assertThat(plant.refusal()).contains("the plant's first week is 2027-W01");
        assertThat(plant.actual("'week': '2027-W02', 'reopenWeek': true").refusal())
                .contains("are final");
        plant.actual("'week': '2027-W20', 'reopenWeek': true").actual("'week': '2027-W05', " + RAN);
        assertThat(plant.refusal()).as("what was pruned stays final").contains("weeks before 2027-W09 are final");
    }

    @Test
    void aResultForAWeekThatWasReopenedSinceIsNotPublished() {
        rig.sendJson(EventKind.ACTUAL, "{'plantId': 'p', 'week': '2027-W01', 'closeWeek': true}")
                .pass(Duration.ofSeconds(1));
        plant.actual("'week': '2027-W01', 'reopenWeek': true");
        assertThat(rig.all(Replan.class))
                .allMatch(replan -> replan.problem().firstWeek().equals(Rig.W1));
    }

    @Test
    void aWithdrawalTakesBackADayAPartOrTheWeek() {
        plant.actual("'day': '2027-01-04', 'issuedAt': '2027-01-05', " + RAN)
                .actual("'day': '2027-01-05', 'issuedAt': '2027-01-06', " + RAN)
                .actual("'week': '2027-W01', 'closeWeek': true, 'closingInventory': {'A': 5}");
        assertThat(plant.actual("'day': '2027-01-05', 'withdrawn': true").closed(1))
                .isEqualTo(new ClosedWeek.Stock("A", 2000, 100, 700, 5, true));
        assertThat(plant.actual("'week': '2027-W01', 'withdrawn': true, 'closingInventory': {'A': 5}")
                        .stock("A"))
                .isEqualTo(2000 + 100 - 700);
        plant.actual("'week': '2027-W01', 'withdrawn': true");
        assertThat(rig.ledger().get(0).lines().get(0).source()).isEqualTo(ClosedWeek.Source.PUBLISHED);
        assertThat(plant.pages()).doesNotContainKey("actuals/2027-W01");
        assertThat(plant.actual("'week': '2027-W01', " + RAN).closed(1).output())
                .isEqualTo(100);
    }

    @Test
    void aReportThatComesAfterItsWithdrawalStaysWithdrawn() {
        plant.actual("'week': '2027-W01', 'issuedAt': '2027-01-06', 'withdrawn': true")
                .actual("'week': '2027-W01', 'issuedAt': '2027-01-05', 'closingInventory': {'A': 5}, " + RAN);
        assertThat(plant.stock("A")).isEqualTo(2000);
        assertThat(plant.rig.flags()).contains("found no earlier report");
    }

    @Test
    void aDeletedPlantLeavesOnlyTombstonesAndStartsAfresh() {
        plant.order("'orderId': 'o', 'product': 'A', 'due': '2027-W05', 'quantity': 9000")
                .close(2);
        rig.sendJson(EventKind.ACTUAL, "{'plantId': 'p', 'week': '2027-W02', " + RAN + "}")
                .pass(Duration.ofSeconds(1));
        SolveRequest inFlight = rig.takeRequest();
        long revision = rig.replan().revision();
        Instant before = rig.now;
        int sent = rig.effects.size();
        plant.send(EventKind.PLANT, "{'deleted': true}");
        assertThat(rig.effects.subList(sent, rig.effects.size()))
                .filteredOn(effect -> !(effect instanceof Tombstone gone && gone.table() == Tombstone.Table.BOOKS))
                .containsExactlyInAnyOrder(
                        new LineRemoved("p", "K1"),
                        Tombstone.of("p", Tombstone.Table.LEDGER, "2027-W01"),
                        Tombstone.of("p", Tombstone.Table.LEDGER, "2027-W02"),
                        Tombstone.of("p", Tombstone.Table.PLANS),
                        Tombstone.of("p", Tombstone.Table.OUTLOOKS),
                        Tombstone.of("p", Tombstone.Table.STATUS));
        assertThat(plant.pages()).isEmpty();
        List<String> keys = new ArrayList<>();
        rig.store.scan("", (key, value) -> keys.add(key));
        assertThat(keys).containsExactly(PlantHeader.KEY);

        rig.deliver(Delivery.of(OrderEvent.of("p", "slow", 1, "A", Rig.W1, 5), before));
        assertThat(rig.last(Rejected.class).faults().get(0).cause()).contains("before the plant was deleted");
        rig.restart().sendJson(EventKind.PLANT, Script.plant("p", "")).pass(Duration.ofSeconds(5));
        rig.answer(inFlight.answer(rig.limits));
        assertThat(rig.replan().revision()).isEqualTo(revision);
        assertThat(rig.settle().replan().revision()).isEqualTo(revision + 1);
        assertThat(rig.replan().problem().firstWeek()).isEqualTo(Rig.W1);
        assertThat(plant.demand("A", 13)).containsOnly(0.0);
    }

    @Test
    void aDeletionFromBeforeThePlantEventIsPassedOver() {
        rig.deliver(Delivery.of(new PlantDeletion("p"), Instant.parse("2026-01-01T00:00:00Z")));
        assertThat(rig.settle().flags()).contains("A deletion of 2026-01-01T00:00:00Z was passed over");
        assertThat(rig.all(Tombstone.class)).isEmpty();
    }
}
