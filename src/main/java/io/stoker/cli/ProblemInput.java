package io.stoker.cli;

import io.stoker.format.imports.Import;
import io.stoker.format.imports.ProblemFile;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.TableFile;
import io.stoker.model.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a problem. */
final class ProblemInput {
    @Parameters(
            index = "0",
            paramLabel = "PROBLEM",
            description = "A problem file or a plant workbook; - is standard input.")
    private Path file;

    @Option(
            names = "--demand",
            paramLabel = "FILE",
            description = "Demand from CSV or a workbook, in place of the problem's. The flags below are needed only"
                    + " when a message asks for one.")
    private @Nullable Path demand;

    @Mixin
    private TableFlags flags;

    private boolean workbook;

    List<Path> files() {
        return demand == null ? List.of(file) : List.of(file, demand);
    }

    ReadOptions options() {
        return flags.options();
    }

    /** Whether what was {@link #read} came from a workbook or a table of demand. */
    boolean isFromTables() {
        return workbook || demand != null;
    }

    Problem read(PrintWriter err) {
        StartUp.awaitPreload();
        Path table = demand;
        if (table == null) {
            ReadOptions options = options();
            return UserFiles.read(file, bytes -> {
                workbook = TableFile.isWorkbook(bytes);
                return ProblemFile.read(bytes, options, UserFiles.notices(file, err));
            });
        }
        // --encoding is about the table here. A problem file in a legacy code page is still guessed.
        ReadOptions own = flags.given().only("decimal", "date-order");
        Problem problem =
                UserFiles.read(file, bytes -> ProblemFile.readAwaitingDemand(bytes, own, UserFiles.notices(file, err)));
        byte[] content = UserFiles.read(table);
        return flags.read(
                table,
                content,
                Import.Kind.FORECAST,
                flags.given().withDefault("plant", problem.plant().id()),
                (told, reading) ->
                        ProblemFile.withDemand(problem, content, told, reading, UserFiles.notices(table, err)));
    }
}
