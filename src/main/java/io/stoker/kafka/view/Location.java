package io.stoker.kafka.view;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Where a record is in Kafka. The view keeps these, and fetches a record when it is asked for. */
record Location(String topic, int partition, long offset) {
    static Location of(ConsumerRecord<?, ?> record) {
        // Interned, or each of a great many locations would hold a name of its own.
        return new Location(record.topic().intern(), record.partition(), record.offset());
    }

    TopicPartition topicPartition() {
        return new TopicPartition(topic, partition);
    }
}
