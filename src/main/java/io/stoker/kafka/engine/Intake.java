package io.stoker.kafka.engine;

import io.stoker.format.feed.PlantGuess;
import io.stoker.format.feed.Unwrapped;
import io.stoker.format.feed.Wrappers;
import io.stoker.format.json.Json;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.PlantLog;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.SizeLimit;
import io.stoker.kafka.registry.RegistryAwayException;
import io.stoker.kafka.registry.SchemaRegistry;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Unwraps and checks each input record, and keys it by the plant in its payload or makes it a dead letter. It keeps no state. */
final class Intake extends ContextualProcessor<byte[], byte[], byte[], Message> {
    private static final PlantLog LOG = new PlantLog(Intake.class);
    private static final int MAX_WRAPPING_BYTES = 64 << 10;

    private final int maxEventBytes;
    private final SizeLimit sizeLimit;
    private final DeadLetterWriter deadLetters;
    private final EngineMeters meters;
    private final SchemaRegistry schemas;

    Intake(ServiceSettings settings, EngineMeters meters, SchemaRegistry schemas) {
        this.schemas = schemas;
        this.maxEventBytes = settings.get(Setting.MAX_EVENT_BYTES);
        this.sizeLimit = SizeLimit.of(settings);
        this.deadLetters = new DeadLetterWriter(settings, meters);
        this.meters = meters;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = context().recordMetadata().orElseThrow();
        DeadLetter.Source source =
                new DeadLetter.Source(place.topic(), place.partition(), place.offset(), record.timestamp());
        meters.event(source.topic());
        Instant now = Instant.ofEpochMilli(context().currentSystemTimeMs());
        List<Record<byte[], Message>> sorted;
        try {
            sorted = routed(source, record, now);
        } catch (RegistryAwayException e) {
            // The gate let it through, but its schema has been pushed out since. The engine starts again before this
            // record.
            throw e;
        } catch (RuntimeException e) {
            sorted = refused(source, record, e, now);
        }
        sorted.forEach(context()::forward);
    }

    private List<Record<byte[], Message>> routed(DeadLetter.Source source, Record<byte[], byte[]> record, Instant now) {
        byte[] value = record.value();
        if (value == null && record.headers().lastHeader(WatchedConsumer.UNREAD) != null) {
            throw new BadInputException("", CloudEvents.header(record.headers(), WatchedConsumer.UNREAD));
        }
        int wrapping = wrappingBytes(record);
        EventSender.requireSize(
                (value == null ? 0 : value.length) + (wrapping > MAX_WRAPPING_BYTES ? wrapping : 0), maxEventBytes);
        EventKind kind = Routed.kindOf(source.topic());
        List<Record<byte[], Message>> parts = new ArrayList<>();
        boolean registered = schemas.reads(value) || schemas.reads(record.key());
        for (Unwrapped each : Wrappers.ofRecord(kind.schema(), readable(record.key()), schemas.asJson(value))) {
            List<Fault> warnings = new ArrayList<>(each.warnings());
            String plantId = each.read(event -> EventJson.read(kind, event, warnings::add))
                    .plantId();
            if (!warnings.isEmpty()) {
                LOG.warn(
                        plantId,
                        source + ": "
                                + warnings.stream()
                                        .limit(5)
                                        .map(Fault::toString)
                                        .collect(Collectors.joining(" ")));
            }
            byte[] routed = new Routed(
                            source,
                            record.key(),
                            value,
                            warnings,
                            parts.size(),
                            Routed.Verdict.VALID,
                            registered ? Json.bytes(each.event()) : null)
                    .encode();
            new SizeLimit(sizeLimit.compressedBytes() - wrapping).checked("The event", routed);
            parts.add(new Message(null, routed).at(now, plantId.getBytes(StandardCharsets.UTF_8), record.headers()));
        }
        if (parts.isEmpty() && value == null) {
            LOG.warn("", source + ": a tombstone that names no order or override is passed over.");
        }
        return parts;
    }

    /** The dead letter, and word of it to its plant. */
    private List<Record<byte[], Message>> refused(
            DeadLetter.Source source, Record<byte[], byte[]> record, RuntimeException failure, Instant now) {
        String named = PlantGuess.named(readable(record.value()), maxEventBytes);
        if (named.isEmpty()) {
            named = PlantGuess.named(readable(record.key()), MAX_WRAPPING_BYTES);
        }
        List<Fault> faults = DeadLetterWriter.faults(named, failure);
        Record<byte[], Message> letter = deadLetters.letter(source, record, named, faults, now);
        String plantId = named.isEmpty() ? possiblePlant(record) : named;
        if (plantId.isEmpty()) {
            return List.of(letter);
        }
        Routed.Verdict verdict = named.isEmpty() ? Routed.Verdict.REFUSED_UNNAMED : Routed.Verdict.REFUSED;
        Message word = new Message(null, new Routed(source, null, null, faults, 0, verdict).encode());
        return List.of(letter, word.at(now, plantId.getBytes(StandardCharsets.UTF_8), new RecordHeaders()));
    }

    /** As JSON if its schema allows, and otherwise as it is. */
    private byte @Nullable [] readable(byte @Nullable [] bytes) {
        try {
            return bytes != null && bytes.length > maxEventBytes ? bytes : schemas.asJson(bytes);
        } catch (BadInputException unreadable) {
            return bytes;
        }
    }

    /** All that can be told of a record such as Protobuf's: many senders key by plant, or start the key with it. */
    private String possiblePlant(Record<byte[], byte[]> record) {
        String key = PlantGuess.asId(CloudEvents.text(readable(record.key())).split("/", 2)[0]);
        return key.isEmpty() ? PlantGuess.asId(CloudEvents.header(record.headers(), "ce_subject")) : key;
    }

    /** The key and headers. They count towards the limit only when they are far beyond any ordinary size. */
    private static int wrappingBytes(Record<byte[], byte[]> record) {
        int bytes = record.key() == null ? 0 : record.key().length;
        for (Header header : record.headers()) {
            bytes += 8 + header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        return bytes;
    }
}
