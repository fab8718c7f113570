package io.stoker.kafka.engine;

import io.stoker.kafka.Clients;
import io.stoker.kafka.OffsetRange;
import io.stoker.kafka.Setting;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicScan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Gets the engine past input that unpacks to more than the heap. Kafka's client unpacks a record before anyone can see
 * its size, so the engine stops. The unread input is then tried here, a record at a time and with the plants' state
 * out of the heap. The engine starts again careful: it too takes a record at a time, and a {@link WatchedConsumer}
 * jumps over those that did not fit.
 */
final class HeapGuard {
    private static final Logger LOG = Logger.getLogger(HeapGuard.class);
    /** The engine's consumer is never this many offsets ahead of its last commit. */
    private static final int REACH = 50_000;

    /** Being careful is slow, so it ends once nothing has had to be jumped over for this long. */
    private static final Duration CARE = Duration.ofMinutes(10);

    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** Records to jump over, and what their dead letter says. */
    record Skip(OffsetRange range, String cause) {}

    private final Clients clients;
    private final List<Skip> skips = new CopyOnWriteArrayList<>();
    private final boolean ordered;
    private volatile boolean ranOut;
    private volatile boolean careful;
    private volatile long dangerAt;

    HeapGuard(Clients clients) {
        this.clients = clients;
        for (OffsetRange range : clients.settings().get(Setting.SKIP_RECORDS)) {
            skips.add(new Skip(range, range + " was not read, since " + Setting.SKIP_RECORDS.name() + " names it."));
        }
        ordered = !skips.isEmpty();
        careful = ordered;
    }

    void ranOut() {
        ranOut = true;
    }

    boolean isCareful() {
        return careful;
    }

    /** Whether the engine should start again at full speed. */
    boolean isPastDanger() {
        return careful && !ordered && System.nanoTime() - dangerAt > CARE.toNanos();
    }

    List<Skip> skips() {
        return skips;
    }

    void skipped() {
        dangerAt = System.nanoTime();
    }

    /** Called before each start of the engine. False if the heap itself is too small, and no input is to blame. */
    boolean prepare(Admin admin) {
        if (!ranOut) {
            if (isPastDanger()) {
                careful = false;
                skips.clear();
            }
            return true;
        }
        List<Skip> found = new ArrayList<>();
        for (OffsetRange range : search(admin)) {
            found.add(new Skip(range, range + " unpacks to more than Stoker's heap can hold, and was not read."));
        }
        boolean news = !skips.containsAll(found);
        // With no room for a lawful event, the records that were found may be sound.
        if ((careful && !news) || (news && !hasRoom(3 * clients.settings().get(Setting.MAX_EVENT_BYTES)))) {
            return false;
        }
        found.removeAll(skips);
        found.forEach(skip -> LOG.warn(skip.cause()));
        skips.addAll(found);
        ranOut = false;
        careful = true;
        dangerAt = System.nanoTime();
        return true;
    }

    private List<OffsetRange> search(Admin admin) {
        Map<TopicPartition, OffsetAndMetadata> committed = clients.await(
                admin.listConsumerGroupOffsets(clients.settings().names().plannerGroup())
                        .partitionsToOffsetAndMetadata());
        List<TopicPartition> partitions;
        try (TopicScan inputs = new TopicScan(
                clients,
                Topic.inputs().stream()
                        .filter(clients.topics()::contains)
                        .map(clients.settings()::topic)
                        .toList())) {
            partitions = List.copyOf(inputs.partitions());
        }
        Map<TopicPartition, Long> begins = TopicScan.offsets(clients, admin, partitions, OffsetSpec.earliest());
        List<OffsetRange> found = new ArrayList<>();
        TopicScan.offsets(clients, admin, partitions, OffsetSpec.latest()).forEach((partition, last) -> {
            OffsetAndMetadata done = committed.get(partition);
            long from = Math.max(begins.getOrDefault(partition, 0L), done == null ? 0 : done.offset());
            long end = Math.min(last, from + REACH);
            OffsetRange bad = firstTooLarge(partition, from, end);
            while (bad != null) {
                OffsetRange next = firstTooLarge(partition, bad.last() + 1, end);
                // The rest of a batch cannot be reached without unpacking the record that is too large.
                if (next != null && next.first() == bad.last() + 1) {
                    bad = new OffsetRange(partition, bad.first(), next.last());
                } else {
                    found.add(bad);
                    bad = next;
                }
            }
        });
        return found;
    }

    /**
     * The range begins right after the last sound record, so it may take in transaction markers. Each try has a consumer
     * of its own, since one that has run out of heap is spoilt.
     */
    private @Nullable OffsetRange firstTooLarge(TopicPartition partition, long from, long end) {
        if (from >= end) {
            return null;
        }
        // A record that only just fits here would not fit beside the plants' state.
        long largest = Math.max(
                Runtime.getRuntime().maxMemory() / 16, clients.settings().get(Setting.MAX_EVENT_BYTES));
        KafkaConsumer<byte[], byte[]> consumer =
                clients.consumer(Map.of("max.poll.records", 1, "fetch.max.wait.ms", 20));
        long position = from;
        long first = from;
        try {
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
            for (long movedAt = System.nanoTime();
                    position < end && System.nanoTime() - movedAt < PATIENCE.toNanos(); ) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    if (record.serializedValueSize() > largest) {
                        return new OffsetRange(partition, first, record.offset());
                    }
                    first = record.offset() + 1;
                }
                if (consumer.position(partition) > position) {
                    position = consumer.position(partition);
                    movedAt = System.nanoTime();
                }
            }
            return null;
        } catch (OutOfMemoryError tooLarge) {
            return new OffsetRange(partition, first, position);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private static boolean hasRoom(int bytes) {
        try {
            return new byte[bytes].length == bytes;
        } catch (OutOfMemoryError none) {
            return false;
        }
    }
}
