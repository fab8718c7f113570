package io.stoker.release;

import static io.stoker.release.StoredPlants.AWAITED;
import static io.stoker.release.StoredPlants.BUSY;
import static io.stoker.release.StoredPlants.WALL;
import static io.stoker.release.StoredPlants.WALL_START;
import static io.stoker.release.StoredPlants.week;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import io.stoker.model.Week;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This build opens the data directory that a release wrote ({@link StoredPlants}), finds all of it, and plans on. */
class ReleasedDataIT {
    /** The saved records age with the repository. The broker's retention would soon delete the unread event. */
    private static final String NO_RETENTION = "stoker.broker.log.initial.task.delay.ms=86400000";

    private StokerProcess stoker;
    private StoredPlants plants;
    private JsonNode before;

    @ParameterizedTest
    @MethodSource("io.stoker.release.Release#all")
    void opensWhatAReleaseStoredAndPlansOn(Release release, @TempDir Path directory) throws IOException {
        before = Json.parse(Files.readAllBytes(release.answersFile()));
        try (StokerProcess service = new StokerProcess(directory, "serve", "--set", NO_RETENTION)) {
            stoker = service;
            plants = new StoredPlants(service);
            release.unpackData(service.dataDir());
            service.start();
            release.assertKept("exit-statuses", CommandSurface.exitStatuses(directory));
            service.awaitReady();

            theSolveInFlightAndTheUnreadEventArePlanned();
            theLastScheduleCanStillBeRead();
            ordersKeepTheirVersionsAndShipments();
            aLateActualRewritesTheStoredWeeks();
            theWaitingEventsCountOnceTheirPlantComes();
            theWallClockClosesEveryWeekSince();
            if (Files.exists(release.kilnAnswersFile())) {
                theKilnIsAsItWasAndPlansOn(release);
            }
            release.assertKept("monitoring", ServiceSurface.monitoring(service));

            assertThat(service.stop()).isEqualTo(143);
            service.start().awaitReady();
            oldAndNewRecordsOpenTogether();
        }
    }

    @Test
    void restoresWhatEachReleaseBackedUp(@TempDir Path directory) throws IOException {
        List<Release> backedUp = Release.all().stream()
                .filter(release -> Files.exists(release.backupFile()))
                .toList();
        assertThat(backedUp).isNotEmpty();
        for (Release release : backedUp) {
            before = Json.parse(Files.readAllBytes(release.answersFile()));
            try (StokerProcess service = StokerProcess.serve(directory.resolve(release.toString()))) {
                stoker = service;
                plants = new StoredPlants(service);
                plants.run("restore", release.backupFile().toAbsolutePath().toString());
                // A backup has no input events, so the one that had not been read is sent again.
                plants.sendTheUnread();
                theSolveInFlightAndTheUnreadEventArePlanned();
                ordersKeepTheirVersionsAndShipments();
                theWaitingEventsCountOnceTheirPlantComes();
                theKilnIsAsItWasAndPlansOn(release);
            }
        }
    }

    private void theKilnIsAsItWasAndPlansOn(Release release) throws IOException {
        JsonNode was = Json.parse(Files.readAllBytes(release.kilnAnswersFile()));
        StoredKiln kiln = new StoredKiln(stoker);
        kiln.askForAReview();
        JsonNode now = plants.answers(StoredKiln.ID);
        assertHas(now.get("schedule"), was.get("schedule"), "the kiln's schedule, with no new revision");
        assertHas(now.get("ledger"), was.get("ledger"), "the kiln's ledger");

        JsonNode problem = kiln.correctTheFirstWeekAndCloseTheThird().get("problem");
        JsonNode ledger = plants.get(StoredKiln.ID, "/ledger");
        assertThat(ledger.valueStream()
                        .map(week -> week.at("/products/0/closing").asDouble()))
                .as("10 more in the first week, the count by items, and a week of the reopened one's reports")
                .containsExactly(2190.0, 2400.0, 2560.0);
        assertThat(ledger.valueStream()
                        .map(week -> week.at("/resources/0/price").asDouble()))
                .containsExactly(2.0, 3.5, 3.5);
        assertThat(problem.at("/history/K2")
                        .valueStream()
                        .map(week -> week.path("heating").asBoolean()))
                .containsExactly(false, false, true, true);
        assertThat(problem.at("/demand/A").toString()).contains("700");
    }

    private void theSolveInFlightAndTheUnreadEventArePlanned() {
        JsonNode replan = stoker.awaitReplan(BUSY, each -> demand(each, "B", 11) == 450);

        assertThat(replan.at("/problem/firstWeek").asText()).isEqualTo("2027-W04");
        assertThat(demand(replan, "A", 7)).isEqualTo(1234);
        assertThat(demand(replan, "A", 8)).isEqualTo(800);
        assertThat(IntStream.of(4, 6, 8).mapToObj(week -> demand(replan, "B", week)))
                .as("the late order's rest, the cancelled order and the open one")
                .containsExactly(500.0, 0.0, 1200.0);
        assertThat(fixed(replan)).contains("K2 2027-W09 DOWN", "K2 2027-W10 DOWN", "K1 2027-W12 PRODUCING");
        for (JsonNode product : before.at("/ledger/2/products")) {
            assertThat(replan.at("/problem/inventory/" + product.get("product").asText())
                            .asDouble())
                    .isEqualTo(product.get("closing").asDouble());
        }
        for (String line : List.of("/lines/0/weeks/0", "/lines/1/weeks/0")) {
            assertHas(replan.get("schedule").at(line), before.get("schedule").at(line), "the frozen week " + line);
        }
        for (String part : List.of("settings", "overrides", "plant")) {
            assertHas(plants.get(BUSY, "").path(part), before.get("plant").path(part), part);
        }
        assertHas(plants.get(BUSY, "/ledger"), before.get("ledger"), "ledger");
    }

    private void theLastScheduleCanStillBeRead() {
        long revision = before.at("/schedule/revision").asLong();
        assertHas(plants.get(BUSY, "/schedule?revision=" + revision), before.get("schedule"), "schedule");
    }

    private void ordersKeepTheirVersionsAndShipments() {
        plants.order("late", 2, "'due': '2027-W05', 'quantity': 7777");
        plants.order("cancelled", 1, "'due': '2027-W06', 'quantity': 5000");
        plants.order(
                "open", 2, "'due': '2027-W08', 'quantity': 1200, 'shipments': [{'week': '2027-W04', 'quantity': 200}]");
        JsonNode replan = stoker.awaitReplan(BUSY, each -> demand(each, "B", 8) == 1000);

        assertThat(IntStream.of(4, 5, 6).mapToObj(week -> demand(replan, "B", week)))
                .containsExactly(700.0, 0.0, 0.0);
    }

    /** The weeks are sent again from the plant's state, so this shows that state, where the topic shows only itself. */
    private void aLateActualRewritesTheStoredWeeks() {
        plants.actual(1, 1, "'lines': [{'line': 'K1', 'status': 'PRODUCING', 'product': 'A', 'quantity': 960}]");
        plants.close(4, "");
        JsonNode ledger = plants.get(BUSY, "/ledger");

        assertThat(ledger).hasSize(4);
        for (int t = 0; t < 3; t++) {
            JsonNode was = before.get("ledger").get(t);
            assertThat(ledger.get(t).at("/products/0/closing").asDouble())
                    .isEqualTo(was.at("/products/0/closing").asDouble() + 10);
            assertHas(ledger.get(t).at("/products/1"), was.at("/products/1"), "product B");
            assertHas(ledger.get(t).at("/lines/1"), was.at("/lines/1"), "line K2");
            assertThat(ledger.get(t).at("/cost/total").asDouble())
                    .as("the old cost, and holding 10 more")
                    .isCloseTo(was.at("/cost/total").asDouble() + 0.1, within(1e-4));
        }
    }

    private void theWaitingEventsCountOnceTheirPlantComes() {
        stoker.send(Topic.PLANTS, StoredPlants.plant(AWAITED));
        JsonNode replan = stoker.awaitReplan(AWAITED, TestEvents::isPlanned);

        assertThat(demand(replan, "A", 13)).isEqualTo(600);
        assertThat(demand(replan, "B", 5)).isEqualTo(700);
        assertThat(fixed(replan)).contains("K1 2027-W09 DOWN");
    }

    private void theWallClockClosesEveryWeekSince() {
        Week now = Week.containing(Instant.now(), ZoneOffset.UTC);
        JsonNode replan = stoker.awaitReplan(
                WALL,
                each -> each.has("problem")
                        && !Week.parse(each.at("/problem/firstWeek").asText()).isBefore(now));
        int closed = WALL_START.until(Week.parse(replan.at("/problem/firstWeek").asText()));

        stoker.until(
                "closed weeks",
                () -> IntStream.range(0, closed)
                        .allMatch(t -> !stoker.values(Topic.LEDGER, WALL + "/" + WALL_START.plus(t))
                                .isEmpty()));
    }

    private void oldAndNewRecordsOpenTogether() {
        JsonNode replan = plants.close(5, "");

        assertThat(demand(replan, "B", 6)).isEqualTo(500);
        assertThat(demand(replan, "A", 7)).isEqualTo(1234);
        assertThat(plants.get(BUSY, "/ledger")).hasSize(5);
        List<Integer> revisions = stoker.values(Topic.REPLANS, BUSY).stream()
                .filter(each -> each.has("revision"))
                .map(each -> each.get("revision").asInt())
                .toList();
        assertThat(revisions)
                .isEqualTo(IntStream.rangeClosed(1, revisions.size()).boxed().toList());
        assertThat(stoker.records(Topic.DEAD_LETTERS)).isEmpty();
    }

    private static double demand(JsonNode replan, String product, int week) {
        return TestEvents.demand(replan, product, week(week));
    }

    private static List<String> fixed(JsonNode replan) {
        return replan.at("/problem/fixed")
                .valueStream()
                .map(pin -> pin.get("line").asText() + " " + pin.get("week").asText() + " "
                        + pin.get("status").asText())
                .toList();
    }

    /** Every value that was there still is. Fields may be added, and the format version may rise. */
    private static void assertHas(JsonNode now, JsonNode was, String place) {
        assertThat(was.isMissingNode()).as("%s was recorded", place).isFalse();
        if (was.isObject()) {
            was.propertyStream()
                    .filter(field -> !field.getKey().equals("format"))
                    .forEach(field ->
                            assertHas(now.path(field.getKey()), field.getValue(), place + "." + field.getKey()));
        } else if (was.isArray()) {
            assertThat(now).as(place).hasSameSizeAs(was);
            IntStream.range(0, was.size()).forEach(k -> assertHas(now.path(k), was.get(k), place + "[" + k + "]"));
        } else {
            assertThat(now.toString()).as(place).isEqualTo(was.toString());
        }
    }
}
