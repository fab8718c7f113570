package io.stoker.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.StokerProcess;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisorTest {
    @Test
    void livenessFailsOnceTheEmbeddedBrokersThreadsHaveEnded(@TempDir Path folder) {
        ServiceSettings settings = ServiceSettings.of(Map.of("stoker.kafka-port", "" + StokerProcess.freePort()));
        Supervisor supervisor;
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, settings)) {
            supervisor = new Supervisor(
                    new Clients(settings),
                    broker,
                    null,
                    null,
                    new DiskSpace(settings),
                    new SimpleMeterRegistry(),
                    () -> {});
            assertThat(supervisor.fatalTrouble()).isNull();
        }
        try (supervisor) {
            assertThat(supervisor.fatalTrouble())
                    .startsWith("the embedded broker has died")
                    .isEqualTo(supervisor.trouble());
        }
    }
}
