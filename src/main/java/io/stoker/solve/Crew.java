package io.stoker.solve;

import io.stoker.solve.core.Incumbent;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Runs one solve on threads of its own while the caller watches the clock, so that the time limit holds even in the
 * middle of a long step. A failure on any thread stops all and is rethrown.
 */
final class Crew {
    private static final long WATCH_MILLIS = 2;

    private Crew() {}

    static void run(int threads, Incumbent incumbent, IntConsumer work) {
        AtomicReference<Throwable> failure = new AtomicReference<>();
        for (int n = 0; n < threads; n++) {
            int index = n;
            Thread thread = new Thread(() -> work.accept(index), "stoker-search-" + n);
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((failed, cause) -> {
                failure.compareAndSet(null, cause);
                incumbent.stop();
            });
            thread.start();
        }
        try {
            while (!incumbent.isDone()) {
                Thread.sleep(WATCH_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // The threads see this at their next check, and can do no harm before it.
        incumbent.stop();
        if (failure.get() != null) {
            throw new IllegalStateException("A search failed: " + failure.get(), failure.get());
        }
    }
}
