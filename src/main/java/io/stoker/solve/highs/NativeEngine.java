package io.stoker.solve.highs;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** HiGHS through its C API and JNA. */
final class NativeEngine implements Engine {
    private static final long STACK_BYTES = 64L << 20;
    private static @Nullable NativeEngine shared;

    private final HighsApi api;
    private final Set<Thread> leftBehind = ConcurrentHashMap.newKeySet();

    private NativeEngine(HighsApi api) {
        this.api = api;
    }

    static synchronized NativeEngine shared() {
        if (shared == null) {
            // A pending interrupt would close the cache's file channels; it is meant for the solve.
            boolean interrupted = Thread.interrupted();
            try {
                shared = new NativeEngine(HighsLibrary.load(HighsLibrary.setting()));
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
        return shared;
    }

    @Override
    public String version() {
        return api.versionMajor() + "." + api.versionMinor() + "." + api.versionPatch();
    }

    @Override
    public Result solve(Program program, Run run) {
        MipRun mip = new MipRun(api, program, run);
        // A daemon, so that a run that is winding down never keeps the process alive.
        Thread thread = new Thread(null, mip::solve, "stoker-highs", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        try {
            return mip.await();
        } finally {
            leftBehind.removeIf(other -> !other.isAlive());
            leftBehind.add(thread);
        }
    }

    @Override
    public Lp open(Program program) {
        return new NativeLp(api, program);
    }

    @Override
    public void awaitIdle() throws InterruptedException {
        for (Thread thread : leftBehind) {
            thread.join();
        }
    }
}
