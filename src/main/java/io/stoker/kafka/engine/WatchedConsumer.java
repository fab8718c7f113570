package io.stoker.kafka.engine;

import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.OffsetRange;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * A stream thread's consumer. It shows signs of life and its lag, jumps over the {@link HeapGuard}'s records, and stops at
 * the {@link SchemaGate}.
 */
final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {
    /** The header of the empty record that stands in for those jumped over. It holds the cause. */
    static final String UNREAD = "stoker-unread";

    private static final long LAG_INTERVAL_NANOS = 500_000_000;

    private final HeapGuard guard;
    private final SchemaGate gate;
    /** Paused for the poll in hand by the gate alone. Kafka Streams pauses and resumes partitions for reasons of its own. */
    private final Set<TopicPartition> gated = new HashSet<>();

    private volatile long polledAt = System.nanoTime();
    private volatile Map<String, Long> lags = Map.of();
    private long measuredAt = polledAt;
    private boolean claimed;

    WatchedConsumer(Map<String, Object> config, HeapGuard guard, SchemaGate gate) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.guard = guard;
        this.gate = gate;
    }

    long silentNanos() {
        return System.nanoTime() - polledAt;
    }

    long lag(String topic) {
        return lags.getOrDefault(topic, 0L);
    }

    Stream<String> waitingTopics() {
        return gate.waitingTopics();
    }

    @Override
    public void pause(Collection<TopicPartition> partitions) {
        gated.removeAll(partitions);
        super.pause(partitions);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> standIn = jump();
        ConsumerRecords<byte[], byte[]> records = standIn != null ? standIn : pollPastGate(timeout);
        polledAt = System.nanoTime();
        if (polledAt - measuredAt > LAG_INTERVAL_NANOS) {
            measuredAt = polledAt;
            claimNewInputs();
            lags = assignment().stream()
                    .collect(Collectors.groupingBy(
                            TopicPartition::topic,
                            Collectors.summingLong(partition ->
                                    Math.max(0, currentLag(partition).orElse(0)))));
        }
        return records;
    }

    /**
     * A member that rejoins under its old name gets its old partitions back, even if it now reads more topics, as after an
     * upgrade (KAFKA-12759). One task has the first partition of every input, so its thread can tell.
     */
    private void claimNewInputs() {
        Set<String> read = assignment().stream()
                .filter(each -> each.partition() == 0)
                .map(TopicPartition::topic)
                .collect(Collectors.toSet());
        List<String> inputs = subscription().stream().filter(gate::isInput).toList();
        if (!claimed && inputs.stream().anyMatch(read::contains) && !read.containsAll(inputs)) {
            claimed = true;
            enforceRebalance("an input topic has no reader");
        }
    }

    private ConsumerRecords<byte[], byte[]> pollPastGate(Duration timeout) {
        Set<TopicPartition> held = gate.stillHeld(this::assignment);
        if (held.isEmpty()) {
            return gate.admit(super.poll(timeout), this::seek);
        }
        held.removeAll(paused());
        super.pause(held);
        gated.addAll(held);
        try {
            return gate.admit(super.poll(timeout), this::seek);
        } finally {
            gated.retainAll(assignment());
            resume(gated);
            gated.clear();
        }
    }

    /**
     * A careful poll moves one partition by one record, or past transaction markers, and Streams pauses a partition as
     * it is assigned. So the position is seen here before the record is unpacked.
     */
    private @Nullable ConsumerRecords<byte[], byte[]> jump() {
        for (HeapGuard.Skip skip : guard.skips()) {
            OffsetRange range = skip.range();
            TopicPartition partition = range.partition();
            if (!assignment().contains(partition) || paused().contains(partition)) {
                continue;
            }
            long position = position(partition);
            if (position >= range.first() && position <= range.last()) {
                seek(partition, range.last() + 1);
                guard.skipped();
                gate.release(partition);
                return new ConsumerRecords<>(
                        Map.of(partition, List.of(standIn(skip))),
                        Map.of(partition, new OffsetAndMetadata(range.last() + 1)));
            }
        }
        return null;
    }

    private static ConsumerRecord<byte[], byte[]> standIn(HeapGuard.Skip skip) {
        Headers headers = new RecordHeaders();
        CloudEvents.add(headers, UNREAD, skip.cause());
        TopicPartition partition = skip.range().partition();
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                skip.range().last(),
                System.currentTimeMillis(),
                TimestampType.CREATE_TIME,
                -1,
                -1,
                null,
                null,
                headers,
                Optional.empty());
    }
}
