package io.stoker.rolling.engine;

import io.stoker.model.Catalogue;
import io.stoker.model.LineWeek;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Trigger;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.floor.ActualBook;
import io.stoker.rolling.floor.LineReport;
import io.stoker.rolling.position.Books;
import io.stoker.rolling.position.ClosedWeekBook;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.MasterDataVersion;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.SeriesStore;
import io.stoker.rolling.state.Slots;
import io.stoker.rolling.state.Timeline;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Brings a plant that an earlier format stored to the present one, in the first step that touches it.
 *
 * <p>From the first format, forecasts and actuals move to their new records; ids lose their padding; and a time far
 * ahead, which was taken in then, loses its rank. From the second, only the sums by product are made again, since they
 * now have days.
 */
final class FormatUpgrade {
    record Cell(double quantity, VersionStamp stamp) {}

    record Forecast(Map<Week, Cell> cells) {}

    record Ran(LineWeek state, @Nullable Double quantity, VersionStamp stamp) {}

    public record Count(double stock, VersionStamp stamp) {}

    record Actual(Map<String, Ran> lines, Map<String, Count> counts) {}

    private final Books books;
    private final PlantState state;
    private final PlantHeader header;
    private final Set<EventKind> farAhead = new TreeSet<>();

    private FormatUpgrade(Books books) {
        this.books = books;
        state = books.state();
        header = state.header();
    }

    static void ensure(Books books) {
        PlantState state = books.state();
        PlantHeader header = state.header();
        if (header.needsUpgrade() && header.isFirstFormat()) {
            new FormatUpgrade(books).fromFirstFormat();
        } else if (header.needsUpgrade()) {
            header.upgrade(header.firstWeek());
            books.addUpAgain();
            // A trigger gives a replan only if the problem has changed, which it does where the stock had been read
            // wrongly.
            header.trigger(
                    Trigger.Kind.PLANT, "The books were worked out again after an upgrade", state.now(), state.now());
        }
    }

    private void fromFirstFormat() {
        Week opened = new ClosedWeekBook(books).openingWeek();
        header.upgrade(opened.isAfter(header.calendar().oldest()) ? opened : null);
        MasterDataVersion master = state.masterData();
        VersionStamp stamp =
                noted(EventKind.PLANT, master.stamp(), master.stamp().recordedBy(state.latestTime()));
        state.define(new MasterDataVersion(master.version(), master.plant(), master.settings(), stamp));
        state.nameBook().define(null, master);
        moveForecasts();
        moveActuals();
        if (books.orders().upgrade()) {
            farAhead.add(EventKind.ORDER);
        }
        if (books.overrides().upgrade()) {
            farAhead.add(EventKind.OVERRIDE);
        }
        books.addUpAgain();
        for (EventKind kind : farAhead) {
            String cause = "A stored event of " + kind.plural() + " has an issuedAt or a timestamp far ahead, so later"
                    + " ones may have been passed over. It no longer outranks any.";
            state.flags()
                    .warn(Flag.of(kind, Flag.Reason.PASSED_OVER, header.plantId(), cause)
                            .settledBy("issuedAt", "Send the latest " + kind.plural() + " again."));
        }
        header.touch(state.now());
    }

    private void moveForecasts() {
        TypedStore<Forecast> old = state.records(KeyPrefix.FIRST_FORMAT_FORECASTS, Forecast.class);
        old.all().forEach((name, forecast) -> {
            forecast.cells().forEach((week, cell) -> noted(EventKind.FORECAST, cell.stamp()));
            move(books.forecasts().series(), name, forecast.cells());
            old.delete(name);
        });
        books.forecasts().series().recount();
    }

    private void moveActuals() {
        TypedStore<Actual> old = state.records(KeyPrefix.FIRST_FORMAT_ACTUALS, Actual.class);
        Map<String, Map<Week, Cell>> counts = new TreeMap<>();
        old.all().forEach((key, actual) -> {
            Week week = Week.parse(key);
            ActualBook.Held held = ActualBook.Held.empty();
            actual.lines()
                    .forEach((line, ran) -> held.lines()
                            .computeIfAbsent(Catalogue.unpadded(line), name -> Timeline.none())
                            .put(
                                    Slots.of(week, Slots.WHOLE_WEEK),
                                    new Timeline.Figure<>(
                                            List.of(new LineReport.Run(ran.state(), ran.quantity(), null, false)),
                                            noted(EventKind.ACTUAL, ran.stamp()),
                                            0),
                                    (slot, reason) -> {}));
            actual.counts()
                    .forEach((name, count) -> counts.computeIfAbsent(name, none -> new TreeMap<>())
                            .put(week, new Cell(count.stock(), noted(EventKind.ACTUAL, count.stamp()))));
            books.actuals().put(week, held);
            old.delete(key);
        });
        counts.forEach((name, cells) -> move(books.actuals().counts(), name, cells));
        books.actuals().counts().recount();
    }

    private void move(SeriesStore<?> to, String name, Map<Week, Cell> cells) {
        SeriesStore.Series series = to.get(Catalogue.unpadded(name));
        cells.forEach((week, cell) -> series.figures()
                .put(
                        Slots.of(week, Slots.WHOLE_WEEK),
                        new Timeline.Figure<>(
                                Map.of(SeriesStore.OWN_UNIT, cell.quantity()),
                                cell.stamp().issuedBy(state.latestTime()),
                                0),
                        (slot, reason) -> {}));
        to.put(Catalogue.unpadded(name), series);
    }

    private VersionStamp noted(EventKind kind, VersionStamp issue) {
        return noted(kind, issue, issue.issuedBy(state.latestTime()));
    }

    private VersionStamp noted(EventKind kind, VersionStamp stored, VersionStamp believed) {
        if (believed.rank() != stored.rank()) {
            farAhead.add(kind);
        }
        return believed;
    }
}
