package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** kill -9 at random points under load. {@code -Dkills=N} makes it the long form. */
class CrashIT {
    private static final int KILLS = Integer.getInteger("kills", 3);

    @TempDir
    Path directory;

    @Test
    void nothingIsLostRepeatedOrHalfPublished() throws Exception {
        long seed = Long.getLong("seed", 1);
        Random random = new Random(seed);
        List<Double> resumes = new ArrayList<>();
        try (StokerProcess stoker = StokerProcess.serve(directory);
                Traffic traffic = new Traffic(stoker, "crash", 4)) {
            boolean recovering = false;
            int inRecovery = 0;
            for (int kill = 1; kill <= KILLS; kill++) {
                if (recovering) {
                    awaitRecovery(stoker, random);
                    inRecovery += stoker.isReady() ? 0 : 1;
                } else {
                    Thread.sleep(random.nextInt(2000));
                }
                List<ProcessHandle> solvers = stoker.process().descendants().toList();
                stoker.kill();
                if (kill % 3 == 0) {
                    loseState(stoker.dataDir());
                }
                long killed = System.nanoTime();
                stoker.start();
                recovering = kill % 3 == 1 && kill < KILLS;
                if (recovering) {
                    continue;
                }
                stoker.awaitReady();
                traffic.awaitProgress(stoker);
                resumes.add(
                        Math.round(Duration.ofNanos(System.nanoTime() - killed).toMillis() / 100.0) / 10.0);
                stoker.until(
                        "end of the orphaned solvers", () -> solvers.stream().allMatch(CrashIT::hasEnded));
            }
            assertThat(inRecovery).as("kills during recovery").isGreaterThanOrEqualTo(Math.min(1, KILLS - 1));
            System.out.println(KILLS + " kills, " + inRecovery + " of them during recovery, seed " + seed + ": "
                    + traffic.audit(stoker) + ". Seconds from each kill until every plant had a new replan: "
                    + resumes);
        }
    }

    /** Returns while the engine restores its state: by what the service says, so that the machine's speed is no matter. */
    static void awaitRecovery(StokerProcess stoker, Random random) throws InterruptedException {
        stoker.until("recovery", () -> {
            try {
                return stoker.get("/q/health/ready").body().matches("(?s).*(restoring|\"UP\",\\s*\"checks).*");
            } catch (UncheckedIOException notListening) {
                return false;
            }
        });
        Thread.sleep(random.nextInt(100));
    }

    /** Where nothing reaps orphans, as in some containers, an ended process stays listed, with no command. */
    private static boolean hasEnded(ProcessHandle process) {
        return !process.isAlive() || process.info().command().isEmpty();
    }

    private static void loseState(Path data) throws IOException {
        try (Stream<Path> files = Files.walk(data.resolve("state"))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
