package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.awaitility.core.ConditionTimeoutException;

/** The packaged product as a real process, on free loopback ports. For {@code *IT} tests. */
public final class StokerProcess implements AutoCloseable {
    /** How long a test waits for anything: generous, since the machine may be busy. */
    public static final Duration PATIENCE = Duration.ofSeconds(120);

    private static final Path JAR =
            Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Set<Integer> TAKEN = ConcurrentHashMap.newKeySet();

    private final Path directory;
    private final int httpPort = freePort();
    private final String bootstrapServers;
    private final List<String> arguments = new ArrayList<>();
    private final Map<Topic, TopicTail> tails = new EnumMap<>(Topic.class);
    private List<String> javaOptions = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g");
    private Process process;
    private EventSender sender;

    /** Not yet started. It has an embedded broker unless the flags hold {@code --bootstrap-servers}. */
    public StokerProcess(Path directory, String command, String... flags) {
        this.directory = directory.toAbsolutePath();
        arguments.addAll(List.of(command, "--data-dir", dataDir().toString(), "--http-port", "" + httpPort));
        int given = List.of(flags).indexOf("--bootstrap-servers");
        if (given < 0) {
            int kafkaPort = freePort();
            arguments.addAll(List.of("--kafka-port", "" + kafkaPort));
            bootstrapServers = "127.0.0.1:" + kafkaPort;
        } else {
            bootstrapServers = flags[given + 1];
        }
        arguments.addAll(List.of(flags));
    }

    /** Runs {@code stoker serve} with its data and log in the directory, and waits until it is ready. */
    public static StokerProcess serve(Path directory, String... flags) {
        return new StokerProcess(directory, "serve", flags).start().awaitReady();
    }

    /** The command line that runs the packaged product, for commands that end by themselves. */
    public static List<String> command(String... arguments) {
        return command(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), List.of(arguments));
    }

    private static List<String> command(List<String> javaOptions, List<String> arguments) {
        List<String> line = new ArrayList<>();
        line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        line.addAll(javaOptions);
        line.addAll(List.of("-jar", JAR.toString()));
        line.addAll(arguments);
        return line;
    }

    /**
     * A port below the range that outgoing connections use, so that it stays free over a restart. One of the two JVMs that
     * run tests side by side takes the odd ports and the other the even ones.
     */
    public static int freePort() {
        while (true) {
            int port = 15_000 + 2 * new Random().nextInt(7_500) + Integer.getInteger("fork", 0) % 2;
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                if (TAKEN.add(port)) {
                    return socket.getLocalPort();
                }
            } catch (IOException inUse) {
                TAKEN.add(port);
            }
        }
    }

    public StokerProcess withJavaOptions(String... options) {
        javaOptions = List.of(options);
        return this;
    }

    /** Starts the process, or starts it again on the same ports and data. */
    public StokerProcess start() {
        try {
            Files.createDirectories(directory);
            process = new ProcessBuilder(command(javaOptions, arguments))
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(
                            directory.resolve("stoker.log").toFile()))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        return this;
    }

    /** Starts the process unless it runs, for tests that share one that any of them may end. */
    public StokerProcess ensureStarted() {
        return isRunning() ? this : start();
    }

    public boolean isRunning() {
        return process != null && process.isAlive();
    }

    public StokerProcess awaitReady() {
        until("readiness", () -> {
            assertThat(process.isAlive()).as(() -> "Stoker ended:\n" + log()).isTrue();
            return isReady();
        });
        return this;
    }

    public boolean isReady() {
        try {
            return get("/q/health/ready").statusCode() == 200;
        } catch (UncheckedIOException notListening) {
            return false;
        }
    }

    /** Waits for a condition, and fails with the end of the process's log. */
    public void until(String what, BooleanSupplier condition) {
        try {
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(50))
                    .until(condition::getAsBoolean);
        } catch (ConditionTimeoutException e) {
            String log = log();
            throw new AssertionError(
                    "No " + what + " in time. The log ends:\n" + log.substring(Math.max(0, log.length() - 6000)), e);
        }
    }

    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + httpPort + path);
    }

    public HttpResponse<String> get(String path) {
        try {
            return HTTP.send(
                    HttpRequest.newBuilder(uri(path))
                            .timeout(Duration.ofSeconds(30))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A metric, summed over its labels. */
    public double metric(String name) {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    public String bootstrapServers() {
        return bootstrapServers;
    }

    public Clients clients() {
        Map<String, String> settings = new HashMap<>(Map.of(Setting.BOOTSTRAP_SERVERS.name(), bootstrapServers));
        for (String name : List.of("client-config", "plugin-dir", "prefix")) {
            int flag = arguments.indexOf("--" + name);
            if (flag >= 0) {
                settings.put("stoker." + name, arguments.get(flag + 1));
            }
        }
        return Clients.forCommand(ServiceSettings.load(settings));
    }

    public Path dataDir() {
        return directory.resolve("data");
    }

    public Process process() {
        return process;
    }

    /** Standard output and error, over all starts. */
    public String log() {
        try {
            return new String(Files.readAllBytes(directory.resolve("stoker.log")), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void send(Topic topic, String json) {
        send(topic, Json.parse(json));
    }

    public synchronized void send(Topic topic, JsonNode event) {
        if (sender == null) {
            sender = new EventSender(clients());
        }
        sender.send(topic, event);
    }

    /** The committed records of a topic that have arrived so far, from its beginning. */
    public synchronized List<ConsumerRecord<byte[], byte[]>> records(Topic topic) {
        return tails.computeIfAbsent(topic, key -> new TopicTail(clients(), key))
                .records();
    }

    /** The values so far that have this key, without tombstones. */
    public List<JsonNode> values(Topic topic, String key) {
        return records(topic).stream()
                .filter(record ->
                        record.value() != null && CloudEvents.text(record.key()).equals(key))
                .map(record -> Json.parse(record.value()))
                .toList();
    }

    /** The first value with this key that matches, whether it has come already or is still to come. */
    public JsonNode awaitValue(Topic topic, String key, Predicate<JsonNode> wanted) {
        until(
                "matching " + key + " on " + topic.topicName(),
                () -> values(topic, key).stream().anyMatch(wanted));
        return values(topic, key).stream().filter(wanted).findFirst().orElseThrow();
    }

    public JsonNode awaitReplan(String plantId, Predicate<JsonNode> wanted) {
        return awaitValue(Topic.REPLANS, plantId, wanted);
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** As {@code kill}; returns the exit status. */
    public int stop() {
        process.destroy();
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    @Override
    public synchronized void close() {
        tails.values().forEach(TopicTail::close);
        if (sender != null) {
            sender.close();
        }
        if (process != null) {
            List<ProcessHandle> solvers = process.descendants().toList();
            kill();
            solvers.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
