package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.model.Week;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final Week W1 = Week.of(2024, 1);

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(folder.resolve("plant.json"), """
                {"plant": {"id": "p", "products": [{"id": "A", "holdingCost": 0.01}],
                           "lines": [{"id": "K1", "shutdownCost": 900, "products": [{"product": "A", "rate": 100, "unitCost": 1, "idleCost": 5}]}]},
                 "horizonWeeks": 13, "start": {"history": {"K1": [{"status": "PRODUCING", "product": "A"}]}}}""");
        Files.writeString(
                folder.resolve("sales.csv"),
                IntStream.range(0, 14)
                        .mapToObj(t -> W1.plus(t) + ",tiles,50\n")
                        .collect(Collectors.joining("", "week,product,quantity\n", "")));
    }

    @Test
    void itPrintsTheFiguresShowsProgressAndWritesTheReport() throws IOException {
        assertThat(replay("--rename", "tiles=A", "--weeks", "6", "--only", "own,foresight"))
                .isZero();
        assertThat(out.toString())
                .contains("p: 6 weeks, 2024-W09 to 2024-W14")
                .containsPattern("Own settings +31\\d +");
        assertThat(err.toString()).contains("Replayed 12 of 12 policy-weeks (100%)");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("<svg", "Forecast. Naive");
    }

    @Test
    void givenForecastsAreWhatThePlanSees() throws IOException {
        Path events = Files.writeString(folder.resolve("issued.jsonl"), """
                {"plantId": "p", "issuedAt": "2024-01-01T06:00:00Z", "forecast": [{"product": "A", "week": "2024-W01", "quantity": 0}]}
                """);
        assertThat(replay(
                        "--rename",
                        "tiles=A",
                        "--from",
                        "2024-W01",
                        "--weeks",
                        "4",
                        "--forecasts",
                        events.toString(),
                        "--only",
                        "own,exact",
                        "--format",
                        "json"))
                .isZero();
        JsonNode policies = Json.parse(out.toString()).get("policies");
        assertThat(policies.get(0).get("serviceLevel").asDouble()).isLessThan(1);
        assertThat(policies.get(1).get("serviceLevel").asDouble()).isEqualTo(1);
    }

    @Test
    void badInputNamesTheFlagThatSettlesIt() {
        assertThat(replay()).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--fit")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--rename", "tiles=A", "--only", "best")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--rename", "tiles=A", "--from", "2024-W01")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString())
                .contains(
                        "--rename tiles=A",
                        "--fit: needs a PLANT with demand",
                        "--only: has \"best\"",
                        "has no week before 2024-W01");
        assertThat(folder.resolve("report.html")).doesNotExist();
    }

    private int replay(String... flags) {
        Stream<String> files = Stream.of(
                "replay", file("plant.json"), file("sales.csv"), "--out", file("report.html"), "--work-limit", "5");
        return Stoker.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(files, Stream.of(flags)).toArray(String[]::new));
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }
}
