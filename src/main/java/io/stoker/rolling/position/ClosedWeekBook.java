package io.stoker.rolling.position;

import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Tombstone;
import io.stoker.rolling.demand.ForecastCurve;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.floor.LinePlan;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.MasterDataVersion;
import io.stoker.rolling.state.Names;
import io.stoker.rolling.state.PlantCalendar;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The closed weeks of a plant. A week's entry holds only what was settled when it closed; what ran, its stock and its
 * cost are worked out afresh from the books by {@link PlantPosition}, so a late event needs no code of its own.
 */
public final class ClosedWeekBook {
    /** How many pruned weeks are tombstoned for a plant whose first week is not known. */
    private static final int UNKNOWN_AGE = 2 * PlantLimits.MAX_WEEKS_AHEAD;

    private final Books books;
    private final PlantState state;
    private final AccuracyBook accuracy;
    private final TypedStore<Opening> opening;
    private final TypedStore<ClosedEntry> entries;
    private final TypedStore<MasterDataVersion> pastMasters;

    public ClosedWeekBook(Books books) {
        this.books = books;
        state = books.state();
        accuracy = new AccuracyBook(state);
        opening = state.records(KeyPrefix.OPENING, Opening.class);
        entries = state.records(KeyPrefix.CLOSED_WEEKS, ClosedEntry.class);
        pastMasters = state.records(KeyPrefix.PAST_MASTER_DATA, MasterDataVersion.class);
    }

    public void open(Week week, PlantEvent.Start start) {
        opening.put(TypedStore.ONLY, new Opening(week, start.inventory(), start.history(), Map.of(), null, 0));
    }

    public Week openingWeek() {
        return opening.require(TypedStore.ONLY).week();
    }

    /**
     * Closes each week before {@code next}, and prunes what has then passed out of reach. A close of several weeks may
     * be a mistake, so what it puts out of reach is kept until the next close, and reopening loses nothing.
     */
    public void closeUntil(Week next, Outlook.@Nullable Published published) {
        PlantCalendar calendar = state.header().calendar();
        MasterDataVersion master = state.masterData();
        if (!pastMasters.has(master.version())) {
            pastMasters.put(
                    master.version(),
                    new MasterDataVersion(
                            master.version(), master.plant().withoutItems(), master.settings(), master.stamp()));
        }
        books.refreshSums();
        Map<String, ForecastCurve> forecasts =
                ForecastCurve.ahead(books.forecasts().sums(), state.names());
        Outlook.Published plan = state.names().renamed(published);
        for (Week week = calendar.week(); week.isBefore(next); week = week.plus(1)) {
            entries.put(
                    week, entry(week, master, plan, forecasts, books.overrides().plansOf(week, plan)));
        }
        state.header().moveTo(next, calendar.oldest());
        PlantPosition position = position();
        accuracy.close(calendar.week(), forecasts, position);
        Week settled = calendar.week().until(next) == 1 ? next : calendar.week();
        Week oldest = Collections.max(List.of(settled.plus(-PlantLimits.RETAINED_WEEKS), calendar.oldest()));
        accuracy.prune(position, oldest);
        sendChanged(position);
        Opening sealed = position.sealed(opening.require(TypedStore.ONLY), oldest);
        opening.put(TypedStore.ONLY, sealed);
        state.header().moveTo(next, oldest);
        state.nameBook().close(oldest);
        if (sealed.week().equals(oldest)) {
            entries.deleteIf((week, entry) -> Week.parse(week).isBefore(oldest));
            long earliest = entries.require(oldest).master();
            pastMasters.deleteIf((version, past) -> past.version() < earliest);
            books.prune(oldest);
        }
    }

    /** Opens {@code first} and all later weeks again. Returns what had been published for them, by week and line. */
    public Map<Week, Map<String, LineWeek>> reopen(Week first) {
        PlantCalendar calendar = state.header().calendar();
        Map<Week, Map<String, LineWeek>> published = new HashMap<>();
        Names names = state.names();
        for (Week week = first; week.isBefore(calendar.week()); week = week.plus(1)) {
            ClosedEntry entry = entries.get(week);
            published.put(
                    week,
                    entry == null
                            ? Map.of()
                            : names.byLine(
                                    entry.published(),
                                    cell -> Names.renamed(
                                            cell,
                                            id -> names.stored(id, entry.master(), calendar.week())
                                                    .product())));
            entries.delete(week);
            accuracy.reopen(week);
            tombstone(week);
        }
        Opening held = opening.require(TypedStore.ONLY);
        boolean pruned = first.isBefore(held.week());
        // The week before stays within reach, since its count is the only way to put the stock right.
        state.header().moveTo(first, pruned ? first.plus(-1) : calendar.oldest());
        if (pruned) {
            moveBack(held, first);
        }
        state.nameBook().reopen(first);

        if (pruned || names != Names.PLAIN) {
            books.addUpAgain();
        }
        return published;
    }

    /**
     * Whether the plant looks as the first format left it after a close with a mistyped year: its last closed week had
     * no published plan, and no week has been closed or reopened since.
     */
    public boolean wasPrunedByFarClose() {
        PlantCalendar calendar = state.header().calendar();
        ClosedEntry last = entries.get(calendar.week().plus(-1));
        return calendar.kept() == null && last != null && last.published().isEmpty();
    }

    public void tombstoneAll() {
        Week first = Objects.requireNonNullElse(
                state.header().firstWeek(), openingWeek().plus(-UNKNOWN_AGE));
        for (Week week = first; week.isBefore(state.header().calendar().week()); week = week.plus(1)) {
            tombstone(week);
        }
    }

    /** Works the closed weeks out from the books. It writes and sends nothing. */
    public PlantPosition position() {
        Names names = state.names();
        NavigableMap<Week, ClosedEntry> closed = new TreeMap<>();
        Map<Long, PlantThen> masters = new HashMap<>();
        entries.forEach((key, entry) -> closed.put(Week.parse(key), entry.renamed(names, Week.parse(key))));
        closed.forEach((week, entry) -> masters.computeIfAbsent(
                entry.master(), version -> PlantThen.of(pastMasters.require(version), names, week)));
        return new PlantPosition(books, opening.require(TypedStore.ONLY).renamed(names), closed, masters);
    }

    /** So that {@link #sendChanged} sends them all. */
    public void forgetSent() {
        entries.all().forEach((week, entry) -> entries.put(week, entry.sentAs("")));
    }

    /** Sends each closed week that is new or has been rewritten, and measures the forecast against them. */
    public void sendChanged(PlantPosition position) {
        accuracy.measure(position);
        for (ClosedWeek week : position.closedWeeks()) {
            ClosedEntry entry = entries.require(week.week());
            String digest = RecordCodec.digest(week);
            if (!digest.equals(entry.sent())) {
                entries.put(week.week(), entry.sentAs(digest));
                state.outbox().send(week);
            }
        }
    }

    /** The stock page of a week that is final is no longer among the pages that are kept up, so it goes with the week. */
    private void tombstone(Week week) {
        state.outbox().send(Tombstone.of(state.header().plantId(), Tombstone.Table.LEDGER, week));
        if (week.isBefore(state.header().calendar().oldest())) {
            state.outbox().send(Tombstone.of(state.header().plantId(), Tombstone.Table.BOOKS, StockPage.nameOf(week)));
        }
    }

    private void moveBack(Opening held, Week first) {
        int weeks = first.until(held.week());
        Map<String, List<LineWeek>> history = new TreeMap<>();
        held.history().forEach((line, past) -> history.put(line, past.subList(0, Math.max(0, past.size() - weeks))));
        opening.put(
                TypedStore.ONLY, new Opening(first, held.inventory(), history, Map.of(), held.items(), held.master()));
        String cause = "The weeks before " + held.week() + " had been pruned. So " + first + " opens with the stock of "
                + held.week() + ", and without the forecasts, orders and actuals of those weeks.";
        String remedy = "Report the closingInventory of " + first.plus(-1)
                + " and send those events again; or delete the" + " plant and define it afresh.";
        state.flags()
                .warn(Flag.of(
                                EventKind.ACTUAL,
                                Flag.Reason.STOCK_IN_DOUBT,
                                first.plus(-1).toString(),
                                cause)
                        .settledBy("closingInventory", remedy));
    }

    private static ClosedEntry entry(
            Week week,
            MasterDataVersion master,
            Outlook.@Nullable Published published,
            Map<String, ForecastCurve> forecasts,
            Map<String, LinePlan> plans) {
        Map<String, LineWeek> cells = new TreeMap<>();
        for (Line line : master.plant().lines()) {
            List<LineWeek> ahead = published == null ? List.of() : published.from(week, line.id());
            if (!ahead.isEmpty()) {
                cells.put(line.id(), ahead.get(0));
            }
        }
        Map<String, Double> filled = new TreeMap<>();
        forecasts.forEach((product, curve) -> {
            if (curve.isFilled(week) && (curve.isGiven(week) || curve.at(week) != 0)) {
                filled.put(product, curve.at(week));
            }
        });
        plans.values().removeIf(plan -> plan.overridden().isEmpty());
        return new ClosedEntry(master.version(), cells, filled, "", plans.isEmpty() ? null : plans);
    }
}
