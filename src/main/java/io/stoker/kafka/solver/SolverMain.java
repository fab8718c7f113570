package io.stoker.kafka.solver;

import io.stoker.format.json.Json;
import io.stoker.kafka.demo.SamplePlant;
import io.stoker.model.Week;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.SolveResult;
import io.stoker.rolling.problem.ReplanSolver;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * The main class of a solver process. It reads lines from standard input: {@code THREADS REQUEST}, {@code cancel} or
 * {@code warm}. Each request gets one line of answer, marked so that it can be told from whatever native code or a
 * crashing JVM prints. The process ends when its input closes, so it never outlives its parent.
 */
public final class SolverMain {
    static final String ANSWER = "@stoker-answer ";
    static final String CANCEL = "cancel";
    static final String WARM = "warm";

    private static final long IDLE_HEAP_BYTES = 256 << 20;

    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private final ExecutorService solver = Executors.newSingleThreadExecutor();
    private Future<?> warming = new FutureTask<>(() -> null);
    private @Nullable Thread solving;
    private boolean cancelled;

    private SolverMain() {}

    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        SolverMain process = new SolverMain();
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .forEach(process::obey);
        Runtime.getRuntime().halt(0);
    }

    private synchronized void obey(String line) {
        warming.cancel(true);
        cancelled = line.equals(CANCEL);
        if (cancelled) {
            if (solving != null) {
                solving.interrupt();
            }
        } else if (line.equals(WARM)) {
            warming = solver.submit(SolverMain::warmUp);
        } else {
            solver.execute(() -> answer(line));
        }
    }

    private void answer(String line) {
        int space = line.indexOf(' ');
        SolveRequest request = SolveRequest.fromJson(Json.parse(line.substring(space + 1)));
        SolveResult result = begin()
                ? ReplanSolver.answer(request, request.limits().withThreads(Integer.parseInt(line.substring(0, space))))
                : request.failed("The solve was cancelled.");
        end();
        try {
            out.write(("\n" + ANSWER + (result.failure() == null ? "+" : "-")).getBytes(StandardCharsets.UTF_8));
            out.write(Json.bytes(result.toJson()));
            out.write('\n');
        } catch (IOException parentGone) {
            Runtime.getRuntime().halt(0);
        }
        if (Runtime.getRuntime().totalMemory() > IDLE_HEAP_BYTES) {
            System.gc();
        }
    }

    private synchronized boolean begin() {
        solving = Thread.currentThread();
        return !cancelled;
    }

    private synchronized void end() {
        solving = null;
        Thread.interrupted();
    }

    /** Loads HiGHS and compiles the hot loops, so that the first real solve is as good as any other. */
    private static void warmUp() {
        SolveRequest sample = new SolveRequest("warm-up", 0, 1, SamplePlant.problem(Week.of(2027, 1)), Map.of(), 1, 0);
        SolveRequest read = SolveRequest.fromJson(Json.parse(Json.bytes(sample.toJson())));
        ReplanSolver.answer(read, read.limits().withThreads(1)).toJson();
    }
}
