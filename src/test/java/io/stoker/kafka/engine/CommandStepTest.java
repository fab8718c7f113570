package io.stoker.kafka.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import io.stoker.kafka.backup.PlantCommand;
import io.stoker.kafka.backup.PlantCommand.Kind;
import io.stoker.kafka.backup.PlantCommand.Receipt;
import io.stoker.kafka.backup.PlantCopy;
import io.stoker.kafka.backup.PlantNotes;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.solve.core.Limits;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Restoring and republishing, on planners whose clock the test turns. */
class CommandStepTest {
    private static final Instant MONDAY = Instant.parse("2027-01-04T06:00:00Z");
    private static final Instant LATER = MONDAY.plus(Duration.ofDays(1));
    private static final List<Topic> TABLES = Stream.of(Topic.values())
            .filter(topic -> topic.use() == Topic.Use.TABLE)
            .toList();

    private final List<Instance> planners = new ArrayList<>();
    private final Instance source = new Instance(Map.of()).withPlant();

    @AfterEach
    void close() {
        planners.forEach(each -> each.driver.close());
    }

    @Test
    void republishingFillsEveryCompactedTopicAgain() {
        Map<Topic, Map<String, String>> before = source.texts();
        before.forEach((topic, messages) ->
                assertThat(messages.isEmpty()).as(topic.name()).isEqualTo(topic.isOptional()));
        long revision = source.copy().publishedRevision();
        source.tables.clear();

        assertThat(source.command(Kind.REPUBLISH, false, LATER, new byte[0]).refusal())
                .isEmpty();
        Map<Topic, Map<String, String>> after = source.settle().texts();
        TABLES.forEach(topic -> assertThat(after.get(topic).keySet())
                .as(topic.name())
                .isEqualTo(before.get(topic).keySet()));
        Stream.of(Topic.LEDGER, Topic.BOOKS)
                .forEach(topic -> assertThat(after.get(topic)).isEqualTo(before.get(topic)));
        assertThat(source.plan().get("revision").asLong()).isEqualTo(revision + 1);
        assertThat(after.get(Topic.SCHEDULES).values())
                .allMatch(line ->
                        Json.parse(line).get("revisionId").equals(source.plan().get("revisionId")));
    }

    @Test
    void aBackupGivesRepublishingTheClosedWeeksThatTheStateNoLongerHas() {
        PlantCopy copy = source.copy();
        copy.messages(Topic.LEDGER).put("p/2020-W01", bytes("{}"));
        copy.messages(Topic.LEDGER).put("p/2027-W09", bytes("{}"));
        source.tables.clear();
        source.command(Kind.REPUBLISH, false, LATER, copy.pack());
        assertThat(source.settle().texts().get(Topic.LEDGER)).containsOnlyKeys("p/2020-W01", "p/2027-W01");
    }

    @Test
    void aRestoredPlantIsItsOriginalAndPlansOnAsItWould() {
        PlantCopy copy = source.copy();
        // Too large for one part, and under a key that nothing knows.
        byte[] filler = new byte[1_200_000];
        new Random(1).nextBytes(filler);
        filler[0] = 1;
        copy.state().put("p/unknown", filler);
        Instance target = new Instance(Map.of());
        assertThat(target.command(Kind.RESTORE, false, LATER, copy.pack()))
                .isEqualTo(new Receipt("", copy.publishedRevision(), false));
        assertThat(target.settle().texts()).isEqualTo(source.texts());
        assertThat(target.copy().state().get("p/unknown")).isEqualTo(filler);
        assertThat(target.entries().keySet()).noneMatch(key -> key.contains("/part/"));
        assertThat(target.registry.get("stoker.revision").gauge().value()).isEqualTo(copy.publishedRevision());

        Stream.of(source, target).forEach(each -> each.close(1).settle());
        assertThat(target.plan().get("revision")).isEqualTo(source.plan().get("revision"));
        assertThat(target.plan().get("problem")).isEqualTo(source.plan().get("problem"));
        assertThat(target.plan().get("revisionId")).isNotEqualTo(source.plan().get("revisionId"));
        assertThat(target.texts().get(Topic.LEDGER)).isEqualTo(source.texts().get(Topic.LEDGER));
    }

    @Test
    void aReplacedPlantGoesBackWhileItsRevisionsRiseAndItsOldSolveIsIgnored() {
        source.send(Topic.FORECASTS, TestEvents.forecast("p", 20, 111));
        source.requests();
        PlantCopy inFlight = source.copy();
        source.driver.advanceWallClockTime(Duration.ofMinutes(1));
        source.settle().close(1).settle().send(Topic.FORECASTS, TestEvents.forecast("p", 20, 222));
        List<TestRecord<byte[], byte[]>> overtaken = source.requests();
        long revision = source.plan().get("revision").asLong();

        assertThat(source.command(Kind.RESTORE, true, LATER, inFlight.pack()))
                .isEqualTo(new Receipt("", revision, true));
        List<TestRecord<byte[], byte[]>> fresh = source.requests();
        overtaken.forEach(source::answer);
        assertThat(source.plan().get("revision").asLong()).isEqualTo(revision);
        fresh.forEach(source::answer);
        assertThat(source.settle().plan().get("revision").asLong()).isEqualTo(revision + 1);
        assertThat(TestEvents.demand(source.plan(), "Floor", TestEvents.FIRST.plus(20)))
                .isEqualTo(111);
        assertThat(source.texts().get(Topic.LEDGER)).containsOnlyKeys("p/2027-W01");
    }

    @Test
    void aRestoreThatIsRefusedChangesNothing() {
        byte[] packed = source.copy().pack();
        PlantCopy newer = source.copy();
        newer.state().put("p/zz", new byte[] {99});
        byte[] damaged = packed.clone();
        damaged[damaged.length - 6] ^= 1;
        Map<String, byte[]> before = source.close(1).settle().entries();

        assertThat(source.command(Kind.RESTORE, false, LATER, packed).refusal()).contains("--replace");
        assertThat(source.command(Kind.RESTORE, true, MONDAY, packed).refusal()).contains("expired");
        assertThat(source.command(Kind.RESTORE, true, LATER, newer.pack()).refusal())
                .contains("later release");
        assertThat(source.command(Kind.RESTORE, true, LATER, damaged).refusal()).contains("damaged");
        assertThat(source.entries()).usingRecursiveComparison().isEqualTo(before);

        PlantCopy large = source.copy();
        large.state().put("p/zz", new byte[2 << 20]);
        Instance small = new Instance(Map.of("stoker.max-state-mb", "1"));
        assertThat(small.command(Kind.RESTORE, false, LATER, large.pack()).refusal())
                .contains("stoker.max-state-mb");
        assertThat(small.entries()).isEmpty();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** A planner of the plant "p", with its compacted topics as a consumer would hold them. */
    private final class Instance {
        final SimpleMeterRegistry registry = new SimpleMeterRegistry();
        final Map<Topic, SortedMap<String, byte[]>> tables = new EnumMap<>(Topic.class);
        final TopologyTestDriver driver;
        private int sent;

        Instance(Map<String, String> given) {
            Map<String, String> settings = new TreeMap<>(given);
            settings.put("stoker.b2mml", "true");
            Properties properties = new Properties();
            properties.put("application.id", "test-" + UUID.randomUUID());
            driver = new TopologyTestDriver(
                    new EngineTopology(ServiceSettings.of(settings), registry)
                            .build(1, new Clients(ServiceSettings.of(settings)).topics()),
                    properties,
                    MONDAY);
            planners.add(this);
        }

        Instance withPlant() {
            send(Topic.PLANTS, TestEvents.plant("p", TestEvents.sample("p"), TestEvents.QUICK));
            send(Topic.FORECASTS, TestEvents.forecast("p", TestEvents.sample("p")));
            send(Topic.ORDERS, EventJson.write(OrderEvent.of("p", "SO-1", 1, "Floor", TestEvents.FIRST.plus(9), 5)));
            return settle().close(0).settle();
        }

        Instance close(int week) {
            send(Topic.ACTUALS, EventJson.write(ActualEvent.closing("p", TestEvents.FIRST.plus(week))));
            return this;
        }

        void send(Topic topic, JsonNode event) {
            pipe(topic, new TestRecord<>(null, Json.bytes(event), MONDAY.plusMillis(sent++)));
        }

        Instance settle() {
            for (int round = 0; round < 3; round++) {
                requests().forEach(this::answer);
            }
            return this;
        }

        List<TestRecord<byte[], byte[]>> requests() {
            driver.advanceWallClockTime(Duration.ofSeconds(2));
            return read(Topic.SOLVE_REQUESTS);
        }

        void answer(TestRecord<byte[], byte[]> request) {
            byte[] result = Json.bytes(SolveRequest.fromJson(Json.parse(request.value()))
                    .answer(Limits.ofWork(5))
                    .toJson());
            pipe(Topic.SOLVE_RESULTS, new TestRecord<>(request.key(), result, MONDAY));
        }

        Receipt command(Kind kind, boolean replace, Instant expires, byte[] packed) {
            new PlantCommand(kind, UUID.randomUUID().toString(), expires, replace, 0, Map.of())
                    .encode(packed)
                    .forEach(record -> pipe(
                            Topic.SOLVE_RESULTS,
                            new TestRecord<>(bytes("p"), record.value(), record.headers(), MONDAY)));
            List<TestRecord<byte[], byte[]>> receipts = read(Topic.SOLVE_RESULTS);
            return Receipt.decode(receipts.get(receipts.size() - 1).value());
        }

        SortedMap<String, byte[]> entries() {
            SortedMap<String, byte[]> entries = new TreeMap<>();
            try (KeyValueIterator<Bytes, byte[]> all = driver.<Bytes, byte[]>getKeyValueStore(EngineProcessor.STORE)
                    .all()) {
                all.forEachRemaining(entry -> entries.put(CloudEvents.text(entry.key.get()), entry.value));
            }
            return entries;
        }

        PlantCopy copy() {
            SortedMap<String, byte[]> state = entries();
            state.keySet().removeIf(PlantNotes::isLocal);
            Map<Topic, SortedMap<String, byte[]>> messages = new EnumMap<>(Topic.class);
            TABLES.forEach(topic -> messages.put(topic, new TreeMap<>(table(topic))));
            return new PlantCopy("p", state, messages);
        }

        JsonNode plan() {
            return Json.parse(table(Topic.PLANS).get("p"));
        }

        Map<Topic, Map<String, String>> texts() {
            Map<Topic, Map<String, String>> texts = new EnumMap<>(Topic.class);
            for (Topic topic : TABLES) {
                texts.put(topic, new TreeMap<>());
                table(topic).forEach((key, value) -> texts.get(topic).put(key, CloudEvents.text(value)));
            }
            return texts;
        }

        private SortedMap<String, byte[]> table(Topic topic) {
            SortedMap<String, byte[]> table = tables.computeIfAbsent(topic, key -> new TreeMap<>());
            read(topic).forEach(record -> table.compute(CloudEvents.text(record.key()), (key, old) -> record.value()));
            return table;
        }

        private void pipe(Topic topic, TestRecord<byte[], byte[]> record) {
            driver.createInputTopic(topic.topicName(), new ByteArraySerializer(), new ByteArraySerializer())
                    .pipeInput(record);
        }

        private List<TestRecord<byte[], byte[]>> read(Topic topic) {
            return driver.createOutputTopic(topic.topicName(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                    .readRecordsToList();
        }
    }
}
