package io.stoker.kafka.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.InstanceName;
import io.stoker.kafka.NativeCodecs;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.TopicSetup;
import io.stoker.kafka.engine.EngineStream;
import io.stoker.kafka.solver.Worker;
import io.stoker.model.BadInputException;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.apache.kafka.common.config.ConfigException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Starts the parts of an instance in order, and stops them in reverse. An observer of default priority starts after
 * the topics exist, and stops before the broker does.
 */
@Singleton
class Service {
    private static final Logger LOG = Logger.getLogger(Service.class);

    private final Launch launch = Launch.current();
    private final ServiceSettings settings = launch.settings();
    private final Clients clients = launch.clients();
    private final DiskSpace disk = new DiskSpace(settings);
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private volatile @Nullable Supervisor supervisor;

    @Produces
    @Singleton
    ServiceSettings settings() {
        return settings;
    }

    @Produces
    @Singleton
    Clients clients() {
        return clients;
    }

    @Produces
    @Singleton
    EventSender sender() {
        return started(new EventSender(clients));
    }

    void start(@Observes @Priority(1000) StartupEvent event, MeterRegistry registry) {
        settings.misspelt().forEach(LOG::warn);
        disk.register(registry);
        if (!NativeCodecs.unpackTo(launch.directory().freshLibraries())) {
            LOG.warn(
                    "Neither the data directory, the temporary directory nor the user's cache allows execution, so an"
                            + " event compressed with snappy or zstd would stop the engine. Set XDG_CACHE_HOME to a place that does.");
        }
        EmbeddedBroker broker = null;
        try {
            if (settings.isEmbedded()) {
                broker = started(EmbeddedBroker.start(launch.directory().broker(), settings));
            } else {
                LOG.infof("Connecting to Kafka at %s.", settings.bootstrapServers());
            }
            clients.requireCluster(Duration.ofSeconds(settings.get(Setting.STARTUP_SECONDS)));
            TopicSetup.ensure(clients);
        } catch (ClusterException | BadInputException | ConfigException e) {
            stopParts();
            // Quarkus prints this kind of exception as its message alone.
            throw new ConfigurationException(e.getMessage());
        } catch (InternalError e) {
            // This is all that the JVM says of a write to a mapped file that found no room.
            throw new ConfigurationException(
                    "The embedded broker cannot write its log. Maybe the disk is full: " + disk.describe() + ".");
        }
        String given = settings.get(Setting.INSTANCE_ID);
        InstanceName instance = given.isEmpty()
                ? new InstanceName(launch.directory().instanceId(), launch.directory()::rename)
                : new InstanceName(given, name -> {});
        Setting.Role role = settings.get(Setting.ROLE);
        EngineStream engine = role == Setting.Role.SOLVER
                ? null
                : started(new EngineStream(clients, instance, launch.directory().state(), registry, Service::giveUp));
        Worker worker = role == Setting.Role.LEDGER ? null : started(new Worker(clients, instance, registry));
        supervisor = started(
                new Supervisor(clients, broker, engine, worker, disk, registry, () -> ready(instance.get(), worker)));
        supervisor.start();
        if (worker != null) {
            worker.start();
        }
    }

    /** Why the instance is not doing its work, or null if it is. */
    @Nullable
    String trouble() {
        Supervisor current = supervisor;
        return current == null ? "the instance is starting" : current.trouble();
    }

    /** Why only a restart of the process can help, or null. */
    @Nullable
    String fatalTrouble() {
        Supervisor current = supervisor;
        return current == null ? null : current.fatalTrouble();
    }

    /** The solvers warm up only now, so that they take no time from getting ready. */
    private void ready(String instanceId, @Nullable Worker worker) {
        LOG.infof(
                "Ready. Console: %s  Kafka: %s  Instance: %s (%s)",
                Launch.consoleAddress(settings),
                settings.bootstrapServers(),
                instanceId,
                settings.get(Setting.ROLE).name().toLowerCase(Locale.ROOT));
        if (worker != null) {
            worker.warmUp();
        }
        launch.whenReady().run();
    }

    private static void giveUp(String cause) {
        LOG.error(cause);
        Quarkus.asyncExit(1);
    }

    void stop(@Observes @Priority(5000) ShutdownEvent event) {
        boolean running = supervisor != null;
        stopParts();
        if (running) {
            LOG.info("Stopped.");
        }
    }

    private synchronized void stopParts() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the service did not stop cleanly.", e);
            }
        }
    }

    private synchronized <T extends AutoCloseable> T started(T part) {
        parts.push(part);
        return part;
    }
}
