package io.stoker.cli;

import io.stoker.analysis.Baseline;
import io.stoker.analysis.MaintenanceCosts;
import io.stoker.analysis.MaintenanceSearch;
import io.stoker.analysis.MaintenanceStop;
import io.stoker.analysis.MaintenanceStop.Given;
import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask {@code stoker analyse} when to stop a line. */
final class MaintenanceOptions {
    /** A start that takes longer than this comes out of the limit, up to half of it: users time the whole command. */
    private static final double FREE_START_UP_SECONDS = 1;

    @Option(
            names = "--maintenance",
            paramLabel = "LINE",
            description = "In place of the other analyses, price each start week of a stop of this line.")
    private @Nullable String line;

    @Option(names = "--weeks", paramLabel = "N", description = "How long the line must be cold; its heat-up follows.")
    private @Nullable String weeks;

    @Option(
            names = "--earliest",
            paramLabel = "WEEK",
            description = "The stop's earliest start. Default: the first week.")
    private @Nullable String earliest;

    @Option(names = "--latest", paramLabel = "WEEK", description = "Its latest start. Default: a window of 20 weeks.")
    private @Nullable String latest;

    boolean isAsked() {
        return line != null || weeks != null || earliest != null || latest != null;
    }

    MaintenanceCosts search(Baseline base, double seconds, PrintWriter err) {
        MaintenanceStop stop = MaintenanceStop.read(
                base,
                new Given("--maintenance", line),
                new Given("--weeks", weeks),
                new Given("--earliest", earliest),
                new Given("--latest", latest));
        double late = Math.max(0, StartUp.seconds() - FREE_START_UP_SECONDS);
        try (ProgressLine progress = new ProgressLine(err, Terminal.standardError())) {
            MaintenanceSearch search = new MaintenanceSearch(
                    stop,
                    Math.max(seconds / 2, seconds - late),
                    (problem, limit) -> Solver.solve(problem, Limits.ofSeconds(limit)),
                    step -> progress.show(step.text()));
            search.run();
            return search.costs()
                    .orElseThrow(
                            () -> new BadInputException("--time-limit", "ran out before any start week was searched."));
        }
    }
}
