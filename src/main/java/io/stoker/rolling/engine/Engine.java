package io.stoker.rolling.engine;

import io.stoker.model.Fault;
import io.stoker.rolling.Delivery;
import io.stoker.rolling.Flag;
import io.stoker.rolling.SolveResult;
import io.stoker.rolling.Step;
import io.stoker.rolling.Store;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.plan.AcceptedPlan;
import io.stoker.rolling.plan.Approvals;
import io.stoker.rolling.plan.PublishedPlan;
import io.stoker.rolling.plan.Replanner;
import io.stoker.rolling.position.BookPublisher;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entry to the rolling rules: a function of one plant's store, one input and the time. It reads no clock, starts no
 * thread and remembers nothing between calls, so the same calls always leave the same store and give the same effects.
 * Calls for one plant must not overlap.
 */
public final class Engine {
    private static final String HELD_INPUT = "held-input";

    private Engine() {}

    /** Takes an event in. It starts no solve: that is for the tick which ends the burst. */
    public static Step accept(Store store, Delivery delivery, Instant now) {
        Books books = open(store, now);
        new EventApplier(books).accept(delivery);
        return books.state().finish();
    }

    /** Flags an event that became a dead letter. A plant that is not defined yet shows the flag once it is. */
    public static Step flagDeadLetter(Store store, String plantId, EventKind kind, List<Fault> faults, Instant now) {
        PlantState state = new PlantState(store, now);
        state.header().identify(plantId);
        state.flags().warnOfDeadLetter(kind, faults);
        if (state.flags().hasNews() && state.header().isKnown()) {
            state.header().touch(now);
        }
        return state.finish();
    }

    /**
     * Flags that input is held up outside the plant, or takes that flag away. The next tick publishes it.
     *
     * @param cause null if nothing waits
     */
    public static void flagHeldInput(Store store, EventKind kind, @Nullable String cause, Instant now) {
        PlantState state = new PlantState(store, now);
        Flag flag = new Flag(
                kind,
                "schema registry",
                cause == null ? "" : cause,
                Flag.Reason.OTHER,
                null,
                "Have the schema registry mended. Nothing is lost, but until then the plan may lack those events.",
                HELD_INPUT,
                false);
        if (cause == null) {
            state.flags().settle(flag);
        } else if (state.header().isDefined()) {
            state.flags().warn(flag);
        }
        if (state.flags().hasNews()) {
            state.header().touch(now);
            state.finish();
        }
    }

    public static boolean flagsHeldInput(Store store, Instant now) {
        return new PlantState(store, now).flags().hasWarning(HELD_INPUT);
    }

    /** Takes a worker's result in. One that is not for the request in flight, such as a repeat, has no effect. */
    public static Step answer(Store store, SolveResult result, Instant now) {
        Books books = open(store, now);
        PlantState state = books.state();
        Replanner replanner = new Replanner(books);
        if (replanner.awaits(result)) {
            AcceptedPlan plan = replanner.accept(result);
            if (plan != null) {
                new Approvals(books).take(plan);
            }
            replanner.tick();
            state.outbox().sendStatus(state.flags().status());
        }
        return state.finish();
    }

    /** Does whatever is due: closes weeks, ends a burst, sends a request or sends it again. */
    public static Step tick(Store store, Instant now) {
        Books books = open(store, now);
        PlantState state = books.state();
        if (new Replanner(books).tick()) {
            state.outbox().sendStatus(state.flags().status());
        }
        new BookPublisher(books).tick(new PublishedPlan(state)::get);
        return state.finish();
    }

    /** The {@link Step#wakeAt} of the last call, for a caller that has lost it. */
    public static @Nullable Instant wakeAt(Store store) {
        return PlantHeader.of(store).wakeAt();
    }

    private static Books open(Store store, Instant now) {
        Books books = Books.of(new PlantState(store, now));
        new EventApplier(books).catchUp();
        return books;
    }
}
