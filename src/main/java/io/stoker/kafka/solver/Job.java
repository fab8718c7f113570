package io.stoker.kafka.solver;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.model.BadInputException;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * A solve request as a worker holds it: only what it needs to queue it.
 *
 * @param large whether it may keep a process busy for long
 * @param request JSON on one line
 */
record Job(
        String plantId,
        long id,
        double seconds,
        boolean large,
        byte[] request,
        TopicPartition partition,
        long offset,
        long sentAt) {
    /** Line products times weeks. The paper's largest plant has a fifth of this at 52 weeks. */
    private static final int LARGE_CHOICES = 2500;

    private static final double LONG_SECONDS = 5;

    static Job read(ConsumerRecord<byte[], byte[]> record) {
        JsonNode request = Json.parse(Objects.requireNonNullElse(record.value(), new byte[0]));
        if (!request.path("plantId").isTextual() || !request.path("id").isNumber()) {
            throw new BadInputException("", "This is not a solve request.");
        }
        long choices = request.at("/problem/weeks").asLong()
                * request.at("/problem/plant/lines")
                        .valueStream()
                        .mapToLong(line -> line.path("products").size())
                        .sum();
        double seconds = request.path("seconds").asDouble();
        return new Job(
                request.get("plantId").asText(),
                request.get("id").asLong(),
                seconds,
                choices > LARGE_CHOICES || seconds > LONG_SECONDS,
                Json.bytes(request),
                new TopicPartition(record.topic(), record.partition()),
                record.offset(),
                record.timestamp());
    }
}
