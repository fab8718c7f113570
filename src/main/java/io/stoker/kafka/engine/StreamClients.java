package io.stoker.kafka.engine;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/** The clients of one run of Kafka Streams: producers with lasting names, and consumers that show signs of life. */
final class StreamClients implements KafkaClientSupplier {
    /** A transaction that begins sooner after the last does not ask whether its id has expired. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final String transactionName;
    private final Admin admin;
    private final HeapGuard guard;
    private final Supplier<SchemaGate> gates;
    private final Set<WatchedConsumer> consumers = ConcurrentHashMap.newKeySet();

    /** @param transactionName a thread's transactional id, less its number */
    StreamClients(String transactionName, Admin admin, HeapGuard guard, Supplier<SchemaGate> gates) {
        this.transactionName = transactionName;
        this.admin = admin;
        this.guard = guard;
        this.gates = gates;
    }

    /** The longest that a stream thread has now gone without polling. */
    Duration silence() {
        return Duration.ofNanos(
                consumers.stream().mapToLong(WatchedConsumer::silentNanos).max().orElse(0));
    }

    /** The input topics on which a record waits for its schema. */
    List<String> waitingTopics() {
        return consumers.stream()
                .flatMap(WatchedConsumer::waitingTopics)
                .distinct()
                .sorted()
                .toList();
    }

    /** Records of the topic that wait to be read, on this instance's partitions. */
    long lag(String topic) {
        return consumers.stream().mapToLong(consumer -> consumer.lag(topic)).sum();
    }

    /**
     * Without a store on disk, Streams would make up a new transactional id at each start. The same id aborts the
     * transaction that a crash left open at once, where otherwise every reader would wait for it to time out.
     */
    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        String madeUp = String.valueOf(config.get("transactional.id"));
        String id = transactionName + madeUp.substring(madeUp.lastIndexOf('-'));
        Map<String, Object> named = new HashMap<>(config);
        named.put("transactional.id", id);
        return RenewingProducer.of(
                () -> new KafkaProducer<>(named, new ByteArraySerializer(), new ByteArraySerializer()),
                () -> hasExpired(id),
                PAUSE);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        WatchedConsumer consumer = new WatchedConsumer(config, guard, gates.get());
        consumers.add(consumer);
        return consumer;
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    /** No answer counts as no: the transaction then finds out for itself. */
    private boolean hasExpired(String id) {
        try {
            admin.describeTransactions(List.of(id), new DescribeTransactionsOptions().timeoutMs(1000))
                    .all()
                    .get();
            return false;
        } catch (ExecutionException e) {
            return e.getCause() instanceof TransactionalIdNotFoundException;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
