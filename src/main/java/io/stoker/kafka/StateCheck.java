package io.stoker.kafka;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Finds state that Kafka has deleted, and state that added partitions have left where the engine will not look. */
public final class StateCheck {
    /** Of each partition, when a start only looks for misplaced plants. The engine checks the rest as it loads them. */
    private static final int SAMPLE_OFFSETS = 2000;

    private StateCheck() {}

    /** @throws UnsafeClusterException if the events of one of these plants go to another partition than this one */
    public static void requirePlaced(
            ServiceSettings settings, Collection<String> plants, int partition, int partitions) {
        List<String> strays = plants.stream()
                .filter(id -> PlantKey.partitionOf(id, partitions) != partition)
                .sorted()
                .toList();
        if (!strays.isEmpty()) {
            Finding.requireSafe(List.of(misplaced(settings, strays)));
        }
    }

    private static Finding misplaced(ServiceSettings settings, Collection<String> plants) {
        return Finding.unsafe(
                settings.names().changelog(),
                "has had partitions added, so the state of " + some(plants) + " is no longer where its events go.",
                rebuild(settings));
    }

    static String rebuild(ServiceSettings settings) {
        KafkaNames names = settings.names();
        return "Stop every instance, run `stoker backup FILE`, delete " + names.changelog() + ", " + names.hop()
                + " and "
                + names.topic(Topic.SOLVE_RESULTS) + ", start with " + Setting.ACCEPT_LOST_STATE.name()
                + "=true, and run `stoker restore FILE`.";
    }

    /** @param thorough whether to read all of the state even where its offsets give no cause for doubt */
    static List<Finding> check(Clients clients, Admin admin, TopicSurvey survey, boolean thorough) {
        ServiceSettings settings = clients.settings();
        String changelog = settings.names().changelog();
        int partitions = survey.partitions(changelog);
        List<TopicPartition> all = TopicScan.partitions(changelog, partitions);
        Map<TopicPartition, Long> begins = TopicScan.offsets(clients, admin, all, OffsetSpec.earliest());
        Map<TopicPartition, Long> ends = TopicScan.offsets(clients, admin, all, OffsetSpec.latest());
        boolean cut = begins.values().stream().anyMatch(begin -> begin > 0);
        boolean empty = begins.equals(ends);
        boolean whole = thorough || cut || empty;
        // An added partition is the last, and nothing has been written to it.
        if (!whole && ends.getOrDefault(all.get(partitions - 1), 0L) > 0) {
            return List.of();
        }
        Set<String> stateless = whole ? publishedPlants(clients, survey) : new TreeSet<>();
        Set<String> misplaced = new TreeSet<>();
        if (partitions > 0 && (!empty || !stateless.isEmpty())) {
            Consumer<ConsumerRecord<byte[], byte[]>> visitor = record -> {
                String plantId = PlantKey.plantOf(record.key());
                stateless.remove(plantId);
                if (PlantKey.partitionOf(plantId, partitions) != record.partition()) {
                    misplaced.add(plantId);
                }
            };
            try (TopicScan scan = new TopicScan(clients, List.of(changelog))) {
                scan.readStart(whole ? Long.MAX_VALUE : SAMPLE_OFFSETS, visitor);
                if (!stateless.isEmpty()) {
                    // A new plant's commit may have reached the status before the changelog.
                    scan.readWritten(admin, visitor);
                }
            }
        }
        List<Finding> findings = new ArrayList<>();
        if (!misplaced.isEmpty()) {
            findings.add(misplaced(settings, misplaced));
        }
        if (!stateless.isEmpty()) {
            findings.add(new Finding(
                    !settings.get(Setting.ACCEPT_LOST_STATE),
                    changelog,
                    "has lost the state of " + some(stateless) + ", which " + settings.topic(Topic.STATUS)
                            + " still lists.",
                    "Start with " + Setting.ACCEPT_LOST_STATE.name()
                            + "=true, and then run `stoker restore` on a backup,"
                            + " or send the plants and their events again."));
        } else if (cut) {
            findings.add(Finding.warning(
                    changelog,
                    "has had its oldest records deleted, so a plant may lack part of its state.",
                    "Check the plants, and `stoker restore --replace` any that does."));
        }
        return findings;
    }

    private static Set<String> publishedPlants(Clients clients, TopicSurvey survey) {
        Set<String> plants = new TreeSet<>();
        if (survey.partitions(clients.settings().topic(Topic.STATUS)) > 0) {
            LatestRecords<String> latest = new LatestRecords<>();
            clients.readAll(record -> latest.offer(record, () -> PlantKey.plantOf(record.key())), Topic.STATUS);
            latest.forEach((key, plantId) -> plants.add(plantId));
        }
        return plants;
    }

    private static String some(Collection<String> plants) {
        String named = plants.stream().limit(5).collect(Collectors.joining(", "));
        return plants.size() == 1
                ? "plant " + named
                : plants.size() + " plants (" + named + (plants.size() > 5 ? ", ...)" : ")");
    }
}
