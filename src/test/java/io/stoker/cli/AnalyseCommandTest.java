package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyseCommandTest {
    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Path problem;

    /** The demand and stock limits leave one schedule: that of table 1 in de Matta and Miller (1996). */
    @BeforeEach
    void writeProblem() throws IOException {
        problem = Files.writeString(folder.resolve("problem.json"), """
                {"plant": {"id": "jackson", "purchaseThreshold": 2000000,
                  "products": [{"id": "B", "holdingCost": 0.01, "maxInventory": 45000}],
                  "lines": [{"id": "K1", "shutdownCost": 45000, "downCostPerWeek": 4000,
                    "products": [{"product": "B", "rate": 50000, "unitCost": 1, "idleCost": 12000}]}]},
                 "firstWeek": "2027-W01", "weeks": 5, "history": {"K1": [{"status": "PRODUCING", "product": "B"}]},
                 "demand": {"B": [0, 0, 50000, 50000, 50000]}}""");
    }

    @Test
    void printsEachPartOfTheAnalysis() {
        assertThat(analyse()).isZero();

        assertThat(out.toString().replaceAll("\\s+", " "))
                .contains("K1 2027-W01 2 idle 24,000.00 53,000.00 5.6 weeks cost")
                .contains("Shutdown only 203,000.00 29,000.00")
                .contains("2 idle + 3 at 50,000 5 at 30,000")
                .contains("B would be 15,000 above its maximum in 2027-W02.")
                .contains("All lines 3 2 50,000 30,000 1.160 16.00%")
                .contains("below the purchase threshold");
    }

    @Test
    void triesAWhatIfAtThreeHorizons() throws IOException {
        Path changes = Files.writeString(
                folder.resolve("dear.json"), "{\"costs\": [{\"cost\": \"idleCost\", \"factor\": 3}]}");

        assertThat(analyse("--what-if", changes.toString(), "--horizons", "--format", "json"))
                .isZero();

        JsonNode whatIf = Json.parse(out.toString()).get("whatIf");
        assertThat(whatIf.get("extraCost").asDouble()).isEqualTo(29_000);
        assertThat(whatIf.get("horizons"))
                .extracting(horizon -> horizon.get("weeks").asInt())
                .containsExactly(13, 26, 52);
    }

    @Test
    void refusesAFaultyWhatIfBeforeItSolves() throws IOException {
        Path changes =
                Files.writeString(folder.resolve("bad.json"), "{\"demand\": [{\"product\": \"C\", \"factor\": 2}]}");

        assertThat(analyse("--what-if", changes.toString())).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString()).contains("bad.json: demand[0].product: The plant has no product \"C\".");
    }

    @Test
    void chartsTheStartWeeksOfAStop() {
        assertThat(analyse("--maintenance", "K1", "--weeks", "2", "--latest", "2027-W02"))
                .isZero();

        assertThat(out.toString().replaceAll("\\s+", " "))
                .contains("The best start found for 2 weeks down on K1 is 2027-W01.")
                .containsPattern("2027-W01 [-0-9, #]+ << best 2027-W02 [-0-9, ]+ unknown !");
    }

    @Test
    void namesTheFlagsThatAStopLacks() {
        assertThat(analyse("--earliest", "2027-W02")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString()).contains("--maintenance: is missing. The plant has K1.", "--weeks: is missing.");
    }

    private int analyse(String... flags) {
        return Stoker.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Stream.of("analyse", problem.toString()), Stream.of(flags))
                        .toArray(String[]::new));
    }
}
