package io.stoker.kafka.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.engine.EngineStream;
import io.stoker.kafka.solver.Worker;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Looks over the instance: it probes Kafka, restarts a stopped engine, checks the topics, and knows what is wrong. */
final class Supervisor implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Supervisor.class);
    private static final Duration KAFKA_PATIENCE = Duration.ofSeconds(6);
    /** A stream thread that is silent for this long, while Kafka answers, is stuck for good. */
    private static final Duration STUCK = Duration.ofMinutes(5);

    /** The embedded broker is a thread away, so one that is silent for this long has died. */
    private static final Duration BROKER_DEAD = Duration.ofSeconds(30);

    private static final long TOPIC_CHECK_MILLIS = 30_000;

    private final Clients clients;
    private final Admin admin;
    private final @Nullable EmbeddedBroker broker;
    private final @Nullable EngineStream engine;
    private final @Nullable Worker worker;
    private final DiskSpace disk;
    /** A thread for each task, so that a slow answer to one does not look like an outage to the probe. */
    private final ScheduledExecutorService timer =
            Executors.newScheduledThreadPool(3, work -> new Thread(work, "stoker-supervisor"));

    private @Nullable Runnable whenFirstReady;
    private volatile long answeredAt = System.nanoTime();
    private volatile long unreachableAt = answeredAt;
    private volatile boolean closed;
    private boolean wasReady;
    private boolean wasAlive = true;
    private volatile String lastComplaint = "";

    Supervisor(
            Clients clients,
            @Nullable EmbeddedBroker broker,
            @Nullable EngineStream engine,
            @Nullable Worker worker,
            DiskSpace disk,
            MeterRegistry registry,
            Runnable whenFirstReady) {
        this.clients = clients;
        this.admin = clients.admin();
        this.broker = broker;
        this.engine = engine;
        this.worker = worker;
        this.disk = disk;
        this.whenFirstReady = whenFirstReady;
        Gauge.builder("stoker.ready", () -> trouble() == null ? 1 : 0)
                .description("1 while events are being processed")
                .register(registry);
    }

    void start() {
        timer.scheduleWithFixedDelay(pastShortHeap(this::look), 0, 500, TimeUnit.MILLISECONDS);
        timer.scheduleWithFixedDelay(disk::warnIfLow, 0, 10, TimeUnit.SECONDS);
        EngineStream running = engine;
        if (running != null) {
            repeat(0, 500, () -> {
                running.keepRunning(admin);
                running.fenceDeparted(admin);
            });
            repeat(TOPIC_CHECK_MILLIS, TOPIC_CHECK_MILLIS, () -> running.checkTopics(admin));
        }
    }

    /** Why the instance is not doing its work, or null if it is. */
    @Nullable
    String trouble() {
        String outage = outage();
        return outage != null || engine == null ? outage : engine.waiting();
    }

    /** Why it is doing none of its work, or null. */
    private @Nullable String outage() {
        if (closed) {
            return "the instance is stopping";
        }
        String fatal = fatalTrouble();
        if (fatal != null) {
            return fatal;
        }
        if (System.nanoTime() - answeredAt > KAFKA_PATIENCE.toNanos()) {
            return "Kafka at " + clients.settings().bootstrapServers() + " does not answer";
        }
        String trouble = engine == null ? null : engine.trouble();
        return trouble != null || worker == null ? trouble : worker.trouble();
    }

    /** Why only a restart of the process can help, or null. An outage of a cluster is not such a case. */
    @Nullable
    String fatalTrouble() {
        if (broker != null && !closed) {
            String lost = broker.lostThread();
            if (lost != null) {
                return "the embedded broker has died: its thread " + lost + " has ended";
            } else if (unreachableAt - answeredAt > BROKER_DEAD.toNanos()) {
                return "the embedded broker has not answered for " + BROKER_DEAD.toSeconds() + " s";
            }
        }
        boolean stuck = engine != null
                && engine.silence().compareTo(STUCK) > 0
                && System.nanoTime() - unreachableAt > STUCK.toNanos();
        return stuck ? "a planner thread is stuck" : null;
    }

    /** Runs the task again and again, while Kafka answers. */
    private void repeat(long firstMillis, long pauseMillis, Runnable task) {
        Runnable guarded = () -> {
            try {
                if (answeredAt - unreachableAt >= 0) {
                    task.run();
                }
            } catch (RuntimeException e) {
                // A broker that is restarting does not answer, and the probe reports it if none does.
                boolean passing = ClusterException.hasCause(e, RetriableException.class);
                if (!closed && !passing && !lastComplaint.equals(e.toString())) {
                    LOG.warn(e instanceof ClusterException ? e.getMessage() : "The engine cannot start: " + e);
                }
                lastComplaint = e.toString();
            }
        };
        timer.scheduleWithFixedDelay(pastShortHeap(guarded), firstMillis, pauseMillis, TimeUnit.MILLISECONDS);
    }

    /** The error would end the task's repetition in silence. */
    private static Runnable pastShortHeap(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (OutOfMemoryError e) {
                LOG.warn("Stoker is short of heap.");
            }
        };
    }

    private void look() {
        probe();
        if (whenFirstReady != null && outage() == null) {
            // Records that wait for their schema must not keep the console from being served.
            new Thread(whenFirstReady, "stoker-ready").start();
            whenFirstReady = null;
            wasReady = true;
        }
        String trouble = trouble();
        String fatal = fatalTrouble();
        if (fatal != null && wasAlive) {
            LOG.errorf("Stoker must be started again: %s.", fatal);
        }
        wasAlive = fatal == null;
        if (trouble == null && !wasReady && whenFirstReady == null) {
            LOG.info("Ready again.");
        } else if (trouble != null && wasReady && !closed) {
            LOG.warnf("Not ready: %s.", trouble);
        }
        wasReady = trouble == null;
    }

    private void probe() {
        try {
            clients.await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(3000))
                    .clusterId());
            answeredAt = System.nanoTime();
        } catch (RuntimeException e) {
            unreachableAt = System.nanoTime();
        }
    }

    @Override
    public void close() {
        closed = true;
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
