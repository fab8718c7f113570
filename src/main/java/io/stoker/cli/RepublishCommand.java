package io.stoker.cli;

import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.backup.BackupFile;
import io.stoker.kafka.backup.PlantCommand.Receipt;
import io.stoker.kafka.backup.PlantCommands;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "republish",
        description = {
            "Have a running service publish everything again, as after the loss of an output topic.",
            "Each plant's schedule follows as a new revision, with a message for every line."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  stoker republish", "  stoker republish --plant jackson --ledger-from plants.zip"})
final class RepublishCommand implements Callable<Integer> {
    @Mixin
    private PlantChoice plants;

    @Option(
            names = "--ledger-from",
            paramLabel = "FILE",
            description = "A backup, for lost closed weeks that are more than 52 weeks old.")
    private @Nullable Path ledgerFrom;

    @Mixin
    private ClusterOptions cluster;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Clients clients = cluster.clients();
        clients.requireCluster(Duration.ofSeconds(8));
        PrintWriter err = spec.commandLine().getErr();
        try (BackupFile backup = ledgerFrom == null ? null : BackupFile.open(ledgerFrom, clients.settings());
                PlantCommands commands = new PlantCommands(clients)) {
            List<String> known = List.copyOf(commands.plants());
            plants.requireAmong(known, "on this cluster");
            List<String> chosen = known.stream().filter(plants::includes).toList();
            int done = 0;
            for (String plantId : chosen) {
                Receipt receipt = commands.republish(plantId, copyOf(plantId, backup));
                if (receipt.refusal().isEmpty()) {
                    done++;
                    spec.commandLine()
                            .getOut()
                            .println(Terminal.safe(plantId + ": published again"
                                    + (receipt.replanning()
                                            ? "; its plan follows after revision " + receipt.revision()
                                            : "")));
                } else {
                    err.println(Terminal.safe(plantId + ": not published again. " + receipt.refusal()));
                }
            }
            err.println("Published " + PlantChoice.count(done) + " again.");
            return done == chosen.size() ? 0 : Stoker.FAILED;
        }
    }

    private static byte[] copyOf(String plantId, @Nullable BackupFile backup) {
        return backup == null
                ? new byte[0]
                : backup.plants().stream()
                        .filter(plant -> plant.plantId().equals(plantId))
                        .findFirst()
                        .map(backup::packed)
                        .orElse(new byte[0]);
    }
}
