package io.stoker.kafka.backup;

import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.LatestRecords;
import io.stoker.kafka.PlantKey;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicScan;
import io.stoker.kafka.backup.PlantCommand.Kind;
import io.stoker.kafka.backup.PlantCommand.Receipt;
import io.stoker.rolling.MemoryStore;
import io.stoker.rolling.Store;
import io.stoker.rolling.engine.Restorer;
import io.stoker.rolling.state.PlantHeader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Sends commands to a running engine, one at a time, and waits for each receipt. Any call may throw {@link ClusterException}. */
public final class PlantCommands implements AutoCloseable {
    private static final Duration LIFE = Duration.ofMinutes(2);
    /** A command that is begun in time may take this much longer to commit. */
    private static final Duration GRACE = Duration.ofSeconds(65);

    private final Clients clients;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> receipts;
    private final KafkaProducer<byte[], byte[]> producer;
    private final TopicScan outputs;
    /** By topic, each key's revision if it is a status, and otherwise 0. */
    private final Map<Topic, LatestRecords<Long>> published = new EnumMap<>(Topic.class);

    public PlantCommands(Clients clients) {
        this.clients = clients;
        try {
            admin = clients.admin();
            closers.push(admin::close);
            if (!Backlog.isRunning(clients, admin)) {
                throw new ClusterException("No Stoker is running on Kafka at "
                        + clients.settings().bootstrapServers() + " with the prefix "
                        + clients.settings().names().prefix() + ". Start `stoker serve` first.");
            }
            receipts = clients.reader(Topic.SOLVE_RESULTS);
            closers.push(() -> receipts.close(CloseOptions.timeout(Duration.ZERO)));
            receipts.seekToEnd(receipts.assignment());
            receipts.assignment().forEach(receipts::position);
            outputs = new TopicScan(clients, Snapshot.tables(clients, admin));
            closers.push(outputs::close);
            producer = clients.producer(
                    Map.of("transactional.id", clients.settings().names().senderTransactions() + UUID.randomUUID()));
            closers.push(() -> producer.close(Duration.ofSeconds(2)));
            producer.initTransactions();
        } catch (RuntimeException e) {
            close();
            throw e instanceof KafkaException
                    ? new ClusterException(clients.settings().bootstrapServers(), e)
                    : e;
        }
    }

    /** Those that have state, even if only events that wait for their plant. */
    public SortedSet<String> plants() {
        Map<String, Store> heads = new HashMap<>();
        try (TopicScan changelog =
                new TopicScan(clients, List.of(clients.settings().names().changelog()))) {
            changelog.readCommitted(record -> {
                String plantId = PlantKey.plantOf(record.key());
                if (record.value() != null && CloudEvents.text(record.key()).equals(plantId + "/" + PlantHeader.KEY)) {
                    heads.computeIfAbsent(plantId, key -> new MemoryStore()).put(PlantHeader.KEY, record.value());
                }
            });
        }
        heads.values().removeIf(head -> !Restorer.holdsPlant(head));
        return new TreeSet<>(heads.keySet());
    }

    /** @param packedCopy one whose closed weeks fill gaps in the ledger, or no bytes */
    public Receipt republish(String plantId, byte[] packedCopy) {
        return send(plantId, command(Kind.REPUBLISH, plantId, false), packedCopy);
    }

    /** The plant is restored whole or not at all. */
    public Receipt restore(String plantId, byte[] packedCopy, boolean replace) {
        return send(plantId, command(Kind.RESTORE, plantId, replace), packedCopy);
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }

    private PlantCommand command(Kind kind, String plantId, boolean replace) {
        outputs.readWritten(admin, this::remember);
        Map<Topic, List<String>> keys = new EnumMap<>(Topic.class);
        published.forEach((topic, latest) -> {
            List<String> own = new ArrayList<>(latest.keysAfter(plantId + "/")
                    .takeWhile(key -> key.startsWith(plantId + "/"))
                    .toList());
            if (latest.get(plantId) != null) {
                own.add(plantId);
            }
            keys.put(topic, own);
        });
        long lastRevision = published.values().stream()
                .mapToLong(latest -> Objects.requireNonNullElse(latest.get(plantId), 0L))
                .max()
                .orElse(0);
        return new PlantCommand(
                kind, UUID.randomUUID().toString(), Instant.now().plus(LIFE), replace, lastRevision, keys);
    }

    /** The status is read for its revision, since it is far smaller than a plan. */
    private void remember(ConsumerRecord<byte[], byte[]> record) {
        Topic topic = Topic.named(record.topic()).orElseThrow();
        published
                .computeIfAbsent(topic, key -> new LatestRecords<>())
                .offer(record, () -> topic == Topic.STATUS ? PlantCopy.revisionOf(record.value()) : 0);
    }

    private Receipt send(String plantId, PlantCommand command, byte[] packedCopy) {
        String topic = clients.settings().topic(Topic.SOLVE_RESULTS);
        byte[] key = plantId.getBytes(StandardCharsets.UTF_8);
        int partition = PlantKey.partitionOf(plantId, receipts.assignment().size());
        try {
            producer.beginTransaction();
            for (PlantCommand.Encoded record : command.encode(packedCopy)) {
                producer.send(new ProducerRecord<>(topic, partition, key, record.value(), record.headers()));
            }
            producer.commitTransaction();
            while (Instant.now().isBefore(command.expires().plus(GRACE))) {
                for (ConsumerRecord<byte[], byte[]> record : receipts.poll(Duration.ofMillis(200))) {
                    if (CloudEvents.header(record.headers(), PlantCommand.KIND).equals(Kind.RECEIPT.name())
                            && CloudEvents.header(record.headers(), PlantCommand.ID)
                                    .equals(command.id())) {
                        return Receipt.decode(record.value());
                    }
                }
            }
        } catch (KafkaException e) {
            throw new ClusterException(clients.settings().bootstrapServers(), e);
        }
        throw new ClusterException("The engine did not answer for plant " + plantId + " in time, and will not act on it"
                + " later. Check that it is ready, and that every instance runs this release.");
    }
}
