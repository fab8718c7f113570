package io.stoker.rolling.engine;

import io.stoker.model.BadInputException;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.Delivery;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Rejected;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.event.Acknowledgement;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.AdoptionEvent;
import io.stoker.rolling.event.ApprovalEvent;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.PriceEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.plan.AdoptionBook;
import io.stoker.rolling.plan.Approvals;
import io.stoker.rolling.plan.PublishedPlan;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.position.ClosedWeekBook;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.WeekRangeCheck;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Enters events in a plant's books. An event is checked before anything is written, so a rejected one leaves no trace. */
final class EventApplier {

    private final Books books;
    private final PlantState state;
    private final PlantHeader header;
    private final Instant now;

    EventApplier(Books books) {
        this.books = books;
        state = books.state();
        now = state.now();
        header = state.header();
    }

    void accept(Delivery delivery) {
        Event event = delivery.event();
        header.identify(event.plantId());
        try {
            route(delivery);
            if (state.isDeleted()) {
                return;
            }
            delivery.warnings().stream()
                    .limit(WaitingEvents.WARNINGS_PER_EVENT)
                    .forEach(warning -> state.flags()
                            .warn(Flag.of(
                                    event.kind(), Flag.Reason.UNKNOWN_FIELD, warning.place(), warning.toString())));
        } catch (BadInputException e) {
            state.outbox().send(new Rejected(event, delivery.origin(), e.faults()));
            state.flags().warnOfDeadLetter(event.kind(), e.faults());
        }
        if (state.flags().hasNews() && header.isKnown()) {
            header.touch(now);
        }
    }

    /** Brings old records to the present format, and on the wall clock closes every week that has ended. */
    void catchUp() {
        FormatUpgrade.ensure(books);
        if (header.isDefined() && header.calendar().clock() == Settings.Clock.WALL) {
            closeUntil(Week.containing(now, header.calendar().zone()), now);
        }
    }

    private void route(Delivery delivery) {
        Event event = delivery.event();
        Instant recordedAt = delivery.recordedAt();
        boolean undefined = !header.isDefined();
        Instant deletedAt = header.deletedAt();
        if (deletedAt != null && recordedAt.isBefore(deletedAt) && !(event instanceof PlantDeletion)) {
            throw new BadInputException(
                    "timestamp",
                    "The record is of " + recordedAt + ", before the plant was deleted at " + deletedAt + ".");
        }
        if (event instanceof PlantEvent plant) {
            trigger(Trigger.Kind.PLANT, new MasterDataBook(books).apply(plant, recordedAt), recordedAt);
            if (undefined) {
                new WaitingEvents(state).release(this::accept);
            }
        } else if (event instanceof Acknowledgement seen) {
            List<Flag> jumps = state.flags().openJumps();
            state.flags().acknowledge(seen.flags());
            if (!state.flags().openJumps().equals(jumps)
                    && state.masterData().settings().approval() != Settings.Approval.NONE) {
                trigger(Trigger.Kind.PLANT, "A jump was acknowledged", recordedAt);
            }
        } else if (event instanceof PlantDeletion) {
            Week week = undefined
                    ? Week.containing(now, ZoneOffset.UTC)
                    : header.calendar().week();
            WeekRangeCheck.requireNotFarAhead(null, recordedAt, now, week);
            new MasterDataBook(books).delete(recordedAt);
        } else if (undefined) {
            new WaitingEvents(state).add(delivery);
        } else {
            WeekRangeCheck.requireNotFarAhead(
                    event.issuedAt(), recordedAt, now, header.calendar().week());
            enter(event, recordedAt);
            header.booksChanged(now);
        }
    }

    private void enter(Event event, Instant recordedAt) {
        if (event instanceof ForecastEvent forecast) {
            trigger(Trigger.Kind.FORECAST, books.forecasts().apply(forecast, recordedAt), recordedAt);
        } else if (event instanceof OrderEvent order) {
            trigger(Trigger.Kind.ORDER, books.orders().apply(order, recordedAt), recordedAt);
        } else if (event instanceof OverrideEvent override) {
            trigger(
                    Trigger.Kind.OVERRIDE,
                    books.overrides().apply(override, recordedAt, new PublishedPlan(state)::get),
                    recordedAt);
        } else if (event instanceof PriceEvent price) {
            trigger(Trigger.Kind.PRICE, books.prices().apply(price, recordedAt), recordedAt);
        } else if (event instanceof AdoptionEvent adoption) {
            trigger(Trigger.Kind.ADOPTION, new AdoptionBook(state).apply(adoption), recordedAt);
        } else if (event instanceof ApprovalEvent verdict) {
            new Approvals(books).decide(verdict, recordedAt);
        } else if (event instanceof ActualEvent actual) {
            enterActual(actual, recordedAt);
        }
    }

    private void enterActual(ActualEvent actual, Instant recordedAt) {
        WeekMoves moves = new WeekMoves(books, actual, recordedAt);
        Week reopened = moves.reopen();
        if (reopened != null) {
            String weeks = weeks(reopened, header.calendar().week());
            ClosedWeekBook closedWeeks = new ClosedWeekBook(books);
            Map<Week, Map<String, LineWeek>> published = closedWeeks.reopen(reopened);
            new PublishedPlan(state)
                    .rewind(reopened, published, closedWeeks.position().history());
            trigger(Trigger.Kind.ACTUAL, weeks + " reopened", recordedAt);
        }
        trigger(Trigger.Kind.ACTUAL, books.actuals().apply(actual, recordedAt), recordedAt);
        Week next = moves.close();
        if (next != null) {
            closeUntil(next, recordedAt);
        }
    }

    private static String weeks(Week first, Week next) {
        return first.until(next) == 1 ? "Week " + first : "Weeks " + first + " to " + next.plus(-1);
    }

    private void closeUntil(Week next, Instant recordedAt) {
        Week first = header.calendar().week();
        if (next.isAfter(first)) {
            new ClosedWeekBook(books).closeUntil(next, new PublishedPlan(state).get());
            trigger(Trigger.Kind.WEEK_CLOSED, weeks(first, next) + " closed", recordedAt);
        }
    }

    private void trigger(Trigger.Kind kind, @Nullable String detail, Instant recordedAt) {
        if (detail != null) {
            header.trigger(kind, detail, recordedAt, now);
        }
    }
}
