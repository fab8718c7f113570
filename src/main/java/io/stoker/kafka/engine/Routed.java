package io.stoker.kafka.engine;

import io.stoker.format.feed.Wrappers;
import io.stoker.format.json.Json;
import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.Topic;
import io.stoker.model.Fault;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input record on its way to its plant's partition. It keeps the bytes and key as received, since the engine may yet
 * refuse it. Stored as one byte of format version, and then the components in order; format 1 ends after the warnings,
 * and format 2 after the verdict.
 *
 * @param value null for a tombstone, and for a record that was refused
 * @param part which of the record's events this is
 * @param decoded that event as JSON, if it took a registry's schema to read it. So the engine needs no registry
 */
record Routed(
        DeadLetter.Source source,
        byte @Nullable [] key,
        byte @Nullable [] value,
        List<Fault> warnings,
        int part,
        Verdict verdict,
        byte @Nullable [] decoded) {
    static final int FORMAT = 3;

    /** What intake made of the record. Of one that it refused, the warnings are the faults. Stored by ordinal. */
    enum Verdict {
        VALID,
        /** A dead letter that names this plant. */
        REFUSED,
        /** A dead letter whose key or subject may be this plant's id, or may be anything else. */
        REFUSED_UNNAMED
    }

    private static final int MAX_WARNINGS = 50;
    private static final int MAX_WARNING_CHARS = 1000;

    Routed(
            DeadLetter.Source source,
            byte @Nullable [] key,
            byte @Nullable [] value,
            List<Fault> warnings,
            int part,
            Verdict verdict) {
        this(source, key, value, warnings, part, verdict, null);
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream((value == null ? 0 : value.length) + 128);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(decoded == null ? 2 : FORMAT);
            out.writeUTF(source.topic());
            out.writeInt(source.partition());
            out.writeLong(source.offset());
            out.writeLong(source.timestamp());
            write(out, key);
            write(out, value);
            List<Fault> kept = warnings.subList(0, Math.min(warnings.size(), MAX_WARNINGS));
            out.writeInt(kept.size());
            for (Fault warning : kept) {
                out.writeUTF(shortened(warning.place()));
                out.writeUTF(shortened(warning.cause()));
            }
            out.writeByte(part);
            out.writeByte(verdict.ordinal());
            if (decoded != null) {
                write(out, decoded);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Routed decode(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int format = in.readUnsignedByte();
            if (format > FORMAT) {
                throw new NewerRecordException(format, FORMAT);
            }
            DeadLetter.Source source = new DeadLetter.Source(in.readUTF(), in.readInt(), in.readLong(), in.readLong());
            byte[] key = read(in);
            byte[] value = read(in);
            List<Fault> warnings = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                warnings.add(new Fault(in.readUTF(), in.readUTF()));
            }
            return format == 1
                    ? new Routed(source, key, value, warnings, 0, Verdict.VALID)
                    : new Routed(
                            source,
                            key,
                            value,
                            warnings,
                            in.readByte(),
                            Verdict.values()[in.readByte()],
                            format == 2 ? null : read(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The event of a valid record. */
    Event event() {
        EventKind kind = kindOf(source.topic());
        return EventJson.readTrusted(
                kind,
                decoded != null
                        ? Json.parse(decoded)
                        : Wrappers.ofRecord(kind.schema(), key, value).get(part).event());
    }

    /** The source as the engine keeps it beside an event that waits for its plant. */
    static String origin(DeadLetter.Source source) {
        return source + "/" + source.timestamp();
    }

    static DeadLetter.Source source(String origin) {
        String[] parts = origin.split("/");
        return new DeadLetter.Source(
                parts[0], Integer.parseInt(parts[1]), Long.parseLong(parts[2]), Long.parseLong(parts[3]));
    }

    static EventKind kindOf(String topic) {
        return switch (Topic.named(topic).orElseThrow()) {
            case PLANTS -> EventKind.PLANT;
            case FORECASTS -> EventKind.FORECAST;
            case ORDERS -> EventKind.ORDER;
            case ACTUALS -> EventKind.ACTUAL;
            case OVERRIDES -> EventKind.OVERRIDE;
            case PRICES -> EventKind.PRICE;
            case ADOPTIONS -> EventKind.ADOPTION;
            case APPROVALS -> EventKind.APPROVAL;
            default -> throw new IllegalArgumentException(topic + " is not an input topic.");
        };
    }

    private static void write(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
        out.writeInt(bytes == null ? -1 : bytes.length);
        out.write(bytes == null ? new byte[0] : bytes);
    }

    private static byte @Nullable [] read(DataInputStream in) throws IOException {
        int length = in.readInt();
        return length < 0 ? null : in.readNBytes(length);
    }

    private static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), MAX_WARNING_CHARS));
    }
}
