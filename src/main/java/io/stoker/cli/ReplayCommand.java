package io.stoker.cli;

import io.stoker.analysis.replay.FixedCovers;
import io.stoker.analysis.replay.Policy;
import io.stoker.analysis.replay.Replay;
import io.stoker.analysis.replay.ReplayFigures;
import io.stoker.analysis.replay.ReplayReport;
import io.stoker.analysis.replay.Scenario;
import io.stoker.format.json.Json;
import io.stoker.format.text.Terminal;
import io.stoker.model.BadInputException;
import io.stoker.solve.core.Limits;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Plans past demand week by week, and reports what each policy would have cost.",
        footer = {
            "",
            "Policies: own, horizon-13, horizon-26, horizon-52, frozen-0, frozen-1, frozen-4, no-change-cost,"
                    + " high-change-cost, end-target, no-end-cover, yearly, reorder-point, exact, foresight;"
                    + " with --prices also ignore-prices, known-prices and, for price events, forecast-prices;"
                    + " with a service level also service-0.99 and so on, or service for all, and cover-0, cover-1 and so on, or cover for all.",
            "",
            "Examples:",
            "  stoker replay plant.xlsx sales.csv",
            "  stoker replay plant.json sales.csv --forecasts issued.jsonl --from 2024-W01",
            "  stoker replay plant.json sales.csv --prices gas.csv --only own,ignore-prices",
            "  stoker replay plant.json sales.csv --service-level 0.95,0.99 --only service,cover",
            "  stoker replay problem.json market.csv --fit --only own,reorder-point,foresight"
        })
final class ReplayCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 256;
    private static final long MAX_WORK = 1_000_000;

    /** How the figures are printed. */
    enum Format {
        TABLE,
        JSON
    }

    @Spec
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "FILE", description = "The HTML report. Default: replay.html.")
    private Path out = Path.of("replay.html");

    @Option(names = "--format", paramLabel = "NAME", description = "Of standard output: table (default) or json.")
    private Format format = Format.TABLE;

    @Mixin
    private ReplayPolicies policies;

    @Option(
            names = "--work-limit",
            paramLabel = "UNITS",
            description = "For each solve; a unit is about a millisecond. Default: 100.")
    private long work = 100;

    @Option(names = "--threads", paramLabel = "N", description = "Policies run at once. Default: the cores.")
    private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    private ReplayInput input;

    private long shownPercent = -1;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        if (work < 1 || work > MAX_WORK) {
            throw new BadInputException("--work-limit", "must be from 1 to " + MAX_WORK + ", not " + work + ".");
        } else if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads", "must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
        }
        UserFiles.requireWritable(out, input.files());
        List<String> notes = new ArrayList<>();
        Scenario scenario = input.read(err, notes);
        notes.forEach(note -> err.println(Terminal.safe("Notice: " + note)));
        Replay replay = run(scenario, policies.chosen(scenario), "");
        if (policies.searchesCovers(scenario)) {
            replay = FixedCovers.search(
                    replay,
                    threads,
                    covers -> run(
                            scenario,
                            covers,
                            covers.stream().map(Policy::id).collect(Collectors.joining(", ", " of ", ""))));
        }
        UserFiles.write(out, ReplayReport.html(replay, notes).getBytes(StandardCharsets.UTF_8));
        PrintWriter stdout = spec.commandLine().getOut();
        stdout.print(
                format == Format.JSON ? Json.pretty(ReplayFigures.json(replay)) + "\n" : ReplayFigures.text(replay));
        stdout.flush();
        err.println(Terminal.safe("The report is in " + out + "."));
        return 0;
    }

    private Replay run(Scenario scenario, List<Policy> policies, String what) {
        int total = policies.size() * scenario.past().weeks();
        shownPercent = -1;
        return Replay.run(scenario, policies, Limits.ofWork(work), threads, done -> show(done, total, what));
    }

    /** One line that is redrawn on a terminal; in a log, a line for each tenth. */
    private synchronized void show(int done, int total, String what) {
        PrintWriter err = spec.commandLine().getErr();
        boolean redraws = Terminal.standardError().interactive();
        long percent = 100L * done / total;
        if (redraws ? percent > shownPercent : percent / 10 > shownPercent / 10) {
            shownPercent = percent;
            String line = "Replayed " + done + " of " + total + " policy-weeks" + what + " (" + percent + "%)";
            err.print((redraws ? "\r" : "") + line + (redraws && done < total ? "" : System.lineSeparator()));
            err.flush();
        }
    }
}
