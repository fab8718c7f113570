package io.stoker.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.imports.Import;
import io.stoker.format.imports.Importer;
import io.stoker.format.imports.PlantNow;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.table.DownloadSheet;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.ReadSetting;
import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.imports.ImportSender;
import io.stoker.kafka.imports.PlantLookup;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Sends a forecast, orders, prices or a plant from a file, as events.",
        footer = {
            "",
            "All of a file is sent in one transaction, or none of it.",
            "",
            "Examples:",
            "  stoker import plant plant.xlsx",
            "  stoker import forecast forecast.csv --plant jackson",
            "  stoker import forecast prophet.csv --plant jackson --product Floor",
            "  stoker import orders orders.xlsx --plant jackson --replace --dry-run",
            "  stoker import orders export.csv --plant jackson --quantity-column H --save-reading weekly",
            "  stoker import prices gas.csv --plant jackson --resource gas"
        })
final class ImportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}.")
    private Import.Kind kind;

    @Parameters(index = "1", paramLabel = "FILE", description = "CSV, a workbook or JSON; - is standard input.")
    private Path file;

    @Mixin
    private CommandSpec plant = CommandSpec.create()
            .addOption(TableFlags.flagFor(ReadSetting.PLANT, "--plant-id").build());

    @Option(names = "--dry-run", description = "Print the events, one a line, and send nothing.")
    private boolean dryRun;

    @Mixin
    private CommandSpec ownSettings = TableFlags.flagsFor(ReadSetting.ISSUED_AT, ReadSetting.REPLACE);

    @Option(
            names = "--save-reading",
            paramLabel = "NAME",
            description = "Keep these flags for files with the same headings.")
    private @Nullable String saveReading;

    @Mixin
    private TableFlags flags;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        byte[] bytes = UserFiles.read(file);
        ReadOptions options = flags.withSaved(TableFlags.given(spec), kind, bytes);
        Clients clients = connect(bytes, options, err);
        Map<String, Optional<PlantNow>> plants = new HashMap<>();
        Function<String, @Nullable PlantNow> plantNow =
                id -> plants.computeIfAbsent(id, key -> Optional.ofNullable(lookUp(clients, id, err)))
                        .orElse(null);
        Interview interview = flags.interview(file, options);
        Importer[] latest = new Importer[1];
        Import read = interview.read(
                bytes,
                told -> {
                    latest[0] = new Importer(kind, bytes, told);
                    return ImportSender.checked(latest[0].read(plantNow, id -> masterData(clients, id, err)));
                },
                () -> latest[0].reading());
        Importer importer = latest[0];
        Stream.concat(importer.reading().lines().stream(), importer.comparison().lines(dryRun).stream())
                .map(Terminal::safe)
                .forEach(err::println);
        read.notices().forEach(UserFiles.notices(file, err));
        if (saveReading != null) {
            SavedReadings.ofUser().save(saveReading, kind, importer.reading(), interview.options(), err);
        } else {
            interview.offerToSave(SavedReadings.ofUser(), kind, importer.reading());
        }
        if (dryRun) {
            print(read);
        } else {
            try (EventSender sender = new EventSender(Objects.requireNonNull(clients))) {
                ImportSender.send(read, sender);
            }
        }
        int count = read.events().size();
        err.println(Terminal.safe((dryRun ? "Would send " : "Sent ") + count + (count == 1 ? " event" : " events")
                + " for plant " + read.plantId() + ". " + read.summary()));
        return System.out.checkError() ? Stoker.FAILED : 0;
    }

    /** Null for a dry run that does without the service. It asks one only if it must, is told where it is, or has a file from it. */
    private @Nullable Clients connect(byte[] bytes, ReadOptions options, PrintWriter err) {
        boolean replace = spec.findOption(ReadSetting.REPLACE.key()).getValue();
        boolean needed = !dryRun || (replace && kind == Import.Kind.ORDERS);
        if (!needed
                && !(kind == Import.Kind.PLANT && DownloadSheet.isIn(bytes))
                && Stream.of("--bootstrap-servers", "--kafka-port", "--config")
                        .noneMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            return null;
        }
        Clients clients = cluster.clients();
        try {
            clients.requireCluster(Duration.ofSeconds(8));
            return clients;
        } catch (ClusterException e) {
            if (needed) {
                // A fault in the file is the more useful thing to be told.
                if (!replace) {
                    UserFiles.parse(file, bytes, content -> Import.read(kind, content, options));
                }
                throw e;
            }
            err.println("Notice: Kafka does not answer, so the file was read without the plant's products and orders.");
            return null;
        }
    }

    private @Nullable PlantNow lookUp(@Nullable Clients clients, String plantId, PrintWriter err) {
        PlantNow now = clients == null ? null : PlantLookup.through(clients, plantId, kind);
        if (clients != null && (now == null || (kind == Import.Kind.ORDERS && now.orders() == null))) {
            err.println(
                    Terminal.safe(
                            "Notice: plant " + plantId
                                    + " is not planned yet, or this login may not read its outlooks and books, so the file was not checked against what it has."));
        }
        return now;
    }

    private static @Nullable MasterData masterData(@Nullable Clients clients, String plantId, PrintWriter err) {
        String notice =
                "Notice: the books cannot be read, so the file was not compared with a running plant. Any setting that it lacks goes back to its default.";
        return clients == null ? null : PlantLookup.masterDataThrough(clients, plantId, () -> err.println(notice));
    }

    private static void print(Import read) throws IOException {
        BufferedOutputStream out = new BufferedOutputStream(System.out, 1 << 16);
        for (ObjectNode event : read.events()) {
            out.write(Json.bytes(event));
            out.write('\n');
        }
        out.flush();
    }
}
