package io.stoker.rolling.engine;

import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.position.ClosedWeekBook;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantCalendar;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import io.stoker.rolling.state.WeekRangeCheck;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Moves the current week on the event clock. The latest close and reopening of each week are kept, so that one which
 * comes late, or again, does not undo a later one.
 */
final class WeekMoves {
    /** The most weeks that one actual closes without {@code confirm}. */
    private static final int MOST_AT_ONCE = 52;

    record Log(NavigableMap<Week, VersionStamp> closes, NavigableMap<Week, VersionStamp> reopenings) {}

    private final Books books;
    private final PlantState state;
    private final ActualEvent event;
    private final VersionStamp stamp;
    private final Week week;
    private final TypedStore<Log> stored;
    private final Log log;

    /** @throws BadInputException if the event would move the week too far. Nothing has been written then */
    WeekMoves(Books books, ActualEvent event, Instant recordedAt) {
        this.books = books;
        state = books.state();
        this.event = event;
        PlantCalendar calendar = state.header().calendar();
        stamp = VersionStamp.ofIssue(event.issuedAt(), recordedAt);
        week = event.week().in(calendar.zone());
        stored = state.records(KeyPrefix.WEEK_MOVES, Log.class);
        Log held = closes() || reopens() ? stored.get(TypedStore.ONLY) : null;
        log = held == null ? new Log(new TreeMap<>(), new TreeMap<>()) : held;
        String place = event.has(ActualEvent.Mark.DAILY) ? "day" : "week";
        WeekRangeCheck.requireNear(place, week, calendar);
        if (reopens()) {
            requireReopenable(place, calendar);
        } else {
            WeekRangeCheck.requireRetained(place, week, calendar);
        }
        int closing = calendar.week().until(reach(week, stamp));
        if (closes() && closing > MOST_AT_ONCE && !event.has(ActualEvent.Mark.CONFIRM)) {
            throw new BadInputException(
                    place,
                    "is " + week + ", which would close " + closing + " weeks at once, from " + calendar.week()
                            + ". Maybe the year is wrong. If it is right, send it again with \"confirm\": true.");
        }
    }

    /** The week that the plant is to go back to, or null. */
    @Nullable
    Week reopen() {
        if (!reopens()) {
            warnOfWallClock(event.has(ActualEvent.Mark.REOPEN_WEEK), "reopenWeek");
            return null;
        }
        Week target = week;
        for (Map.Entry<Week, VersionStamp> close :
                log.closes().tailMap(week, true).entrySet()) {
            Week reached = reach(close.getKey(), close.getValue());
            if (!stamp.follows(close.getValue()) && reached.isAfter(target)) {
                target = reached;
            }
        }
        note(log.reopenings());
        return target.isBefore(state.header().calendar().week()) ? target : null;
    }

    /** The week that is to be current once the event has closed its weeks, or null. */
    @Nullable
    Week close() {
        if (!closes()) {
            warnOfWallClock(event.closeWeek() && !event.has(ActualEvent.Mark.WITHDRAWN), "closeWeek");
            return null;
        }
        Week target = reach(week, stamp);
        VersionStamp reopening = log.reopenings().get(target);
        String cause = "The close of " + week + " was passed over, since the reopening of " + target
                + " has a later issuedAt.";
        Flag passedOver = Flag.of(EventKind.ACTUAL, Flag.Reason.PASSED_OVER, week.toString(), cause)
                .about("close")
                .settledBy("issuedAt", "If it is meant, send it again with a later issuedAt, or with none.");
        if (target.isAfter(week)) {
            state.flags().settle(passedOver);
        } else if (reopening != null
                && stamp.recorded() >= reopening.recorded()
                && !state.header().calendar().week().isAfter(week)) {
            state.flags().warn(passedOver);
        }
        note(log.closes());
        return target;
    }

    /** A withdrawal is often its report sent again with one more field, and must not close what that closed. */
    private boolean closes() {
        return event.closeWeek()
                && !event.has(ActualEvent.Mark.WITHDRAWN)
                && !event.has(ActualEvent.Mark.REOPEN_WEEK)
                && onEventClock();
    }

    private boolean reopens() {
        return event.has(ActualEvent.Mark.REOPEN_WEEK) && onEventClock();
    }

    private boolean onEventClock() {
        return state.header().calendar().clock() == Settings.Clock.EVENT;
    }

    /** The first week that a close leaves open: the one after its own, or one that was reopened since. */
    private Week reach(Week closed, VersionStamp of) {
        return log.reopenings().headMap(closed, true).entrySet().stream()
                .filter(reopening -> !of.follows(reopening.getValue().issuedBy(state.latestTime())))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(closed.plus(1));
    }

    private void requireReopenable(String place, PlantCalendar calendar) {
        Week first = state.header().firstWeek();
        if (first != null && week.isBefore(first)) {
            throw new BadInputException(place, "is " + week + ", but the plant's first week is " + first + ".");
        }
        boolean meant = event.has(ActualEvent.Mark.CONFIRM) || new ClosedWeekBook(books).wasPrunedByFarClose();
        if (week.isBefore(calendar.oldest())
                && (!meant || week.until(calendar.oldest()) > PlantLimits.MAX_WEEKS_AHEAD)) {
            throw new BadInputException(
                    place,
                    "is " + week + ", but weeks before " + calendar.oldest()
                            + " are final, and their stock and forecasts are"
                            + " no longer kept. With \"confirm\": true, up to " + PlantLimits.MAX_WEEKS_AHEAD
                            + " of them can be reopened all the same.");
        }
    }

    private void note(NavigableMap<Week, VersionStamp> moves) {
        moves.merge(week, stamp, (held, given) -> given.follows(held) ? given : held);
        Week oldest = Collections.min(List.of(week, state.header().calendar().oldest()));
        log.closes().headMap(oldest).clear();
        log.reopenings().headMap(oldest).clear();
        stored.put(TypedStore.ONLY, log);
    }

    private void warnOfWallClock(boolean given, String field) {
        if (given && !onEventClock()) {
            String cause = field + " has no effect, since the plant's clock is WALL.";
            state.flags()
                    .warn(Flag.of(EventKind.ACTUAL, Flag.Reason.NO_EFFECT, field, cause)
                            .settledBy("clock", "To move the week by events, set the plant's clock to EVENT."));
        }
    }
}
