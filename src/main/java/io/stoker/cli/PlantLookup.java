package io.stoker.cli;

import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.Topic;
import io.stoker.model.Product;
import io.stoker.rolling.Outlook;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Asks a running service which products a plant has, so that a file's names can be spelled as the plant's are. */
final class PlantLookup {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private PlantLookup() {}

    /** Empty if the service has not planned the plant yet, or if this login may only write. */
    static List<String> products(Clients clients, String plantId) {
        byte[] key = plantId.getBytes(StandardCharsets.UTF_8);
        byte[] latest = null;
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try (KafkaConsumer<byte[], byte[]> reader = clients.reader(Topic.OUTLOOKS)) {
            Map<TopicPartition, Long> ends = reader.endOffsets(reader.assignment(), PATIENCE);
            while (System.nanoTime() < deadline
                    && ends.entrySet().stream()
                            .anyMatch(end -> reader.position(end.getKey(), PATIENCE) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(50))) {
                    latest = Arrays.equals(record.key(), key) ? record.value() : latest;
                }
            }
        } catch (ClusterException | KafkaException e) {
            return List.of();
        }
        return latest == null
                ? List.of()
                : Outlook.fromJson(Json.parse(latest)).plant().products().stream()
                        .map(Product::id)
                        .toList();
    }
}
