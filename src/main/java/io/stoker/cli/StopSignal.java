package io.stoker.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C or SIGTERM into an interrupt of the thread that made it, and holds the JVM's exit until it is closed,
 * so that the thread can still write what it has.
 */
final class StopSignal implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 15;

    private final Thread worker = Thread.currentThread();
    private final CountDownLatch finished = new CountDownLatch(1);
    private boolean armed = true;

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "stop-signal"));
    }

    /** Ends the interruptible part: an interrupt would close a file that is being written. */
    synchronized void disarm() {
        armed = false;
        Thread.interrupted();
    }

    @Override
    public void close() {
        disarm();
        finished.countDown();
    }

    private void stop() {
        synchronized (this) {
            if (armed) {
                worker.interrupt();
            }
        }
        try {
            finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
