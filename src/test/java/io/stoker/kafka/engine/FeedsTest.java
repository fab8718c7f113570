package io.stoker.kafka.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.stoker.format.feed.AvroRecords;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Topic;
import io.stoker.kafka.registry.MockRegistry;
import io.stoker.model.Week;
import io.stoker.rolling.SolveRequest;
import io.stoker.solve.core.Limits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Records as other systems send them, from the input topics to the published plan. */
class FeedsTest {
    private static final Instant MONDAY = Instant.parse("2027-01-04T06:00:00Z");
    private static final byte[] AVRO = HexFormat.of().parseHex("000000002a02700231024180");

    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final Map<String, JsonNode> latest = new HashMap<>();
    private TopologyTestDriver driver;
    private int sent;

    @BeforeEach
    void start() {
        start(Map.of());
    }

    private void start(Map<String, String> given) {
        ServiceSettings settings = ServiceSettings.of(given);
        Properties properties = new Properties();
        properties.put("application.id", settings.names().plannerGroup());
        driver = new TopologyTestDriver(
                new EngineTopology(settings, registry).build(1, new Clients(settings).topics()), properties, MONDAY);
    }

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void noKilnIsLitForAnOrderThatWasDeleted() throws IOException {
        List<JsonNode> records = records("cdc-delete");
        records.subList(0, 3).forEach(this::send);
        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 3000");
        assertThat(latest(Topic.PLANS, "cdc-delete").at("/schedule/lines").toString())
                .contains("PRODUCING");

        for (JsonNode deletion : records.subList(3, 5)) {
            send(deletion);
            assertThat(demand("cdc-delete")).isEmpty();
            assertThat(latest(Topic.PLANS, "cdc-delete")
                            .at("/schedule/lines/0/weeks")
                            .valueStream()
                            .skip(1))
                    .noneMatch(week -> week.get("status").asText().equals("PRODUCING"));
            assertThat(flags("cdc-delete")).isEmpty();
            send(records.get(2));
            assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 3000");
        }
        assertThat(faults()).isEmpty();
    }

    @Test
    void aRowThatIsInsertedAgainCountsOrIsFlagged() throws IOException {
        records("cdc-delete").subList(0, 2).forEach(this::send);
        String row = """
                {"plant_id": "cdc-delete", "order_id": 1, "version": 3, "product": "A", "due": "2027-W06", "quantity": 5}""";
        send(Topic.ORDERS, null, bytes(row));
        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 5");
        send(Topic.ORDERS, null, bytes("{\"op\": \"d\", \"before\": " + row + "}"));
        assertThat(demand("cdc-delete")).isEmpty();
        assertThat(flags("cdc-delete")).isEmpty();

        send(Topic.ORDERS, null, bytes(row.replace("3", "1")));
        assertThat(flags("cdc-delete").toString()).contains("deleted at version 3");
        send(Topic.ORDERS, null, bytes(row));
        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 5");
    }

    @Test
    void everyShapeCountsButThoseThatNeedTheirSchema() throws IOException {
        records("connect-shapes").forEach(this::send);

        assertThat(demand("connect-shapes")).isEqualTo("A 2027-W04 3500");
        assertThat(faults())
                .satisfiesExactly(
                        day -> assertThat(day).startsWith("due: ").contains("schema"),
                        decimal -> assertThat(decimal).startsWith("quantity: ").contains("Base64", "schema"));
        assertThat(flags("connect-shapes").toString()).contains("DEAD_LETTER", "20843", "AfQ=");
    }

    /** {@code examples/debezium/run} captured these from Debezium 3.7.1 and PostgreSQL 15. */
    @Test
    void thePlanFollowsWhatDebeziumSent() throws IOException {
        send(Topic.PLANTS, null, Files.readAllBytes(Path.of("examples/events/plant.json")));
        List<String> demands = new ArrayList<>();
        for (JsonNode record : records("debezium")) {
            send(record);
            String demand = demand("jackson");
            if (demands.isEmpty() || !demands.get(demands.size() - 1).equals(demand)) {
                demands.add(demand);
            }
        }

        assertThat(demands)
                .containsExactly(
                        "A 2027-W08 240000",
                        "A 2027-W08 240000, B 2027-W09 180000.5",
                        "A 2027-W11 330000, B 2027-W09 180000.5",
                        "A 2027-W11 330000",
                        "A 2027-W11 330000, B 2027-W10 150000.25",
                        "A 2027-W11 330000",
                        "A 2027-W11 330000, B 2027-W10 190000",
                        "A 2027-W11 330000",
                        "A 2027-W11 330000, B 2027-W09 120000",
                        "B 2027-W09 120000",
                        "");
        assertThat(faults()).isEmpty();
        assertThat(flags("jackson").findValuesAsText("reason")).isSubsetOf("JUMP");
    }

    @Test
    void aKeyOnlyDeleteCancelsWhateverItsVersionDefaultsTo() throws IOException {
        records("cdc-delete").subList(0, 2).forEach(this::send);
        byte[] key = bytes("{\"plant_id\": \"cdc-delete\", \"order_id\": 1}");
        send(Topic.ORDERS, key, change("u", 10, row(1, 2, 5)));
        send(Topic.ORDERS, key, change("d", 20, row(1, 1, 0).put("product", "").put("due", 0)));
        assertThat(demand("cdc-delete")).isEmpty();

        send(Topic.ORDERS, key, null);
        send(Topic.ORDERS, key, change("c", 30, row(1, 1, 7)));
        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 7");
        assertThat(flags("cdc-delete")).isEmpty();
    }

    /** Half the orders have versions, which start again at each insert. Some come before their plant. */
    @Test
    void linesThatAreSavedByDeleteAndInsertStandInAnyOrder() throws IOException {
        List<byte[]> changes = new ArrayList<>();
        for (int order = 0; order < 40; order++) {
            ObjectNode old = row(order, 2, 1000);
            ObjectNode saved = row(order, 1, 1);
            if (order % 2 == 0) {
                Stream.of(old, saved).forEach(row -> row.remove("version"));
            }
            changes.addAll(List.of(change("c", 9, old), change("d", 10, old), change("c", 11, saved)));
            if (order < 10) {
                changes.add(change("d", 100, saved));
            }
        }
        Collections.shuffle(changes, new Random(1));
        changes.subList(0, 30).forEach(change -> send(Topic.ORDERS, null, change));
        records("cdc-delete").subList(0, 2).forEach(this::send);
        changes.subList(30, changes.size()).forEach(change -> send(Topic.ORDERS, null, change));

        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 30");
        assertThat(flags("cdc-delete")).isEmpty();
    }

    @Test
    void anOverrideRanksByItsPositionToo() throws IOException {
        records("cdc-delete").subList(0, 2).forEach(this::send);
        ObjectNode stop = Json.object()
                .put("plant_id", "cdc-delete")
                .put("override_id", "x")
                .put("line", "K1")
                .put("from", "2027-W08")
                .put("status", "DOWN");
        send(Topic.OVERRIDES, null, change("c", 11, stop));
        send(Topic.OVERRIDES, null, change("d", 10, stop));
        assertThat(latest(Topic.STATUS, "cdc-delete").get("overrides")).hasSize(1);
        send(Topic.OVERRIDES, null, change("d", 12, stop));
        assertThat(latest(Topic.STATUS, "cdc-delete").get("overrides")).isEmpty();
    }

    @Test
    void aLogThatStartsAnewRanksByTime() throws IOException {
        records("cdc-delete").subList(0, 2).forEach(this::send);
        long before = MONDAY.minus(Duration.ofHours(2)).toEpochMilli();
        send(Topic.ORDERS, null, Json.bytes(row(1, 1, 5).put("sourcePosition", "erp/" + before + "/900/1")));
        send(Topic.ORDERS, null, change("u", 10, row(1, 1, 7)));

        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W06 7");
    }

    @Test
    void shipmentsThatTheDatabaseLeftOutStayAsTheyWere() throws IOException {
        records("cdc-delete").subList(0, 2).forEach(this::send);
        String standIn = "__debezium_unavailable_value";
        send(
                Topic.ORDERS,
                null,
                change("c", 1, row(1, 1, 50).put("shipments", "[{\"week\": \"2027-W01\", \"quantity\": 20}]")));
        send(Topic.ORDERS, null, bytes("{\"ts_ms\": 1797712003389}"));
        send(Topic.ORDERS, null, change("u", 2, row(1, 2, 90).put("shipments", standIn)));
        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W01 20, A 2027-W06 70");
        assertThat(flags("cdc-delete")).isEmpty();

        send(Topic.ORDERS, null, change("u", 3, row(2, 2, 5).put("shipments", standIn)));
        assertThat(flags("cdc-delete").toString()).contains("Order 2 is to keep its shipments");
        assertThat(faults()).isEmpty();
    }

    @Test
    void aColumnWithNoZoneKeepsItsWeekInChicago() throws IOException {
        ObjectNode plant = (ObjectNode) records("cdc-delete").get(1).get("value");
        plant.put("timeZone", "America/Chicago");
        send(Topic.PLANTS, null, Json.bytes(plant));
        send(Topic.ORDERS, null, bytes("""
                {"schema": {"fields": [{"field": "due", "name": "org.apache.kafka.connect.data.Timestamp"}]},
                 "payload": {"plantId": "cdc-delete", "orderId": 1, "product": "A", "due": 1800835200000, "quantity": 5}}"""));

        assertThat(demand("cdc-delete")).isEqualTo("A 2027-W04 5");
        assertThat(flags("cdc-delete")).isEmpty();
    }

    @Test
    void aRegistrysRecordsCountAndItsDeadLettersKeepTheirBytes() throws IOException {
        try (MockRegistry mock = new MockRegistry(null)) {
            String key =
                    "{'type':'record','name':'Key','fields':[{'name':'plant_id','type':'string'},{'name':'order_id','type':'int'}]}";
            mock.register(1, AvroRecords.ORDER);
            mock.register(2, key);
            mock.register(3, "{'properties':{'due':{'title':'org.apache.kafka.connect.data.Date'}}}")
                    .put("schemaType", "JSON");
            mock.register(42, "message Order {}").put("schemaType", "PROTOBUF");
            driver.close();
            start(mock.settings());
            records("cdc-delete").subList(0, 2).forEach(this::send);
            LocalDate due = LocalDate.of(2027, 1, 25);

            send(Topic.ORDERS, null, AvroRecords.order(1, "cdc-delete", 1, "A", due, 500));
            send(Topic.ORDERS, null, AvroRecords.framed(3, bytes("""
                    {"plantId": "cdc-delete", "orderId": 2, "product": "A", "due": 20843, "quantity": 7}""")));
            assertThat(demand("cdc-delete")).isEqualTo("A 2027-W04 507");
            send(Topic.ORDERS, AvroRecords.record(2, key, "cdc-delete", 1), null);
            assertThat(demand("cdc-delete")).isEqualTo("A 2027-W04 7");
            assertThat(flags("cdc-delete")).isEmpty();

            byte[] noProduct = AvroRecords.order(1, "cdc-delete", 3, "", due, 1);
            byte[] farAhead = AvroRecords.order(1, "cdc-delete", 4, "A", due.plusYears(90), 1);
            Stream.of(noProduct, farAhead, AVRO).forEach(value -> send(Topic.ORDERS, null, value));
            List<TestRecord<byte[], byte[]>> letters = read(Topic.DEAD_LETTERS);
            assertThat(letters).extracting(TestRecord::value).containsExactly(noProduct, farAhead, AVRO);
            assertThat(CloudEvents.header(letters.get(2).headers(), "stoker-fault"))
                    .startsWith("The record is Protobuf");
            assertThat(flags("cdc-delete").toString()).contains("product", "due");
        }
    }

    @Test
    void aDeadLetterIsFlaggedAndCountedUntilItIsAcknowledged() throws IOException {
        send(Topic.ORDERS, null, bytes("{\"plantId\": \"jackson\", \"orderId\": \"early\", "));
        send(Topic.PLANTS, null, Files.readAllBytes(Path.of("examples/events/plant.json")));
        send(Topic.FORECASTS, bytes("jackson"), AVRO);
        send(Topic.FORECASTS, bytes("Floor"), AVRO);
        send(Topic.PLANTS, bytes("jackson"), null);

        JsonNode flags = flags("jackson");
        assertThat(faults()).hasSize(3);
        assertThat(flags.findValuesAsText("cause").toString()).contains("not valid JSON", "Avro or Protobuf");
        assertThat(registry.find("stoker.flags").gauges()).singleElement().satisfies(gauge -> {
            assertThat(gauge.getId().getTag("reason")).isEqualTo("DEAD_LETTER");
            assertThat(gauge.value()).isEqualTo(2);
        });

        send(Topic.PLANTS, null, bytes("{\"plantId\": \"jackson\", \"acknowledge\": [" + flags.at("/0/id") + "]}"));
        assertThat(flags("jackson")).hasSize(2);
        assertThat(registry.find("stoker.flags").gauges().stream().map(Gauge::value))
                .containsExactly(1.0);
        byte[] stored =
                driver.<Object, byte[]>getKeyValueStore(EngineProcessor.STORE).get(PlantGauges.key("jackson"));
        assertThat(PlantGauges.decode(stored).flags()).isEqualTo(Map.of("DEAD_LETTER", 1));

        send(Topic.PLANTS, null, bytes("{\"plantId\": \"jackson\", \"deleted\": true}"));
        assertThat(registry.find("stoker.flags").gauges()).isEmpty();
    }

    @Test
    void recordsOfTheFirstFormatAreStillRead() {
        byte[] gauges = Arrays.copyOf(new PlantGauges(7, 0.5, 3, 1, Map.of(), 0).encode(), 29);
        gauges[0] = 1;
        assertThat(PlantGauges.decode(gauges).hasProposal()).isFalse();
        assertThat(PlantGauges.decode(gauges).revision()).isEqualTo(7);

        DeadLetter.Source source = new DeadLetter.Source("stoker.orders", 0, 1, 2);
        byte[] order = bytes("{\"plantId\": \"p\", \"orderId\": \"1\", \"cancelled\": true}");
        byte[] routed = new Routed(source, null, order, List.of(), 0, Routed.Verdict.VALID).encode();
        routed[0] = 1;
        assertThat(Routed.decode(Arrays.copyOf(routed, routed.length - 2))
                        .event()
                        .plantId())
                .isEqualTo("p");
    }

    private static ObjectNode row(int orderId, int version, int quantity) {
        return Json.object()
                .put("plant_id", "cdc-delete")
                .put("order_id", orderId)
                .put("version", version)
                .put("product", "A")
                .put("due", "2027-W06")
                .put("quantity", quantity);
    }

    private static byte[] change(String op, long lsn, JsonNode row) {
        ObjectNode envelope = Json.object().put("op", op);
        envelope.putObject("source")
                .put("name", "erp")
                .put("ts_ms", MONDAY.toEpochMilli())
                .put("lsn", lsn);
        return Json.bytes(envelope.set(op.equals("d") ? "before" : "after", row));
    }

    /** The weeks of the published problem that have demand. */
    private String demand(String plantId) {
        JsonNode problem = latest(Topic.PLANS, plantId).get("problem");
        Week first = Week.parse(problem.get("firstWeek").asText());
        List<String> weeks = new ArrayList<>();
        problem.path("demand").properties().forEach(product -> {
            for (int t = 0; t < product.getValue().size(); t++) {
                if (product.getValue().get(t).asDouble() > 0) {
                    weeks.add(product.getKey() + " " + first.plus(t) + " "
                            + product.getValue().get(t));
                }
            }
        });
        return String.join(", ", weeks);
    }

    private JsonNode flags(String plantId) {
        return latest(Topic.STATUS, plantId).get("flags");
    }

    /** Plays the worker first, so that the plant has settled. */
    private JsonNode latest(Topic topic, String plantId) {
        driver.advanceWallClockTime(Duration.ofSeconds(5));
        for (TestRecord<byte[], byte[]> request : read(Topic.SOLVE_REQUESTS)) {
            JsonNode result = SolveRequest.fromJson(Json.parse(request.value()))
                    .answer(Limits.ofWork(5))
                    .toJson();
            send(Topic.SOLVE_RESULTS, request.key(), Json.bytes(result));
        }
        read(topic).forEach(record -> latest.put(topic + CloudEvents.text(record.key()), Json.parse(record.value())));
        return latest.get(topic + plantId);
    }

    private List<String> faults() {
        return read(Topic.DEAD_LETTERS).stream()
                .map(letter -> CloudEvents.header(letter.headers(), "stoker-fault"))
                .toList();
    }

    /** Each has a topic and a value, and may have a key and bytes to go before the value. */
    private static List<JsonNode> records(String name) throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/feeds", name + ".jsonl")).stream()
                .map(Json::parse)
                .toList();
    }

    private void send(JsonNode record) {
        HexFormat hex = HexFormat.of();
        JsonNode value = record.get("value");
        send(
                Topic.named(record.get("topic").asText()).orElseThrow(),
                record.hasNonNull("key") ? bytes(record.get("key").asText()) : null,
                value.isNull()
                        ? null
                        : hex.parseHex(record.path("prefixHex").asText() + hex.formatHex(Json.bytes(value))));
    }

    private void send(Topic topic, byte @Nullable [] key, byte @Nullable [] value) {
        driver.createInputTopic(topic.topicName(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(key, value, MONDAY.plusMillis(sent++));
    }

    private List<TestRecord<byte[], byte[]>> read(Topic topic) {
        return driver.createOutputTopic(topic.topicName(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
