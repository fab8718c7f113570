package io.stoker.kafka.engine;

import io.micrometer.core.instrument.MeterRegistry;
import io.stoker.kafka.KafkaNames;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.Topic;
import io.stoker.kafka.registry.SchemaRegistry;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Input topics, then {@link Intake}, then a hop keyed by plant, then {@link EngineProcessor}, which also reads solve
 * results.
 */
final class EngineTopology {
    private final ServiceSettings settings;
    private final SchemaRegistry schemas;
    private final Supplier<@Nullable HeldInput> heldInput;
    private final long stateLimit;
    private final EngineMeters meters;

    EngineTopology(ServiceSettings settings, MeterRegistry registry) {
        this(settings, registry, new SchemaRegistry(settings), () -> null);
    }

    EngineTopology(
            ServiceSettings settings,
            MeterRegistry registry,
            SchemaRegistry schemas,
            Supplier<@Nullable HeldInput> heldInput) {
        this.heldInput = heldInput;
        this.schemas = schemas;
        this.settings = settings;
        long megabytes = settings.get(Setting.MAX_STATE_MB);
        stateLimit = megabytes > 0
                ? megabytes << 20
                : (long) (0.4 * Runtime.getRuntime().maxMemory());
        meters = new EngineMeters(settings.names(), registry, stateLimit);
    }

    /**
     * @param partitions of the solve results, which the hop must match for a plant's records to meet
     * @param topics those that the cluster has
     */
    Topology build(int partitions, Set<Topic> topics) {
        Serde<byte[]> raw = Serdes.ByteArray();
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(
                Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(EngineProcessor.STORE), Serdes.Bytes(), raw)
                        .withCachingEnabled());

        KStream<byte[], Message> sorted = builder.stream(
                        Topic.inputs().stream()
                                .filter(topics::contains)
                                .map(settings::topic)
                                .toList(),
                        Consumed.with(raw, raw)
                                .withTimestampExtractor((record, last) ->
                                        record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp()))
                .process(() -> new Intake(settings, meters, schemas), Named.as("intake"));
        write(sorted, List.of(Topic.DEAD_LETTERS));

        KStream<byte[], Message> effects = sorted.filter((key, message) -> message.topic() == null)
                .mapValues(Message::value)
                .repartition(
                        Repartitioned.with(raw, raw).withName(KafkaNames.HOP).withNumberOfPartitions(partitions))
                .merge(builder.stream(settings.topic(Topic.SOLVE_RESULTS), Consumed.with(raw, raw)))
                .process(
                        () -> new EngineProcessor(settings, topics, partitions, stateLimit, meters, heldInput),
                        Named.as("rules"),
                        EngineProcessor.STORE);
        write(
                effects,
                topics.stream().filter(topic -> topic.use() != Topic.Use.INPUT).toList());
        return builder.build();
    }

    private void write(KStream<byte[], Message> messages, List<Topic> topics) {
        for (Topic topic : topics) {
            messages.filter((key, message) -> message.topic() == topic)
                    .mapValues(Message::value)
                    .to(settings.topic(topic), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        }
    }
}
