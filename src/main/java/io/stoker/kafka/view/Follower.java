package io.stoker.kafka.view;

import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicScan;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;

/**
 * Follows the output topics on a thread of its own, committed records only: the compacted topics from their beginning
 * and the logs from their end. It takes in partitions that are added, and starts afresh if a topic is made anew.
 */
final class Follower implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Follower.class);
    private static final Topic[] TOPICS = {
        Topic.PLANS,
        Topic.STATUS,
        Topic.OUTLOOKS,
        Topic.LEDGER,
        Topic.BOOKS,
        Topic.PROPOSALS,
        Topic.REPLANS,
        Topic.DEAD_LETTERS
    };
    private static final Duration FIRST_WAIT = Duration.ofSeconds(20);
    private static final Duration USUAL_WAIT = Duration.ofSeconds(3);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(2);
    private static final Duration LAYOUT_INTERVAL = Duration.ofSeconds(5);

    /** Told, on the follower's thread, of each record and of each change to the topics themselves. */
    interface Handler {
        void accept(ConsumerRecord<byte[], byte[]> record);

        void partitionsAdded();

        /** Offsets that were noted so far mean nothing now. */
        void topicReplaced();
    }

    private record Shape(Uuid id, int partitions) {}

    private final Clients clients;
    private final Handler handler;
    private final Admin admin;
    private final Thread thread = new Thread(this::run, "stoker-view");
    /** The next offset of each partition; empty until the first is known for all. Guarded by this. */
    private final Map<TopicPartition, Long> positions = new HashMap<>();

    /** The topics that {@link #positions} are of. */
    private volatile Map<String, Shape> layout = Map.of();

    private volatile boolean inDoubt;
    private volatile boolean loaded;
    private volatile long nextTryNanos = System.nanoTime();

    Follower(Clients clients, Handler handler) {
        this.clients = clients;
        this.handler = handler;
        admin = clients.admin();
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Whether all that the topics held at some moment since the start has been read. */
    boolean isLoaded() {
        return loaded;
    }

    /**
     * Waits until all that is committed now has been handled, so that no answer is older than what a client has seen
     * on Kafka or from another instance. False if Kafka is out of reach; for a moment after that, it is not asked.
     */
    boolean catchUp() {
        if (System.nanoTime() - nextTryNanos < 0) {
            return false;
        }
        Duration patience = loaded ? USUAL_WAIT : FIRST_WAIT;
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            Map<String, Shape> now = describe(patience);
            inDoubt |= !covers(layout, now);
            if (waitFor(() -> !positions.isEmpty() && covers(layout, now), deadline)) {
                Map<TopicPartition, Long> ends = ends(patience);
                if (waitFor(() -> hasReached(ends), deadline)) {
                    loaded = true;
                    return true;
                }
            }
        } catch (ExecutionException e) {
            LOG.debug("The ends of the output topics are not known.", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        nextTryNanos = System.nanoTime() + PAUSE_AFTER_FAILURE.toNanos();
        return false;
    }

    @Override
    public void close() {
        thread.interrupt();
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, Long> ends(Duration patience) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        known().keySet().forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        ListOffsetsOptions options =
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs((int) patience.toMillis());
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(wanted, options).all().get().forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> positions.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    private synchronized boolean waitFor(BooleanSupplier condition, long deadline) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return true;
    }

    private synchronized Map<TopicPartition, Long> known() {
        return Map.copyOf(positions);
    }

    private synchronized void advance(Map<String, Shape> shapes, Map<TopicPartition, Long> reached) {
        layout = shapes;
        positions.putAll(reached);
        notifyAll();
    }

    private void run() {
        while (!thread.isInterrupted()) {
            try {
                follow();
            } catch (InterruptedException e) {
                return;
            } catch (ExecutionException | RuntimeException e) {
                if (!thread.isInterrupted()) {
                    LOG.warnf("The console's view lost its topics, and will try again: %s", e.getMessage());
                    LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
                }
            }
        }
    }

    /** Returns when the topics have changed. */
    private void follow() throws ExecutionException, InterruptedException {
        Map<String, Shape> shapes = describe(FIRST_WAIT);
        adapt(shapes);
        KafkaConsumer<byte[], byte[]> consumer = clients.consumer(Map.of());
        try {
            consumer.assign(shapes.entrySet().stream()
                    .flatMap(topic -> TopicScan.partitions(
                            topic.getKey(), topic.getValue().partitions())
                            .stream())
                    .toList());
            Map<TopicPartition, Long> known = known();
            for (TopicPartition partition : consumer.assignment()) {
                Long position = known.get(partition);
                if (position != null) {
                    consumer.seek(partition, position);
                } else if (known.isEmpty()
                        && Topic.named(partition.topic()).orElseThrow().use() == Topic.Use.LOG) {
                    consumer.seekToEnd(List.of(partition));
                }
            }
            for (long describedAt = System.nanoTime(); ; ) {
                Map<TopicPartition, Long> reached = new HashMap<>();
                consumer.assignment().forEach(partition -> reached.put(partition, consumer.position(partition)));
                advance(shapes, reached);
                consumer.poll(Duration.ofSeconds(1)).forEach(this::handle);
                if (inDoubt || System.nanoTime() - describedAt > LAYOUT_INTERVAL.toNanos()) {
                    inDoubt = false;
                    describedAt = System.nanoTime();
                    if (hasChanged(shapes)) {
                        consumer.assignment()
                                .forEach(partition -> reached.put(partition, consumer.position(partition)));
                        advance(shapes, reached);
                        return;
                    }
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void adapt(Map<String, Shape> shapes) {
        if (layout.entrySet().stream()
                .anyMatch(topic -> !topic.getValue()
                        .id()
                        .equals(shapes.getOrDefault(topic.getKey(), topic.getValue())
                                .id()))) {
            loaded = false;
            synchronized (this) {
                positions.clear();
            }
            handler.topicReplaced();
        } else if (!layout.isEmpty() && !covers(layout, shapes)) {
            handler.partitionsAdded();
        }
    }

    private boolean hasChanged(Map<String, Shape> shapes) throws InterruptedException {
        try {
            return !covers(shapes, describe(USUAL_WAIT));
        } catch (ExecutionException outOfReach) {
            return false;
        }
    }

    /** A broker that is behind may show fewer partitions than there are, and that is no change. */
    private static boolean covers(Map<String, Shape> followed, Map<String, Shape> found) {
        return found.entrySet().stream().allMatch(topic -> {
            Shape shape = followed.get(topic.getKey());
            return shape != null
                    && shape.id().equals(topic.getValue().id())
                    && shape.partitions() >= topic.getValue().partitions();
        });
    }

    private Map<String, Shape> describe(Duration patience) throws ExecutionException, InterruptedException {
        Map<String, KafkaFuture<TopicDescription>> found = admin.describeTopics(
                        Stream.of(TOPICS).map(clients.settings()::topic).toList(),
                        new DescribeTopicsOptions().timeoutMs((int) patience.toMillis()))
                .topicNameValues();
        Map<String, Shape> shapes = new HashMap<>();
        for (Topic topic : TOPICS) {
            String name = clients.settings().topic(topic);
            try {
                // The client first asks for the cluster's nodes, and gives that a minute whatever the options say.
                TopicDescription shape =
                        Objects.requireNonNull(found.get(name)).get(patience.toMillis(), TimeUnit.MILLISECONDS);
                shapes.put(name, new Shape(shape.topicId(), shape.partitions().size()));
            } catch (TimeoutException e) {
                throw new ExecutionException(e);
            } catch (ExecutionException e) {
                if (!topic.isOptional() || !ClusterException.isOfAbsentTopic(e)) {
                    throw e;
                }
            }
        }
        return shapes;
    }

    /** A record that is not Stoker's must not stop the view. */
    private void handle(ConsumerRecord<byte[], byte[]> record) {
        try {
            handler.accept(record);
        } catch (RuntimeException e) {
            LOG.warnf("Skipped %s/%d/%d: %s", record.topic(), record.partition(), record.offset(), e.getMessage());
        }
    }
}
