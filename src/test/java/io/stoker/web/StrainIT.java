package io.stoker.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.stoker.Samples;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.Topic;
import io.stoker.model.Problem;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A busy solver, a second instance that runs open, pruned history, and the loss of Kafka and of the service. */
class StrainIT {
    private static Site site;
    private static StokerProcess second;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException, GeneralSecurityException {
        site = new Site(directory);
        second = new StokerProcess(
                directory.resolve("second"),
                "serve",
                "--bootstrap-servers",
                site.service.bootstrapServers(),
                "--role",
                "solver");
    }

    @BeforeEach
    void restartWhatACaseHasEnded() {
        site.service.ensureStarted().awaitReady();
    }

    @AfterAll
    static void stop() {
        Tab.quit();
        if (site != null) {
            second.close();
            site.close();
        }
    }

    @Test
    void whatIfsAreBoundedAndLiveReplansGoOnBesideThem() {
        Problem hard = Samples.problem("large-01-10lines-15families-52w");
        String id = hard.plant().id();
        Settings settings = Settings.DEFAULT
                .withHorizon(52)
                .withClock(Settings.Clock.EVENT, ZoneId.of("UTC"))
                .withSolving(1, 0, 20);
        site.service.send(
                Topic.FORECASTS, EventJson.write(ForecastEvent.of(id, null, hard.firstWeek(), hard.demand())));
        site.service.send(
                Topic.PLANTS, EventJson.write(new PlantEvent(hard.plant(), settings, PlantEvent.Start.of(hard))));
        site.awaitRevision(id, 1);

        // The four that are let in take two minutes between them.
        List<CompletableFuture<Caller.Answer>> asked = IntStream.range(0, 5)
                .mapToObj(k -> site.planner.later(
                        "POST", "plants/" + id + "/what-if", "{\"solveSeconds\": 10, \"compareHorizons\": true}"))
                .toList();
        Caller.Answer first = (Caller.Answer)
                CompletableFuture.anyOf(asked.toArray(CompletableFuture[]::new)).join();
        planThrice("beside");

        first.json(429);
        assertThat(first.header("Retry-After")).isNotEmpty();
        assertThat(asked).anyMatch(answer -> !answer.isDone());
    }

    @Test
    void anInstanceThatStartsLaterAnswersForAllThatKafkaStillHas() {
        planThrice("elder");
        if (second.isRunning()) {
            second.stop();
        }
        Caller other = new Caller(second.start().awaitReady(), null);
        ConsumerRecord<byte[], byte[]> oldest = site.service.records(Topic.REPLANS).stream()
                .filter(record -> CloudEvents.text(record.key()).equals("elder"))
                .findFirst()
                .orElseThrow();

        prune(oldest.partition(), oldest.offset() + 1);
        assertThat(other.get("plants/elder/replans").findValuesAsText("revision"))
                .containsExactly("3", "2");
        assertThat(other.call("GET", "plants/elder/replans/1", "")
                        .json(404)
                        .get("detail")
                        .asText())
                .contains("retention");
        assertThat(other.get("plants/elder/replans/2")).isEqualTo(site.awaitRevision("elder", 2));

        prune(oldest.partition(), -1);
        assertThat(other.get("plants/elder/schedule")).isEqualTo(site.viewer.get("plants/elder/schedule"));
        assertThat(other.get("plants/elder/replans/3")).isEqualTo(site.awaitRevision("elder", 3));
        site.viewer.call("GET", "plants/elder/replans/2", "").json(404);
    }

    @Test
    void anOpenServiceOnLoopbackStillGuardsItsWrites() throws IOException {
        Caller anyone = new Caller(second.ensureStarted().awaitReady(), null);
        String orders = "plants/guarded/orders";

        anyone.call("POST", orders, AccessCases.ORDER, "Content-Type", "application/x-www-form-urlencoded")
                .json(202);
        anyone.call("POST", orders, AccessCases.ORDER, "Content-Type", "text/plain", "Origin", "https://other.example")
                .json(403);
        anyone.call("POST", orders, AccessCases.ORDER, "Origin", "null").json(403);
        assertThat(AccessCases.statusOf(
                        second, "POST /api/v1/" + orders, "Host: other.example", "Origin: http://other.example"))
                .isEqualTo(403);
        anyone.call("POST", "plants/guarded/overrides", "{\"overrideId\": \"a\", \"cancelled\": true}")
                .json(202);
        assertThat(site.service
                        .awaitValue(Topic.OVERRIDES, "guarded", event -> true)
                        .get("author")
                        .asText())
                .isEqualTo("anonymous");
    }

    @Test
    void theConsoleSaysWhenKafkaOrTheServiceIsLostAndKeepsThePlanInView() {
        planThrice("kept");
        try (Tab tab = new Tab(second.ensureStarted().awaitReady())) {
            tab.open("#/plants/kept");
            PlaywrightAssertions.assertThat(tab.cell("Schedule", 5)).hasAttribute("aria-label", "idle on Floor");
            PlaywrightAssertions.assertThat(tab.page.locator(".connection")).hasText("Live");

            site.service.kill();
            PlaywrightAssertions.assertThat(tab.page.locator("#connection")).containsText("cannot reach Kafka");
            assertThat(new Caller(second, null)
                            .get("plants/kept/schedule")
                            .get("revision")
                            .asInt())
                    .isEqualTo(3);

            second.until("loss of readiness", () -> !second.isReady());
            assertThat(second.get("/q/health/group/serving").body())
                    .contains("\"serving\"")
                    .doesNotContain("DOWN");

            second.kill();
            PlaywrightAssertions.assertThat(tab.page.locator("#connection")).containsText("Reconnecting");
            PlaywrightAssertions.assertThat(tab.cell("Schedule", 5)).isVisible();
        }
    }

    /** Revision 3 idles the kiln in weeks 5 and 9. */
    private static void planThrice(String plantId) {
        site.start(plantId);
        site.slump(plantId, 5, 2);
        site.slump(plantId, 9, 3);
    }

    /** As retention would; an offset of -1 is the partition's end. */
    private void prune(int partition, long offset) {
        Clients clients = site.service.clients();
        try (Admin admin = clients.admin()) {
            TopicPartition replans = new TopicPartition(Topic.REPLANS.topicName(), partition);
            clients.await(admin.deleteRecords(Map.of(replans, RecordsToDelete.beforeOffset(offset)))
                    .all());
        }
    }
}
