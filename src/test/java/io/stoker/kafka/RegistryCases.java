package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.feed.AvroRecords;
import io.stoker.format.json.Json;
import io.stoker.kafka.registry.MockRegistry;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.OrderEvent;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** Avro through a running service, whose registry comes and goes. */
abstract class RegistryCases {
    private static final int WEEK = 9;
    private static final LocalDate DUE = LocalDate.of(2027, 1, 4).plusWeeks(WEEK);

    private final StokerProcess stoker;
    private final MockRegistry registry;

    RegistryCases(StokerProcess stoker, MockRegistry registry) {
        this.stoker = stoker;
        this.registry = registry;
    }

    @Test
    void recordsWaitForTheRegistryInTheirOrderWhileOtherPlantsGoOn() {
        TestEvents.define(stoker, "avro");
        stoker.awaitReplan("avro", TestEvents::isPlanned);
        registry.register(501, AvroRecords.ORDER);
        registry.failWith(503);
        try (KafkaProducer<byte[], byte[]> producer = stoker.clients().producer(Map.of())) {
            byte[] json = Json.bytes(
                    EventJson.write(OrderEvent.of("avro", "before", 1, "Floor", TestEvents.FIRST.plus(WEEK), 100_000)));
            for (byte[] value : List.of(
                    json,
                    AvroRecords.order(501, "avro", 1, "Floor", DUE, 7),
                    AvroRecords.order(501, "avro", 1, "Floor", DUE, 23_456))) {
                producer.send(new ProducerRecord<>(Topic.ORDERS.topicName(), 0, null, value));
            }
            producer.flush();
            stoker.until(
                    "the cause", () -> stoker.get("/q/health/ready").body().contains("records on stoker.orders wait"));
            assertThat(stoker.get("/q/health/ready").body()).contains(registry.url(), "answers 503");
            assertThat(stoker.get("/q/health/live").statusCode()).isEqualTo(200);
            stoker.awaitReplan(
                    "avro", replan -> TestEvents.demand(replan, "Floor", TestEvents.FIRST.plus(WEEK)) == 100_000);
            stoker.until("the flag", () -> flags().contains("answers 503"));
            TestEvents.define(stoker, "beside-avro");
            stoker.awaitReplan("beside-avro", TestEvents::isPlanned);
        } finally {
            registry.failWith(0);
        }

        stoker.awaitReplan(
                "avro", replan -> TestEvents.demand(replan, "Floor", TestEvents.FIRST.plus(WEEK)) == 123_456);
        stoker.awaitReady();
        stoker.until("end of the flag", () -> !flags().contains("registry"));
        assertThat(stoker.log()).contains("records on stoker.orders wait").doesNotContain("s3cret");
    }

    private String flags() {
        stoker.awaitValue(Topic.STATUS, "avro", status -> true);
        List<JsonNode> statuses = stoker.values(Topic.STATUS, "avro");
        return statuses.get(statuses.size() - 1).get("flags").toString();
    }
}
