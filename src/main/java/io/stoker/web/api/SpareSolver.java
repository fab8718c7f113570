package io.stoker.web.api;

import io.quarkus.runtime.ShutdownEvent;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.solver.SolverProcess;
import io.stoker.model.Problem;
import io.stoker.model.Schedule;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.SolveResult;
import io.stoker.web.Refusal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Solves for what-ifs and analyses. It shares no queue and no process with the live replans: it has one thread in a
 * process of its own, at the lowest priority. One request runs at a time, a few wait, and the rest are turned away.
 */
@Singleton
final class SpareSolver {
    static final int MOST_REQUESTS = 4;

    private final SolverProcess process;
    private final Semaphore places = new Semaphore(MOST_REQUESTS);
    private final ReentrantLock turn = new ReentrantLock(true);

    SpareSolver(ServiceSettings settings) {
        process = SolverProcess.background(settings);
    }

    /** Runs work that calls {@link #solve}, when its turn comes. */
    <T> T inTurn(Supplier<T> work) {
        if (!places.tryAcquire()) {
            throw new Refusal(429, MOST_REQUESTS + " what-ifs are running or waiting already. Try again shortly.");
        }
        turn.lock();
        try {
            return work.get();
        } finally {
            turn.unlock();
            places.release();
        }
    }

    Solution solve(SolveRequest request, double seconds, double gap) {
        SolveResult result = process.solve(request.withLimits(seconds, gap), 1);
        Solution solution = result.solution();
        if (solution == null) {
            throw new Refusal(503, "The solve failed: " + result.failure());
        }
        return solution;
    }

    /** No early stop: the differences sought are often smaller than the usual gap. */
    Schedule solve(Problem problem, double seconds) {
        SolveRequest request = new SolveRequest(problem.plant().id(), 0, 1, problem, Map.of(), seconds, 0);
        return solve(request, seconds, 0).schedule();
    }

    void stop(@Observes ShutdownEvent event) {
        process.close();
    }
}
