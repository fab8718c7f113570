package io.stoker.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** Everything that a {@code read_committed} consumer sees on a topic. */
final class TopicTail implements AutoCloseable {
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<ConsumerRecord<byte[], byte[]>> seen = new ArrayList<>();

    TopicTail(Clients clients, Topic topic) {
        consumer = clients.reader(topic);
    }

    List<ConsumerRecord<byte[], byte[]>> records() {
        ConsumerRecords<byte[], byte[]> more;
        do {
            more = consumer.poll(Duration.ofMillis(20));
            more.forEach(seen::add);
        } while (!more.isEmpty());
        return List.copyOf(seen);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
