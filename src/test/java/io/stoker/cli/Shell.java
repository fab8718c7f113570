package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs shell lines as a user would: in a folder of their own, in the C locale. */
final class Shell {
    /** A command that has ended. */
    record Result(int status, String out, String err) {
        Result expect(int wanted) {
            assertThat(status).as(out + err).isEqualTo(wanted);
            return this;
        }
    }

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();

    /** In a line, {@code stoker} runs the launcher given here. */
    Shell(Path folder, Path launcher) {
        this.folder = folder;
        environment.putAll(Map.of(
                "LAUNCHER", launcher.toAbsolutePath().toString(),
                "JAVA_HOME", System.getProperty("java.home"),
                "LC_ALL", "C",
                "STOKER_BUILD", "off",
                "STOKER_CDS", "off",
                "STOKER_JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
    }

    Shell with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    Result run(String lines) throws IOException, InterruptedException {
        return finish(start(lines));
    }

    /** The lines go through a file, since this JVM's own locale might not let it pass them as an argument. */
    Process start(String lines) throws IOException {
        Path script = Files.writeString(folder.resolve("script"), "stoker() { \"$LAUNCHER\" \"$@\"; }\n" + lines);
        ProcessBuilder builder = new ProcessBuilder("sh", "-e", script.toString())
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    Result finish(Process process) throws IOException, InterruptedException {
        if (!process.waitFor(3, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
        }
        return new Result(process.exitValue(), Files.readString(folder.resolve("stdout")), err());
    }

    String err() throws IOException {
        return Files.readString(folder.resolve("stderr"));
    }
}
