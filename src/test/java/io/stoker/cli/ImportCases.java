package io.stoker.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.format.export.PlantTemplate;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.Topic;
import io.stoker.model.Week;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code stoker import} through the launcher, against a service that other tests share. */
public abstract class ImportCases {
    private final StokerProcess service;

    protected ImportCases(StokerProcess service) {
        this.service = service;
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    protected void filesBecomeEventsWholeOrNotAtAll(@TempDir Path folder) throws Exception {
        Week week = Week.containing(java.time.Instant.now(), java.time.ZoneOffset.UTC)
                .plus(5);
        Files.write(folder.resolve("plant.xlsx"), PlantTemplate.write(PlantTemplate.sample(week.plus(-5))));
        String orders = "order;item;due;qty\nSO-1;WALL;" + week + ";60.000,5\nSO-2;Floor;" + week + ";";
        Files.writeString(folder.resolve("bad.csv"), orders + "some");
        Files.writeString(folder.resolve("good.csv"), orders + "10");
        Shell shell =
                new Shell(folder, Path.of("stoker")).with("TO", "--bootstrap-servers " + service.bootstrapServers());
        shell.run("stoker import plant plant.xlsx $TO; stoker import forecast plant.xlsx $TO")
                .expect(0);
        service.awaitReplan(
                "sample", replan -> replan.at("/problem/demand/Wall/5").asDouble() == 11000);

        assertThat(shell.run("stoker import orders bad.csv --plant sample $TO")
                        .expect(2)
                        .err())
                .startsWith("bad.csv: cell D3: \"some\" is not a number.\n")
                .contains("--skip-bad-rows")
                .hasLineCount(2);
        assertThat(shell.run("stoker import orders good.csv --plant sample $TO")
                        .expect(0)
                        .err())
                .contains("\"WALL\" was read as \"Wall\"", "Sent 2 events");
        service.awaitReplan(
                "sample", replan -> replan.at("/problem/demand/Wall/5").asDouble() == 60000.5);
        service.awaitValue(
                Topic.ORDERS, "sample", order -> order.get("orderId").asText().equals("SO-2"));
        assertThat(service.values(Topic.ORDERS, "sample")).hasSize(2);

        // The plant's books lag by a moment, and a snapshot cancels only what they show.
        Files.writeString(
                folder.resolve("book.csv"), "order;item;due;qty;status\nSO-3;Mosaic;" + week.plus(-7) + ";90000;open");
        service.awaitValue(
                Topic.BOOKS,
                "sample/orders/" + week + "/0",
                page -> page.toString().contains("SO-2"));
        assertThat(shell.run("stoker import orders book.csv --plant sample --replace $TO")
                        .expect(0)
                        .err())
                .contains(
                        "cancelled: order SO-1/Wall, 60,000.5 of Wall",
                        "is overdue, and is now due in " + week.plus(-5));
        service.awaitReplan(
                "sample",
                replan -> replan.at("/problem/demand/Mosaic/0").asDouble() == 90000
                        && replan.at("/problem/demand/Wall/5").asDouble() == 11000);
        assertThat(service.records(Topic.DEAD_LETTERS))
                .noneMatch(letter -> CloudEvents.text(letter.key()).equals("sample"));
    }
}
