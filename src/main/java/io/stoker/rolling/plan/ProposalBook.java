package io.stoker.rolling.plan;

import io.stoker.model.FixedWeek;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.Change;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.Tombstone;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the proposal that waits, and keeps its topic in step. {@link Approvals} says what becomes of it. */
public final class ProposalBook {
    private static final int ID_LENGTH = 12;
    private static final int VERDICTS_KEPT = 20;

    /**
     * @param digest of what needs approval
     * @param revision the one that it was made against
     * @param yes an approval that came when the plant had moved on, and waits for the plan to be made again
     */
    record Open(
            String id,
            String digest,
            long revision,
            List<Proposal.Decision> decisions,
            List<Decisions.Hold> holds,
            @Nullable ApprovalEvent yes) {
        Open with(@Nullable ApprovalEvent approval) {
            return new Open(id, digest, revision, decisions, holds, approval);
        }
    }

    /**
     * @param fingerprint of what the last proposal answers, whether it waits or was rejected
     * @param triggers those that no revision has answered
     * @param verdicts the last few, so that a repeat of one is known as such
     */
    record Stored(@Nullable Open open, String fingerprint, List<Trigger> triggers, List<String> verdicts) {}

    /** Apart from the rest, since it is large. */
    record Proposed(Asked asked, Solution solution, List<FixedWeek> weeks) {}

    private final PlantState state;
    private final TypedStore<Stored> stored;
    private final TypedStore<Proposed> proposed;

    public ProposalBook(PlantState state) {
        this.state = state;
        stored = state.records(KeyPrefix.PROPOSAL, Stored.class);
        proposed = state.records(KeyPrefix.PROPOSED_PLAN, Proposed.class);
    }

    @Nullable
    Open open() {
        return held().open();
    }

    /** Whether a better plan than the published one waits, or has been rejected with nothing put in its place. */
    boolean holdsBack() {
        return open() != null || !held().fingerprint().isEmpty();
    }

    List<Trigger> triggers() {
        return held().triggers();
    }

    AcceptedPlan plan() {
        Proposed plan = proposed.require(TypedStore.ONLY);
        return new AcceptedPlan(plan.asked(), plan.asked().problem(), plan.solution(), triggers(), false);
    }

    /** Whether the last proposal was made for this question, so that another solve would tell nothing new. */
    boolean answers(Asked asked) {
        String fingerprint = held().fingerprint();
        return !fingerprint.isEmpty() && fingerprint.equals(fingerprint(asked));
    }

    /** What is left of the waiting plan in this problem's weeks, lines and products; null if none waits. */
    SolveRequest.@Nullable Proposed within(Problem problem) {
        Proposed plan = proposed.get(TypedStore.ONLY);
        int closed = plan == null ? -1 : plan.solution().schedule().firstWeek().until(problem.firstWeek());
        if (plan == null || closed < 0) {
            return null;
        }
        Map<String, List<LineWeek>> lines = new LinkedHashMap<>();
        Plan whole = plan.solution().schedule().plan();
        problem.plant()
                .lines()
                .forEach(line -> lines.put(
                        line.id(),
                        whole.of(line.id()).stream()
                                .skip(closed)
                                .limit(problem.weeks())
                                .toList()));
        List<FixedWeek> weeks = plan.weeks().stream()
                .filter(pin ->
                        !pin.week().isBefore(problem.firstWeek()) && pin.week().isBefore(problem.week(problem.weeks())))
                .filter(pin ->
                        Wording.misfit(problem.plant(), pin.line(), Heat.of(pin) == Heat.HOT, pin.product()) == null)
                .toList();
        return new SolveRequest.Proposed(new Plan(lines), weeks);
    }

    /** Makes the plan the proposal, in the place of any other. Its triggers must include {@link #triggers}. */
    void propose(AcceptedPlan plan, Decisions decisions) {
        Open old = open();
        String digest = decisions.digest();
        // The count keeps an answer to an earlier proposal from deciding a later one that looks the same.
        String id = old != null && old.digest().equals(digest)
                ? old.id()
                : idOf(state.header().requests() + digest);
        Open open = new Open(id, digest, state.header().revision(), decisions.list(), decisions.holds(), null);
        put(open, fingerprint(plan.asked()), plan.triggers());
        proposed.put(TypedStore.ONLY, new Proposed(plan.asked(), plan.solution(), decisions.asked()));
        state.outbox().send(message(open, plan));
    }

    void awaitReplan(Open open, ApprovalEvent yes) {
        put(open.with(yes), "", triggers());
    }

    /** Ends the proposal. Returns the triggers that no revision has answered, which are the caller's now. */
    public List<Trigger> withdraw() {
        Stored before = held();
        if (holdsBack() || !before.triggers().isEmpty()) {
            close(before.open(), "", List.of());
        }
        return before.triggers();
    }

    /** Ends the proposal, and lets no other be made for the same question. */
    void reject(Asked asked, List<Trigger> triggers) {
        close(open(), fingerprint(asked), triggers);
    }

    /** Sends the proposal again. Where a published plan is to be sent again too, the proposal is then made afresh from that. */
    public void sendAgain() {
        Open open = open();
        if (open != null && state.header().hasPlan()) {
            put(open, "", triggers());
        } else if (open != null) {
            state.outbox().send(message(open, plan()));
        }
    }

    void passOver(ApprovalEvent verdict, String why) {
        String cause = "The " + (verdict.approved() ? "approval" : "rejection") + " of proposal " + verdict.proposalId()
                + " by " + verdict.by() + " was passed over, since " + why + ".";
        state.flags()
                .warn(Flag.of(EventKind.APPROVAL, Flag.Reason.PASSED_OVER, verdict.proposalId(), cause)
                        .settledBy(
                                "proposalId",
                                "Look at the proposal that waits now, if there is one, and decide that."));
    }

    /** Flags an approval that waited for the replan, if there is one, since that asks for something else. */
    void dropAnswer() {
        Open open = open();
        if (open != null && open.yes() != null) {
            passOver(open.yes(), "events had changed the plan, and what needs approval with it");
        }
    }

    boolean hasHad(ApprovalEvent verdict) {
        return held().verdicts().contains(textOf(verdict));
    }

    void note(ApprovalEvent verdict) {
        Stored before = held();
        List<String> verdicts = Stream.concat(Stream.of(textOf(verdict)), before.verdicts().stream())
                .limit(VERDICTS_KEPT)
                .toList();
        stored.put(TypedStore.ONLY, new Stored(before.open(), before.fingerprint(), before.triggers(), verdicts));
    }

    private void close(@Nullable Open open, String fingerprint, List<Trigger> triggers) {
        put(null, fingerprint, triggers);
        if (open != null) {
            proposed.delete(TypedStore.ONLY);
            state.outbox().send(Tombstone.of(state.header().plantId(), Tombstone.Table.PROPOSALS));
        }
    }

    private Proposal message(Open open, AcceptedPlan plan) {
        Replan replan = new PlanPublisher(state).describe(plan, 0, null);
        Week decideBy = Stream.of(
                        replan.changes().stream().map(Change::week),
                        open.decisions().stream().map(Proposal.Decision::week),
                        Stream.ofNullable(
                                plan.outlook().published() == null
                                        ? plan.outlook().week()
                                        : null))
                .flatMap(weeks -> weeks)
                .min(Comparator.naturalOrder())
                .orElse(null);
        return new Proposal(
                replan.plantId(),
                open.id(),
                state.header().hasPlan() ? open.revision() : 0,
                replan.publishedAt(),
                decideBy,
                open.decisions(),
                plan.asked().jumps(),
                replan.summary(),
                replan.triggers(),
                replan.changes(),
                replan.keep(),
                replan.notes(),
                replan.frozenWeeks(),
                replan.problem(),
                replan.schedule());
    }

    private String fingerprint(Asked asked) {
        Outlook outlook = asked.outlook();
        return RecordCodec.digest(List.of(
                new ReplanProblem(outlook).fingerprint(),
                outlook.settings().approval(),
                outlook.settings().approvalWeeks(),
                asked.jumps(),
                state.header().revision()));
    }

    private Stored held() {
        return Objects.requireNonNullElse(stored.get(TypedStore.ONLY), new Stored(null, "", List.of(), List.of()));
    }

    private void put(@Nullable Open open, String fingerprint, List<Trigger> triggers) {
        stored.put(TypedStore.ONLY, new Stored(open, fingerprint, triggers, held().verdicts()));
    }

    private static String textOf(ApprovalEvent verdict) {
        return verdict.approved() + "/" + verdict.proposalId();
    }

    /** It starts with a letter, so that no tool takes it for a number. */
    private static String idOf(String text) {
        return "p"
                + UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .replace("-", "")
                        .substring(0, ID_LENGTH);
    }
}
