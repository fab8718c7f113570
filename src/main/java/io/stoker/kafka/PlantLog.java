package io.stoker.kafka;

import io.stoker.format.text.Terminal;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;
import org.jspecify.annotations.Nullable;

/** Log lines about one plant. JSON logs get {@code plant} and {@code revision} as fields, and users' text stays on one line. */
public final class PlantLog {
    private static final int LINES_A_SECOND = 10;
    private static final int MAX_CHARS = 1000;

    private final Logger log;
    private long second;
    private int linesThisSecond;

    public PlantLog(Class<?> source) {
        log = Logger.getLogger(source);
    }

    public void info(String plantId, String message) {
        write(Logger.Level.INFO, plantId, message, null);
    }

    public void revision(Logger.Level level, String plantId, long revision, String message) {
        MDC.put("revision", String.valueOf(revision));
        try {
            write(level, plantId, message, null);
        } finally {
            MDC.remove("revision");
        }
    }

    /** Input can cause thousands of these a second, so only the first few of each second are written. */
    public void warn(String plantId, String message) {
        if (hasRoom()) {
            write(Logger.Level.WARN, plantId, message, null);
        }
    }

    public void error(String plantId, String message, Throwable cause) {
        if (hasRoom()) {
            write(Logger.Level.ERROR, plantId, message, cause);
        }
    }

    private synchronized boolean hasRoom() {
        long now = System.currentTimeMillis() / 1000;
        linesThisSecond = now == second ? linesThisSecond + 1 : 1;
        second = now;
        return linesThisSecond <= LINES_A_SECOND;
    }

    private void write(Logger.Level level, String plantId, String message, @Nullable Throwable cause) {
        String line = plantId.isEmpty() ? message : plantId + ": " + message;
        if (!plantId.isEmpty()) {
            MDC.put("plant", plantId);
        }
        try {
            log.log(
                    level,
                    Terminal.safe(line.length() > MAX_CHARS ? line.substring(0, MAX_CHARS) + "..." : line),
                    cause);
        } finally {
            MDC.remove("plant");
        }
    }
}
