package io.stoker.rolling.engine;

import io.stoker.model.Week;
import io.stoker.rolling.Step;
import io.stoker.rolling.Store;
import io.stoker.rolling.Tombstone;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.plan.ProposalBook;
import io.stoker.rolling.plan.PublishedPlan;
import io.stoker.rolling.plan.Replanner;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.position.ClosedWeekBook;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import java.time.Instant;

/** The steps that an operator asks for when outputs or state have been lost. Like the {@link Engine}'s, they are pure. */
public final class Restorer {
    private Restorer() {}

    /** Whether the plant is defined, or events wait for it. Of the store it needs only {@link PlantHeader#KEY}. */
    public static boolean holdsPlant(Store store) {
        return PlantHeader.of(store).isKnown();
    }

    /** That of the last replan, which a deletion keeps. */
    public static long revision(Store store) {
        return PlantHeader.of(store).revision();
    }

    public static boolean isClosed(Store store, Week week) {
        PlantHeader header = PlantHeader.of(store);
        return header.isDefined() && week.isBefore(header.calendar().week());
    }

    /**
     * Has the next ticks send everything again. The state holds a plan but not its message, so the schedule comes as a
     * new revision, from a solve that starts at the published plan.
     */
    public static Step republish(Store store, Instant now) {
        PlantState state = new PlantState(store, now);
        sendAgain(state, true, Trigger.Kind.REPUBLISHED, "Everything was published again");
        return state.finish();
    }

    /**
     * Puts a copy of the plant in the place of whatever the store holds.
     *
     * @param lastRevision the latest that consumers here may have seen, from which revisions go on
     * @param replan false if the copy's own plan is published with this step
     * @throws NewerFormatException if a later release stored any of the copy
     */
    public static Step restore(Store store, Store copy, long lastRevision, boolean replan, Instant now) {
        PlantHeader replaced = PlantHeader.of(store);
        PlantState state = PlantState.restored(store, copy, now);
        PlantHeader header = state.header();
        header.succeed(replaced, lastRevision);
        new Replanner(Books.of(state)).abandonRequest();
        if (header.isDefined() && replaced.isDefined()) {
            for (Week week = header.calendar().week();
                    week.isBefore(replaced.calendar().week());
                    week = week.plus(1)) {
                state.outbox().send(Tombstone.of(header.plantId(), Tombstone.Table.LEDGER, week));
            }
        }
        if (header.isKnown()) {
            sendAgain(state, replan, Trigger.Kind.RESTORED, "The plant was restored from a backup");
        }
        return state.finish();
    }

    private static void sendAgain(PlantState state, boolean replan, Trigger.Kind kind, String detail) {
        Books books = Books.of(state);
        new EventApplier(books).catchUp();
        state.outbox().forgetSent();
        if (!state.header().isDefined()) {
            state.header().touch(state.now());
            return;
        }
        books.forecasts().series().markAllStale();
        new ClosedWeekBook(books).forgetSent();
        if (replan) {
            new PublishedPlan(state).forgetSent();
            new ProposalBook(state).sendAgain();
        }
        state.header().trigger(kind, detail, state.now(), state.now());
    }
}
