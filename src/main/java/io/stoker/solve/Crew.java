package io.stoker.solve;

import io.stoker.solve.core.Incumbent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Runs one solve on several threads, the caller's among them. A failure on any of them stops all and is rethrown. */
final class Crew {
    private Crew() {}

    static void run(int threads, Incumbent incumbent, IntConsumer work) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        List<Thread> others = new ArrayList<>();
        for (int n = 1; n < threads; n++) {
            int index = n;
            Thread thread = new Thread(() -> work.accept(index), "stoker-search-" + n);
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((failed, cause) -> {
                failure.compareAndSet(null, cause);
                incumbent.stop();
            });
            thread.start();
            others.add(thread);
        }
        try {
            work.accept(0);
        } finally {
            incumbent.stop();
            join(others);
        }
        if (failure.get() != null) {
            throw new IllegalStateException("A search failed: " + failure.get(), failure.get());
        }
    }

    private static void join(List<Thread> threads) {
        try {
            for (Thread thread : threads) {
                // A straggler sees the stop at its next check and can do no harm before it.
                thread.join(30);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
