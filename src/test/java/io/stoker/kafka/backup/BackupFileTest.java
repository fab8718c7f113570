package io.stoker.kafka.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.LatestRecords;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupFileTest {
    private final List<String> warnings = new ArrayList<>();
    private final Snapshot snapshot = new Snapshot(plantId -> !plantId.equals("unwanted"), warnings::add);

    @TempDir
    Path directory;

    @Test
    void aCopyHasTheMessagesOfItsStateAndNoneThatCameLater() {
        PlantCopy copy = sample();
        assertThat(copy.state()).containsOnlyKeys("p/anything/ä", "/p");
        assertThat(copy.messages(Topic.LEDGER)).containsOnlyKeys("p/2020-W01", "p/2027-W01");
        assertThat(copy.publishedRevision()).isEqualTo(4);
        assertThat(warnings).singleElement().asString().contains("state in 2 partitions");
    }

    @Test
    void aFileGivesBackItsPlantsAndAnyDamageIsRefused() throws IOException {
        PlantCopy copy = sample();
        Path file = directory.resolve("plants.zip");
        BackupFile.write(file, List.of(copy), "test", Instant.EPOCH);
        assertThat(directory.toFile().list()).containsExactly("plants.zip");
        try (BackupFile backup = BackupFile.open(file)) {
            assertThat(PlantCopy.unpack(backup.packed(backup.plants().get(0))))
                    .usingRecursiveComparison()
                    .isEqualTo(copy);
        }

        byte[] whole = Files.readAllBytes(file);
        byte[] flipped = whole.clone();
        flipped[80] ^= 1;
        for (byte[] bad : List.of(flipped, Arrays.copyOf(whole, whole.length - 30), new byte[0], bytes("plant,week"))) {
            Path damaged = Files.write(directory.resolve("damaged.zip"), bad);
            assertThatThrownBy(() -> BackupFile.open(damaged))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("damaged.zip");
        }

        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.writeString(zip.getPath("manifest.json"), "{\"stokerBackup\": 2}");
        }
        assertThatThrownBy(() -> BackupFile.open(file)).hasMessageContaining("later release");
    }

    @Test
    void whatUnpacksPastTheLimitIsRefusedInOneLine() throws IOException {
        PlantCopy copy = sample();
        copy.messages(Topic.LEDGER).put("p/2027-W09", new byte[2 << 20]);
        Path file = directory.resolve("plants.zip");
        BackupFile.write(file, List.of(copy), "test", Instant.EPOCH);
        ServiceSettings tight = ServiceSettings.of(Map.of("stoker.max-backup-mb", "1"));
        String refusal =
                "has a plant, p, that unpacks to more than 1 MB. If it is really so large, raise stoker.max-backup-mb.";
        BackupFile.open(file).close();
        assertThatThrownBy(() -> BackupFile.open(file, tight)).hasMessageEndingWith(refusal);

        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.write(zip.getPath("plants/1.gz"), new byte[2 << 20]);
        }
        assertThatThrownBy(() -> BackupFile.open(file, tight)).hasMessageEndingWith(refusal);

        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.write(zip.getPath("manifest.json"), new byte[17 << 20]);
        }
        assertThatThrownBy(() -> BackupFile.open(file)).hasMessageContainingAll("manifest.json", "16 MB");
    }

    private PlantCopy sample() {
        state(0, "p/anything/ä", bytes("a value that is larger than the other partition's"));
        state(0, "p/gone", bytes("x"));
        state(0, "p/gone", null);
        state(0, "/p", bytes("gauges"));
        state(0, PlantNotes.stepKey("p"), PlantNotes.encodeStep(20));
        state(0, PlantNotes.partsKey("p", "1") + "0", bytes("part"));
        state(1, "p/stray", bytes("x"));
        state(0, "unwanted/anything", bytes("x"));
        snapshot.cut();
        message(Topic.LEDGER, "p/2020-W01", 0, "{}");
        message(Topic.LEDGER, "p/2027-W01", 10, "{}");
        message(Topic.PLANS, "p", 20, "{\"revision\": 4}");
        message(Topic.PLANS, "p", 21, "{\"revision\": 5}");
        message(Topic.LEDGER, "p/2027-W01", 21, null);
        message(Topic.LEDGER, "p/2027-W02", 21, "{}");
        message(Topic.PLANS, "unwanted", 0, "{}");
        List<PlantCopy> copies = snapshot.copies();
        assertThat(copies).hasSize(1);
        return copies.get(0);
    }

    private void state(int partition, String key, byte[] value) {
        snapshot.state(new ConsumerRecord<>("changelog", partition, 0, bytes(key), value));
    }

    private void message(Topic topic, String key, long step, String value) {
        ConsumerRecord<byte[], byte[]> record =
                new ConsumerRecord<>(topic.topicName(), 0, 0, bytes(key), value == null ? null : bytes(value));
        if (step > 0) {
            CloudEvents.add(record.headers(), LatestRecords.STEP, "" + step);
        }
        snapshot.message(record);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
