package io.stoker.kafka.solver;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.stoker.format.json.Json;
import io.stoker.kafka.PlantLog;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.SizeLimit;
import io.stoker.model.BadInputException;
import io.stoker.rolling.SolveResult;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/** Runs jobs on an instance's solver processes, each from a thread of its own. */
final class SolverPool implements AutoCloseable {
    private static final PlantLog LOG = new PlantLog(SolverPool.class);

    private final JobQueue queue;
    private final List<SolverProcess> processes;
    /** A stack, so that a lone plant always gets the same, warmest, process. */
    private final Deque<SolverProcess> idle;

    private final Map<String, Thread> threads = new HashMap<>();
    /** By plant, how many of its solves have crashed since one with HiGHS did not. */
    private final Map<String, Integer> crashes = new ConcurrentHashMap<>();

    private final int solverThreads;
    private final SizeLimit sizeLimit;
    private final BiConsumer<Job, byte[]> results;
    private final Timer solveTime;
    private volatile boolean closed;

    /** @param results returns once the result is in Kafka */
    SolverPool(ServiceSettings settings, MeterRegistry registry, BiConsumer<Job, byte[]> results) {
        int cores = Runtime.getRuntime().availableProcessors();
        int size = settings.get(Setting.SOLVERS) > 0 ? settings.get(Setting.SOLVERS) : Math.max(2, cores / 4);
        this.solverThreads =
                settings.get(Setting.SOLVER_THREADS) > 0 ? settings.get(Setting.SOLVER_THREADS) : Math.min(4, cores);
        this.sizeLimit = SizeLimit.of(settings);
        this.results = results;
        queue = new JobQueue(size);
        processes = Stream.generate(() -> new SolverProcess(settings, false, SolverProcess.SLACK))
                .limit(size)
                .toList();
        idle = new ArrayDeque<>(processes);
        solveTime = Timer.builder("stoker.solve")
                .description("From handing a request to a solver process to its answer")
                .serviceLevelObjectives(IntStream.of(100, 250, 500, 1000, 2500, 6000, 12_000, 35_000, 65_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        Gauge.builder("stoker.solves.waiting", () -> count(JobQueue::waiting))
                .description("Requests that wait for a process")
                .register(registry);
        Gauge.builder("stoker.solves.running", () -> count(JobQueue::running))
                .description("Solves under way")
                .register(registry);
    }

    synchronized void warmUp() {
        idle.forEach(SolverProcess::warmUp);
    }

    synchronized void offer(List<Job> jobs) {
        for (Job job : jobs) {
            if (queue.offer(job)) {
                Objects.requireNonNull(threads.get(job.plantId())).interrupt();
            }
        }
        dispatch();
    }

    synchronized void abandon(Collection<TopicPartition> partitions) {
        queue.abandon(partitions);
    }

    synchronized long resumeAt(TopicPartition partition, long position) {
        return queue.resumeAt(partition, position);
    }

    private synchronized int count(ToIntFunction<JobQueue> which) {
        return which.applyAsInt(queue);
    }

    private void dispatch() {
        for (Job next = closed ? null : queue.next(); next != null; next = queue.next()) {
            Job job = next;
            SolverProcess process = idle.pop();
            Thread thread = new Thread(() -> run(job, process), "stoker-solve");
            thread.setDaemon(true);
            threads.put(job.plantId(), thread);
            thread.start();
        }
    }

    private void run(Job job, SolverProcess process) {
        boolean solved = false;
        try {
            // HiGHS gets two tries, and then one at each later replan, since the next problem may suit it.
            boolean withoutHighs = crashes.getOrDefault(job.plantId(), 0) >= 2;
            process.leaveOutHighs(withoutHighs);
            LOG.info(
                    job.plantId(),
                    "solving request " + job.id() + " in process " + process.pid()
                            + (withoutHighs ? ", without HiGHS." : "."));
            long start = System.nanoTime();
            SolverProcess.Answer answer =
                    process.solve(job.plantId(), job.id(), job.seconds(), job.request(), solverThreads);
            solveTime.record(Duration.ofNanos(System.nanoTime() - start));
            if (answer.outcome() == SolverProcess.Outcome.CRASHED) {
                crashes.merge(job.plantId(), 1, Integer::sum);
            } else {
                crashes.compute(job.plantId(), (plant, count) -> withoutHighs ? 1 : null);
            }
            if (!closed) {
                results.accept(job, fitting(job, answer.json()));
                solved = answer.outcome() == SolverProcess.Outcome.SOLVED;
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.info(job.plantId(), "request " + job.id() + " was overtaken.");
        } catch (RuntimeException e) {
            LOG.warn(job.plantId(), "a result could not be sent, and will be asked for again: " + e.getMessage());
        } finally {
            finish(job, process, solved);
        }
    }

    private byte[] fitting(Job job, byte[] result) {
        try {
            return sizeLimit.checked("The result", result);
        } catch (BadInputException e) {
            return Json.bytes(SolveResult.failed(job.plantId(), job.id(), String.valueOf(e.getMessage()))
                    .toJson());
        }
    }

    /** A job that was cut short by closing stays unfinished, so that its request is read again. */
    private synchronized void finish(Job job, SolverProcess process, boolean solved) {
        if (!closed) {
            queue.finish(job, solved, System.currentTimeMillis());
            threads.remove(job.plantId());
            idle.push(process);
            dispatch();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        processes.forEach(SolverProcess::close);
    }
}
