package io.stoker.kafka.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import io.stoker.rolling.NewerFormatException;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.solve.core.Limits;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The topology on a clock that the test turns, for what real processes would have to wait for. */
class EngineTopologyTest {
    private static final Instant MONDAY = Instant.parse("2027-01-04T06:00:00Z");
    private static final String ORDER = """
            {"plantId": "p", "orderId": "%s", "product": "Floor", "due": "2027-W09", "quantity": 5}""";

    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private TopologyTestDriver driver;
    private int sent;

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void plainBinaryAndStructuredEventsAllCountWhateverTheirKey() {
        planned(Map.of(), TestEvents.QUICK);
        Headers binary = CloudEvents.headers(Topic.ORDERS, "1", "someone-else", MONDAY);
        String envelope = "{\"specversion\": \"1.0\", \"id\": \"1\", \"source\": \"erp\", \"type\": \"order\", %s}";
        send(Topic.ORDERS, ORDER.formatted("plain"));
        pipe(
                Topic.ORDERS.topicName(),
                new TestRecord<>(bytes("Floor"), bytes(ORDER.formatted("binary")), binary, MONDAY));
        send(Topic.ORDERS, envelope.formatted("\"data\": " + ORDER.formatted("structured")));
        send(
                Topic.ORDERS,
                envelope.formatted("\"data_base64\": \""
                        + Base64.getEncoder().encodeToString(bytes(ORDER.formatted("base64"))) + "\""));
        send(Topic.ORDERS, envelope.formatted("\"subject\": \"no data\""));

        assertThat(orders()).isEqualTo(4);
        assertThat(faults()).containsExactly("data: is missing from this CloudEvent.");
    }

    @Test
    void anEventThatTheLedgerRefusesKeepsItsKeyBytesAndHeaders() {
        planned(Map.of(), TestEvents.QUICK);
        byte[] value = bytes(ORDER.formatted("far").replace("2027", "2127"));
        pipe(
                Topic.ORDERS.topicName(),
                new TestRecord<>(bytes("erp-7"), value, new RecordHeaders().add("trace", bytes("abc")), MONDAY));

        TestRecord<byte[], byte[]> letter = read(Topic.DEAD_LETTERS).get(0);
        assertThat(letter.key()).isEqualTo(bytes("erp-7"));
        assertThat(letter.value()).isEqualTo(value);
        assertThat(Stream.of("stoker-source-topic", "stoker-source-offset", "stoker-original-trace", "ce_subject")
                        .map(name -> CloudEvents.header(letter.headers(), name)))
                .containsExactly("stoker.orders", "0", "abc", "p");
        assertThat(orders()).isZero();
    }

    @Test
    void anEventTooLargeToKeepIsADeadLetterThatFits() {
        start(Map.of("stoker.max-message-bytes", "1048576", "stoker.max-event-bytes", "100000"));
        send(Topic.ORDERS, " ".repeat(2 << 20));

        List<TestRecord<byte[], byte[]>> letters = read(Topic.DEAD_LETTERS);
        assertThat(letters.get(0).value().length).isLessThan(1 << 20);
        assertThat(CloudEvents.header(letters.get(0).headers(), "stoker-truncated"))
                .isEqualTo("true");
    }

    @Test
    void anEventOfVeryManySmallPartsIsRefusedUnread() {
        start(Map.of());
        send(Topic.FORECASTS, "{\"plantId\": \"p\", \"forecast\": [" + "{},".repeat(300_000) + "{}]}");
        send(Topic.ORDERS, ORDER.formatted("1").replace("}", ", \"note\": \"\\\"" + "{},".repeat(300_000) + "\"}"));
        assertThat(faults()).singleElement().asString().contains("300003 objects and lists");
    }

    @Test
    void theWallClockClosesWeeksWithNoEvent() {
        planned(Map.of(), TestEvents.QUICK.withClock(Settings.Clock.WALL, ZoneOffset.UTC));
        driver.advanceWallClockTime(Duration.ofDays(21));
        assertThat(solve().get("firstWeek").asText()).isEqualTo("2027-W04");
        assertThat(read(Topic.LEDGER).stream().map(record -> CloudEvents.text(record.key())))
                .containsExactly("p/2027-W01", "p/2027-W02", "p/2027-W03");
    }

    @Test
    void aLostOrGarbledResultIsAskedForAgainAndARepeatedOneIsPublishedOnce() {
        planned(Map.of(), TestEvents.QUICK);
        send(Topic.FORECASTS, TestEvents.forecast("p", 9, 1).toString());
        driver.advanceWallClockTime(Duration.ofSeconds(1));
        SolveRequest request = SolveRequest.fromJson(
                Json.parse(read(Topic.SOLVE_REQUESTS).get(0).value()));
        result("{\"format\": 99}");
        result("not JSON");

        driver.advanceWallClockTime(Duration.ofSeconds(40));
        solve();
        result(request.answer(Limits.ofWork(5)).toJson().toString());
        assertThat(read(Topic.REPLANS).stream()
                        .map(record ->
                                Json.parse(record.value()).get("revision").asInt()))
                .containsExactly(1, 2);
    }

    @Test
    void aFullInstanceRefusesNewOrdersAndStillTakesChanges() {
        planned(Map.of("stoker.max-state-mb", "1"), TestEvents.QUICK);
        List<OrderEvent.Shipment> parts = IntStream.range(0, 200)
                .mapToObj(t -> new OrderEvent.Shipment(When.of(TestEvents.FIRST.plus(t)), 1))
                .toList();
        int tried = 0;
        while (registry.get("stoker.dead.letters")
                        .tag("topic", "stoker.orders")
                        .counter()
                        .count()
                == 0) {
            OrderEvent order = OrderEvent.of("p", "SO-" + tried++, 1, "Floor", TestEvents.FIRST.plus(9), 200)
                    .withShipments(parts);
            send(Topic.ORDERS, EventJson.write(order).toString());
        }
        assertThat(faults()).singleElement().asString().contains("limit of 1 MB");
        assertThat(orders()).isEqualTo(tried - 1);

        send(
                Topic.ACTUALS,
                EventJson.write(ActualEvent.closing("p", TestEvents.FIRST)).toString());
        assertThat(faults()).isEmpty();
    }

    @Test
    void aPlantWhoseStateCannotBeReadDoesNotStopTheOthers() {
        planned(Map.of(), TestEvents.QUICK);
        store().put(Bytes.wrap(bytes("p/" + PlantHeader.KEY)), new byte[] {1, '?'});
        send(Topic.ORDERS, ORDER.formatted("lost"));
        assertThat(faults()).singleElement().asString().contains("Stoker failed on this event");

        define("q", TestEvents.QUICK);
        assertThat(solve().at("/plant/id").asText()).isEqualTo("q");
        assertThat(registry.get("stoker.ledger.errors").counter().count())
                .as("the event, its flag, and the tick for the stock pages of its plan")
                .isEqualTo(3);
    }

    @Test
    void aRecordOfANewerReleaseStopsProcessing() {
        planned(Map.of(), TestEvents.QUICK);
        assertThatThrownBy(() -> Routed.decode(new byte[] {4})).hasMessageContaining("format 4");
        store().put(Bytes.wrap(bytes("p/" + PlantHeader.KEY)), new byte[] {99, '{', '}'});
        assertThatThrownBy(() -> send(Topic.ORDERS, ORDER.formatted("1")))
                .hasRootCauseInstanceOf(NewerFormatException.class);
    }

    private void start(Map<String, String> settings) {
        Properties properties = new Properties();
        properties.put("application.id", ServiceSettings.of(settings).names().plannerGroup());
        driver = new TopologyTestDriver(
                new EngineTopology(ServiceSettings.of(settings), registry)
                        .build(1, new Clients(ServiceSettings.of(settings)).topics()),
                properties,
                MONDAY);
    }

    private void planned(Map<String, String> settings, Settings plant) {
        start(settings);
        define("p", plant);
        solve();
    }

    private void define(String plantId, Settings settings) {
        send(
                Topic.PLANTS,
                TestEvents.plant(plantId, TestEvents.sample(plantId), settings).toString());
        send(
                Topic.FORECASTS,
                TestEvents.forecast(plantId, TestEvents.sample(plantId)).toString());
    }

    /** Plays the worker for the one request that is out, and returns its problem. */
    private JsonNode solve() {
        driver.advanceWallClockTime(Duration.ofSeconds(1));
        List<TestRecord<byte[], byte[]>> requests = read(Topic.SOLVE_REQUESTS);
        assertThat(requests).hasSize(1);
        JsonNode request = Json.parse(requests.get(0).value());
        byte[] result = Json.bytes(
                SolveRequest.fromJson(request).answer(Limits.ofWork(5)).toJson());
        pipe(Topic.SOLVE_RESULTS.topicName(), new TestRecord<>(requests.get(0).key(), result, MONDAY));
        return request.get("problem");
    }

    private void result(String json) {
        pipe(Topic.SOLVE_RESULTS.topicName(), new TestRecord<>(bytes("p"), bytes(json), MONDAY));
    }

    private long orders() {
        driver.advanceWallClockTime(Duration.ofSeconds(2));
        List<TestRecord<byte[], byte[]>> statuses = read(Topic.STATUS);
        return Json.parse(statuses.get(statuses.size() - 1).value())
                .get("orders")
                .asLong();
    }

    private List<String> faults() {
        return read(Topic.DEAD_LETTERS).stream()
                .map(letter -> CloudEvents.header(letter.headers(), "stoker-fault"))
                .toList();
    }

    private KeyValueStore<Bytes, byte[]> store() {
        return driver.getKeyValueStore(EngineProcessor.STORE);
    }

    private void send(Topic topic, String json) {
        pipe(topic.topicName(), new TestRecord<>(null, bytes(json), MONDAY.plusMillis(sent++)));
    }

    private void pipe(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    private List<TestRecord<byte[], byte[]>> read(Topic topic) {
        return driver.createOutputTopic(topic.topicName(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
