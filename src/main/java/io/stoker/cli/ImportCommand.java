package io.stoker.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.imports.Import;
import io.stoker.format.json.Json;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Topic;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Sends a forecast, orders or a plant from a file, as events.",
        footer = {
            "",
            "All of a file is sent in one transaction, or none of it.",
            "",
            "Examples:",
            "  stoker import plant plant.xlsx",
            "  stoker import forecast forecast.csv --plant jackson",
            "  stoker import forecast prophet.csv --plant jackson --product Floor",
            "  stoker import orders orders.xlsx --plant jackson --dry-run"
        })
final class ImportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "KIND", description = "One of ${COMPLETION-CANDIDATES}.")
    private Import.Kind kind;

    @Parameters(index = "1", paramLabel = "FILE", description = "CSV, a workbook or JSON; - is standard input.")
    private Path file;

    @Option(
            names = {"--plant", "--plant-id"},
            paramLabel = "ID",
            description = "Needed unless the file names its plant.")
    private String plant = "";

    @Option(names = "--dry-run", description = "Print the events, one a line, and send nothing.")
    private boolean dryRun;

    @Option(
            names = "--issued-at",
            paramLabel = "TIME",
            description = "When a forecast was made; the latest wins. Default: now.")
    private String issuedAt = "";

    @Option(names = "--order-column", paramLabel = "NAME", description = "The column of order numbers.")
    private String orderColumn = "";

    @Mixin
    private TableFlags flags;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public Integer call() {
        ReadOptions options = flags.options()
                .withDefault("plant", plant)
                .withDefault("issued-at", issuedAt)
                .withDefault("order-column", orderColumn);
        byte[] bytes = UserFiles.read(file);
        Import read = read(bytes, options);
        if (dryRun) {
            report(read, "Would send");
            for (ObjectNode event : read.events()) {
                System.out.writeBytes(Json.bytes(event));
                System.out.write('\n');
            }
            return System.out.checkError() ? Stoker.FAILED : 0;
        }
        Clients clients = cluster.clients();
        clients.requireCluster(Duration.ofSeconds(8));
        Topic topic = Topic.valueOf(eventKind().plural().toUpperCase(Locale.ROOT));
        List<String> products = kind == Import.Kind.PLANT ? List.of() : PlantLookup.products(clients, read.plantId());
        if (!products.isEmpty()) {
            read = read(bytes, options.withProductsSoFar(products));
        }
        try (EventSender sender = new EventSender(clients)) {
            sender.sendAll(read.events().stream()
                    .map(event -> new EventSender.Outgoing(topic, event))
                    .toList());
        }
        report(read, "Sent");
        return 0;
    }

    /** Each event passes the service's own reader here, so that none of a file's is refused after the rest were taken. */
    private Import read(byte[] bytes, ReadOptions options) {
        return UserFiles.parse(file, bytes, content -> {
            Import read = Import.read(kind, content, options);
            read.events().forEach(event -> EventJson.read(eventKind(), event));
            return read;
        });
    }

    private EventKind eventKind() {
        return switch (kind) {
            case FORECAST -> EventKind.FORECAST;
            case ORDERS -> EventKind.ORDER;
            case PLANT -> EventKind.PLANT;
        };
    }

    private void report(Import read, String verb) {
        PrintWriter err = spec.commandLine().getErr();
        read.notices().forEach(UserFiles.notices(file, err));
        int count = read.events().size();
        err.println(Terminal.safe(verb + " " + count + (count == 1 ? " event" : " events") + " for plant "
                + read.plantId() + ". " + read.summary()));
    }
}
