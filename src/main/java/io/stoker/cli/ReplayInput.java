package io.stoker.cli;

import io.stoker.analysis.replay.DemandHistory;
import io.stoker.analysis.replay.Forecaster;
import io.stoker.analysis.replay.IssuedDemand;
import io.stoker.analysis.replay.Issues;
import io.stoker.analysis.replay.Scenario;
import io.stoker.format.imports.Import;
import io.stoker.format.imports.ProblemFile;
import io.stoker.format.json.JsonFile;
import io.stoker.format.table.DemandTable;
import io.stoker.format.table.ReadOptions;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say what a replay is of. */
final class ReplayInput {
    @Parameters(index = "0", paramLabel = "PLANT", description = "A plant event, a problem file or a plant workbook.")
    private Path plantFile;

    @Parameters(index = "1", paramLabel = "HISTORY", description = "Past demand, as CSV or a workbook.")
    private Path historyFile;

    @Option(
            names = "--forecasts",
            paramLabel = "FILE",
            description =
                    "A table like HISTORY, or forecast events with issuedAt, one to a line. Default: a naive forecast.")
    private @Nullable Path forecastFile;

    @Option(
            names = "--prices",
            paramLabel = "FILE",
            description =
                    "A table of the prices that were paid, or price events with issuedAt, one to a line, as forecasts"
                            + " of them. Repeat it to give both.")
    private List<Path> priceFiles = new ArrayList<>();

    @Option(names = "--from", paramLabel = "WEEK", description = "Default: so that the replay ends where HISTORY does.")
    private @Nullable String from;

    @Option(names = "--weeks", paramLabel = "N", description = "Default: 156, or as many as there are.")
    private @Nullable Integer weeks;

    @Option(names = "--horizon", paramLabel = "WEEKS", description = "13, 26 or 52, in place of the plant's own.")
    private @Nullable Integer horizon;

    @Option(
            names = "--fit",
            description = "For demand that is not the plant's own: give HISTORY's series to the products in order, each"
                    + " scaled to that product's mean demand in PLANT.")
    private boolean fit;

    @Mixin
    private TableFlags flags;

    List<Path> files() {
        return Stream.concat(Stream.of(plantFile, historyFile, forecastFile), priceFiles.stream())
                .filter(Objects::nonNull)
                .toList();
    }

    /** Adds to {@code notes} how the history was matched to the plant. */
    Scenario read(PrintWriter err, List<String> notes) {
        if (horizon != null && !Settings.HORIZONS.contains(horizon)) {
            throw new BadInputException("--horizon", "must be 13, 26 or 52, not " + horizon + ".");
        }
        Week first = firstWeek();
        ReadOptions own = flags.options().only("decimal", "date-order");
        byte[] bytes = UserFiles.read(plantFile);
        PlantEvent event = UserFiles.parse(plantFile, bytes, file -> (PlantEvent) EventJson.read(
                EventKind.PLANT,
                Import.read(Import.Kind.PLANT, file, own).events().get(0),
                UserFiles.notices(plantFile, err)));
        Problem plant = Problem.of(event.plant(), Week.of(2000, 1), 1)
                .withInventory(event.start().inventory())
                .withHistory(event.start().history());
        if (fit) {
            plant = plant.withDemand(ownDemand(bytes, own));
        }
        DemandHistory history =
                new DemandHistory(plant, table(historyFile, UserFiles.read(historyFile), err), first, weeks, fit);
        notes.addAll(history.notes());
        Settings settings = event.settings();
        ReplayPrices prices =
                ReplayPrices.read(priceFiles, history.past(), settings.timeZone(), flags, err, notes::add);
        return new Scenario(
                history.past(),
                horizon == null ? settings : settings.withHorizon(horizon),
                settings.horizonWeeks(),
                forecaster(history, settings.timeZone(), err, notes),
                Forecaster.fixed("The demand that really came.", history.byProduct()),
                prices.paid(),
                prices.forecasts());
    }

    private @Nullable Week firstWeek() {
        try {
            return from == null ? null : Week.parse(from);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--from", String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, List<Double>> ownDemand(byte[] plant, ReadOptions options) {
        try {
            return ProblemFile.read(plant, options, notice -> {}).demand();
        } catch (BadInputException e) {
            throw new BadInputException(
                    "--fit", "needs a PLANT with demand to scale to: a problem file or a workbook.");
        }
    }

    private Forecaster forecaster(DemandHistory history, ZoneId zone, PrintWriter err, List<String> notes) {
        Path file = forecastFile;
        if (file == null) {
            if (history.byProduct().values().stream()
                    .noneMatch(
                            series -> series.firstKey().isBefore(history.past().firstWeek()))) {
                throw new BadInputException(
                        "HISTORY",
                        "has no week before " + history.past().firstWeek()
                                + " for a naive forecast to start from. Maybe choose a later --from, or give --forecasts.");
            }
            return Forecaster.naive(history.byProduct());
        }
        byte[] bytes = UserFiles.read(file);
        Forecaster given = JsonFile.isObject(bytes)
                ? issued(file, bytes, history, zone, err, notes)
                : Forecaster.fixed(
                        "The figures of " + file.getFileName() + ".", history.translate(table(file, bytes, err)));
        if (given.at(history.past().firstWeek()).values().stream().allMatch(List::isEmpty)) {
            throw new BadInputException(
                    file.toString(),
                    "has no forecast of HISTORY's series that stands in the first replayed week, "
                            + history.past().firstWeek() + ". Maybe choose another --from.");
        }
        return given;
    }

    private static Forecaster issued(
            Path file, byte[] bytes, DemandHistory history, ZoneId zone, PrintWriter err, List<String> notes) {
        Problem past = history.past();
        List<ForecastEvent> events = UserFiles.parse(
                file,
                bytes,
                lines -> IssueFile.read(
                        lines,
                        EventKind.FORECAST,
                        ForecastEvent.class,
                        ForecastEvent::issuedAt,
                        past.plant().id(),
                        UserFiles.notices(file, err)));
        Issues issues = IssuedDemand.of(events, zone, history);
        Map<String, NavigableMap<Week, Double>> last = issues.last();
        for (String product : past.demand().keySet()) {
            NavigableMap<Week, Double> series = last.get(product);
            if (series == null) {
                notes.add("The forecasts have nothing for " + product + ".");
            } else if (series.lastKey().isBefore(past.week(past.weeks() - 1))) {
                notes.add("The forecasts of " + product + " end in " + series.lastKey() + ", before the replay does.");
            }
        }
        return Forecaster.issued("The dated forecasts of " + file.getFileName() + ".", issues.byIssue());
    }

    private Map<String, NavigableMap<Week, Double>> table(Path file, byte[] bytes, PrintWriter err) {
        DemandTable table = flags.read(
                file,
                bytes,
                Import.Kind.FORECAST,
                flags.given(),
                (told, reading) -> DemandTable.read(bytes, told, reading));
        Consumer<Fault> notices = UserFiles.notices(file, err);
        notices.accept(new Fault(
                "", table.summary() + " " + String.join(" ", table.reading().lines())));
        table.notices().forEach(notices);
        return table.wholeWeeks();
    }
}
