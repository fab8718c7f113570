package io.stoker.cli;

import io.stoker.format.export.PlantTemplate;
import io.stoker.model.Week;
import java.util.concurrent.CompletableFuture;

/** The time before a solve. Loading the schema and the JSON reader takes as long as parsing the flags, so they overlap. */
final class StartUp {
    private static final long BEGAN_NANOS = System.nanoTime();
    private static volatile CompletableFuture<?> preloaded = CompletableFuture.completedFuture(null);

    private StartUp() {}

    /** Reads the sample plant on another thread, which runs all that reading the user's problem will need. */
    static void preload() {
        CompletableFuture<?> done = new CompletableFuture<>();
        preloaded = done;
        new Thread("preload") {
            @Override
            public void run() {
                try {
                    PlantTemplate.sample(Week.of(2027, 1));
                } finally {
                    done.complete(null);
                }
            }
        }.start();
    }

    /** Two threads that initialise one library's classes at once can deadlock, so readers wait here first. */
    static void awaitPreload() {
        preloaded.join();
    }

    /** Since the first use of this class. */
    static double seconds() {
        return (System.nanoTime() - BEGAN_NANOS) * 1e-9;
    }
}
