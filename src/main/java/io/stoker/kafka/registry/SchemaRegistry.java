package io.stoker.kafka.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.feed.RecordSchema;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.model.BadInputException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** The schemas that records name, fetched once and kept. Without a registry it leaves every record as it is. Safe to share. */
public final class SchemaRegistry implements AutoCloseable {
    private static final int MOST_REFERENCES = 200;
    /** Of the schemas that are kept, and of one with its references. */
    private static final int MOST_CHARS = 8 << 20;

    private static final int ENTRY_CHARS = 500;
    private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();
    /** A schema that the registry lacks is asked for again after this, so that its dead letters can be sent again. */
    private static final long ABSENCE_NANOS = Duration.ofSeconds(10).toNanos();

    /** @param absentSince null unless the registry lacks the schema */
    private record Kept(
            RecordSchema schema, int chars, @Nullable Long absentSince) {}

    private final @Nullable RegistryClient client;
    private final int maxEventBytes;
    private final ExecutorService fetcher = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "stoker-schema-registry");
        thread.setDaemon(true);
        return thread;
    });
    /** The least lately used first. */
    private final Map<Integer, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);

    private final Set<Integer> asked = new HashSet<>();
    private long keptChars;
    private long failedAt;
    private @Nullable String failure;

    /** @throws BadInputException if the trust store cannot be read */
    public SchemaRegistry(ServiceSettings settings) {
        client = settings.get(Setting.SCHEMA_REGISTRY_URL).isEmpty() ? null : new RegistryClient(settings);
        maxEventBytes = settings.get(Setting.MAX_EVENT_BYTES);
    }

    /** Whether a key or value is read by a schema of the registry. */
    public boolean reads(byte @Nullable [] bytes) {
        return client != null && RecordSchema.idOf(bytes) > 0;
    }

    /** Whether the schema is at hand. If not, it is fetched in the background, so this never waits. */
    public synchronized boolean has(int id) {
        Kept known = kept.get(id);
        if (client == null
                || id == 0
                || (known != null
                        && (known.absentSince() == null || System.nanoTime() - known.absentSince() < ABSENCE_NANOS))) {
            return true;
        }
        if (mayAsk() && !fetcher.isShutdown() && asked.add(id)) {
            fetcher.execute(() -> fetchAside(id));
        }
        return false;
    }

    /** Why the last request failed, or null if it did not. */
    public synchronized @Nullable String failure() {
        return failure;
    }

    /**
     * A key or value as JSON if it has a schema's id, and otherwise as it is.
     *
     * @throws BadInputException if it cannot be read by its schema
     * @throws RegistryAwayException if its schema is not at hand, and cannot be fetched now
     */
    public byte @Nullable [] asJson(byte @Nullable [] bytes) {
        if (bytes == null || !reads(bytes)) {
            return bytes;
        }
        int id = RecordSchema.idOf(bytes);
        Kept known;
        synchronized (this) {
            known = kept.get(id);
        }
        return (known == null ? fetch(id) : known).schema().asJson(bytes, maxEventBytes);
    }

    @Override
    public synchronized void close() {
        fetcher.shutdownNow();
    }

    private synchronized boolean mayAsk() {
        return failure == null || System.nanoTime() - failedAt > RETRY_NANOS;
    }

    private void fetchAside(int id) {
        try {
            fetch(id);
        } catch (RegistryAwayException e) {
            synchronized (this) {
                failure = e.getMessage();
                failedAt = System.nanoTime();
            }
        } finally {
            synchronized (this) {
                asked.remove(id);
            }
        }
    }

    private Kept fetch(int id) {
        try {
            JsonNode answer = Objects.requireNonNull(client).get("/schemas/ids/" + id);
            Map<String, String> references = new LinkedHashMap<>();
            addReferences(answer, references, new HashSet<>());
            String text = answer.path("schema").asText();
            // The registry leaves the type out for Avro.
            RecordSchema schema = RecordSchema.of(id, answer.path("schemaType").asText("AVRO"), text, references);
            return keep(id, new Kept(schema, ENTRY_CHARS + text.length() + chars(references), null));
        } catch (BadInputException absent) {
            RecordSchema none = RecordSchema.unusable("The record needs schema " + id + ", but "
                    + absent.faults().get(0).cause());
            return keep(id, new Kept(none, ENTRY_CHARS, System.nanoTime()));
        }
    }

    /** Each after those that it uses. One that was deleted softly still serves the schemas that use it. */
    private void addReferences(JsonNode user, Map<String, String> references, Set<String> seen) {
        for (JsonNode reference : user.path("references")) {
            String name = reference.path("name").asText();
            if (!seen.add(name)) {
                continue;
            } else if (seen.size() > MOST_REFERENCES || chars(references) > MOST_CHARS / 2) {
                throw new BadInputException(
                        "",
                        "it uses more than " + MOST_REFERENCES + " other schemas, or " + (MOST_CHARS >> 21)
                                + " MB of them.");
            }
            String subject = URLEncoder.encode(reference.path("subject").asText(), StandardCharsets.UTF_8)
                    .replace("+", "%20");
            JsonNode answer = Objects.requireNonNull(client)
                    .get("/subjects/" + subject + "/versions/"
                            + reference.path("version").asInt() + "?deleted=true");
            addReferences(answer, references, seen);
            references.put(name, answer.path("schema").asText());
        }
    }

    private static int chars(Map<String, String> references) {
        return references.values().stream().mapToInt(String::length).sum();
    }

    private synchronized Kept keep(int id, Kept fetched) {
        failure = null;
        Kept old = kept.put(id, fetched);
        keptChars += fetched.chars() - (old == null ? 0 : old.chars());
        for (Iterator<Kept> oldest = kept.values().iterator();
                keptChars > MOST_CHARS && kept.size() > 2;
                oldest.remove()) {
            keptChars -= oldest.next().chars();
        }
        return fetched;
    }
}
