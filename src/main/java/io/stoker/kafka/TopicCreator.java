package io.stoker.kafka;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * Creates topics with as many of their settings as the cluster allows. Managed clusters each forbid their own few, and
 * say so only in prose, so the settings are tried one by one in requests that create nothing.
 */
final class TopicCreator {
    /**
     * @param topics each as the cluster would take it, or in full if it would not
     * @param refusals why a topic cannot be created at all
     */
    record Offer(List<NewTopic> topics, List<Finding> refusals) {}

    private final Clients clients;
    private final Admin admin;

    TopicCreator(Clients clients, Admin admin) {
        this.clients = clients;
        this.admin = admin;
    }

    /** Changes nothing. */
    Offer negotiate(List<NewTopic> wanted) {
        Map<String, String> refused = request(wanted, true);
        Map<String, NewTopic> offered = new LinkedHashMap<>();
        wanted.forEach(topic -> offered.put(topic.name(), topic));
        List<NewTopic> doubtful = wanted.stream()
                .filter(topic -> refused.containsKey(topic.name()))
                .toList();
        Map<String, String> hopeless =
                request(doubtful.stream().map(TopicCreator::bare).toList(), true);
        List<NewTopic> possible = doubtful.stream()
                .filter(topic -> !hopeless.containsKey(topic.name()))
                .toList();
        possible.forEach(topic -> offered.put(topic.name(), bare(topic)));
        for (String setting : optionalSettings(possible)) {
            List<NewTopic> trials = possible.stream()
                    .filter(topic -> topic.configs().containsKey(setting))
                    .map(topic -> {
                        Map<String, String> config = new TreeMap<>(
                                offered.getOrDefault(topic.name(), topic).configs());
                        config.put(setting, topic.configs().get(setting));
                        return with(topic, config);
                    })
                    .toList();
            Map<String, String> failed = request(trials, true);
            trials.stream()
                    .filter(trial -> !failed.containsKey(trial.name()))
                    .forEach(trial -> offered.put(trial.name(), trial));
        }
        return new Offer(List.copyOf(offered.values()), findings(hopeless));
    }

    /**
     * Returns why each optional topic that it could not create was refused.
     *
     * @throws UnsafeClusterException if the cluster refuses any other
     */
    Map<String, String> create(List<NewTopic> wanted) {
        Offer offer = negotiate(wanted);
        Finding.requireSafe(offer.refusals());
        Map<String, String> refused = request(offer.topics(), false);
        Finding.requireSafe(findings(refused));
        return refused;
    }

    /** Why each topic was refused. One that exists is not refused: another instance may just have created it. */
    private Map<String, String> request(List<NewTopic> topics, boolean validateOnly) {
        Map<String, String> refused = new TreeMap<>();
        admin.createTopics(topics, new CreateTopicsOptions().validateOnly(validateOnly))
                .values()
                .forEach((name, creation) -> {
                    try {
                        clients.await(creation);
                    } catch (ClusterException e) {
                        if (e.isCausedBy(RetriableException.class)) {
                            throw e;
                        } else if (!e.isCausedBy(TopicExistsException.class)) {
                            refused.put(name, e.reason());
                        }
                    }
                });
        return refused;
    }

    /** One for each cause, since a cause seldom spares any topic. */
    static List<Finding> findings(Map<String, String> refused) {
        Map<Map.Entry<Boolean, String>, List<String>> byCause = new LinkedHashMap<>();
        refused.forEach((name, cause) -> byCause.computeIfAbsent(
                        Map.entry(TopicSpec.isOptional(name), cause), key -> new ArrayList<>())
                .add(name));
        return byCause.entrySet().stream()
                .map(each -> refusal(
                        each.getValue(), each.getKey().getValue(), each.getKey().getKey()))
                .toList();
    }

    private static Finding refusal(List<String> topics, String cause, boolean optional) {
        String limits = "Bring " + Setting.MAX_MESSAGE_BYTES.name() + ", " + Setting.REPLICATION_FACTOR.name() + " and "
                + Setting.PARTITIONS.name() + " within the cluster's limits, or have";
        return new Finding(
                !optional,
                String.join(", ", topics),
                "cannot be created: " + cause.replaceAll("\\.?\\s*$", "") + ".",
                (optional ? "Only a plant that sets approval is held up by that. For such a plant, have" : limits)
                        + " an administrator create the topics that `stoker doctor` prints.");
    }

    private static List<String> optionalSettings(List<NewTopic> topics) {
        return topics.stream()
                .flatMap(topic -> topic.configs().keySet().stream())
                .filter(setting -> !TopicSpec.NEEDED.contains(setting))
                .distinct()
                .toList();
    }

    private static NewTopic bare(NewTopic topic) {
        Map<String, String> config = new TreeMap<>(topic.configs());
        config.keySet().retainAll(TopicSpec.NEEDED);
        return with(topic, config);
    }

    private static NewTopic with(NewTopic topic, Map<String, String> config) {
        Optional<Short> replicas =
                Stream.of(topic.replicationFactor()).filter(count -> count > 0).findAny();
        return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), replicas).configs(config);
    }
}
