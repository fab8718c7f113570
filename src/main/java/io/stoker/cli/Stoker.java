package io.stoker.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.stoker.format.text.Terminal;
import io.stoker.kafka.ClusterException;
import io.stoker.model.BadInputException;
import io.stoker.rolling.NewerFormatException;
import io.stoker.solve.highs.HighsUnavailableException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Quarkus starts only for the commands that serve. */
@QuarkusMain
@Command(
        name = "stoker",
        description = "Plans process lines week by week: produce, idle hot, or shut down.",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        scope = CommandLine.ScopeType.INHERIT)
public final class Stoker {
    /** The exit status when Stoker, or something that it depends on, failed. */
    static final int FAILED = 1;

    /** The exit status for input that cannot be used. */
    static final int BAD_INPUT = 2;

    /** The exit status for a schedule that breaks a hard stock limit. */
    static final int SHORTFALL = 3;

    private static final List<String> COMMANDS = List.of(
            "demo",
            "serve",
            "solve",
            "check",
            "analyse",
            "init",
            "import",
            "watch",
            "decide",
            "dead-letters",
            "doctor",
            "backup",
            "restore",
            "republish",
            "replay",
            "bench",
            "completion");

    private static final String[] EXAMPLES = {
        "",
        "Examples:",
        "  stoker demo                          a sample plant, replanned through Kafka",
        "  stoker init plant.xlsx               a workbook to fill in",
        "  stoker solve plant.xlsx              its schedule",
        "  stoker import forecast plant.xlsx    its demand, to a running service",
        "  stoker solve --help                  the flags of one command"
    };

    private Stoker() {}

    public static void main(String[] args) {
        if (args.length > 0 && (args[0].equals("solve") || args[0].equals("check"))) {
            StartUp.preload();
        }
        // Reflection on a command costs time, and the launcher leaves Kafka off the class path of those without it.
        boolean named = args.length > 0 && COMMANDS.contains(args[0]);
        System.exit(commandLine(named ? List.of(args[0]) : COMMANDS).execute(args));
    }

    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<String> commands) {
        CommandLine root = new CommandLine(new Stoker());
        for (String name : commands) {
            root.addSubcommand(command(name));
        }
        root.addSubcommand(new CommandLine.HelpCommand());
        root.getCommandSpec().usageMessage().footer(EXAMPLES);
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(new PrintWriter(System.out, true, Terminal.charset()))
                .setErr(new PrintWriter(System.err, true, Terminal.charset()))
                .setParameterExceptionHandler((exception, args) -> misuse(exception))
                .setExecutionExceptionHandler((exception, command, parsed) -> {
                    if (exception instanceof BadInputException bad) {
                        bad.faults().forEach(fault -> command.getErr().println(Terminal.safe(fault.toString())));
                        return BAD_INPUT;
                    }
                    if (exception instanceof HighsUnavailableException
                            || exception instanceof ClusterException
                            || exception instanceof NewerFormatException) {
                        command.getErr().println(Terminal.safe(String.valueOf(exception.getMessage())));
                        return FAILED;
                    }
                    throw exception;
                });
    }

    private static Class<?> command(String name) {
        return switch (name) {
            case "demo" -> DemoCommand.class;
            case "serve" -> ServeCommand.class;
            case "solve" -> SolveCommand.class;
            case "check" -> CheckCommand.class;
            case "analyse" -> AnalyseCommand.class;
            case "init" -> InitCommand.class;
            case "import" -> ImportCommand.class;
            case "watch" -> WatchCommand.class;
            case "decide" -> DecideCommand.class;
            case "dead-letters" -> DeadLettersCommand.class;
            case "doctor" -> DoctorCommand.class;
            case "backup" -> BackupCommand.class;
            case "restore" -> RestoreCommand.class;
            case "republish" -> RepublishCommand.class;
            case "replay" -> ReplayCommand.class;
            case "bench" -> BenchCommand.class;
            case "completion" -> CompletionCommand.class;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** The mistake alone, so that it does not scroll away above a page of help. */
    private static int misuse(ParameterException exception) {
        CommandLine command = exception.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null && !(exception instanceof UnmatchedArgumentException)) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println(exception.getMessage());
        UnmatchedArgumentException.printSuggestions(exception, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }
}
