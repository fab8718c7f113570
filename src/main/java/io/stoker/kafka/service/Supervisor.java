package io.stoker.kafka.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.ledger.LedgerStream;
import io.stoker.kafka.solver.Worker;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Looks over the instance twice a second: it probes Kafka, restarts a failed ledger, and knows what is wrong. */
final class Supervisor implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Supervisor.class);
    private static final Duration KAFKA_PATIENCE = Duration.ofSeconds(6);
    /** A stream thread that is silent for this long, while Kafka answers, is stuck for good. */
    private static final Duration STUCK = Duration.ofMinutes(5);

    private final Clients clients;
    private final Admin admin;
    private final @Nullable LedgerStream ledger;
    private final @Nullable Worker worker;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "stoker-supervisor"));
    private @Nullable Runnable whenFirstReady;
    private volatile long answeredAt = System.nanoTime();
    private volatile long unreachableAt = System.nanoTime();
    private volatile boolean closed;
    private boolean wasReady;
    private String lastComplaint = "";

    Supervisor(
            Clients clients,
            @Nullable LedgerStream ledger,
            @Nullable Worker worker,
            MeterRegistry registry,
            Runnable whenFirstReady) {
        this.clients = clients;
        this.admin = clients.admin();
        this.ledger = ledger;
        this.worker = worker;
        this.whenFirstReady = whenFirstReady;
        Gauge.builder("stoker.ready", () -> trouble() == null ? 1 : 0)
                .description("1 while events are being processed")
                .register(registry);
    }

    void start() {
        timer.scheduleWithFixedDelay(this::look, 0, 500, TimeUnit.MILLISECONDS);
    }

    /** Why the instance is not doing its work, or null if it is. */
    @Nullable
    String trouble() {
        if (closed) {
            return "the instance is stopping";
        }
        if (System.nanoTime() - answeredAt > KAFKA_PATIENCE.toNanos()) {
            return "Kafka at " + clients.settings().bootstrapServers() + " does not answer";
        }
        String trouble = ledger == null ? null : ledger.trouble();
        return trouble != null || worker == null ? trouble : worker.trouble();
    }

    /** Whether only a restart of the process can help. An outage of Kafka is not such a case. */
    boolean isStuck() {
        return ledger != null
                && ledger.silence().compareTo(STUCK) > 0
                && System.nanoTime() - unreachableAt > STUCK.toNanos();
    }

    private void look() {
        if (probe() && ledger != null) {
            try {
                ledger.keepRunning(admin);
                ledger.fenceDeparted(admin);
            } catch (RuntimeException e) {
                if (!closed && !lastComplaint.equals(e.toString())) {
                    LOG.warn(e instanceof ClusterException ? e.getMessage() : "The ledger cannot start: " + e);
                }
                lastComplaint = e.toString();
            }
        }
        String trouble = trouble();
        if (trouble == null && whenFirstReady != null) {
            new Thread(whenFirstReady, "stoker-ready").start();
            whenFirstReady = null;
        } else if (trouble == null && !wasReady) {
            LOG.info("Ready again.");
        } else if (trouble != null && wasReady && !closed) {
            LOG.warnf("Not ready: %s.", trouble);
        }
        wasReady = trouble == null;
    }

    private boolean probe() {
        try {
            clients.await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(3000))
                    .clusterId());
            answeredAt = System.nanoTime();
            return true;
        } catch (RuntimeException e) {
            unreachableAt = System.nanoTime();
            return false;
        }
    }

    @Override
    public void close() {
        closed = true;
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
