package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.Samples;
import io.stoker.cli.ImportCases;
import io.stoker.format.json.Json;
import io.stoker.format.json.ProblemJson;
import io.stoker.kafka.demo.SamplePlant;
import io.stoker.kafka.registry.MockRegistry;
import io.stoker.model.BadInputException;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.PlantDeletion;
import io.stoker.rolling.event.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One {@code stoker serve} on its embedded broker. Each case has plants of its own, and {@link #stop} looks back over all. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServiceIT {
    @TempDir
    static Path directory;

    private static final MockRegistry REGISTRY = new MockRegistry(null);
    private static StokerProcess stoker;

    /** A case counts here each event that it means to be refused. Any other dead letter fails the suite. */
    private static int refused;

    @BeforeAll
    static void serve() {
        String[] flags = {"--log-json", "--set=stoker.b2mml=true", "--set=stoker.solvers=2", REGISTRY.flag()};
        stoker = StokerProcess.serve(directory, flags);
    }

    @AfterAll
    static void stop() throws IOException {
        try (REGISTRY;
                StokerProcess service = stoker) {
            new AsyncApi().checkOutputs(service);
            assertThat(service.metric("stoker_dead_letters_total")).isEqualTo(refused);

            TestEvents.define(service, "last");
            service.awaitReplan("last", TestEvents::isPlanned);
            List<ProcessHandle> solvers = service.process().descendants().toList();
            service.stop();
            assertThat(solvers).isNotEmpty().noneMatch(ProcessHandle::isAlive);
            assertThat(service.log()).contains("Stopped.").doesNotContain("\"level\":\"ERROR\"");
            assertThat(service.dataDir().resolve("kafka/.kafka_cleanshutdown")).exists();
        }
    }

    @Nested
    class Imports extends ImportCases {
        Imports() {
            super(stoker);
        }
    }

    @Nested
    class Registry extends RegistryCases {
        Registry() {
            super(stoker, REGISTRY);
        }
    }

    @Test
    void plansReplansAndCarriesLineStateOverAClosedWeek() {
        TestEvents.define(stoker, "roll", TestEvents.sample("roll"), TestEvents.PATIENT);
        JsonNode first = stoker.awaitReplan("roll", TestEvents::isPlanned);
        JsonNode line = stoker.awaitValue(
                Topic.SCHEDULES, "roll/K1", each -> each.get("revision").equals(first.get("revision")));
        assertThat(line.get("weeks")).hasSize(26);
        assertThat(line.get("weeks").findValuesAsText("frozen").subList(0, 2)).containsExactly("true", "false");

        stoker.send(
                Topic.FORECASTS,
                EventJson.write(
                        ForecastEvent.of("roll", null, TestEvents.FIRST.plus(2), SamplePlant.demand(2, 40, 0.5))));
        JsonNode slump = stoker.awaitReplan(
                "roll",
                replan ->
                        replan.get("revision").asInt() == first.get("revision").asInt() + 1);
        assertThat(slump.get("changes")).isNotEmpty();
        assertThat(slump.at("/schedule/cost/total").asDouble())
                .isLessThan(first.at("/schedule/cost/total").asDouble());

        stoker.send(Topic.ACTUALS, """
                {"plantId": "roll", "week": "2027-W01", "lines": [{"line": "K1", "status": "DOWN"}],
                 "closingInventory": {"Floor": 131000}, "closeWeek": true}""");
        JsonNode next = stoker.awaitReplan(
                "roll", replan -> replan.at("/problem/firstWeek").asText().equals("2027-W02"));
        assertThat(next.at("/problem/history/K1").findValuesAsText("status")).containsExactly("PRODUCING", "DOWN");
        assertThat(next.at("/problem/history/K2/1/status")).isEqualTo(slump.at("/schedule/lines/1/weeks/0/status"));
        assertThat(next.at("/problem/inventory/Floor").asInt()).isEqualTo(131_000);
        assertThat(next.at("/schedule/lines/0/weeks/0/status").asText())
                .as("K1 must stay down two weeks")
                .isEqualTo("DOWN");
        assertThat(stoker.awaitValue(Topic.LEDGER, "roll/2027-W01", week -> true)
                        .at("/cost/shutdown")
                        .asInt())
                .isGreaterThanOrEqualTo(12_000 + 20_000);

        ObjectNode smaller = (ObjectNode) TestEvents.plant("roll", TestEvents.sample("roll"), TestEvents.QUICK);
        smaller.withArray("/plant/lines").remove(1);
        smaller.remove("start");
        stoker.send(Topic.PLANTS, smaller);
        stoker.until(
                "tombstone",
                () -> stoker.records(Topic.SCHEDULES).stream()
                        .anyMatch(record -> record.value() == null
                                && CloudEvents.text(record.key()).equals("roll/K2")));
    }

    @Test
    void theExamplesWork() throws IOException {
        Programs.require("kcat");
        kcat(Topic.PLANTS, Path.of("examples/events/plant.json"));
        kcat(Topic.FORECASTS, Path.of("examples/events/forecast.json"));
        stoker.awaitReplan("jackson", TestEvents::isPlanned);
        kcat(Topic.FORECASTS, Path.of("examples/events/forecast-slump.json"));
        kcat(Topic.ORDERS, Path.of("examples/events/order.json"));
        kcat(Topic.OVERRIDES, Path.of("examples/events/override.json"));
        kcat(Topic.PRICES, Path.of("examples/events/price.json"));
        stoker.awaitReplan(
                "jackson",
                replan -> replan.at("/problem/plant/resources/0/price/2027-W05").asInt() == 12);
        kcat(Topic.ACTUALS, Path.of("examples/events/actual.json"));
        assertThat(Programs.run(
                                "examples/run",
                                "ForecastPublisher",
                                stoker.bootstrapServers(),
                                "jackson",
                                "A",
                                "2027-03-01",
                                "41000",
                                "42500")
                        .output())
                .contains("Sent 2 weeks");
        JsonNode replan = stoker.awaitReplan(
                "jackson",
                each -> TestEvents.demand(each, "A", Week.of(2027, 10)) == 42_500
                        && each.at("/problem/firstWeek").asText().equals("2027-W02"));
        assertThat(TestEvents.demand(replan, "B", Week.of(2027, 5))).isEqualTo(5000);
        assertThat(TestEvents.demand(replan, "A", Week.of(2027, 6))).isEqualTo(120_000);

        Process mes = new ProcessBuilder("examples/run", "MesSubscriber", stoker.bootstrapServers(), "jackson")
                .redirectErrorStream(true)
                .start();
        try (BufferedReader lines = mes.inputReader()) {
            assertThat(lines.lines().anyMatch(line -> line.matches("K1 revision \\d+: 2027-W02 (make|hold|stay) .*")))
                    .isTrue();
        } finally {
            mes.destroyForcibly();
        }
    }

    @Test
    void realDemandSentWithKcatGivesAScheduleAndAChangeRevisesIt() throws IOException {
        Programs.require("kcat");
        Path file = Path.of(System.getProperty("shared", "../shared"), "benchmarks/plants/real-01-census2009-52w.json");
        assumeTrue(Files.exists(file), "../shared is absent");
        Problem problem = ProblemJson.read(Json.parse(Files.readAllBytes(file)));
        kcat(Topic.PLANTS, TestEvents.plant("real", problem, TestEvents.QUICK.withSolving(5, 0.02, 200)));
        kcat(Topic.FORECASTS, TestEvents.forecast("real", problem));
        JsonNode first = stoker.awaitReplan("real", TestEvents::isPlanned);
        assertThat(first.at("/problem/demand"))
                .isEqualTo(ProblemJson.write(problem).get("demand"));
        assertThat(first.at("/schedule/shortfalls")).isEmpty();

        String product = problem.plant().products().get(0).id();
        Week from = problem.week(10);
        kcat(
                Topic.FORECASTS,
                EventJson.write(ForecastEvent.of("real", null, from, Map.of(product, Collections.nCopies(20, 0.0)))));
        JsonNode revised = stoker.awaitReplan("real", replan -> TestEvents.demand(replan, product, from) == 0);
        assertThat(revised.get("changes")).isNotEmpty();
        assertThat(consumed(Topic.SCHEDULES, "%k %s\\n"))
                .containsPattern("real/\\S+ .*\"revision\":" + revised.get("revision"));
    }

    @Test
    void badRecordsAreDeadLettersThatCanBeListedAndResent() throws Exception {
        TestEvents.define(stoker, "bad");
        byte[] huge = new byte[17 << 20];
        Arrays.fill(huge, (byte) ' ');
        Map<String, byte[]> values = Map.of(
                "the limit is 16777216", huge,
                "nested", "[".repeat(100_000).getBytes(StandardCharsets.UTF_8),
                "not UTF-8", "{\"plantId\": \"latin\", \"orderId\": \"é\"}".getBytes(StandardCharsets.ISO_8859_1),
                "quantity: must be", """
                        {"plantId": "bad", "orderId": "1", "product": "Floor", "due": "2027-W53", "quantity": "nine"}""".getBytes(StandardCharsets.UTF_8));
        try (KafkaProducer<byte[], byte[]> producer = stoker.clients().producer(Map.of("compression.type", "none"))) {
            for (Map.Entry<String, byte[]> value : values.entrySet()) {
                producer.send(new ProducerRecord<>(
                                Topic.ORDERS.topicName(),
                                value.getKey().getBytes(StandardCharsets.UTF_8),
                                value.getValue()))
                        .get();
            }
        }
        refused += values.size();
        Supplier<List<ConsumerRecord<byte[], byte[]>>> letters = () -> stoker.records(Topic.DEAD_LETTERS).stream()
                .filter(record -> values.containsKey(CloudEvents.text(record.key())))
                .toList();
        stoker.until("dead letters", () -> letters.get().size() == values.size());
        String fixable = "";
        for (ConsumerRecord<byte[], byte[]> record : letters.get()) {
            DeadLetter letter = DeadLetter.read(record);
            String cause = CloudEvents.text(record.key());
            assertThat(Arrays.equals(letter.value(), values.get(cause))).isTrue();
            assertThat(letter.faults()).anyMatch(fault -> fault.contains(cause));
            assertThat(letter.source().topic()).isEqualTo("stoker.orders");
            fixable = letter.plantId().equals("bad") ? letter.id() : fixable;
        }

        assertThat(command("dead-letters", "--plant", "bad").output())
                .startsWith(fixable)
                .contains("2027-W53", "quantity")
                .doesNotContain("nested");
        String shown = command("dead-letters", "show", fixable).output();
        Path fixed = Files.writeString(
                directory.resolve("fixed.json"), shown.replace("W53", "W09").replace("\"nine\"", "99000"));
        assertThat(command("dead-letters", "resend", fixable, "--value", fixed.toString())
                        .output())
                .contains("Resent 1 dead letter.");
        stoker.awaitReplan("bad", replan -> TestEvents.demand(replan, "Floor", Week.of(2027, 9)) == 99_000);
        assertThat(command("watch", "bad", "--from-beginning", "--count", "2", "--grid")
                        .output())
                .containsSubsequence("bad, revision 1", "Trigger", "Cost", "K1", "bad, revision 2");
    }

    @Test
    void aWeekIsReopenedAndAPlantDeletedOnEveryTopicAndInTheApi() {
        TestEvents.define(stoker, "undo");
        stoker.awaitReplan("undo", TestEvents::isPlanned);
        stoker.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing("undo", TestEvents.FIRST.plus(52))));
        stoker.awaitValue(Topic.STATUS, "undo", status -> status.toString().contains("would close 53 weeks"));
        refused++;
        stoker.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing("undo", TestEvents.FIRST.plus(1))));
        stoker.until("two closed weeks", () -> keysOf("undo", Topic.LEDGER).size() == 2);
        stoker.send(Topic.ACTUALS, EventJson.write(ActualEvent.reopening("undo", TestEvents.FIRST.plus(1))));
        long revision = stoker.awaitReplan(
                        "undo",
                        replan -> replan.at("/problem/firstWeek").asText().equals("2027-W02"))
                .get("revision")
                .asLong();
        assertThat(stoker.get("/api/v1/plants/undo/ledger").body())
                .contains("2027-W01")
                .doesNotContain("2027-W02");

        List<Topic> tables = Stream.of(Topic.values())
                .filter(topic -> topic.use() == Topic.Use.TABLE)
                .toList();
        stoker.until("pages", () -> !keysOf("undo", Topic.BOOKS).isEmpty());
        stoker.send(Topic.PLANTS, EventJson.write(new PlantDeletion("undo")));
        stoker.until(
                "tombstones",
                () -> tables.stream().allMatch(topic -> keysOf("undo", topic).isEmpty()));
        assertThat(stoker.get("/api/v1/plants/undo").statusCode()).isEqualTo(404);
        assertThat(stoker.get("/q/metrics").body()).doesNotContain("plant=\"undo\"");

        TestEvents.define(stoker, "undo");
        JsonNode afresh =
                stoker.awaitReplan("undo", replan -> replan.path("revision").asLong() == revision + 1);
        assertThat(afresh.at("/problem/firstWeek").asText()).isEqualTo("2027-W01");
    }

    @Test
    void aLongSolveOrANativeCrashHoldsUpNoOtherPlant() {
        Problem large = Samples.problem("large-01-10lines-15families-52w");
        TestEvents.define(stoker, "small");
        for (String plant : List.of("crashing", "queued")) {
            TestEvents.define(stoker, plant, large, TestEvents.QUICK.withSolving(300, 0, 100));
            solverOf("crashing", 1);
        }
        TestEvents.replan(stoker, "small", 50_001);
        assertThat(stoker.values(Topic.REPLANS, "crashing")).isEmpty();

        // The settings of a plant apply from its next request, so each long solve is cut short by a crash.
        for (String plant : List.of("crashing", "queued")) {
            stoker.send(Topic.PLANTS, TestEvents.plant(plant, large, TestEvents.QUICK.withSolving(2, 0, 100)));
        }
        TestEvents.replan(stoker, "small", 50_002);
        Programs.signal("SEGV", solverOf("crashing", 1));
        Programs.signal("KILL", solverOf("queued", 1));
        assertThat(stoker.awaitReplan("crashing", message -> true)
                        .path("failure")
                        .asText())
                .contains("crashed");
        assertThat(stoker.awaitReplan("queued", message -> true).path("failure").asText())
                .contains("killed");
        Programs.signal("SEGV", solverOf("crashing", 2));
        TestEvents.replan(stoker, "small", 50_003);

        assertThat(stoker.awaitReplan("crashing", TestEvents::isPlanned)
                        .get("revision")
                        .asInt())
                .isEqualTo(1);
        stoker.awaitReplan("queued", TestEvents::isPlanned);
        assertThat(stoker.log()).containsPattern("crashing: solving request 3 in process \\d+, without HiGHS");
        assertThat(stoker.values(Topic.REPLANS, "small")).noneMatch(message -> message.has("failure"));
        assertThat(stoker.isReady()).isTrue();
    }

    @Test
    void topicsAndMessagesAreThoseOfTheAsyncApiDocument() throws Exception {
        useEveryTopic("documented");
        AsyncApi api = new AsyncApi();
        try (Admin admin = stoker.clients().admin()) {
            assertThat(admin.listTopics().names().get())
                    .filteredOn(name -> !name.matches("stoker(-|\\.solve-).*"))
                    .containsExactlyInAnyOrderElementsOf(api.channels().keySet());
            for (Map.Entry<String, JsonNode> channel : api.channels().entrySet()) {
                ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, channel.getKey());
                assertThat(admin.describeConfigs(List.of(topic))
                                .all()
                                .get()
                                .get(topic)
                                .get("cleanup.policy")
                                .value())
                        .isEqualTo(channel.getValue()
                                .at("/bindings/kafka/topicConfiguration/cleanup.policy/0")
                                .asText());
            }
        }
        for (Topic topic : api.outputs()) {
            stoker.until(
                    "message on " + topic.topicName(),
                    () -> !stoker.records(topic).isEmpty());
        }
        api.checkOutputs(stoker);
        assertThat(CloudEvents.text(stoker.records(Topic.B2MML).get(0).value())).contains("OperationsSchedule");
    }

    @Test
    void aReplanAboveOneMegabyteReachesConsumersWithDefaultSettings() {
        TestEvents.define(stoker, "wide", TestEvents.wide(200, 200), TestEvents.QUICK);
        Map<String, Object> defaults = Map.of("bootstrap.servers", stoker.bootstrapServers());
        try (var consumer = new KafkaConsumer<>(defaults, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(IntStream.range(0, 4)
                    .mapToObj(k -> new TopicPartition(Topic.PLANS.topicName(), k))
                    .toList());
            consumer.seekToBeginning(consumer.assignment());
            List<String> found = new ArrayList<>();
            stoker.until("large replan", () -> {
                consumer.poll(Duration.ofMillis(200)).forEach(record -> {
                    if (record.key().equals("wide")) {
                        found.add(record.value());
                    }
                });
                return !found.isEmpty();
            });
            assertThat(Json.parse(found.get(0)).at("/schedule/lines")).hasSize(200);
            assertThatThrownBy(() ->
                            new SizeLimit(1 << 20).checked("", found.get(0).getBytes(StandardCharsets.UTF_8)))
                    .as("above 1 MB even when compressed")
                    .isInstanceOf(BadInputException.class);
        }
        Programs.require("kcat");
        stoker.until(
                "large replan in kcat",
                () -> consumed(Topic.REPLANS, "%k %S\\n").lines().anyMatch(line -> line.matches("wide \\d{7,}")));
    }

    @Test
    void hasEveryMetricThatTheDashboardAlertsAndDocsUse() throws IOException {
        useEveryTopic("metered");
        String metrics = stoker.get("/q/metrics").body();
        for (String file :
                List.of("deploy/grafana/dashboard.json", "deploy/prometheus/alerts.yaml", "docs/operations.md")) {
            assertThat(Pattern.compile("stoker_[a-z_]+[a-z]")
                            .matcher(Files.readString(Path.of(file)))
                            .results())
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(metrics.contains(name.group()))
                            .as(name.group())
                            .isTrue());
        }
        assertThat(stoker.metric("stoker_dead_letters_total")).isEqualTo(refused);
        assertThat(stoker.metric("stoker_ready")).isEqualTo(1);
        assertThat(stoker.log().lines().filter(line -> line.startsWith("{")).map(Json::parse))
                .anyMatch(line -> line.at("/mdc/plant").asText().equals("metered")
                        && line.at("/mdc/revision").asText().equals("2"));
    }

    @Test
    void aSecondInstanceIsRefusedItsData() {
        Programs.Ran second = Programs.run(StokerProcess.command(
                "serve",
                "--data-dir",
                stoker.dataDir().toString(),
                "--http-port",
                "" + StokerProcess.freePort(),
                "--kafka-port",
                "" + StokerProcess.freePort()));
        assertThat(second.status()).isEqualTo(2);
        assertThat(second.errors()).contains("is in use by another Stoker");
    }

    /** Gives a new plant two revisions, a closed week and a dead letter, and another a proposal. */
    private static void useEveryTopic(String plantId) {
        TestEvents.defineAndCloseAWeek(stoker, plantId);
        TestEvents.define(
                stoker,
                plantId + "-asking",
                TestEvents.sample(plantId + "-asking"),
                TestEvents.QUICK.withApproval(Settings.Approval.ALL, 8));
        stoker.send(Topic.ORDERS, Json.object().put("plantId", plantId));
        refused++;
        stoker.until("dead letter", () -> stoker.records(Topic.DEAD_LETTERS).size() == refused);
    }

    /** The process that is given a plant's request. */
    private static long solverOf(String plant, int request) {
        Pattern line = Pattern.compile(plant + ": solving request " + request + " in process (\\d+)");
        stoker.until("solve of " + plant, () -> line.matcher(stoker.log()).find());
        Matcher found = line.matcher(stoker.log());
        long pid = found.find() ? Long.parseLong(found.group(1)) : 0;
        assertThat(stoker.process().children().map(ProcessHandle::pid)).contains(pid);
        return pid;
    }

    private static Programs.Ran command(String... arguments) {
        List<String> line = StokerProcess.command(arguments);
        line.addAll(List.of("--bootstrap-servers", stoker.bootstrapServers()));
        return Programs.run(line);
    }

    /** The plant's keys that compaction would leave. */
    private static Set<String> keysOf(String plantId, Topic topic) {
        Map<String, Boolean> live = new HashMap<>();
        stoker.records(topic).forEach(record -> live.put(CloudEvents.text(record.key()), record.value() != null));
        live.entrySet()
                .removeIf(key -> !key.getValue() || !key.getKey().split("/")[0].equals(plantId));
        return live.keySet();
    }

    private static void kcat(Topic topic, JsonNode event) throws IOException {
        kcat(topic, Files.write(directory.resolve("event.json"), Json.bytes(event)));
    }

    private static void kcat(Topic topic, Path file) {
        Programs.run("kcat", "-b", stoker.bootstrapServers(), "-P", "-t", topic.topicName(), file.toString())
                .output();
    }

    private static String consumed(Topic topic, String format) {
        return Programs.run(
                        "kcat",
                        "-b",
                        stoker.bootstrapServers(),
                        "-C",
                        "-e",
                        "-q",
                        "-t",
                        topic.topicName(),
                        "-f",
                        format)
                .output();
    }
}
