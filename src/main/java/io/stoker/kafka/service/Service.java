package io.stoker.kafka.service;

import io.stoker.kafka.Clients;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Setting;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.TopicSetup;
import java.util.ArrayDeque;
import java.util.Deque;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jboss.logging.Logger;

/**
 * Starts the parts of an instance in order, and stops them in reverse. An observer of default priority starts after
 * the topics exist, and stops before the broker does.
 */
@Singleton
class Service {
    private static final Logger LOG = Logger.getLogger(Service.class);

    private final Launch launch = Launch.current();
    private final ServiceSettings settings = launch.settings();
    private final Clients clients = new Clients(settings);
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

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

    void start(@Observes @Priority(1000) StartupEvent event) {
        if (settings.isEmbedded()) {
            started(EmbeddedBroker.start(launch.directory().broker(), settings));
        }
        clients.requireCluster(Duration.ofSeconds(settings.get(Setting.STARTUP_SECONDS)));
        TopicSetup.ensure(clients);
        new Thread(launch.whenReady()).start();
    }

    synchronized void stop(@Observes @Priority(5000) ShutdownEvent event) {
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
