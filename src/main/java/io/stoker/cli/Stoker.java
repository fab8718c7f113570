package io.stoker.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.stoker.model.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. Quarkus starts only for the commands that serve. */
@QuarkusMain
@Command(
        name = "stoker",
        description = "Plans process lines week by week: produce, idle hot, or shut down.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            AnalyseCommand.class,
            InitCommand.class,
            ImportCommand.class,
            WatchCommand.class,
            DeadLettersCommand.class,
            ReplayCommand.class,
            BenchCommand.class
        })
public final class Stoker {
    /** The exit status for input that cannot be used. */
    static final int BAD_INPUT = 2;

    private Stoker() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Stoker())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((exception, command, parsed) -> {
                    if (exception instanceof BadInputException bad) {
                        bad.faults().forEach(command.getErr()::println);
                        return BAD_INPUT;
                    }
                    throw exception;
                });
    }
}
