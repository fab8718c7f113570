package io.stoker.kafka.engine;

import io.stoker.format.feed.RecordSchema;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Topic;
import io.stoker.kafka.registry.SchemaRegistry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Holds an input partition at the first record whose schema is not at hand. The record stays in Kafka, unread and
 * uncommitted, and the other partitions go on. It belongs to one consumer, and only {@link #waitingTopics} is for other threads.
 */
final class SchemaGate {
    private record Needs(int keySchema, int valueSchema) {}

    private final SchemaRegistry registry;
    private final Set<String> inputs;
    private final Map<TopicPartition, Needs> held = new ConcurrentHashMap<>();

    SchemaGate(SchemaRegistry registry, ServiceSettings settings) {
        this.registry = registry;
        this.inputs = Topic.inputs().stream().map(settings::topic).collect(Collectors.toSet());
    }

    /** The assigned partitions that must not be read yet. */
    Set<TopicPartition> stillHeld(Supplier<Set<TopicPartition>> assignment) {
        held.entrySet().removeIf(each -> !assignment.get().contains(each.getKey()) || isMet(each.getValue()));
        return new HashSet<>(held.keySet());
    }

    boolean isInput(String topic) {
        return inputs.contains(topic);
    }

    void release(TopicPartition partition) {
        held.remove(partition);
    }

    /** The records that can be read now. Each partition that has others is taken back to the first of them. */
    ConsumerRecords<byte[], byte[]> admit(
            ConsumerRecords<byte[], byte[]> polled, BiConsumer<TopicPartition, Long> seek) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> admitted = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>(polled.nextOffsets());
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            int readable = isInput(partition.topic()) ? countReadable(records) : records.size();
            if (readable < records.size()) {
                ConsumerRecord<byte[], byte[]> first = records.get(readable);
                held.put(partition, needs(first));
                seek.accept(partition, first.offset());
                next.put(partition, new OffsetAndMetadata(first.offset(), first.leaderEpoch(), ""));
            }
            if (readable > 0) {
                admitted.put(partition, records.subList(0, readable));
            }
        }
        return new ConsumerRecords<>(admitted, next);
    }

    Stream<String> waitingTopics() {
        return held.keySet().stream().map(TopicPartition::topic);
    }

    /** It looks at them all, so that the later ones' schemas are fetched meanwhile. */
    private int countReadable(List<ConsumerRecord<byte[], byte[]>> records) {
        int readable = records.size();
        for (int k = 0; k < records.size(); k++) {
            ConsumerRecord<byte[], byte[]> record = records.get(k);
            if ((registry.reads(record.value()) || registry.reads(record.key())) && !isMet(needs(record))) {
                readable = Math.min(readable, k);
            }
        }
        return readable;
    }

    private static Needs needs(ConsumerRecord<byte[], byte[]> record) {
        return new Needs(RecordSchema.idOf(record.key()), RecordSchema.idOf(record.value()));
    }

    private boolean isMet(Needs needs) {
        boolean hasValue = registry.has(needs.valueSchema());
        return registry.has(needs.keySchema()) && hasValue;
    }
}
