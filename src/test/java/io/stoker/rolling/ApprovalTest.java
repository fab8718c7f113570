package io.stoker.rolling;

import static io.stoker.rolling.Rig.ID;
import static io.stoker.rolling.Rig.SETTINGS;
import static io.stoker.rolling.Rig.W1;
import static io.stoker.rolling.Rig.define;
import static io.stoker.rolling.Rig.kiln;
import static io.stoker.rolling.Rig.override;
import static io.stoker.rolling.Rig.week;
import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.model.FixedWeek.Status;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.rolling.engine.Restorer;
import io.stoker.rolling.event.Acknowledgement;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.Settings.Approval;
import io.stoker.solve.core.Limits;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One kiln that makes 100 a week, for a demand of 100. */
class ApprovalTest {
    private static final String RUNNING = "A".repeat(13);
    private static final Settings MAJOR = SETTINGS.withApproval(Approval.MAJOR, 8);
    private static final Settings ALL = SETTINGS.withApproval(Approval.ALL, 8);

    private final Rig rig = new Rig();

    /** No demand in these weeks, and 100 in the others. */
    private static ForecastEvent slump(int from, int to) {
        return Rig.forecast(
                "A",
                IntStream.rangeClosed(1, 60)
                        .mapToDouble(w -> w >= from && w <= to ? 0 : 100)
                        .toArray());
    }

    private static ForecastEvent flat(double weekly) {
        return Rig.forecast("A", IntStream.range(0, 60).mapToDouble(w -> weekly).toArray());
    }

    /** Stock is dear, so a plan makes each week's demand in that week. */
    private static Plant plant(Line... lines) {
        return Rig.plant(lines).withProducts(List.of(Product.of("A", 1)));
    }

    private Rig running(Line line, Settings settings) {
        rig.limits = Limits.ofWork(5);
        return rig.settle(define(plant(line), settings, 0), slump(0, 0));
    }

    private Rig proposing() {
        return running(kiln("K1", "A"), MAJOR).settle(slump(4, 11));
    }

    @Test
    void aShutdownWaitsAndIsTheNextRevisionOnceApproved() {
        Proposal proposal = proposing().proposal();
        assertThat(rig.replan().revision()).isEqualTo(1);
        assertThat(rig.all(LineSchedule.class)).hasSize(1);
        assertThat(proposal.decisions())
                .containsExactly(new Proposal.Decision(
                        "K1",
                        Proposal.Kind.SHUT_DOWN,
                        week(4),
                        week(11),
                        "K1 shuts down in 2027-W04, and is hot again in 2027-W12"));
        assertThat(proposal.decideBy()).isEqualTo(week(4));
        assertThat(proposal.weeksLeft()).hasValue(2);
        assertThat(proposal.keep().saving()).isPositive();
        assertThat(proposal.toJson().has("revision")).isFalse();

        ApprovalEvent yes = rig.verdict(true);
        rig.restart().settle(yes).settle(yes);
        assertThat(rig.proposal()).isNull();
        assertThat(rig.replan().revision()).isEqualTo(2);
        assertThat(rig.replan().approvedBy()).isEqualTo("ann");
        assertThat(rig.replan().schedule()).isEqualTo(proposal.schedule());
        assertThat(rig.replan().triggers())
                .extracting(Trigger::kind)
                .containsExactly(Trigger.Kind.FORECAST, Trigger.Kind.APPROVAL);
        assertThat(rig.last(LineSchedule.class).revision()).isEqualTo(2);
        assertThat(rig.flags()).isEmpty();
    }

    @Test
    void itKeepsItsIdThroughOrdersAndGoesWithItsCause() {
        String id = proposing().proposal().proposalId();
        rig.settle(Rig.order("SO-1", 13, 120)).settle(Rig.order("SO-2", 13, 5));
        assertThat(rig.all(Proposal.class))
                .hasSize(3)
                .allMatch(each -> each.proposalId().equals(id));
        assertThat(rig.proposal().triggers())
                .extracting(Trigger::kind)
                .containsExactly(Trigger.Kind.FORECAST, Trigger.Kind.ORDER);

        ApprovalEvent late = rig.verdict(true);
        rig.settle(slump(0, 0));
        assertThat(rig.proposal()).isNull();
        assertThat(rig.settle(late).flags()).contains("by ann was passed over, since no proposal waits");
        assertThat(rig.planned("K1")).isEqualTo(RUNNING);
    }

    @Test
    void twinKilnsDoNotTakeTurnsAtShuttingDown() {
        rig.limits = Limits.ofWork(5);
        double[] demand = IntStream.range(0, 30).mapToDouble(t -> 200).toArray();
        rig.settle(define(plant(kiln("K1", "A"), kiln("K2", "A")), MAJOR, 50), Rig.forecast("A", demand));
        Arrays.fill(demand, 3, 30, 100);
        String id = rig.settle(Rig.forecast("A", demand)).proposal().proposalId();
        for (int k = 1; k <= 12; k++) {
            rig.limits = rig.limits.withSeed(k);
            rig.settle(Rig.order("SO-1" + k, k, k < 4 ? 201 : 101));
            assertThat(rig.proposal().proposalId()).isEqualTo(id);
        }
    }

    @Test
    void anAnswerToAnEarlierProposalDecidesNoLaterOne() {
        ApprovalEvent late = proposing().verdict(true);
        rig.settle(slump(0, 0)).settle(slump(4, 11)).settle(late);
        assertThat(rig.flags())
                .contains("the one that waits is " + rig.proposal().proposalId());
        assertThat(rig.replan().revision()).isEqualTo(1);
    }

    @Test
    void silenceKeepsThePublishedPlanAndEachCloseIsARevision() {
        String id = proposing().proposal().proposalId();
        rig.closeWeeks(1);
        assertThat(rig.replan().revision()).isEqualTo(2);
        assertThat(rig.replan().interim()).isTrue();
        assertThat(rig.replan().changes()).isEmpty();
        assertThat(rig.proposal().proposalId()).isEqualTo(id);
        assertThat(rig.proposal().standingRevision()).isEqualTo(2);

        rig.closeWeeks(4);
        assertThat(rig.executed("K1")).isEqualTo("AAAAA");
        assertThat(rig.all(Replan.class)).allMatch(replan -> replan.changes().isEmpty());
        assertThat(rig.proposal().decideBy()).isEqualTo(week(7));
    }

    @Test
    void aShutdownThatWasTooFarOffToAskAboutIsPutOffUntilSomeoneSaysYes() {
        running(kiln("K1", "A").withShutdownCosts(20, 20, 0), MAJOR).settle(slump(9, 40));
        assertThat(rig.proposal()).isNull();
        assertThat(rig.planned("K1")).isEqualTo("AAAAAAAA.....");

        rig.closeWeeks(1);
        assertThat(rig.planned("K1")).isEqualTo("AAAAAAAa.....");
        assertThat(rig.proposed("K1")).isEqualTo("AAAAAAA......");
        assertThat(rig.proposal().decideBy()).isEqualTo(week(9));
        assertThat(rig.closeWeeks(10).executed("K1")).doesNotContain(".");
    }

    @Test
    void aCloseOfManyWeeksDoesNotFreezeAShutdownThatNobodySaw() {
        running(kiln("K1", "A").withShutdownCosts(20, 20, 0), MAJOR)
                .settle(slump(9, 40))
                .settle(ActualEvent.closing(ID, week(8)));
        assertThat(rig.planned("K1").substring(0, 8)).doesNotContain(".");
        assertThat(rig.proposed("K1")).contains(".");
    }

    @Test
    void theRestartNeedsItsOwnYesAndAnApprovedShutdownIsNotDroppedWithoutOne() {
        proposing().settle(rig.verdict(true)).settle(slump(0, 0));
        assertThat(rig.proposal().decisions())
                .extracting(Proposal.Decision::text)
                .containsExactly("K1 no longer shuts down in 2027-W04");
        assertThat(rig.settle(slump(4, 11)).closeWeeks(3).proposal()).isNull();

        assertThat(rig.closeWeeks(1).proposal().decisions())
                .extracting(Proposal.Decision::text)
                .containsExactly("K1 comes up in 2027-W12");
        assertThat(rig.planned("K1")).startsWith("........");
        assertThat(rig.replan().schedule().status()).isEqualTo(Schedule.Status.SHORTFALL);
        assertThat(rig.settle(rig.verdict(true)).planned("K1")).isEqualTo(".......AAAAAA");
    }

    @Test
    void anOutageAndTheReturnFromItNeedNoApproval() {
        running(kiln("K1", "A").withHeatUp(2, 1).withMinimums(4, 1), MAJOR)
                .settle(override("reline", "K1", 3, 3, Status.DOWN));
        assertThat(rig.planned("K1")).isEqualTo("AA..^^AAAAAAA");
        assertThat(rig.settle(OverrideEvent.cancelling(ID, "reline", 2)).planned("K1"))
                .isEqualTo(RUNNING);
        assertThat(rig.settle(Rig.actual(1, "K1", LineWeek.DOWN, true)).planned("K1"))
                .isEqualTo(".^^AAAAAAAAAA");
        assertThat(rig.all(Proposal.class)).isEmpty();
    }

    @Test
    void anOverrideChangesThePublishedPlanAtOnceAndNoMoreThanItMust() {
        proposing().settle(override("repair", "K1", 6, 6, Status.DOWN));
        assertThat(rig.planned("K1")).isEqualTo("AAAAA.AAAAAAA");
        assertThat(rig.proposal().decisions())
                .extracting(Proposal.Decision::kind)
                .containsExactly(Proposal.Kind.SHUT_DOWN, Proposal.Kind.STAY_DOWN);
    }

    @Test
    void aStopIsNoShutdownUnlessTheLineCannotIdleSoLong() {
        running(kiln("K1", "A").withShutdownCosts(1, 1, 0).withIdleLimits(2, null), MAJOR)
                .settle(override("audit", "K1", 3, 4, Status.STOPPED));
        assertThat(rig.planned("K1")).isEqualTo("AAaaAAAAAAAAA");
        assertThat(rig.proposed("K1")).isEqualTo("AA..AAAAAAAAA");
        assertThat(rig.settle(override("strike", "K1", 6, 10, Status.STOPPED)).planned("K1"))
                .isEqualTo("AAaaA.....AAA");
    }

    @Test
    void aRejectionKeepsTheLineHotThroughTheWeeksAtStake() {
        proposing().settle(rig.verdict(false));
        assertThat(rig.proposal()).isNull();
        assertThat(rig.status().overrides())
                .singleElement()
                .extracting(
                        ActiveOverride::status,
                        ActiveOverride::from,
                        ActiveOverride::to,
                        ActiveOverride::author,
                        ActiveOverride::reason)
                .containsExactly(Status.HOT, week(4), week(11), "ann", "an order is near");
        assertThat(rig.planned("K1").substring(0, 11)).doesNotContain(".").contains("a");
        assertThat(rig.replan().summary())
                .contains("ann rejected proposal", "(an order is near): K1 shuts down in 2027-W04");
    }

    @Test
    void aRejectedRestartKeepsTheLineDownAsItWas() {
        running(kiln("K1", "A").withHeatUp(2, 1), MAJOR).settle(slump(3, 11)).settle(rig.verdict(true));
        assertThat(rig.planned("K1")).isEqualTo("AA.......^^AA");
        rig.closeWeeks(1).settle(slump(3, 8));
        assertThat(rig.proposal().decisions())
                .extracting(Proposal.Decision::text)
                .containsExactly("K1 starts heating in 2027-W07, and is hot again in 2027-W09");
        assertThat(rig.settle(rig.verdict(false)).planned("K1")).isEqualTo("A.......^^AAA");
    }

    @Test
    void aYesThatCrossesACloseCountsForThePlanThatFollows() {
        ApprovalEvent yes = proposing().verdict(true);
        rig.send(ActualEvent.closing(ID, W1), yes).restart().settle();
        assertThat(rig.replan().approvedBy()).isEqualTo("ann");
        assertThat(rig.planned("K1")).isEqualTo("AA........AAA");
    }

    @Test
    void aYesDoesNotWaitForAStreamOfOrders() {
        ApprovalEvent yes = proposing().verdict(true);
        rig.send(Rig.order("SO-1", 13, 150)).pass(Duration.ofSeconds(1)).send(yes);
        assertThat(rig.replan().approvedBy()).isEqualTo("ann");
        assertThat(rig.settle().demand(13).get(12)).isEqualTo(150);
    }

    @Test
    void aJumpHoldsEveryPlanBackUntilItIsAcknowledged() {
        running(kiln("K1", "A"), MAJOR).settle(flat(1000));
        assertThat(rig.proposal().decisions()).isEmpty();
        assertThat(rig.proposal().jumps())
                .singleElement()
                .extracting(Flag::reason)
                .isEqualTo(Flag.Reason.JUMP);

        rig.settle(rig.verdict(false)).settle(Rig.order("SO-1", 40, 1));
        assertThat(rig.proposal()).isNull();
        assertThat(rig.replan().revision()).isEqualTo(1);
        assertThat(rig.status().overrides()).isEmpty();
        assertThat(rig.flags()).contains("ann rejected proposal");

        assertThat(rig.closeWeeks(6).proposal().jumps()).isNotEmpty();
        rig.settle(new Acknowledgement(
                ID, rig.proposal().jumps().stream().map(Flag::id).toList()));
        assertThat(rig.proposal()).isNull();
        assertThat(rig.replan().interim()).isFalse();
        assertThat(rig.replan().summary()).contains("ann rejected proposal");
    }

    @Test
    void aYesAcknowledgesOnlyTheJumpsThatWereShown() {
        running(kiln("K1", "A"), MAJOR).settle(flat(1000));
        rig.settle(rig.verdict(true));
        assertThat(rig.status().flags())
                .filteredOn(flag -> flag.reason() == Flag.Reason.JUMP)
                .singleElement()
                .matches(Flag::acknowledged);
        ApprovalEvent yes = rig.settle(slump(0, 0)).settle(flat(3000)).verdict(true);
        rig.send(flat(30_000)).pass(Duration.ofSeconds(1)).settle(yes);
        assertThat(rig.replan().problem().demandOf("A", 0)).isEqualTo(3000);
        assertThat(rig.proposal().jumps())
                .singleElement()
                .extracting(Flag::cause)
                .asString()
                .contains("to 390,000");
    }

    @Test
    void withAllTheFirstPlanAndEveryChangeWait() {
        running(kiln("K1", "A"), ALL);
        assertThat(rig.all(Replan.class)).isEmpty();
        assertThat(rig.status().state()).isEqualTo(PlantStatus.State.WAITING_FOR_APPROVAL);
        assertThat(rig.proposal().decideBy()).isEqualTo(W1);
        assertThat(rig.settle(rig.verdict(true)).replan().revision()).isEqualTo(1);

        rig.closeWeeks(1).settle(override("repair", "K1", 13, 13, Status.IDLE));
        assertThat(rig.replan().revision()).isEqualTo(3);
        assertThat(rig.proposal()).isNull();

        rig.settle(slump(6, 7));
        assertThat(rig.replan().revision()).isEqualTo(3);
        assertThat(rig.proposal().decisions()).isEmpty();
        assertThat(rig.proposal().changes()).isNotEmpty();
    }

    @Test
    void turningApprovalOffPublishesWhatWaitsAndTurningItOnTakesThePlanAsAgreed() {
        proposing().settle(define(plant(kiln("K1", "A")), SETTINGS, 0));
        assertThat(rig.proposal()).isNull();
        assertThat(rig.planned("K1")).isEqualTo("AAA........AA");
        rig.settle(define(plant(kiln("K1", "A")), MAJOR, 0)).closeWeeks(1);
        assertThat(rig.proposal()).isNull();
        assertThat(rig.planned("K1")).isEqualTo("AA........AAA");
    }

    @Test
    void aProposalSurvivesARestoreAndGoesWithItsPlant() {
        ApprovalEvent yes = proposing().verdict(true);
        Rig other = new Rig();
        other.limits = rig.limits;
        other.take(Restorer.restore(other.store, rig.store, 5, true, other.now));
        assertThat(other.settle().proposal().proposalId()).isEqualTo(yes.proposalId());
        assertThat(other.planned("K1")).isEqualTo(RUNNING);
        assertThat(other.settle(yes).replan().revision()).isEqualTo(7);

        assertThat(rig.settle(new PlantDeletion(ID)).proposal()).isNull();
    }

    @Test
    void aFirstPlanThatWaitsIsRestoredAsItWasAndNotSolvedAgain() {
        Proposal waiting = running(kiln("K1", "A"), ALL).proposal();
        Rig other = new Rig();
        other.take(Restorer.restore(other.store, rig.store, 0, true, other.now));
        assertThat(other.settle().all(SolveRequest.class)).isEmpty();
        assertThat(other.settle(other.verdict(true)).replan().schedule()).isEqualTo(waiting.schedule());
    }

    @Test
    void keepHotGivesWayToAnOutageAndMeansIdleBesideAStop() {
        running(kiln("K1", "A"), SETTINGS)
                .settle(
                        slump(2, 40),
                        override("hot", "K1", 2, 6, Status.HOT),
                        override("stop", "K1", 3, 3, Status.STOPPED));
        assertThat(rig.planned("K1")).isEqualTo("Aaaaaa.......");
        assertThat(rig.flags()).doesNotContain("conflicts");
        assertThat(rig.settle(override("reline", "K1", 6, 6, Status.DOWN)).flags())
                .contains("Override hot has K1 hot", "gives way");
    }
}
