package io.stoker.kafka.service;

import io.stoker.cli.Commands;
import io.stoker.kafka.Programs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Runs a command of Stoker's in this JVM, which saves starting another. */
public final class InThisJvm {
    private InThisJvm() {}

    public static Programs.Ran run(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Commands.all()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments.toArray(String[]::new));
        return new Programs.Ran(status, out.toString().getBytes(StandardCharsets.UTF_8), err.toString());
    }
}
