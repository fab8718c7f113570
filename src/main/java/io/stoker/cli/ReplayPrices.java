package io.stoker.cli;

import io.stoker.analysis.replay.Issues;
import io.stoker.analysis.replay.PriceHistory;
import io.stoker.format.imports.Import;
import io.stoker.format.json.JsonFile;
import io.stoker.format.table.PriceTable;
import io.stoker.format.table.ReadOptions;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.model.Week;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PriceEvent;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * What a replay's price files say. Tables are what was paid, and dated events are forecasts.
 *
 * @param paid by resource
 */
record ReplayPrices(Map<String, NavigableMap<Week, Double>> paid, Issues forecasts) {
    /** The other flags are about HISTORY. A saved reading of prices gives them for that file. */
    private static final String[] FLAGS = {
        "decimal",
        "date-order",
        "resource",
        "resource-column",
        "price-column",
        "time-column",
        "average",
        "skip-bad-rows"
    };

    static ReplayPrices read(
            List<Path> files, Problem past, ZoneId zone, TableFlags flags, PrintWriter err, Consumer<String> notes) {
        if (files.isEmpty()) {
            return new ReplayPrices(Map.of(), Issues.NONE);
        }
        List<String> resources =
                past.plant().resources().stream().map(Resource::id).toList();
        if (resources.isEmpty()) {
            throw new BadInputException("--prices", "needs a PLANT with resources for the prices to be of.");
        }
        ReadOptions options = flags.options().only(FLAGS);
        Map<String, NavigableMap<Week, Double>> tables = new LinkedHashMap<>();
        List<PriceEvent> events = new ArrayList<>();
        for (Path file : files) {
            byte[] bytes = UserFiles.read(file);
            Consumer<Fault> notices = UserFiles.notices(file, err);
            if (JsonFile.isObject(bytes)) {
                events.addAll(UserFiles.parse(
                        file,
                        bytes,
                        lines -> PriceHistory.matched(
                                IssueFile.read(
                                        lines,
                                        EventKind.PRICE,
                                        PriceEvent.class,
                                        PriceEvent::issuedAt,
                                        past.plant().id(),
                                        notices),
                                resources,
                                options.get("resource"),
                                notes)));
            } else {
                PriceTable table = flags.read(
                        file,
                        bytes,
                        Import.Kind.PRICES,
                        options,
                        (told, reading) -> PriceTable.read(bytes, told.withProducts(resources), reading));
                notices.accept(new Fault("", table.summary()));
                table.notices().forEach(notices);
                add(file, table, tables);
            }
        }
        Issues forecasts = PriceHistory.issues(events, zone);
        return new ReplayPrices(PriceHistory.paid(past, tables, forecasts, notes), forecasts);
    }

    private static void add(Path file, PriceTable table, Map<String, NavigableMap<Week, Double>> tables) {
        table.byResource()
                .forEach((resource, series) -> series.forEach((week, price) -> {
                    Double other = tables.computeIfAbsent(resource, key -> new TreeMap<>())
                            .put(week, price);
                    if (other != null && !other.equals(price)) {
                        throw new BadInputException(
                                file.toString(),
                                "has another price of " + resource + " for " + week
                                        + " than an earlier --prices table.");
                    }
                }));
    }
}
