package io.stoker.kafka.engine;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.InstanceName;
import io.stoker.kafka.KafkaNames;
import io.stoker.kafka.Setting;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicSetup;
import io.stoker.kafka.UnsafeClusterException;
import io.stoker.kafka.registry.SchemaRegistry;
import io.stoker.rolling.NewerFormatException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the engine's Kafka Streams application running while its topics are safe, and knows whether it is. */
public final class EngineStream implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(EngineStream.class);
    /** A rebalance that is over sooner does not take the instance out of service. */
    private static final Duration REBALANCE_GRACE = Duration.ofSeconds(10);

    private static final Duration RESTART_PAUSE = Duration.ofSeconds(3);

    private final Clients clients;
    private final KafkaNames names;
    private final InstanceName instance;
    private final Path stateDirectory;
    private final EngineTopology topology;
    private final DepartedThreads departed;
    private final HeapGuard heapGuard;
    private final SchemaRegistry schemas;
    private final Consumer<String> fatal;

    private volatile @Nullable KafkaStreams streams;
    private volatile @Nullable StreamClients streamClients;
    private volatile Set<Topic> topics = Set.of();
    private volatile @Nullable Long runningUntil;
    private volatile @Nullable String unsafe;
    private volatile String lastFailure = "";
    private @Nullable Long triedAt;
    private boolean closed;

    /** @param fatal told why, when no restart can help */
    public EngineStream(
            Clients clients,
            InstanceName instance,
            Path stateDirectory,
            MeterRegistry registry,
            Consumer<String> fatal) {
        this.clients = clients;
        this.names = clients.settings().names();
        this.instance = instance;
        this.stateDirectory = stateDirectory;
        this.fatal = fatal;
        this.schemas = new SchemaRegistry(clients.settings());
        this.topology = new EngineTopology(clients.settings(), registry, schemas, this::heldInput);
        this.departed = new DepartedThreads(clients, instance);
        this.heapGuard = new HeapGuard(clients);
        Stream.concat(
                        Topic.inputs().stream().map(names::topic),
                        Stream.of(names.hop(), names.topic(Topic.SOLVE_RESULTS)))
                .forEach(topic -> Gauge.builder("stoker.lag", () -> lag(topic))
                        .description("Records that this instance has yet to read")
                        .tag("topic", topic)
                        .register(registry));
    }

    /** Starts the application, or starts it again if it has stopped. Called every second or so, while Kafka answers. */
    public synchronized void keepRunning(Admin admin) {
        KafkaStreams old = streams;
        if (old != null && old.state().isRunningOrRebalancing() && heapGuard.isPastDanger()) {
            stop(false);
        } else if (old != null && !old.state().hasCompletedShutdown()) {
            return;
        }
        if (closed || (triedAt != null && System.nanoTime() - triedAt < RESTART_PAUSE.toNanos())) {
            return;
        }
        boolean again = triedAt != null;
        triedAt = System.nanoTime();
        streams = null;
        streamClients = null;
        if (again && !areSafe(admin, true)) {
            return;
        }
        unsafe = null;
        if (heapGuard.prepare(admin)) {
            start(admin);
        } else {
            closed = true;
            fatal.accept("Stoker is out of heap. Give it more.");
        }
    }

    /**
     * Creates any topic that has been deleted. Stops the application if one has been made unsafe, or if the optional ones
     * have come or gone, so that it starts again with those there are. It may be slow.
     */
    public void checkTopics(Admin admin) {
        if (streams != null && !(areSafe(admin, false) && topics.equals(clients.topics()))) {
            stop(false);
        }
    }

    /** Aborts the open transaction of each thread of the engine that has left its group. */
    public void fenceDeparted(Admin admin) {
        departed.fence(admin);
    }

    /** Why events are not being processed, or null if they are. */
    public @Nullable String trouble() {
        KafkaStreams current = streams;
        String refusal = unsafe;
        if (refusal != null) {
            return refusal;
        } else if (current == null) {
            return "the engine is starting";
        }
        Long until = runningUntil;
        KafkaStreams.State state = current.state();
        if (state != KafkaStreams.State.RUNNING
                && (until == null || System.nanoTime() - until > REBALANCE_GRACE.toNanos())) {
            return state == KafkaStreams.State.REBALANCING || state == KafkaStreams.State.CREATED
                    ? "the engine is joining its group or restoring its state"
                    : "the engine has stopped" + lastFailure;
        }
        long silent = silence().toSeconds();
        return silent >= clients.settings().get(Setting.STALL_SECONDS)
                ? "the engine has read nothing for " + silent + " s"
                : null;
    }

    /** Why some records wait while the others are processed, or null if none do. */
    public @Nullable String waiting() {
        return Objects.toString(heldInput(), null);
    }

    /** The longest that a stream thread has now gone without polling. */
    public Duration silence() {
        StreamClients current = streamClients;
        return current == null ? Duration.ZERO : current.silence();
    }

    /** Commits what is done and leaves the group, so that others take over at once. */
    @Override
    public synchronized void close() {
        closed = true;
        stop(!clients.settings().isEmbedded());
        schemas.close();
    }

    private void start(Admin admin) {
        String results = names.topic(Topic.SOLVE_RESULTS);
        int partitions = Objects.requireNonNull(
                        clients.await(admin.describeTopics(List.of(results)).allTopicNames())
                                .get(results))
                .partitions()
                .size();
        topics = clients.topics();
        String name = instance.get();
        StreamClients supplier = new StreamClients(
                names.plannerTransactions() + name,
                admin,
                heapGuard,
                () -> new SchemaGate(schemas, clients.settings()));
        KafkaStreams fresh = clients.made(() -> new KafkaStreams(
                topology.build(partitions, topics),
                StreamSettings.of(clients, name, stateDirectory, heapGuard.isCareful()),
                supplier));
        fresh.setUncaughtExceptionHandler(failure -> {
            failed(name, failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        fresh.setStateListener((now, before) -> {
            boolean rebalancing = now == KafkaStreams.State.REBALANCING && before == KafkaStreams.State.RUNNING;
            runningUntil = rebalancing ? System.nanoTime() : null;
        });
        lastFailure = "";
        streamClients = supplier;
        streams = fresh;
        fresh.start();
    }

    private synchronized void stop(boolean leaveGroup) {
        KafkaStreams current = streams;
        if (current != null) {
            current.close(new KafkaStreams.CloseOptions().leaveGroup(leaveGroup).timeout(Duration.ofSeconds(10)));
        }
    }

    private boolean areSafe(Admin admin, boolean starting) {
        try {
            TopicSetup.ensure(clients, admin, starting);
            return true;
        } catch (UnsafeClusterException e) {
            if (!Objects.equals(unsafe, e.getMessage())) {
                LOG.error("The engine waits until the cluster is mended.\n" + e.getMessage());
            }
            unsafe = e.getMessage();
            return false;
        }
    }

    private void failed(String name, Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof NewerFormatException
                    || cause instanceof NewerRecordException
                    || cause instanceof UnsafeClusterException) {
                fatal.accept(String.valueOf(cause.getMessage()));
                return;
            }
        }
        if (instance.yieldIfTaken(name, failure)) {
            lastFailure = ": another instance had its name";
        } else if (ClusterException.hasCause(failure, OutOfMemoryError.class)) {
            lastFailure = ": it ran out of heap";
            heapGuard.ranOut();
            LOG.warn("The engine ran out of heap, and looks for a record that is too large.");
        } else if (String.valueOf(root.getMessage()).contains("StreamsResetter")) {
            // Kafka's advice here is a reset, which deletes the state. The check before the next start gives the cure.
            lastFailure = ": the partitions of its topics have changed";
            LOG.warn("The engine stopped, since the partitions of its topics have changed.");
        } else {
            lastFailure = ": " + root;
            LOG.error("The engine stopped, and will start again from its last commit.", failure);
        }
    }

    private @Nullable HeldInput heldInput() {
        StreamClients current = streamClients;
        String failure = schemas.failure();
        List<String> topics = current == null || failure == null ? List.of() : current.waitingTopics();
        return failure == null || topics.isEmpty() ? null : new HeldInput(topics, failure);
    }

    private long lag(String topic) {
        StreamClients current = streamClients;
        return current == null ? 0 : current.lag(topic);
    }
}
