package io.stoker.kafka.backup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.rolling.MemoryStore;
import io.stoker.rolling.Store;
import io.stoker.rolling.engine.Restorer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * One plant between two of its steps. Packed, it is gzip over: a byte of format, the plant's id, the state, a count of
 * topics, and each topic's constant name and messages. Text and bytes have their length in front, and a map its size.
 *
 * @param state the changelog's entries, whose keys and values mean nothing here
 * @param messages the latest of each key on the compacted topics
 */
public record PlantCopy(
        String plantId, SortedMap<String, byte[]> state, Map<Topic, SortedMap<String, byte[]>> messages) {
    private static final int FORMAT = 1;

    /** Far above any key that Stoker writes. */
    private static final int MOST_KEY_BYTES = 64 << 10;

    /** Hears of each entry before its value is read. It may end the reading with an exception. */
    public interface Choice {
        /** @param topic null for an entry of the state */
        boolean keeps(@Nullable Topic topic, int keyBytes, int valueBytes);
    }

    /** The plant's own entries, as the rolling rules read them. */
    public Store store() {
        Store store = new MemoryStore();
        String prefix = plantId + "/";
        state.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                store.put(key.substring(prefix.length()), value);
            }
        });
        return store;
    }

    /** Not so if the id was only ever named by events that were refused. */
    public boolean isWorthKeeping() {
        Store store = store();
        return Restorer.holdsPlant(store) || Restorer.revision(store) > 0;
    }

    public SortedMap<String, byte[]> messages(Topic topic) {
        return messages.getOrDefault(topic, new TreeMap<>());
    }

    /** That of its message on the plans topic; 0 if there is none. */
    public long publishedRevision() {
        byte[] plan = messages(Topic.PLANS).get(plantId);
        return plan == null ? 0 : revisionOf(plan);
    }

    static long revisionOf(byte[] message) {
        // A tree of the largest plan would take ten times its bytes.
        try (JsonParser in = new JsonFactory().createParser(message)) {
            in.nextToken();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                if (name.equals("revision")) {
                    return in.getValueAsLong();
                }
                in.skipChildren();
            }
            return 0;
        } catch (IOException e) {
            throw new BadInputException("", "A message of the plant is not JSON.");
        }
    }

    public byte[] pack() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes, 1 << 16)))) {
            out.writeByte(FORMAT);
            out.writeUTF(plantId);
            write(out, state);
            out.writeInt(messages.size());
            for (Map.Entry<Topic, SortedMap<String, byte[]>> topic : messages.entrySet()) {
                out.writeUTF(topic.getKey().name());
                write(out, topic.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** @throws BadInputException if the bytes are damaged, or a later release packed them */
    public static PlantCopy unpack(byte[] bytes) {
        return unpack(new ByteArrayInputStream(bytes), (topic, keyBytes, valueBytes) -> true);
    }

    /** As {@link #unpack(byte[])}, with only the chosen entries. The others take no memory. It closes the stream. */
    public static PlantCopy unpack(InputStream packed, Choice choice) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(packed, 1 << 16)))) {
            if (in.readUnsignedByte() > FORMAT) {
                throw fromLaterRelease();
            }
            String plantId = in.readUTF();
            SortedMap<String, byte[]> state = readMap(in, null, choice);
            Map<Topic, SortedMap<String, byte[]>> messages = new EnumMap<>(Topic.class);
            for (int left = in.readInt(); left > 0; left--) {
                Topic topic = Topic.valueOf(in.readUTF());
                if (messages.put(topic, readMap(in, topic, choice)) != null) {
                    throw new IOException("it has a topic twice");
                }
            }
            // Reading the end checks gzip's sum.
            if (in.read() >= 0) {
                throw new IOException("it goes on past its end");
            }
            return new PlantCopy(plantId, state, messages);
        } catch (IOException e) {
            throw new BadInputException("", "The copy of the plant is damaged (" + e + ").");
        } catch (IllegalArgumentException unknownTopic) {
            throw fromLaterRelease();
        }
    }

    public static BadInputException fromLaterRelease() {
        return new BadInputException("", "A later release of Stoker made this backup. Restore it with that one.");
    }

    private static void write(DataOutputStream out, SortedMap<String, byte[]> entries) throws IOException {
        out.writeInt(entries.size());
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
            for (byte[] part : new byte[][] {entry.getKey().getBytes(StandardCharsets.UTF_8), entry.getValue()}) {
                out.writeInt(part.length);
                out.write(part);
            }
        }
    }

    private static SortedMap<String, byte[]> readMap(DataInputStream in, @Nullable Topic topic, Choice choice)
            throws IOException {
        SortedMap<String, byte[]> entries = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] key = readBytes(in, length(in, MOST_KEY_BYTES));
            int valueBytes = length(in, Integer.MAX_VALUE);
            if (choice.keeps(topic, key.length, valueBytes)) {
                entries.put(new String(key, StandardCharsets.UTF_8), readBytes(in, valueBytes));
            } else {
                in.skipNBytes(valueBytes);
            }
        }
        return entries;
    }

    private static int length(DataInputStream in, int most) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > most) {
            throw new IOException("it has a length of " + length);
        }
        return length;
    }

    private static byte[] readBytes(DataInputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length != length) {
            throw new EOFException();
        }
        return bytes;
    }
}
