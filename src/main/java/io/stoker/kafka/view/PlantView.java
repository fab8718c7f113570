package io.stoker.kafka.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.LatestRecords;
import io.stoker.kafka.Topic;
import io.stoker.model.Week;
import io.stoker.rolling.ClosedWeek;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.PlantStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * What has been published about every plant. Each instance has its own, so any can answer for any plant.
 *
 * <p>It holds where each record is, not the record: memory is about 150 bytes a closed week and 8 a replan, plus caches
 * of fixed size. Any read may throw {@link ClusterException}.
 */
public final class PlantView implements AutoCloseable {
    private static final int CACHED_DIGESTS = 2000;

    private final Archive archive;
    private final ReplanHistory history;
    private final Follower follower;
    private final LatestRecords<Location> statuses = new LatestRecords<>();
    private final LatestRecords<Location> plans = new LatestRecords<>();
    private final LatestRecords<Location> outlooks = new LatestRecords<>();
    private final LatestRecords<Location> proposals = new LatestRecords<>();
    /** By {@code plantId/week}, which sorts a plant's weeks together and in order. */
    private final LatestRecords<Location> ledger = new LatestRecords<>();

    private final LatestRecords<Location> books = new LatestRecords<>();

    private final RecentCache<Location, ObjectNode> digests = new RecentCache<>(CACHED_DIGESTS, digest -> 1);
    private final List<Consumer<News>> listeners = new CopyOnWriteArrayList<>();
    /** Of the view's thread only. */
    private String announcedStep = "";

    public PlantView(Clients clients) {
        archive = new Archive(clients);
        history = new ReplanHistory(archive);
        follower = new Follower(clients, new Arrivals());
    }

    public PlantView start() {
        follower.start();
        return this;
    }

    /**
     * Brings the view up to all that is committed. False if Kafka is out of reach, and the view may be behind.
     *
     * @throws ClusterException if it has never been complete
     */
    public boolean catchUp() {
        boolean current = follower.catchUp();
        if (!follower.isLoaded()) {
            throw new ClusterException("This instance is still reading the plans from Kafka. Try again shortly.");
        }
        return current;
    }

    /** The listener is called on the view's thread and must not block. Running the result removes it. */
    public Runnable listen(Consumer<News> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Plant ids in order, from the first after {@code after}. */
    public List<String> plantIds(String after, int limit) {
        return statuses.keysAfter(after).limit(limit).toList();
    }

    public boolean knows(String plantId) {
        return statuses.get(plantId) != null || plans.get(plantId) != null;
    }

    public Optional<PlantStatus> status(String plantId) {
        return read(statuses.get(plantId)).map(PlantStatus::fromJson);
    }

    public Optional<Outlook> outlook(String plantId) {
        return read(outlooks.get(plantId)).map(Outlook::fromJson);
    }

    public Optional<JsonNode> proposal(String plantId) {
        return read(proposals.get(plantId));
    }

    public Optional<ObjectNode> proposalDigest(String plantId) {
        return digests(Stream.ofNullable(proposals.get(plantId)).toList()).stream()
                .findFirst();
    }

    /** The latest replan, however old. */
    public Optional<JsonNode> latest(String plantId) {
        return read(plans.get(plantId));
    }

    public Optional<ObjectNode> latestDigest(String plantId) {
        return digests(Stream.ofNullable(plans.get(plantId)).toList()).stream().findFirst();
    }

    public long latestRevision(String plantId) {
        return latestDigest(plantId)
                .map(digest -> digest.path("revision").asLong())
                .orElse(0L);
    }

    /** Empty for a revision that is still to come, or has been pruned. */
    public Optional<JsonNode> replan(String plantId, long revision) {
        return locate(plantId, revision, revision).stream().findFirst().flatMap(this::read);
    }

    /** Digests from revision {@code last} down to {@code first}, or to the oldest that Kafka still has. */
    public List<ObjectNode> replans(String plantId, long first, long last) {
        return digests(locate(plantId, first, last));
    }

    /** The last {@code limit} closed weeks before a week, oldest first. */
    public List<ClosedWeek> ledger(String plantId, @Nullable Week before, int limit) {
        List<Location> weeks = ledger.backwards(plantId + "/", plantId + "/" + (before == null ? "~" : before))
                .limit(limit)
                .toList();
        return archive.read(weeks, value -> ClosedWeek.fromJson(Json.parse(value))).values().stream()
                .sorted(Comparator.comparing(ClosedWeek::week))
                .toList();
    }

    /** The names of a plant's book pages that start with {@code prefix}, such as {@code orders/}, in order. */
    public List<String> pages(String plantId, String prefix) {
        String start = plantId + "/" + prefix;
        return books.keysFrom(start)
                .takeWhile(key -> key.startsWith(start))
                .map(key -> key.substring(plantId.length() + 1))
                .toList();
    }

    public Optional<JsonNode> book(String plantId, String page) {
        return read(books.get(plantId + "/" + page));
    }

    public DeadLetterPage deadLetters(@Nullable String cursor, int limit) {
        return DeadLetterPage.read(archive, cursor, limit);
    }

    /** Frees the index entries of replans that Kafka has pruned. To be called now and then. */
    public void tidy() {
        history.forgetPruned();
    }

    @Override
    public void close() {
        follower.close();
        archive.close();
    }

    private List<Location> locate(String plantId, long first, long last) {
        List<Location> found = new ArrayList<>();
        Location plan = plans.get(plantId);
        long latest = digests(Stream.ofNullable(plan).toList()).stream()
                .mapToLong(digest -> digest.path("revision").asLong())
                .sum();
        for (long revision = Math.min(last, latest); revision >= Math.max(1, first); revision--) {
            Location location = revision == latest ? plan : history.find(plantId, revision);
            if (location == null) {
                break;
            }
            found.add(location);
        }
        return found;
    }

    private List<ObjectNode> digests(List<Location> locations) {
        Map<Location, ObjectNode> found = new HashMap<>();
        for (Location location : locations) {
            Optional.ofNullable(digests.get(location)).ifPresent(digest -> found.put(location, digest));
        }
        List<Location> missing = locations.stream()
                .filter(location -> !found.containsKey(location))
                .toList();
        archive.read(missing, ReplanDigest::of).forEach((location, digest) -> {
            digests.put(location, digest);
            found.put(location, digest);
        });
        return locations.stream().map(found::get).filter(Objects::nonNull).toList();
    }

    private Optional<JsonNode> read(@Nullable Location location) {
        return location == null
                ? Optional.empty()
                : archive.read(List.of(location), Json::parse).values().stream().findFirst();
    }

    private void accept(ConsumerRecord<byte[], byte[]> record) {
        String key = CloudEvents.text(record.key());
        switch (Topic.named(record.topic()).orElseThrow()) {
            case PLANS -> keep(plans, record);
            case OUTLOOKS -> keep(outlooks, record);
            case STATUS -> {
                keep(statuses, record);
                announce(News.Kind.STATUS, key);
            }
            case PROPOSALS -> {
                keep(proposals, record);
                announce(News.Kind.STATUS, key);
            }
            case BOOKS -> acceptPage(key, record);
            case LEDGER -> {
                keep(ledger, record);
                announce(News.Kind.STATUS, key.split("/", 2)[0]);
            }
            case REPLANS -> acceptReplan(key, record);
            default -> announce(News.Kind.DEAD_LETTER, CloudEvents.header(record.headers(), "ce_subject"));
        }
    }

    private void keep(LatestRecords<Location> table, ConsumerRecord<byte[], byte[]> record) {
        table.offer(record, () -> {
            archive.remember(record);
            return Location.of(record);
        });
    }

    /** One step may write a thousand pages. They share a transaction and a timestamp, and are announced once. */
    private void acceptPage(String key, ConsumerRecord<byte[], byte[]> record) {
        keep(books, record);
        String plantId = key.split("/", 2)[0];
        String step = plantId + "/" + record.timestamp();
        if (!step.equals(announcedStep)) {
            announcedStep = step;
            announce(News.Kind.STATUS, plantId);
        }
    }

    private void acceptReplan(String plantId, ConsumerRecord<byte[], byte[]> record) {
        long revision = history.add(record);
        if (listeners.isEmpty()) {
            return;
        }
        if (revision > 0) {
            ObjectNode digest = ReplanDigest.of(record.value());
            digests.put(Location.of(record), digest);
            tell(new News(News.Kind.REPLAN, plantId, revision, digest));
        } else {
            tell(new News(News.Kind.FAILURE, plantId, 0, Json.parse(record.value())));
        }
    }

    private void announce(News.Kind kind, String plantId) {
        tell(new News(kind, plantId, 0, Json.object().put("plantId", plantId)));
    }

    private void tell(News news) {
        listeners.forEach(listener -> listener.accept(news));
    }

    private final class Arrivals implements Follower.Handler {
        @Override
        public void accept(ConsumerRecord<byte[], byte[]> record) {
            PlantView.this.accept(record);
        }

        @Override
        public void partitionsAdded() {
            archive.reopen();
        }

        @Override
        public void topicReplaced() {
            Stream.of(statuses, plans, outlooks, proposals, ledger, books).forEach(LatestRecords::clear);
            archive.reopen();
            history.clear();
            digests.clear();
        }
    }
}
