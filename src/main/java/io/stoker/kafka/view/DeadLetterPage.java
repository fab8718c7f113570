package io.stoker.kafka.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Dead letters, newest first, read straight from their topic.
 *
 * @param next the cursor of the following page, or null: each partition's end offset, with dots between
 */
public record DeadLetterPage(
        List<JsonNode> letters, @Nullable String next) {
    private static final int EXCERPT_BYTES = 2000;

    private record Entry(int partition, long offset, long timestamp, JsonNode json) {}

    static DeadLetterPage read(Archive archive, @Nullable String cursor, int limit) {
        List<Archive.Extent> extents = archive.extents(Topic.DEAD_LETTERS);
        long[] ends = extents.stream().mapToLong(Archive.Extent::end).toArray();
        if (cursor != null) {
            String[] given = cursor.split("\\.", -1);
            if (given.length > ends.length || !Stream.of(given).allMatch(part -> part.matches("\\d{1,18}"))) {
                throw new BadInputException("before", "is not a cursor from a Link header.");
            }
            Arrays.setAll(ends, k -> k < given.length ? Math.min(ends[k], Long.parseLong(given[k])) : 0);
        }
        // One more than a page from each partition, so that what is left over shows whether another page follows.
        List<Deque<Entry>> newest = new ArrayList<>();
        for (int k = 0; k < ends.length; k++) {
            newest.add(last(archive, extents.get(k), ends[k], limit + 1));
        }
        newest.removeIf(Deque::isEmpty);
        List<JsonNode> letters = new ArrayList<>();
        while (letters.size() < limit && !newest.isEmpty()) {
            Entry entry = Collections.max(newest, Comparator.comparingLong(entries -> entries.getLast().timestamp))
                    .removeLast();
            ends[entry.partition] = entry.offset;
            letters.add(entry.json);
            newest.removeIf(Deque::isEmpty);
        }
        String next = Arrays.stream(ends).mapToObj(String::valueOf).collect(Collectors.joining("."));
        return new DeadLetterPage(letters, newest.isEmpty() ? null : next);
    }

    /** Transaction markers take offsets too, so the window widens until it holds enough. */
    private static Deque<Entry> last(Archive archive, Archive.Extent extent, long end, int count) {
        Deque<Entry> found = new ArrayDeque<>();
        for (long to = end; found.size() < count && to > extent.begin(); to -= 2L * count) {
            Deque<Entry> window = new ArrayDeque<>();
            archive.scan(
                    extent.partition(),
                    Math.max(extent.begin(), to - 2L * count),
                    to,
                    record -> window.push(entry(record)));
            window.forEach(found::addFirst);
        }
        return found;
    }

    private static Entry entry(ConsumerRecord<byte[], byte[]> record) {
        DeadLetter letter = DeadLetter.read(record);
        byte[] value = Objects.requireNonNullElse(letter.value(), new byte[0]);
        ObjectNode json = Json.object()
                .put("id", letter.id())
                .put("time", letter.time().toString())
                .put("plantId", letter.plantId().isEmpty() ? null : letter.plantId())
                .put("topic", letter.source().topic())
                .put("partition", letter.source().partition())
                .put("offset", letter.source().offset());
        letter.faults().forEach(json.putArray("faults")::add);
        ByteBuffer start = ByteBuffer.wrap(value, 0, Math.min(value.length, EXCERPT_BYTES));
        json.put("excerpt", StandardCharsets.UTF_8.decode(start).toString())
                .put("truncated", letter.truncated() || value.length > EXCERPT_BYTES);
        return new Entry(record.partition(), record.offset(), record.timestamp(), json);
    }
}
