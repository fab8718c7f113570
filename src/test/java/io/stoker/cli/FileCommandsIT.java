package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.json.Json;
import io.stoker.format.json.Schemas;
import io.stoker.format.text.Figures;
import io.stoker.kafka.StokerProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Solve, check and init through the launcher, and so on its short class path. */
@DisabledOnOs(OS.WINDOWS)
class FileCommandsIT {
    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void open() {
        shell = new Shell(folder, Path.of("stoker"));
    }

    @Test
    void aPlannerGetsFromNothingToACheckedWorkbook() throws Exception {
        Shell.Result run = shell.run("""
                        mkdir 'my bin'; ln -s "$LAUNCHER" real; ln -s ../real 'my bin/plan'
                        'my bin/plan' init 'Grès plant.xlsx' --first-week 2027-W01 >&2
                        printf 'Artikel;Monat;Menge;Größe\\nfloor;Jan 2027;93.000,0;x\\n' | iconv -f UTF-8 -t CP1252 > d.csv
                        stoker solve 'Grès plant.xlsx' --demand d.csv --work-limit 50 --out 'Grès.xlsx'
                        stoker check 'Grès plant.xlsx' 'Grès.xlsx' --demand d.csv --format json
                        """).expect(0);
        JsonNode schedule = Json.parse(run.out());
        assertThat(Schemas.faults("schedule", schedule)).isEmpty();
        assertThat(run.err())
                .contains("Wrote Grès.xlsx", "\"floor\" was read as \"Floor\"", "windows-1252", "93,000 in all")
                .contains("cost " + Figures.money(schedule.at("/cost/total").asDouble()))
                .doesNotContain("SLF4J", "Exception");
    }

    @Test
    void theExitStatusTellsAShortfallFromBadInput() throws Exception {
        String problem = """
                {"plant": {"id": "p", "products": [{"id": "A"}],
                           "lines": [{"id": "K", "products": [{"product": "A", "rate": 5}]}]},
                 "firstWeek": "2027-W01", "weeks": 1, "demand": {"A": [9]}}""";
        Files.writeString(folder.resolve("short.json"), problem);
        assertThat(shell.run("stoker solve - --method highs < short.json")
                        .expect(3)
                        .out())
                .contains("A, 2027-W01: 4 in backlog.", "SHORTFALL");
        Files.writeString(folder.resolve("bad.json"), problem.replace("5", "-5").replace("W01", "W53"));
        Shell.Result bad = shell.run("stoker solve bad.json").expect(2);
        assertThat(bad.out()).isEmpty();
        assertThat(bad.err().lines())
                .containsExactly(
                        "bad.json: plant.lines[0].products[0].rate: must be more than 0, not -5.",
                        "bad.json: firstWeek: 2027 has no week 53: its weeks are W01 to W52.");
    }

    @Test
    void aSignalStillGetsTheBestScheduleSoFar() throws Exception {
        Files.write(folder.resolve("p.json"), Samples.bytes("paper-19-plant3-52w.json"));
        Process solve = shell.with("STOKER_JAVA_OPTS", "-Dstoker.stderr.columns=100")
                .start("exec \"$LAUNCHER\" solve p.json --time-limit 600 --gap 0 --format json");
        try {
            await().atMost(StokerProcess.PATIENCE).until(() -> shell.err().contains(" s  cost "));
        } finally {
            solve.destroy();
        }
        assertThat(Schemas.faults(
                        "schedule", Json.parse(shell.finish(solve).expect(143).out())))
                .isEmpty();
    }

    /** Maven and Java are stand-ins here: what is tested is when the launcher builds. */
    @Test
    void aCheckoutIsBuiltOnceWhenItIsStale() throws Exception {
        Shell.Result run = shell.with("STOKER_BUILD", "").run("""
                        mkdir -p 'a checkout/src/main' 'a checkout/schemas' jdk/bin; cp "$LAUNCHER" 'a checkout'
                        touch -t 200001010000 'a checkout/pom.xml' 'a checkout/src/main' 'a checkout/schemas'
                        printf '#!/bin/sh\\necho ran\\n' > jdk/bin/java
                        printf '#!/bin/sh\\necho built >> ../log; sleep 1; mkdir -p target/quarkus-app\\n' > jdk/bin/mvn
                        echo 'touch target/quarkus-app/quarkus-run.jar' >> jdk/bin/mvn
                        chmod +x jdk/bin/*; export JAVA_HOME="$PWD/jdk" PATH="$PWD/jdk/bin:$PATH"; LAUNCHER='a checkout/stoker'
                        stoker serve & stoker serve; wait; stoker serve; cat log
                        touch -t 203701010000 'a checkout/pom.xml'; stoker serve; cat log
                        touch -t 200101010000 'a checkout/target/quarkus-app/quarkus-run.jar'
                        touch -t 200201010000 'a checkout/schemas'; ln -s 999999999 'a checkout/target/build.lock'
                        stoker serve; cat log
                        """).expect(0);
        assertThat(run.out().lines())
                .containsExactly("ran", "ran", "ran", "built", "ran", "built", "ran", "built", "built");
    }
}
