package io.stoker.cli;

import io.stoker.format.json.Json;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.text.Terminal;
import io.stoker.model.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The arguments that name a problem. */
final class ProblemInput {
    @Parameters(index = "0", paramLabel = "PROBLEM", description = "A problem file; - is standard input.")
    private Path file;

    List<Path> files() {
        return List.of(file);
    }

    Problem read(PrintWriter err) {
        return UserFiles.read(
                file,
                bytes -> ProblemJson.read(
                        Json.parse(bytes),
                        warning -> err.println(Terminal.safe("Notice: " + UserFiles.within(file, warning)))));
    }
}
