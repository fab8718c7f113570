package io.stoker.kafka.service;

import io.quarkus.runtime.ApplicationLifecycleManager;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigValidationException;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.registry.SchemaRegistry;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Starts the service from a command. What can be refused is refused here, in plain words, before Quarkus starts. */
public final class Launch {
    private static final int BAD_SETTING = 2;

    private static volatile @Nullable Launch current;

    private final Clients clients;
    private final DataDirectory directory;
    private final Runnable whenReady;
    private volatile boolean hasBeenReady;

    private Launch(Clients clients, DataDirectory directory, Runnable whenReady) {
        this.clients = clients;
        this.directory = directory;
        this.whenReady = whenReady;
    }

    /**
     * Serves until the process is told to stop, and then ends it.
     *
     * @param whenReady run once, on a thread of its own, when events are first being processed
     */
    public static void serve(ServiceSettings settings, Runnable whenReady) {
        new DiskSpace(settings).require();
        Clients clients = new Clients(settings);
        // It reads its trust store, and asks nothing yet.
        new SchemaRegistry(settings).close();
        DataDirectory directory = DataDirectory.open(Path.of(settings.get(Setting.DATA_DIR)));
        requireFree(settings.get(Setting.HTTP_HOST), settings.get(Setting.HTTP_PORT), "--http-port");
        if (settings.isEmbedded()) {
            requireFree("127.0.0.1", settings.get(Setting.KAFKA_PORT), "--kafka-port");
        }
        settings.given().forEach((name, value) -> {
            if (!name.startsWith("stoker.kafka.") && !name.startsWith("stoker.schema-registry-")) {
                System.setProperty(name, value);
            }
        });
        export(settings, Setting.HTTP_HOST, "quarkus.http.host");
        export(settings, Setting.HTTP_PORT, "quarkus.http.port");
        export(settings, Setting.LOG_JSON, "quarkus.log.console.json.enabled");
        current = new Launch(clients, directory, whenReady);
        // Given the handler as an argument, Quarkus would no longer say why a start failed.
        ApplicationLifecycleManager.setDefaultExitCodeHandler(
                (status, failure) -> System.exit(isBadSetting(failure) ? BAD_SETTING : status));
        Quarkus.run();
    }

    /** Quarkus ends every failed start with status 1, which tells a supervisor to try again. */
    private static boolean isBadSetting(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof ConfigValidationException
                        || (failure instanceof ConfigurationException refusal
                                && !refusal.getConfigKeys().isEmpty())
                        || isBadSetting(failure.getCause()));
    }

    /** The address of the console, for a browser on this machine. */
    public static String consoleAddress(ServiceSettings settings) {
        String host = settings.get(Setting.HTTP_HOST).replaceAll("^(0\\.0\\.0\\.0|::)$", "127.0.0.1");
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + settings.get(Setting.HTTP_PORT) + "/";
    }

    /** Quarkus makes the beans, so they cannot be handed their settings. */
    static Launch current() {
        return Objects.requireNonNull(current, "The service is started by `stoker serve` or `stoker demo`.");
    }

    ServiceSettings settings() {
        return clients.settings();
    }

    Clients clients() {
        return clients;
    }

    DataDirectory directory() {
        return directory;
    }

    Runnable whenReady() {
        return () -> {
            hasBeenReady = true;
            whenReady.run();
        };
    }

    boolean hasBeenReady() {
        return hasBeenReady;
    }

    private static void export(ServiceSettings settings, Setting<?> setting, String quarkusName) {
        System.setProperty(quarkusName, String.valueOf(settings.get(setting)));
    }

    private static void requireFree(String host, int port, String flag) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(host, port));
        } catch (IOException e) {
            throw new BadInputException(
                    flag, "cannot listen on " + host + ":" + port + " (" + e.getMessage() + "). Maybe choose another.");
        }
    }
}
