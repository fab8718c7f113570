package io.stoker.rolling.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.BadInputException;
import io.stoker.model.Line;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.LineRemoved;
import io.stoker.rolling.Tombstone;
import io.stoker.rolling.Wording;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.plan.ProposalBook;
import io.stoker.rolling.plan.PublishedPlan;
import io.stoker.rolling.position.BookPublisher;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.position.ClosedWeekBook;
import io.stoker.rolling.state.MasterDataVersion;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.ProductChange;
import io.stoker.rolling.state.VersionStamp;
import io.stoker.rolling.state.WeekRangeCheck;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Defines a plant, changes its master data and settings, and deletes it. */
final class MasterDataBook {
    /** A new plant's forecast usually follows at once, and should make its first plan. */
    private static final Duration WAIT_FOR_DEMAND = Duration.ofSeconds(3);

    private final Books books;
    private final PlantState state;
    private final PlantHeader header;
    private final Instant now;

    MasterDataBook(Books books) {
        this.books = books;
        state = books.state();
        now = state.now();
        header = state.header();
    }

    /** Returns what changed, in words, or null. */
    @Nullable
    String apply(PlantEvent event, Instant recordedAt) {
        MasterDataVersion old = !header.isDefined() ? null : state.masterData();
        VersionStamp stamp = VersionStamp.ofVersion(null, recordedAt);
        Settings settings = event.settings();
        Week today = Week.containing(now, settings.timeZone());
        Week week = old == null
                ? Objects.requireNonNullElse(event.start().week(), today)
                : header.calendar().week();
        WeekRangeCheck.requireNotFarAhead(null, recordedAt, now, week);
        boolean same = old != null
                && old.plant().equals(event.plant())
                && old.settings().equals(settings);
        if (old != null && isOutranked(stamp, old)) {
            if (!same) {
                warnOfPassedOver("A plant event of " + recordedAt);
            }
            return null;
        }
        if (settings.clock() == Settings.Clock.WALL && week.until(today) > PlantLimits.MAX_WEEKS_AHEAD) {
            throw new BadInputException(
                    "clock",
                    "WALL would close every week from " + week + " at once, and the limit is "
                            + PlantLimits.MAX_WEEKS_AHEAD + ". Maybe use the EVENT clock, or a later start.week.");
        }
        long version = old == null ? 1 : old.version() + (same ? 0 : 1);
        state.define(new MasterDataVersion(version, event.plant(), settings, stamp));
        header.configure(week, settings);
        if (same) {
            return null;
        }
        new BookPublisher(books).sendMasterData();
        if (state.nameBook().define(old == null ? null : old.plant(), state.masterData())) {
            state.names().changes().stream()
                    .filter(change -> change.kind() == ProductChange.Kind.REUSED
                            && change.since().version() == version)
                    .forEach(change -> change.ids()
                            .forEach(id -> books.forecasts().handOver(id, change.heir(), stamp.recorded())));
            books.addUpAgain();
        }
        if (old == null) {
            header.begin(now.plus(WAIT_FOR_DEMAND));
            new ClosedWeekBook(books).open(week, event.start());
            state.flags().dateEarlyWarnings();
            return "Plant " + event.plantId() + " was defined";
        }
        warnOfDoubts(old, event.plant(), stamp);
        // New master data may be the cure for a failing solve, so it does not wait out the back-off.
        header.endBackOff();
        return difference(old, event);
    }

    /** Leaves only a header, with the counts that must go on rising if the plant is defined again. */
    void delete(Instant recordedAt) {
        if (header.isDefined() && isOutranked(VersionStamp.ofVersion(null, recordedAt), state.masterData())) {
            warnOfPassedOver("A deletion of " + recordedAt);
            return;
        }
        String id = header.plantId();
        new PublishedPlan(state)
                .sentLines()
                .keySet()
                .forEach(line -> state.outbox().send(new LineRemoved(id, line)));
        if (header.isDefined()) {
            new ClosedWeekBook(books).tombstoneAll();
        }
        new ProposalBook(state).withdraw();
        state.outbox().retainPages(Set.of());
        Stream.of(Tombstone.Table.PLANS, Tombstone.Table.OUTLOOKS, Tombstone.Table.STATUS)
                .forEach(table -> state.outbox().send(Tombstone.of(id, table)));
        state.delete(recordedAt);
    }

    private boolean isOutranked(VersionStamp stamp, MasterDataVersion held) {
        return !stamp.replaces(held.stamp().recordedBy(state.latestTime()));
    }

    private void warnOfPassedOver(String what) {
        String cause = what + " was passed over, since a plant event with a later record timestamp is in force.";
        state.flags()
                .warn(Flag.of(EventKind.PLANT, Flag.Reason.PASSED_OVER, header.plantId(), cause)
                        .settledBy("timestamp", "If it is the right one, send it again now."));
    }

    private void warnOfDoubts(MasterDataVersion old, Plant plant, VersionStamp stamp) {
        if (stamp.rank() == old.stamp().rank()) {
            String cause = "Two different plant events had the same record timestamp. The one that came later counts.";
            state.flags()
                    .warn(Flag.of(EventKind.PLANT, Flag.Reason.EQUAL_RANK, header.plantId(), cause)
                            .settledBy("timestamp", "If that is the wrong one, send the right one again now."));
        }
        List<String> before = old.plant().lines().stream()
                .map(line -> state.names().line(line.id()))
                .toList();
        List<String> gone = before.stream().filter(id -> plant.line(id) == null).toList();
        List<String> added = plant.lines().stream()
                .map(Line::id)
                .filter(id -> !before.contains(id))
                .toList();
        plant.lines()
                .forEach(line -> line.formerIds().forEach(id -> state.flags().settle(EventKind.PLANT, id)));
        if (!gone.isEmpty() && !added.isEmpty()) {
            String cause = Wording.list(added) + " took the place of " + Wording.list(gone)
                    + " with no formerIds, so no history, override or frozen week carries over.";
            state.flags()
                    .warn(Flag.of(EventKind.PLANT, Flag.Reason.UNKNOWN_LINE, gone.get(0), cause)
                            .settledBy("formerIds", "If a line was renamed, give its old id under its formerIds."));
        }
    }

    private static String difference(MasterDataVersion old, PlantEvent event) {
        List<String> parts = new ArrayList<>();
        compare("line", old.plant().lines(), event.plant().lines(), Line::id, parts);
        compare("product", old.plant().products(), event.plant().products(), Product::id, parts);
        if (!Objects.equals(old.plant().maxIdleWeeks(), event.plant().maxIdleWeeks())) {
            parts.add("maxIdleWeeks changed");
        }
        ObjectNode before = EventJson.write(old.settings());
        ObjectNode after = EventJson.write(event.settings());
        before.properties().stream()
                .filter(setting -> !after.has(setting.getKey()))
                .forEach(setting -> parts.add(setting.getKey() + " has its default again"));
        after.properties().stream()
                .filter(setting -> !setting.getValue().equals(before.get(setting.getKey())))
                .forEach(setting -> parts.add(setting.getKey()
                        + (setting.getValue().isArray()
                                ? " changed"
                                : " is now " + setting.getValue().asText())));
        return "The plant changed" + (parts.isEmpty() ? "" : ": " + Wording.list(parts));
    }

    private static <T> void compare(
            String what, List<T> before, List<T> after, Function<T, String> id, List<String> parts) {
        Map<String, T> old = before.stream().collect(Collectors.toMap(id, item -> item));
        Set<String> kept = after.stream().map(id).collect(Collectors.toSet());
        before.stream()
                .map(id)
                .filter(name -> !kept.contains(name))
                .forEach(name -> parts.add(what + " " + name + " was removed"));
        for (T item : after) {
            T was = old.get(id.apply(item));
            if (!item.equals(was)) {
                parts.add(what + " " + id.apply(item) + (was == null ? " was added" : " changed"));
            }
        }
    }
}
