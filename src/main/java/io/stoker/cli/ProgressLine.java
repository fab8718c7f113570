package io.stoker.cli;

import io.stoker.format.text.Figures;
import io.stoker.format.text.Terminal;
import io.stoker.model.Schedule;
import io.stoker.model.Score;
import io.stoker.solve.core.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line that shows the clock, the best cost and the gap while a solve runs. Silent unless a person is watching. */
final class ProgressLine implements Consumer<Progress>, AutoCloseable {
    private final PrintWriter err;
    private final Terminal terminal;
    private final long startNanos = System.nanoTime();
    private final @Nullable ScheduledExecutorService clock;
    private volatile Supplier<String> state = () -> "looking for a first schedule";
    private int drawn;
    private boolean closed;

    ProgressLine(PrintWriter err, Terminal terminal) {
        this.err = err;
        this.terminal = terminal;
        clock = terminal.interactive() ? Executors.newSingleThreadScheduledExecutor() : null;
        if (clock != null) {
            clock.scheduleAtFixedRate(this::draw, 100, 100, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void accept(Progress progress) {
        state = () -> words(progress);
    }

    /** For work that is more than one solve. */
    void show(String text) {
        state = () -> text;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (clock != null) {
            clock.shutdownNow();
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
        }
    }

    private synchronized void draw() {
        if (closed) {
            return;
        }
        String line = String.format(Locale.ROOT, "%5.1f s  %s", (System.nanoTime() - startNanos) * 1e-9, state.get());
        line = line.substring(0, Math.min(line.length(), terminal.columns() - 1));
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        err.flush();
        drawn = line.length();
    }

    private static String words(Progress progress) {
        Score score = progress.score();
        Double bound = progress.lowerBound();
        return "cost " + Figures.money(score.cost())
                + (score.keepsLimits()
                        ? ""
                        : "  shortfall " + Figures.quantity(score.backlog() + score.outsideLimits()))
                + (bound == null ? "" : "  gap " + Figures.percent(Schedule.gap(score.cost(), bound)))
                + "  by " + progress.source() + "  (Ctrl-C takes this one)";
    }
}
