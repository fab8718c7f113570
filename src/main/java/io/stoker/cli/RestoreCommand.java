package io.stoker.cli;

import io.stoker.format.text.Terminal;
import io.stoker.kafka.Clients;
import io.stoker.kafka.backup.BackupFile;
import io.stoker.kafka.backup.PlantCommand.Receipt;
import io.stoker.kafka.backup.PlantCommands;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = {
            "Put the plants of a backup into a running service.",
            "If one of them is there already, nothing is restored unless you say what to do with it."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  stoker restore plants.zip --dry-run",
            "  stoker restore plants.zip --bootstrap-servers kafka:9092",
            "  stoker restore plants.zip --plant jackson --replace"
        })
final class RestoreCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "A file that `stoker backup` wrote.")
    private Path file;

    @Mixin
    private PlantChoice plants;

    @Option(
            names = "--replace",
            description = "Overwrite a plant that is there. What it learnt since the backup is lost.")
    private boolean replace;

    @Option(names = "--skip-existing", description = "Leave a plant that is there as it is, and restore the others.")
    private boolean skipExisting;

    @Option(names = "--dry-run", description = "Check the file and list its plants. Does not connect.")
    private boolean dryRun;

    @Mixin
    private ClusterOptions cluster;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        if (replace && skipExisting) {
            throw new BadInputException("--replace", "cannot be given with --skip-existing.");
        }
        Clients clients = cluster.clients();
        try (BackupFile backup = BackupFile.open(file, clients.settings())) {
            plants.requireAmong(
                    backup.plants().stream().map(BackupFile.Listing::plantId).toList(), "in " + file);
            List<BackupFile.Listing> chosen = backup.plants().stream()
                    .filter(plant -> plants.includes(plant.plantId()))
                    .toList();
            if (dryRun) {
                chosen.forEach(plant -> spec.commandLine().getOut().println(BackupCommand.describe(plant)));
                spec.commandLine().getErr().println(Terminal.safe("The backup of " + backup.takenAt() + " is whole."));
                return 0;
            }
            clients.requireCluster(Duration.ofSeconds(8));
            try (PlantCommands commands = new PlantCommands(clients)) {
                return restore(backup, withoutExisting(chosen, commands), commands);
            }
        }
    }

    /** The engine checks each again as it restores it. A backup's deleted plant never takes the place of a live one. */
    private List<BackupFile.Listing> withoutExisting(List<BackupFile.Listing> chosen, PlantCommands commands) {
        Set<String> existing = commands.plants();
        List<Fault> clashes = chosen.stream()
                .filter(plant -> !plant.deleted() && existing.contains(plant.plantId()))
                .map(
                        plant -> new Fault(
                                plant.plantId(),
                                "is on this cluster already, or events for it are. Nothing was restored. Maybe add --replace or --skip-existing."))
                .toList();
        if (!clashes.isEmpty() && !replace && !skipExisting) {
            throw new BadInputException(clashes);
        }
        List<BackupFile.Listing> left = chosen.stream()
                .filter(plant -> existing.contains(plant.plantId()) && (skipExisting || plant.deleted()))
                .toList();
        left.forEach(plant -> spec.commandLine().getOut().println(Terminal.safe(plant.plantId() + ": left as it is")));
        return chosen.stream().filter(plant -> !left.contains(plant)).toList();
    }

    private int restore(BackupFile backup, List<BackupFile.Listing> chosen, PlantCommands commands) {
        PrintWriter err = spec.commandLine().getErr();
        int restored = 0;
        for (BackupFile.Listing plant : chosen) {
            Receipt receipt = commands.restore(plant.plantId(), backup.packed(plant), replace && !plant.deleted());
            if (receipt.refusal().isEmpty()) {
                restored++;
                spec.commandLine()
                        .getOut()
                        .println(BackupCommand.describe(plant)
                                + (receipt.replanning()
                                        ? "; its plan follows as revision " + (receipt.revision() + 1)
                                        : ""));
            } else {
                err.println(Terminal.safe(plant.plantId() + ": not restored. " + receipt.refusal()));
            }
        }
        err.println(Terminal.safe("Restored " + PlantChoice.count(restored) + " as of " + backup.takenAt() + "."));
        return restored == chosen.size() ? 0 : Stoker.FAILED;
    }
}
