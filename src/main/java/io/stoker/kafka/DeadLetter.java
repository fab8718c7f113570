package io.stoker.kafka;

import io.stoker.model.Fault;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/**
 * A refused event, as read from {@link Topic#DEAD_LETTERS}.
 *
 * @param id its place on the dead-letter topic, as {@code partition:offset}
 * @param plantId empty if the event names no plant
 * @param truncated whether {@code value} is only the start of an event that was too large to keep
 * @param originalHeaders the headers that the event came with
 */
public record DeadLetter(
        String id,
        Instant time,
        Source source,
        String plantId,
        List<String> faults,
        byte @Nullable [] key,
        byte @Nullable [] value,
        boolean truncated,
        Headers originalHeaders) {

    private static final String TOPIC = "stoker-source-topic";
    private static final String PARTITION = "stoker-source-partition";
    private static final String OFFSET = "stoker-source-offset";
    private static final String TIMESTAMP = "stoker-source-timestamp";
    private static final String FAULT = "stoker-fault";
    private static final String TRUNCATED = "stoker-truncated";
    private static final String ORIGINAL = "stoker-original-";

    /** Bounds on the headers, so that a dead letter always fits its topic. */
    private static final int MAX_FAULT_BYTES = 256 << 10;

    private static final int MAX_FAULT_CHARS = 2000;
    private static final int MAX_ORIGINAL_BYTES = 64 << 10;

    /** Where an event was read, and its record's timestamp in milliseconds. */
    public record Source(String topic, int partition, long offset, long timestamp) {
        @Override
        public String toString() {
            return topic + "/" + partition + "/" + offset;
        }
    }

    public static DeadLetter read(ConsumerRecord<byte[], byte[]> record) {
        Headers headers = record.headers();
        List<String> faults = new ArrayList<>();
        headers.headers(FAULT).forEach(fault -> faults.add(CloudEvents.text(fault.value())));
        Headers original = new RecordHeaders();
        for (Header header : headers) {
            if (header.key().startsWith(ORIGINAL)) {
                original.add(header.key().substring(ORIGINAL.length()), header.value());
            }
        }
        return new DeadLetter(
                record.partition() + ":" + record.offset(),
                Instant.ofEpochMilli(record.timestamp()),
                new Source(
                        CloudEvents.header(headers, TOPIC),
                        (int) number(headers, PARTITION),
                        number(headers, OFFSET),
                        number(headers, TIMESTAMP)),
                CloudEvents.header(headers, "ce_subject"),
                faults,
                record.key(),
                record.value(),
                headers.lastHeader(TRUNCATED) != null,
                original);
    }

    /** The headers of a new dead letter: CloudEvents, the source, one for each fault, and the event's own. */
    public static Headers headers(
            Source source, String plantId, List<Fault> faults, Headers original, boolean truncated, Instant now) {
        Headers headers = CloudEvents.headers(Topic.DEAD_LETTERS, source.toString(), shortened(plantId), now);
        headers.remove("content-type");
        CloudEvents.add(headers, "content-type", "application/octet-stream");
        CloudEvents.add(headers, TOPIC, source.topic());
        CloudEvents.add(headers, PARTITION, String.valueOf(source.partition()));
        CloudEvents.add(headers, OFFSET, String.valueOf(source.offset()));
        CloudEvents.add(headers, TIMESTAMP, String.valueOf(source.timestamp()));
        int room = MAX_FAULT_BYTES;
        for (int k = 0; k < faults.size(); k++) {
            byte[] fault = shortened(faults.get(k).toString()).getBytes(StandardCharsets.UTF_8);
            room -= FAULT.length() + fault.length;
            if (room < 0) {
                CloudEvents.add(headers, FAULT, "And " + (faults.size() - k) + " more faults.");
                break;
            }
            headers.add(FAULT, fault);
        }
        if (truncated) {
            CloudEvents.add(headers, TRUNCATED, "true");
        }
        room = MAX_ORIGINAL_BYTES;
        for (Header header : original) {
            room -= ORIGINAL.length() + header.key().length() + (header.value() == null ? 0 : header.value().length);
            if (room < 0) {
                break;
            }
            headers.add(ORIGINAL + header.key(), header.value());
        }
        return headers;
    }

    private static String shortened(String text) {
        return text.length() > MAX_FAULT_CHARS ? text.substring(0, MAX_FAULT_CHARS) + "..." : text;
    }

    private static long number(Headers headers, String name) {
        String text = CloudEvents.header(headers, name);
        return text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    }
}
