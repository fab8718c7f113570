package io.stoker.rolling.plan;

import io.stoker.format.text.Figures;
import io.stoker.model.Evaluator;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.ReplanFailure;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.SolveResult;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.position.ClosedWeekBook;
import io.stoker.rolling.position.Jumps;
import io.stoker.rolling.position.PlannerNotes;
import io.stoker.rolling.position.PlantPosition;
import io.stoker.rolling.problem.NeedlessHeating;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides when to solve, and whether an answer can be used. At most one request is out at a time. */
public final class Replanner {
    private static final Duration QUEUE_ALLOWANCE = Duration.ofSeconds(30);
    private static final Duration LONGEST_DEADLINE = Duration.ofHours(1);
    private static final Duration FIRST_BACK_OFF = Duration.ofSeconds(1);
    private static final Duration LONGEST_BACK_OFF = Duration.ofMinutes(5);

    private static final int MOST_RECHECKS = 3;

    private final Books books;
    private final PlantState state;
    private final PlantHeader header;
    private final TypedStore<Asked> asked;
    private final PublishedPlan published;
    private final ProposalBook proposals;
    private final Instant now;

    public Replanner(Books books) {
        this.books = books;
        state = books.state();
        header = state.header();
        asked = state.records(KeyPrefix.REQUEST, Asked.class);
        published = new PublishedPlan(state);
        proposals = new ProposalBook(state);
        now = state.now();
    }

    /** Gives up any request in flight, and keeps its triggers for the next. */
    public void abandonRequest() {
        if (header.flight() != null) {
            endRequest(false);
        }
    }

    /** Does what is due, and says whether anything was. */
    public boolean tick() {
        PlantHeader.Flight flight = header.flight();
        boolean late = flight != null && !now.isBefore(flight.deadline());
        if (flight != null && late) {
            resend(flight);
        }
        boolean due = header.takeDueReview(now);
        if (due && header.isDefined()) {
            review(proposals.holdsBack());
        }
        return late || due;
    }

    /** Whether the result is for the request in flight, and not a repeat or an old one. */
    public boolean awaits(SolveResult result) {
        PlantHeader.Flight flight = header.flight();
        return flight != null && flight.id() == result.id();
    }

    /** Takes the awaited result in. Returns null if it failed, has been overtaken, or heats a line for nothing: the plant is then solved again. */
    public @Nullable AcceptedPlan accept(SolveResult result) {
        PlantHeader.Flight flight = Objects.requireNonNull(header.flight());
        Asked question = asked.require(TypedStore.ONLY);
        Problem base = question.problem();
        Solution solution = result.solution();
        String fault = solution == null
                ? Objects.requireNonNullElse(result.failure(), "The worker gave no cause.")
                : fault(base, solution);
        if (solution != null
                && fault == null
                && (header.triggers().isEmpty() || !isOvertaken(question, base, solution))) {
            Outlook cold = question.keeping()
                    ? null
                    : NeedlessHeating.avoided(
                            question.outlook(), solution.schedule().plan());
            if (cold != null) {
                List<String> notes = new ArrayList<>(question.notes());
                new ReplanProblem(cold)
                        .fixedWeekNotes().stream()
                                .filter(note -> !notes.contains(note))
                                .forEach(notes::add);
                ask(new Asked(cold, notes, question.jumps(), false), header.requestInstead(deadline(cold, 1)));
                return null;
            }
            endRequest(true);
            header.clearFailure();
            return new AcceptedPlan(question, base, solution, flight.triggers(), flight.owed());
        }
        endRequest(false);
        if (fault != null) {
            Instant retryAt = now.plus(doubled(FIRST_BACK_OFF, header.failures() + 1, LONGEST_BACK_OFF));
            header.backOff(retryAt);
            announceFailure(fault, header.failures(), retryAt, header.triggers());
        }
        return null;
    }

    /**
     * The opening stock that the open week's reports and counts stand for rests on what the lines were expected to do in
     * the rest of it. If the plan that was just published has them do something else, the plant is planned again. That
     * changes the stock in turn, so it is done only a few times in a row.
     */
    void recheckOpenWeek(AcceptedPlan plan) {
        Week week = header.calendar().week();
        String cause = "What is known of " + week + " was set against the new plan for that week";
        int rechecks = header.countRecheck(plan.triggers().stream()
                .allMatch(trigger -> trigger.count() == 1 && trigger.detail().equals(cause)));
        boolean reported = books.actuals().hasReports(week)
                || plan.outlook().overrides().stream().anyMatch(override -> override.takesPartOf(week));
        if (!header.triggers().isEmpty() || !reported || rechecks >= MOST_RECHECKS) {
            return;
        }
        Outlook outlook = new ClosedWeekBook(books).position().outlook(published.get());
        if (!outlook.inventory().equals(plan.solution().problem().inventory())) {
            header.trigger(Trigger.Kind.ACTUAL, cause, now, now);
        }
    }

    /** Asks for the published plan, changed no more than it must be, since a revision is owed and the new plan has to wait. */
    void keepPublishedPlan() {
        review(true);
    }

    /**
     * Works the plant's position out afresh, sends what has changed in it, and asks for a solve if the problem is new.
     *
     * @param heldBack whether a new plan would probably wait, so that a revision which is owed should not wait for its solve
     */
    private void review(boolean heldBack) {
        books.refreshSums();
        ClosedWeekBook closedWeeks = new ClosedWeekBook(books);
        PlantPosition position = closedWeeks.position();
        closedWeeks.sendChanged(position);
        Outlook outlook = new AdoptionBook(state).appliedTo(position.outlook(published.get()));
        if (Trigger.merge(proposals.triggers(), header.triggers()).stream()
                .anyMatch(trigger -> trigger.kind() == Trigger.Kind.ACTUAL)) {
            outlook = position.withRoomForLosses(outlook);
        }
        PlannerNotes notes = position.notes(outlook);
        state.flags().found(outlook, notes.flags());
        new Jumps(state).review(position, outlook).forEach(jump -> notes.add(jump.cause()));
        if (!outlook.provisional()) {
            header.noteDemand();
        }
        if (header.flight() != null || header.triggers().isEmpty()) {
            return;
        }
        boolean approving = outlook.settings().approval() != Settings.Approval.NONE;
        Asked question =
                new Asked(outlook, notes.notes(), approving ? state.flags().openJumps() : List.of(), false);
        boolean asPublished = published.answers(outlook);
        if (asPublished || proposals.answers(question)) {
            if (asPublished) {
                proposals.dropAnswer();
                proposals.withdraw();
            }
            header.clearTriggers();
            header.clearFailure();
            state.outbox().sendOutlook(outlook);
        } else if (!header.isHeld(now)) {
            boolean keeping = approving && heldBack && header.owesRevision() && outlook.published() != null;
            ask(
                    keeping ? new Asked(outlook.withAdopted(null), notes.notes(), List.of(), true) : question,
                    header.request(deadline(outlook, 1)));
        }
    }

    /** The id stays, so a slow answer is still good; the deadline doubles, so a long queue is not made longer. */
    private void resend(PlantHeader.Flight flight) {
        Asked question = asked.require(TypedStore.ONLY);
        send(question, header.requestAgain(flight, deadline(question.outlook(), flight.attempt() + 1)));
        // One missed deadline is what any restart looks like.
        if (flight.attempt() > 1) {
            String cause = "No solver worker has answered, though the request was sent " + flight.attempt() + " times.";
            announceFailure(cause, flight.attempt(), now, flight.triggers());
        }
    }

    private void ask(Asked question, PlantHeader.Flight flight) {
        asked.put(TypedStore.ONLY, question);
        send(question, flight);
    }

    private void send(Asked question, PlantHeader.Flight flight) {
        SolveRequest request =
                question.request().withGuided(published.isGuided()).numbered(flight.id(), flight.attempt());
        state.outbox().send(question.keeping() ? request : request.withProposed(proposals.within(request.problem())));
    }

    private Instant deadline(Outlook outlook, int attempt) {
        Duration first =
                QUEUE_ALLOWANCE.plusMillis((long) (2000 * outlook.settings().solveSeconds()));
        return now.plus(doubled(first, attempt, LONGEST_DEADLINE));
    }

    private void endRequest(boolean used) {
        asked.delete(TypedStore.ONLY);
        header.endRequest(used);
    }

    private static @Nullable String fault(Problem base, Solution solution) {
        Schedule schedule = solution.schedule();
        List<Fault> faults = Evaluator.evaluate(base, schedule.plan()).faults();
        if (!faults.isEmpty() || !schedule.firstWeek().equals(base.firstWeek())) {
            return "The solver's schedule breaks a rule: "
                    + (faults.isEmpty() ? "it starts in the wrong week." : faults.get(0));
        }
        double cost =
                Evaluator.evaluate(solution.problem(), schedule.plan()).cost().total();
        return Math.abs(cost - schedule.cost().total()) <= 1e-3 + 1e-9 * cost
                ? null
                : "The solver's schedule costs " + Figures.brief(cost) + ", not "
                        + Figures.brief(schedule.cost().total()) + " as it says.";
    }

    /** New demand, stock or costs do not overtake a result, so that a steady stream of them cannot starve publication. */
    boolean isOvertaken(Asked question, Problem base, Solution solution) {
        if (!header.calendar().week().equals(base.firstWeek())) {
            return true;
        }
        Outlook before = question.outlook();
        Outlook outlook = new ClosedWeekBook(books).position().outlook(before.published());
        Problem fresh = new Asked(outlook, List.of(), List.of(), question.keeping()).problem();
        return outlook.provisional() != before.provisional()
                || !fresh.history().equals(base.history())
                || !Set.copyOf(fresh.fixed()).equals(Set.copyOf(base.fixed()))
                || !Evaluator.evaluate(fresh, solution.schedule().plan())
                        .faults()
                        .isEmpty();
    }

    private void announceFailure(String cause, int attempt, Instant retryAt, List<Trigger> triggers) {
        String failure = Wording.clipped(cause);
        header.noteFailure(failure);
        String stands = !header.hasPlan() ? "There is no schedule yet" : "Revision " + header.revision() + " stands";
        String summary = "The solve failed. " + stands + ", and the solve will be tried again. The cause: " + failure;
        state.outbox()
                .send(new ReplanFailure(
                        header.plantId(), failure, header.revision(), attempt, now, retryAt, summary, triggers));
    }

    private static Duration doubled(Duration first, int attempt, Duration longest) {
        return Collections.min(List.of(first.multipliedBy(1L << Math.min(attempt - 1, 20)), longest));
    }
}
