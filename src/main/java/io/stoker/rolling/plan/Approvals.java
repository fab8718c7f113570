package io.stoker.rolling.plan;

import io.stoker.model.FixedWeek;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands between an accepted plan and the MES: it publishes the plan or makes it a proposal, and takes people's answers. */
public final class Approvals {
    private final Books books;
    private final PlantState state;
    private final PlantHeader header;
    private final ProposalBook proposals;
    private final Replanner replanner;

    public Approvals(Books books) {
        this.books = books;
        state = books.state();
        header = state.header();
        proposals = new ProposalBook(state);
        replanner = new Replanner(books);
    }

    public void take(AcceptedPlan plan) {
        if (plan.asked().keeping()) {
            new PlanPublisher(state).publish(plan, null);
            // The better plan is made again, since this revision is what it must now keep frozen and be set against.
            header.triggerAgain(
                    plan.triggers().stream()
                            .filter(trigger -> trigger.kind() != Trigger.Kind.REJECTION)
                            .toList(),
                    false);
            return;
        }
        Decisions decisions = new Decisions(plan);
        ProposalBook.Open open = proposals.open();
        ApprovalEvent yes = open == null ? null : open.yes();
        AcceptedPlan whole = plan.withTriggers(Trigger.merge(proposals.triggers(), plan.triggers()));
        if (open != null && yes != null && open.digest().equals(decisions.digest())) {
            approve(whole, open, yes);
        } else if (decisions.needApproval() && plan.owed() && plan.outlook().published() != null) {
            header.triggerAgain(plan.triggers(), true);
            replanner.keepPublishedPlan();
        } else {
            proposals.dropAnswer();
            if (decisions.needApproval()) {
                proposals.propose(whole, decisions);
                state.outbox().sendOutlook(plan.outlook());
            } else {
                publish(whole, null);
            }
        }
    }

    public void decide(ApprovalEvent verdict, Instant recordedAt) {
        ProposalBook.Open open = proposals.open();
        if (proposals.hasHad(verdict)) {
            return;
        } else if (open == null || !open.id().equals(verdict.proposalId()) || open.yes() != null) {
            proposals.passOver(
                    verdict,
                    open == null || open.yes() != null ? "no proposal waits" : "the one that waits is " + open.id());
            return;
        }
        AcceptedPlan plan = proposals.plan();
        if (!verdict.approved()) {
            reject(plan, open, verdict, recordedAt);
        } else if ((header.flight() != null || !header.triggers().isEmpty())
                && (open.revision() != header.revision()
                        || replanner.isOvertaken(plan.asked(), plan.base(), plan.solution()))) {
            proposals.awaitReplan(open, verdict);
        } else {
            replanner.abandonRequest();
            approve(plan, open, verdict);
            state.outbox().sendStatus(state.flags().status());
        }
        proposals.note(verdict);
    }

    private void approve(AcceptedPlan plan, ProposalBook.Open open, ApprovalEvent yes) {
        state.flags()
                .acknowledge(state.flags().openJumps().stream()
                        .filter(plan.asked().jumps()::contains)
                        .map(Flag::id)
                        .toList());
        Trigger approval = new Trigger(Trigger.Kind.APPROVAL, 1, words(open, yes), state.now());
        publish(plan.withTriggers(Trigger.merge(plan.triggers(), List.of(approval))), yes.by());
    }

    private void publish(AcceptedPlan plan, @Nullable String approvedBy) {
        proposals.withdraw();
        new PlanPublisher(state).publish(plan, approvedBy);
        replanner.recheckOpenWeek(plan);
    }

    private void reject(AcceptedPlan plan, ProposalBook.Open open, ApprovalEvent no, Instant recordedAt) {
        String words = words(open, no);
        for (int k = 0; k < open.holds().size(); k++) {
            Decisions.Hold hold = open.holds().get(k);
            FixedWeek pin = hold.heat().fixed(hold.line(), hold.from());
            OverrideEvent override = OverrideEvent.of(
                    header.plantId(),
                    "rejected-" + open.id() + "-" + (k + 1),
                    1,
                    hold.line(),
                    hold.from(),
                    hold.to(),
                    pin.status(),
                    null,
                    no.reason());
            books.overrides()
                    .apply(
                            override.withAuthor(no.by()).withHeating(pin.heating()),
                            recordedAt,
                            new PublishedPlan(state)::get);
        }
        new AdoptionBook(state).fulfil(plan.outlook());
        if (open.holds().isEmpty()) {
            Trigger rejection = new Trigger(Trigger.Kind.REJECTION, 1, words, recordedAt);
            proposals.reject(plan.asked(), Trigger.merge(plan.triggers(), List.of(rejection)));
            state.flags()
                    .warn(Flag.of(
                            EventKind.APPROVAL,
                            Flag.Reason.REJECTED,
                            header.plantId(),
                            words + ". The published plan stands, and does not allow for the events that led to it."));
        } else {
            replanner.abandonRequest();
            header.triggerAgain(proposals.withdraw(), false);
            header.trigger(Trigger.Kind.REJECTION, words, recordedAt, state.now());
        }
    }

    /** "ann approved proposal p1: K1 shuts down in 2027-W03, and is hot again in 2027-W09 (gas is dear)". */
    private static String words(ProposalBook.Open open, ApprovalEvent verdict) {
        List<String> decisions =
                open.decisions().stream().map(Proposal.Decision::text).toList();
        return Wording.clipped(
                verdict.by() + (verdict.approved() ? " approved" : " rejected") + " proposal " + open.id()
                        + (verdict.reason() == null ? "" : " (" + verdict.reason() + ")")
                        + (decisions.isEmpty() ? "" : ": " + String.join("; ", decisions)));
    }
}
