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
                {"plant": {"id": "p", "resources": [{"id": "gas", "price": 1}],
                           "products": [{"id": "A", "holdingCost": 0.01}],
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
    void aServiceLevelIsSetAgainstFixedCovers() throws IOException {
        assertThat(replay(
                        "--rename",
                        "tiles=A",
                        "--weeks",
                        "3",
                        "--service-level",
                        "0.99",
                        "--cover-weeks",
                        "0,2.5",
                        "--only",
                        "service,cover",
                        "--format",
                        "json"))
                .isZero();
        JsonNode policies = Json.parse(out.toString()).get("policies");
        assertThat(policies)
                .extracting(policy -> policy.get("id").asText())
                .containsExactly("service-0.99", "cover-0", "cover-2.5");
        assertThat(policies).allMatch(policy -> policy.get("serviceLevel").asDouble() == 1);
        assertThat(policies.at("/0/cheapestCover/realisedCost").asDouble())
                .isEqualTo(Math.min(
                        policies.at("/1/realisedCost").asDouble(),
                        policies.at("/2/realisedCost").asDouble()));
        assertThat(policies.at("/0/calibration/near").findValues("count").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(3 + 2 + 1);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("Cost against service", "Chances of a stock-out")
                .doesNotContain("NaN");
    }

    @Test
    void priceEventsAreForecastsAndATableIsWhatWasPaid() throws IOException {
        Files.writeString(folder.resolve("gas.csv"), "week,price\n2024-W12,7\n2024-W13,8\n");
        Files.writeString(folder.resolve("gas.jsonl"), """
                {"plantId": "other", "resource": "hub", "issuedAt": "2024-01-01T06:00:00Z", "prices": [{"week": "2024-W01", "price": 5}]}
                """);
        String[] events = {
            "--rename", "tiles=A", "--weeks", "2", "--only", "forecast-prices", "--prices", file("gas.jsonl")
        };
        assertThat(replay(events)).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString()).contains("Maybe add --resource gas.");

        assertThat(replay(with(events, "--resource", "gas", "--prices", file("gas.csv"))))
                .isZero();
        assertThat(err.toString()).contains("are taken for p").doesNotContain("taken as paid");
        assertThat(replay(with(events, "--resource", "gas"))).isZero();
        assertThat(err.toString()).contains("last word on each week is taken as paid");
    }

    @Test
    void badInputNamesTheFlagThatSettlesIt() {
        assertThat(replay()).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--fit")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--rename", "tiles=A", "--only", "best")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--rename", "tiles=A", "--from", "2024-W01")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--rename", "tiles=A", "--service-level", "99")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(replay("--rename", "tiles=A", "--cover-weeks", "-1")).isEqualTo(Stoker.BAD_INPUT);
        assertThat(err.toString())
                .contains(
                        "--service-level: must be above 0 and below 1",
                        "--cover-weeks: must be from 0 to 52",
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

    private static String[] with(String[] flags, String... more) {
        return Stream.concat(Stream.of(flags), Stream.of(more)).toArray(String[]::new);
    }

    private String file(String name) {
        return folder.resolve(name).toString();
    }
}
