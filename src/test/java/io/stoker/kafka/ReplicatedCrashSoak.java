package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * kill -9 to three brokers, two engines and a worker, under traffic. Each round kills a broker and one engine or both,
 * kills them up to three times more as they recover, and waits until every plant has a new replan. It ends after
 * {@code -Dkills} kills or {@code -Dseconds}. Too long for {@code mvn verify}: docs/failures.md has its command.
 */
class ReplicatedCrashSoak {
    private static final int KILLS = Integer.getInteger("kills", 200);
    private static final int SECONDS = Integer.getInteger("seconds", Integer.MAX_VALUE);
    private static final long SEED = Long.getLong("seed", 1);

    private final Random random = new Random(SEED);
    private final Map<String, Integer> kills = new TreeMap<>();
    private final List<StokerProcess> instances = new ArrayList<>();

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path directory;

    @Test
    void nothingIsLostRepeatedOrHalfPublished() throws Exception {
        long began = System.nanoTime();
        try (ReplicatedCluster cluster = new ReplicatedCluster(directory.resolve("kafka"), cheapJvm("broker"))) {
            for (String role : List.of("ledger", "ledger", "solver")) {
                instances.add(instance(cluster, role).start());
            }
            instances.forEach(StokerProcess::awaitReady);
            StokerProcess first = instances.get(0);
            List<Double> resumes = new ArrayList<>();
            try (Admin admin = first.clients().admin();
                    Traffic traffic = new Traffic(
                            first, "soak", 4, Duration.ofMillis(50), TestEvents.QUICK.withSolving(0.05, 0.2, 250))) {
                while (total() < KILLS
                        && Duration.ofNanos(System.nanoTime() - began).toSeconds() < SECONDS) {
                    Thread.sleep(random.nextInt(1000));
                    long killed = System.nanoTime();
                    round(cluster);
                    traffic.awaitProgress(first);
                    resumes.add(Math.round((System.nanoTime() - killed) / 1e8) / 10.0);
                    first.until("three replicas of every partition", () -> isWhole(admin));
                }
                instances.forEach(StokerProcess::awaitReady);
                String audit = traffic.audit(first);
                assertThat(Checkup.of(first.clients()).isSafe()).isTrue();
                System.out.println("Seed " + SEED + ", " + total() + " kills " + kills + ": " + audit
                        + ". Seconds from each round's kills until every plant had a new replan: " + resumes);
            }
            keepClassData(cluster);
        } finally {
            instances.forEach(StokerProcess::close);
        }
    }

    private void round(ReplicatedCluster cluster) throws InterruptedException {
        int node = random.nextInt(ReplicatedCluster.SIZE);
        List<StokerProcess> engines =
                random.nextInt(4) > 0 ? instances.subList(0, 2) : List.of(instances.get(random.nextInt(2)));
        if (random.nextInt(6) == 0) {
            kill(instances.get(2));
            instances.get(2).start();
        }
        int again = random.nextInt(4);
        for (int wave = 0; wave <= again; wave++) {
            if (wave > 0) {
                CrashIT.awaitRecovery(engines.get(0), random);
            }
            assertThat(cluster.process(node).isAlive())
                    .as("broker %d runs", node)
                    .isTrue();
            cluster.kill(node);
            kills.merge(wave == 0 ? "broker" : "broker again", 1, Integer::sum);
            Thread.sleep(random.nextInt(300));
            engines.forEach(this::kill);
            // Now and then for long enough that the others take over.
            Thread.sleep(wave == 0 && engines.size() == 1 ? 7000 : 0);
            cluster.start(node);
            engines.forEach(StokerProcess::start);
        }
    }

    private void kill(StokerProcess victim) {
        assertThat(victim.process().isAlive()).as(victim::log).isTrue();
        String role = victim == instances.get(2) ? "worker" : "engine";
        kills.merge(victim.isReady() ? role : role + " while not ready", 1, Integer::sum);
        victim.kill();
    }

    private int total() {
        return kills.values().stream().mapToInt(Integer::intValue).sum();
    }

    private static boolean isWhole(Admin admin) {
        try {
            Thread.sleep(300);
            Map<String, TopicDescription> topics = admin.describeTopics(List.of(
                            "stoker-ledger-changelog", "stoker.orders", "__transaction_state", "__consumer_offsets"))
                    .allTopicNames()
                    .get(3, TimeUnit.SECONDS);
            return topics.values().stream()
                    .flatMap(topic -> topic.partitions().stream())
                    .allMatch(partition -> partition.isr().size() == ReplicatedCluster.SIZE);
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
            return false;
        }
    }

    private StokerProcess instance(ReplicatedCluster cluster, String role) {
        return new StokerProcess(
                        directory.resolve(role + instances.size()),
                        "serve",
                        "--bootstrap-servers",
                        cluster.bootstrapServers(),
                        "--role",
                        role,
                        "--set=stoker.partitions=2",
                        "--set=stoker.replication-factor=3",
                        "--set=stoker.startup-seconds=120",
                        "--set=stoker.solvers=1",
                        "--set=stoker.streams.poll.ms=100",
                        "--set=stoker.solver-threads=1",
                        // So that the changelog is compacted during the run.
                        "--set=stoker.streams.topic.segment.ms=20000")
                .withJavaOptions(cheapJvm("stoker").toArray(String[]::new));
    }

    /** Most of the test's time goes on starting JVMs, so a run that ends well leaves its class data to the next. */
    private static List<String> cheapJvm(String name) {
        Path archive = archive(name);
        return List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:CompileThresholdScaling=3",
                "-Xms192m",
                "-Xmx512m",
                "-Xlog:disable",
                (Files.exists(archive) ? "-XX:SharedArchiveFile=" : "-XX:ArchiveClassesAtExit=") + archive);
    }

    private void keepClassData(ReplicatedCluster cluster) throws InterruptedException {
        if (!Files.exists(archive("stoker"))) {
            instances.get(0).stop();
        }
        if (!Files.exists(archive("broker"))) {
            cluster.process(0).destroy();
            cluster.process(0).waitFor(1, TimeUnit.MINUTES);
        }
    }

    private static Path archive(String name) {
        Path built = Path.of("target/quarkus-app/quarkus-run.jar");
        return Path.of("target", "soak-" + name + "-" + built.toFile().lastModified() + ".jsa")
                .toAbsolutePath();
    }
}
