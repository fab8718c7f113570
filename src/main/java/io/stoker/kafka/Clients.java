package io.stoker.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes every Kafka client, so that all have the same cluster, login and size limits. The caller closes them. */
public final class Clients {
    /** A producer checks a record's size before compression, and a broker takes no request above 100 MiB. */
    static final int MAX_REQUEST_BYTES = 96 << 20;

    /** The shortest session that a broker allows by default, so that a dead instance is soon replaced. */
    public static final Map<String, Object> GROUP_DEFAULTS =
            Map.of("session.timeout.ms", "6000", "heartbeat.interval.ms", "500");

    /** Held, since a logger that nobody holds forgets its level. */
    private static final Logger KAFKA_LOG = Logger.getLogger("org.apache.kafka");

    private final ServiceSettings settings;
    private final Plugins plugins;
    private volatile boolean hasOptionalTopics = true;

    public Clients(ServiceSettings settings) {
        this.settings = settings;
        this.plugins = new Plugins(settings.get(Setting.PLUGIN_DIR));
    }

    /** For a command that does not serve: Kafka's own log is silenced, and a failure is a {@link ClusterException}. */
    public static Clients forCommand(ServiceSettings settings) {
        KAFKA_LOG.setLevel(Level.OFF);
        NativeCodecs.unpackTo();
        return new Clients(settings);
    }

    public ServiceSettings settings() {
        return settings;
    }

    /** The topics that the settings call for, less the optional ones if {@link TopicSetup} last found that they cannot be had. */
    public Set<Topic> topics() {
        boolean optional = hasOptionalTopics;
        return Stream.of(Topic.values())
                .filter(topic -> settings.uses(topic) && (optional || !topic.isOptional()))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Topic.class)));
    }

    void noteOptionalTopics(boolean present) {
        hasOptionalTopics = present;
    }

    /** What all clients share: the cluster and the user's {@code stoker.kafka.*} properties. */
    public Map<String, Object> common() {
        Map<String, Object> properties = new HashMap<>();
        properties.put("enable.metrics.push", "false");
        properties.put("metric.reporters", "");
        properties.put("reconnect.backoff.max.ms", "500");
        properties.put("retry.backoff.ms", "50");
        properties.put("retry.backoff.max.ms", "500");
        properties.putAll(settings.under(ServiceSettings.CLIENT_PREFIX));
        properties.put("bootstrap.servers", settings.bootstrapServers());
        return properties;
    }

    /** Gzip is the one codec that every Kafka client reads with no added library. */
    public static Map<String, Object> producerDefaults() {
        return Map.of(
                "compression.type",
                "gzip",
                "compression.gzip.level",
                "1",
                "batch.size",
                String.valueOf(128 << 10),
                "linger.ms",
                "5",
                "max.request.size",
                String.valueOf(MAX_REQUEST_BYTES),
                "buffer.memory",
                String.valueOf(MAX_REQUEST_BYTES + (8 << 20)));
    }

    public Admin admin() {
        return made(() -> Admin.create(common()));
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, Object> extra) {
        Map<String, Object> properties = new HashMap<>(producerDefaults());
        properties.putAll(common());
        properties.putAll(extra);
        return made(() -> new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** A {@code read_committed} consumer that starts at the beginning, and is in no group unless one is added. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> extra) {
        Map<String, Object> properties = common();
        properties.remove("group.id");
        properties.put("isolation.level", "read_committed");
        properties.put("auto.offset.reset", "earliest");
        properties.put("enable.auto.commit", "false");
        properties.put("allow.auto.create.topics", "false");
        properties.putAll(extra);
        return made(() -> new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** A {@link #consumer} that is assigned every partition of the topics. */
    public KafkaConsumer<byte[], byte[]> reader(Topic... topics) {
        return reader(Stream.of(topics).map(settings::topic).toList(), Map.of());
    }

    KafkaConsumer<byte[], byte[]> reader(List<String> topics, Map<String, Object> extra) {
        KafkaConsumer<byte[], byte[]> consumer = consumer(extra);
        try {
            List<TopicPartition> partitions = new ArrayList<>();
            for (String name : topics) {
                int count = made(() -> consumer.partitionsFor(name, Duration.ofSeconds(15)))
                        .size();
                if (count == 0) {
                    throw new ClusterException("Kafka at " + settings.bootstrapServers() + " has no topic " + name
                            + ". Maybe run `stoker serve` on it first, or check --prefix.");
                }
                partitions.addAll(TopicScan.partitions(name, count));
            }
            consumer.assign(partitions);
            return consumer;
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /** Visits every record that is committed to the topics by now. */
    public void readAll(Consumer<ConsumerRecord<byte[], byte[]>> visitor, Topic... topics) {
        try (TopicScan scan =
                new TopicScan(this, Stream.of(topics).map(settings::topic).toList())) {
            scan.readCommitted(visitor);
        }
    }

    /** @throws ClusterException if no broker answers in time */
    public void requireCluster(Duration patience) {
        try (Admin admin = admin()) {
            await(admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) patience.toMillis()))
                    .clusterId());
        }
    }

    /** @throws ClusterException if the call failed */
    public <T> T await(Future<T> call) {
        try {
            return call.get();
        } catch (ExecutionException e) {
            throw new ClusterException(settings.bootstrapServers(), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Makes a client, or anything that makes them, with the plug-ins in reach. */
    public <T> T made(Supplier<T> maker) {
        try {
            return plugins.visibleTo(maker);
        } catch (KafkaException e) {
            throw new ClusterException(settings.bootstrapServers(), e);
        }
    }
}
