package io.stoker.kafka.service;

import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A real single-node Kafka broker, with its controller, in this process and on loopback. */
final class EmbeddedBroker implements AutoCloseable {
    /** Threads that last as long as the broker. Kafka only logs the end of one, as for want of heap, and starts no other. */
    private static final Pattern VITAL =
            Pattern.compile("data-plane-kafka-.*|kafka-\\d+-raft-io-thread|.*-event-handler"
                    + "|TxnMarkerSenderThread.*|group-coordinator-event-processor.*|ExpirationReaper.*");

    private final KafkaRaftServer server;
    private final List<Thread> threads;

    private EmbeddedBroker(KafkaRaftServer server, List<Thread> threads) {
        this.threads = threads;
        this.server = server;
    }

    /** Returns once the broker takes connections. */
    static EmbeddedBroker start(Path directory, ServiceSettings settings) {
        Map<String, String> properties = properties(directory, settings.get(Setting.KAFKA_PORT));
        properties.put("message.max.bytes", String.valueOf(settings.get(Setting.MAX_MESSAGE_BYTES)));
        properties.putAll(settings.under(ServiceSettings.BROKER_PREFIX));
        KafkaConfig config = new KafkaConfig(properties, false);
        if (!Files.exists(directory.resolve("meta.properties"))) {
            format(directory);
        }
        Set<Thread> others = Thread.getAllStackTraces().keySet();
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(
                server,
                Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> !others.contains(thread)
                                && VITAL.matcher(thread.getName()).matches())
                        .toList());
    }

    /** The name of a thread that the broker cannot do without and that has ended, or null. */
    @Nullable
    String lostThread() {
        return threads.stream()
                .filter(thread -> !thread.isAlive())
                .map(Thread::getName)
                .findFirst()
                .orElse(null);
    }

    private static Map<String, String> properties(Path directory, int port) {
        String controller = "127.0.0.1:" + freePort();
        Map<String, String> p = new HashMap<>();
        p.put("process.roles", "broker,controller");
        p.put("node.id", "1");
        p.put("log.dirs", directory.toString());
        p.put("listeners", "CLIENT://127.0.0.1:" + port + ",CONTROLLER://" + controller);
        p.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        p.put("inter.broker.listener.name", "CLIENT");
        p.put("controller.listener.names", "CONTROLLER");
        p.put("controller.quorum.voters", "1@" + controller);
        p.put("auto.create.topics.enable", "false");
        p.put("metric.reporters", "");
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            p.put(topic + ".replication.factor", "1");
            p.put(topic + ".num.partitions", "1");
        }
        p.put("transaction.state.log.min.isr", "1");
        p.put("share.coordinator.state.topic.min.isr", "1");

        // There is no replica to recover from, so a write is on disk before it is acknowledged.
        p.put("log.flush.interval.messages", "1");
        // A service that was off for months must not forget what it has read.
        p.put("offsets.retention.minutes", String.valueOf(Duration.ofDays(3650).toMinutes()));
        // Simulations stamp their events with weeks that are yet to come.
        p.put("log.message.timestamp.after.max.ms", String.valueOf(Long.MAX_VALUE));

        // After a kill, the broker waits out its own earlier session and reads these logs again before it serves.
        p.put("broker.session.timeout.ms", "2500");
        p.put("broker.heartbeat.interval.ms", "500");
        p.put("offsets.topic.segment.bytes", String.valueOf(8 << 20));
        p.put("transaction.state.log.segment.bytes", String.valueOf(8 << 20));
        p.put("group.initial.rebalance.delay.ms", "0");
        p.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

        p.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        p.put("num.network.threads", "2");
        p.put("num.io.threads", "4");
        p.put("background.threads", "2");
        p.put("group.coordinator.threads", "1");
        return p;
    }

    private static void format(Path directory) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setDirectories(List.of(directory.toString()))
                    .setMetadataLogDirectory(directory.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new BadInputException(directory.toString(), "cannot be prepared for the broker (" + e + ").");
        }
    }

    /** Only this process talks to the controller, so its port may differ from run to run. */
    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        // A broker that has died would wait minutes for its own answers. Its writes are on disk, as after a kill.
        if (lostThread() == null) {
            server.shutdown();
            server.awaitShutdown();
        }
    }
}
