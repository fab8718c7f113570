package io.stoker.kafka.ledger;

import io.micrometer.core.instrument.MeterRegistry;
import io.stoker.kafka.Clients;
import io.stoker.kafka.InstanceName;
import io.stoker.kafka.engine.EngineStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** @deprecated use {@link EngineStream} */
@Deprecated
public final class LedgerStream implements AutoCloseable {
    private final EngineStream engine;

    public LedgerStream(
            Clients clients, String instanceId, Path stateDirectory, MeterRegistry registry, Consumer<String> fatal) {
        this(clients, new InstanceName(instanceId, name -> {}), stateDirectory, registry, fatal);
    }

    public LedgerStream(
            Clients clients,
            InstanceName instance,
            Path stateDirectory,
            MeterRegistry registry,
            Consumer<String> fatal) {
        engine = new EngineStream(clients, instance, stateDirectory, registry, fatal);
    }

    public void keepRunning(Admin admin) {
        engine.keepRunning(admin);
    }

    public void checkTopics(Admin admin) {
        engine.checkTopics(admin);
    }

    public void fenceDeparted(Admin admin) {
        engine.fenceDeparted(admin);
    }

    public @Nullable String trouble() {
        return engine.trouble();
    }

    public Duration silence() {
        return engine.silence();
    }

    @Override
    public void close() {
        engine.close();
    }
}
