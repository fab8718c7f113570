package io.stoker.release;

import static io.stoker.release.StoredPlants.BUSY;

import io.stoker.format.json.Json;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.Topic;
import io.stoker.kafka.service.BrokerAlone;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records this build as a release that later builds must keep faith with. docs/compatibility.md has the command. */
class ReleaseRecorder {
    @Test
    void record(@TempDir Path scratch) throws IOException {
        String version = Objects.requireNonNull(System.getProperty("release"), "Name the release: -Drelease=1.2.0");
        Files.createDirectories(Release.ALL);
        // This fails if the folder exists: what a release promised is never recorded again.
        Release release = new Release(Files.createDirectory(Release.ALL.resolve(version)));
        CommandSurface.commands().write(release.surfaceFile("commands"));
        CommandSurface.exitStatuses(scratch).write(release.surfaceFile("exit-statuses"));
        ServiceSurface.routes().write(release.surfaceFile("routes"));
        ServiceSurface.topics().write(release.surfaceFile("topics"));
        ServiceSurface.settings().write(release.surfaceFile("settings"));
        FieldSurface.fields().write(release.surfaceFile("fields"));
        InputLimits.today().write(release.surfaceFile("limits"));
        JavaSurface.supported().write(release.surfaceFile("java-api"));

        recordData(release, scratch);
    }

    private static void recordData(Release release, Path scratch) throws IOException {
        try (StokerProcess stoker = StokerProcess.serve(scratch)) {
            new StoredPlants(stoker).sendThePast();
            new StoredKiln(stoker).sendThePast();
            ServiceSurface.monitoring(stoker).write(release.surfaceFile("monitoring"));
            stoker.stop();
        }
        try (StokerProcess stoker = StokerProcess.serve(scratch, "--role", "ledger")) {
            StoredPlants plants = new StoredPlants(stoker);
            int requests = stoker.values(Topic.SOLVE_REQUESTS, BUSY).size();
            plants.sendTheUnsolved();
            stoker.until(
                    "solve request",
                    () -> stoker.values(Topic.SOLVE_REQUESTS, BUSY).size() > requests);
            Files.writeString(release.answersFile(), Json.pretty(plants.answers(BUSY)) + "\n");
            Files.writeString(release.kilnAnswersFile(), Json.pretty(plants.answers(StoredKiln.ID)) + "\n");
            plants.run("backup", release.backupFile().toAbsolutePath().toString());
            stoker.kill();
            // The clean shutdown also trims Kafka's index files, which take 20 MB a partition while they are open.
            BrokerAlone.run(stoker, plants::sendTheUnread);
            release.saveData(stoker.dataDir());
        }
    }
}
