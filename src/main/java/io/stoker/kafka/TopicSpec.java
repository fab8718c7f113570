package io.stoker.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;

/** A topic as Stoker wants it. Every setting that it relies on is given, so that no broker default counts. */
record TopicSpec(String name, Kind kind, ServiceSettings settings) {
    /** A cluster may refuse any other setting, and the topic is then made without it. */
    static final Set<String> NEEDED = Set.of("cleanup.policy", "retention.ms", "max.message.bytes");

    /** The least {@code segment.bytes} that Confluent Cloud takes. */
    private static final int SMALL_SEGMENT_BYTES = 50 << 20;

    /** What a topic holds, which decides what it must keep. */
    enum Kind {
        INPUT,
        LOG,
        /** A log whose records may have no key. */
        DEAD_LETTERS,
        TABLE,
        /** Solve requests and results. One that is lost is asked for again. */
        SOLVES,
        HOP,
        CHANGELOG;

        boolean isCompacted() {
            return this == TABLE || this == CHANGELOG;
        }
    }

    static List<TopicSpec> all(ServiceSettings settings) {
        List<TopicSpec> all = new ArrayList<>();
        Stream.of(Topic.values()).filter(settings::uses).forEach(topic -> all.add(of(topic, settings)));
        all.add(new TopicSpec(settings.names().hop(), Kind.HOP, settings));
        all.add(new TopicSpec(settings.names().changelog(), Kind.CHANGELOG, settings));
        return all;
    }

    static TopicSpec of(Topic topic, ServiceSettings settings) {
        Kind kind = switch (topic.use()) {
            case INPUT -> Kind.INPUT;
            case LOG -> topic == Topic.DEAD_LETTERS ? Kind.DEAD_LETTERS : Kind.LOG;
            case TABLE -> Kind.TABLE;
            case INTERNAL -> Kind.SOLVES;
        };
        return new TopicSpec(settings.topic(topic), kind, settings);
    }

    static boolean isOptional(String topic) {
        return Topic.named(topic).filter(Topic::isOptional).isPresent();
    }

    /** Whether it is one of the three topics in which a plant must have the same partition. */
    boolean isAligned() {
        return belongsToStreams() || name.equals(settings.topic(Topic.SOLVE_RESULTS));
    }

    NewTopic definition(int partitions) {
        int replicas = settings.get(Setting.REPLICATION_FACTOR);
        Map<String, String> streams = belongsToStreams() ? settings.under(ServiceSettings.STREAMS_PREFIX) : Map.of();
        if (streams.getOrDefault("replication.factor", "").matches("[1-9]\\d?")) {
            replicas = Integer.parseInt(streams.get("replication.factor"));
        }
        Map<String, String> config = new TreeMap<>(config());
        if (replicas >= 3) {
            config.put("min.insync.replicas", "2");
        }
        if (belongsToStreams()) {
            config.putAll(settings.under(ServiceSettings.STREAMS_PREFIX + "topic."));
        }
        return new NewTopic(
                        name, Optional.of(partitions), replicas == 0 ? Optional.empty() : Optional.of((short) replicas))
                .configs(config);
    }

    Map<String, String> config() {
        int messageBytes = settings.get(Setting.MAX_MESSAGE_BYTES);
        Map<String, String> config = new LinkedHashMap<>(TopicSetup.SEGMENTS);
        config.put("cleanup.policy", kind.isCompacted() ? "compact" : "delete");
        config.put("max.message.bytes", String.valueOf(messageBytes));
        config.put("compression.type", "producer");
        config.put("message.timestamp.type", "CreateTime");
        config.put("unclean.leader.election.enable", "false");
        if (kind.isCompacted()) {
            config.put("delete.retention.ms", millis(Duration.ofDays(1)));
        } else {
            int days = kind == Kind.SOLVES ? 1 : settings.get(Setting.RETENTION_DAYS);
            // The engine deletes from the hop what it has applied.
            config.put("retention.ms", kind == Kind.HOP ? "-1" : millis(Duration.ofDays(days)));
            config.put("retention.bytes", "-1");
        }
        if (belongsToStreams()) {
            // All of the changelog that is not yet compacted is read at each start.
            config.put("segment.bytes", String.valueOf(Math.max(messageBytes, SMALL_SEGMENT_BYTES)));
            config.put("segment.ms", millis(Duration.ofMinutes(10)));
        }
        return config;
    }

    private boolean belongsToStreams() {
        return kind == Kind.HOP || kind == Kind.CHANGELOG;
    }

    private static String millis(Duration time) {
        return String.valueOf(time.toMillis());
    }
}
