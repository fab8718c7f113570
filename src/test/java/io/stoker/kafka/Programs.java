package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs the outside programs that the service's tests use. */
public final class Programs {
    /** How a program ended. */
    public record Ran(int status, byte[] bytes, String errors) {
        public String output() {
            assertThat(status).as(errors).isZero();
            return new String(bytes, StandardCharsets.UTF_8);
        }
    }

    private Programs() {}

    public static Ran run(String... command) {
        return run(List.of(command));
    }

    public static Ran run(List<String> command) {
        try {
            Path out = Files.createTempFile("stoker-out", "");
            Path err = Files.createTempFile("stoker-err", "");
            Process process = new ProcessBuilder(command)
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(StokerProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                        .as("%s ends", command)
                        .isTrue();
                return new Ran(
                        process.exitValue(),
                        Files.readAllBytes(out),
                        new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Sends a signal such as {@code SEGV} to a process that the test has started, if it is still there. */
    public static void signal(String name, long pid) {
        run("sh", "-c", "kill -" + name + " " + pid);
    }

    /** Skips the test if the tool is absent, or fails it where tools are required. */
    public static void require(String tool) {
        boolean present = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
        assertThat(present || !"true".equals(System.getenv("STOKER_REQUIRE_TOOLS")))
                .as(tool + " is installed")
                .isTrue();
        if (!present) {
            System.err.println("Skipping a test: " + tool + " is not installed.");
        }
        assumeTrue(present, tool + " is not installed");
    }
}
