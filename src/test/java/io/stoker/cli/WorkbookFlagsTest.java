package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.format.json.Json;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.json.ScheduleJson;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plant workbooks as people change them, through the command line. */
class WorkbookFlagsTest {
    private static final Path FILES = Path.of("src/test/resources/files");

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int convert(String file, String... flags) {
        Stream<String> command = Stream.of(
                "init",
                folder.resolve("out.json").toString(),
                "--force",
                "--from",
                FILES.resolve(file).toString());
        return Stoker.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
    }

    private Problem problem(String file, String... flags) throws IOException {
        assertThat(convert(file, flags)).as(err::toString).isZero();
        return ProblemJson.read(Json.parse(Files.readAllBytes(folder.resolve("out.json"))));
    }

    private Map<String, List<Double>> sampleDemand() throws IOException {
        return problem("p_total.xlsx").demand();
    }

    @Test
    void solveSaysThatAPlanLivesOffItsStockAndCanLeaveSome() throws IOException {
        Path out = folder.resolve("schedule.json");
        double[] closing = new double[2];
        for (int k = 0; k < 2; k++) {
            err.getBuffer().setLength(0);
            Stream<String> command =
                    Stream.of("solve", FILES.resolve("p_total.xlsx").toString(), "--work-limit=10", "--out=" + out);
            Stream<String> flags = k == 0 ? Stream.of() : Stream.of("--horizon-end=target");
            assertThat(Stoker.commandLine()
                            .setErr(new PrintWriter(err))
                            .execute(Stream.concat(command, flags).toArray(String[]::new)))
                    .as(err::toString)
                    .isZero();
            assertThat(err.toString()).contains(k == 0 ? "lives off its stock" : "is raised in");
            closing[k] = ScheduleJson.read(Json.parse(Files.readAllBytes(out))).inventory().values().stream()
                    .mapToDouble(levels -> levels.get(levels.size() - 1))
                    .sum();
        }
        assertThat(closing[1]).isGreaterThan(closing[0]);
    }

    @Test
    void aTotalUnderTheProductsIsNoProduct() throws IOException {
        assertThat(problem("p_total.xlsx").plant().products())
                .extracting(Product::id)
                .containsExactly("Floor", "Wall", "Mosaic");
        assertThat(err.toString()).contains("Products, row 5: is a total");
    }

    @Test
    void theDemandSheetTakesTheFlagsThatItAsksFor() throws IOException {
        assertThat(convert("p_unknown.xlsx")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString()).contains("--rename Trim=PRODUCT", "--skip-unknown");
        assertThat(problem("p_unknown.xlsx", "--skip-unknown").demand()).isEqualTo(sampleDemand());
        assertThat(problem("p_unknown.xlsx", "--rename", "Trim=Wall").demandOf("Wall", 0))
                .isEqualTo(21100);
        assertThat(problem("p_sunday.xlsx", "--period", "week-starting").demand())
                .isEqualTo(sampleDemand());
        assertThat(problem("p_text_thousands.xlsx", "--decimal", "point").demand())
                .isEqualTo(sampleDemand());
        Problem twelve = problem("p_yyyy_ww.xlsx", "--period", "week");
        assertThat(twelve.weeks()).isEqualTo(12);
        assertThat(twelve.demand().get("Floor").stream()
                        .mapToDouble(Double::doubleValue)
                        .sum())
                .isEqualTo(297_000);
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertThat(convert("p_formulas_unsaved.xlsx")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(convert("p_saved_as.ods")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString())
                .contains("Demand!B2: \"=1000*2\" is a formula with no saved result", "OpenDocument file (.ods)");
    }
}
