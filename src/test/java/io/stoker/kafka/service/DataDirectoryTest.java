package io.stoker.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataDirectoryTest {
    @TempDir
    Path directory;

    @Test
    void theInstanceKeepsItsName() {
        String name;
        try (DataDirectory first = DataDirectory.open(directory.resolve("a/b"))) {
            name = first.instanceId();
        }
        try (DataDirectory again = DataDirectory.open(directory.resolve("a/b"));
                DataDirectory other = DataDirectory.open(directory.resolve("c"))) {
            assertThat(again.instanceId()).isEqualTo(name).isNotEqualTo(other.instanceId());
        }
    }

    @Test
    void aNewerFormatOrAFileInItsPlaceIsRefused() throws IOException {
        Path file = Files.writeString(directory.resolve("stoker.json"), "{\"format\": 2}");
        assertThatThrownBy(() -> DataDirectory.open(directory)).hasMessageContaining("has format 2");
        assertThatThrownBy(() -> DataDirectory.open(file)).hasMessageContaining("cannot be used as the data directory");
    }
}
