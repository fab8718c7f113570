package io.stoker.kafka.solver;

import io.micrometer.core.instrument.MeterRegistry;
import io.stoker.kafka.Clients;
import io.stoker.kafka.InstanceName;
import io.stoker.kafka.Setting;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * An instance's member of the solvers' consumer group. Its thread only polls and commits, so no solve is ever too long
 * for {@code max.poll.interval.ms}. A request is answered at least once; the engine ignores a second answer.
 */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Worker.class);
    private static final Duration POLL = Duration.ofMillis(200);

    private final Clients clients;
    private final InstanceName instance;
    private final KafkaProducer<byte[], byte[]> producer;
    private final SolverPool pool;
    private final Thread thread = new Thread(this::run, "stoker-worker");
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Map<TopicPartition, Long> committed = new HashMap<>();
    private volatile long polledAt = System.nanoTime();
    private volatile boolean joined;
    private volatile boolean closed;

    public Worker(Clients clients, String instanceId, MeterRegistry registry) {
        this(clients, new InstanceName(instanceId, name -> {}), registry);
    }

    public Worker(Clients clients, InstanceName instance, MeterRegistry registry) {
        this.clients = clients;
        this.instance = instance;
        this.producer = clients.producer(Map.of("linger.ms", 0));
        this.pool = new SolverPool(clients.settings(), registry, this::send);
    }

    public void start() {
        thread.start();
    }

    /** Starts the solver processes that are not at work, and has them practise. */
    public void warmUp() {
        pool.warmUp();
    }

    /** Why requests are not being read, or null if they are. */
    public @Nullable String trouble() {
        long silent = Duration.ofNanos(System.nanoTime() - polledAt).toSeconds();
        if (silent >= clients.settings().get(Setting.STALL_SECONDS)) {
            return "the worker has read nothing for " + silent + " s";
        }
        return joined ? null : "the worker is joining its group";
    }

    private void send(Job job, byte[] result) {
        byte[] key = job.plantId().getBytes(StandardCharsets.UTF_8);
        clients.await(producer.send(new ProducerRecord<>(clients.settings().topic(Topic.SOLVE_RESULTS), key, result)));
    }

    private void run() {
        while (!closed) {
            String name = instance.get();
            try {
                consume(name);
            } catch (RuntimeException e) {
                if (!instance.yieldIfTaken(name, e)) {
                    LOG.errorf("The worker stopped, and will start again: %s", e);
                    LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
                }
            }
        }
    }

    private void consume(String name) {
        Map<String, Object> properties = new HashMap<>(Clients.GROUP_DEFAULTS);
        properties.keySet().removeAll(clients.common().keySet());
        properties.put("group.id", clients.settings().names().solverGroup());
        properties.put("group.instance.id", name);
        properties.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        KafkaConsumer<byte[], byte[]> consumer = clients.consumer(properties);
        try {
            consumer.subscribe(List.of(clients.settings().topic(Topic.SOLVE_REQUESTS)), new Membership());
            while (!closed) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                polledAt = System.nanoTime();
                List<Job> jobs = new ArrayList<>();
                records.forEach(record -> read(record).ifPresent(jobs::add));
                pool.offer(jobs);
                records.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
                commit(consumer);
            }
        } finally {
            joined = false;
            // Leaving lets others take over at once. After an error, staying keeps this instance's partitions.
            consumer.close(CloseOptions.timeout(Duration.ofSeconds(3))
                    .withGroupMembershipOperation(
                            closed
                                    ? CloseOptions.GroupMembershipOperation.LEAVE_GROUP
                                    : CloseOptions.GroupMembershipOperation.REMAIN_IN_GROUP));
        }
    }

    private static Optional<Job> read(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.of(Job.read(record));
        } catch (BadInputException e) {
            LOG.warnf(
                    "Offset %d of %s-%d is not a solve request, and is skipped.",
                    record.offset(), record.topic(), record.partition());
            return Optional.empty();
        }
    }

    private void commit(KafkaConsumer<byte[], byte[]> consumer) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        positions.forEach((partition, position) -> {
            Long offset = pool.resumeAt(partition, position);
            if (!offset.equals(committed.put(partition, offset))) {
                offsets.put(partition, new OffsetAndMetadata(offset));
            }
        });
        if (!offsets.isEmpty()) {
            consumer.commitAsync(offsets, (sent, failure) -> {
                if (failure != null) {
                    committed.clear();
                }
            });
        }
    }

    /** Stops the solves under way. Their requests are read again, here or elsewhere. */
    @Override
    public void close() {
        closed = true;
        pool.close();
        try {
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        producer.close(Duration.ofSeconds(2));
    }

    private final class Membership implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            joined = true;
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            pool.abandon(partitions);
            positions.keySet().removeAll(partitions);
            committed.keySet().removeAll(partitions);
        }
    }
}
