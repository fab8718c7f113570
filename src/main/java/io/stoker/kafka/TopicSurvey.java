package io.stoker.kafka;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Stoker's topics as a cluster has them at one moment, and what is wrong with their settings. */
record TopicSurvey(ServiceSettings settings, int brokers, Map<String, Existing> topics) {
    /** A topic that exists, with the settings in force, the broker's defaults among them. */
    record Existing(int partitions, int replicas, Map<String, String> config) {}

    static TopicSurvey take(Clients clients, Admin admin) {
        List<String> names =
                TopicSpec.all(clients.settings()).stream().map(TopicSpec::name).toList();
        Map<String, KafkaFuture<TopicDescription>> descriptions =
                admin.describeTopics(names).topicNameValues();
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.describeConfigs(
                        names.stream().map(TopicSurvey::resource).toList())
                .values();
        Map<String, Existing> topics = new HashMap<>();
        for (String name : names) {
            TopicDescription description = ifPresent(clients, name, Objects.requireNonNull(descriptions.get(name)));
            Config config = description == null
                    ? null
                    : ifPresent(clients, name, Objects.requireNonNull(configs.get(resource(name))));
            if (description != null && config != null) {
                Map<String, String> values = new HashMap<>();
                config.entries().stream()
                        .filter(entry -> entry.value() != null)
                        .forEach(entry -> values.put(entry.name(), entry.value()));
                int replicas = description.partitions().get(0).replicas().size();
                topics.put(name, new Existing(description.partitions().size(), replicas, values));
            }
        }
        return new TopicSurvey(
                clients.settings(),
                clients.await(admin.describeCluster().nodes()).size(),
                topics);
    }

    static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    /** 0 for a topic that is missing. */
    int partitions(String topic) {
        Existing existing = topics.get(topic);
        return existing == null ? 0 : existing.partitions();
    }

    boolean hasOptionalTopics() {
        return Stream.of(Topic.values())
                .filter(Topic::isOptional)
                .map(settings::topic)
                .allMatch(topics::containsKey);
    }

    /** One of the three aligned topics gets the partitions of those that are there. */
    List<NewTopic> missing() {
        int usual = settings.get(Setting.PARTITIONS);
        int aligned = aligned()
                .map(this::partitions)
                .filter(count -> count > 0)
                .findFirst()
                .orElse(usual);
        return TopicSpec.all(settings).stream()
                .filter(spec -> !topics.containsKey(spec.name()))
                .map(spec -> spec.definition(spec.isAligned() ? aligned : usual))
                .toList();
    }

    /** The topics whose {@code max.message.bytes} must be raised. */
    List<String> tooSmall() {
        return TopicSpec.all(settings).stream()
                .filter(spec -> {
                    Existing existing = topics.get(spec.name());
                    return existing != null && TopicRules.isTooSmall(spec, existing.config());
                })
                .map(TopicSpec::name)
                .toList();
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (TopicSpec spec : TopicSpec.all(settings)) {
            Existing existing = topics.get(spec.name());
            if (existing != null) {
                findings.addAll(TopicRules.check(spec, existing.config(), existing.replicas(), brokers));
            }
        }
        findings.addAll(alignment());
        return findings;
    }

    private List<Finding> alignment() {
        List<String> present = aligned().filter(topics::containsKey).toList();
        if (present.stream().map(this::partitions).distinct().count() < 2) {
            return List.of();
        }
        String first = present.get(0);
        if (present.size() == 3 && partitions(present.get(1)) == partitions(present.get(2))) {
            return List.of(Finding.unsafe(
                    first,
                    mismatch(first, present.get(1)),
                    "If it has never been used, delete it. Otherwise: " + StateCheck.rebuild(settings)));
        }
        return present.stream()
                .filter(name -> partitions(name) != partitions(first))
                .map(name -> Finding.unsafe(
                        name,
                        mismatch(name, first),
                        "Stop every instance, delete " + name
                                + " and no other topic, and start Stoker, which makes it again with "
                                + partitions(first) + ". "
                                + (name.equals(settings.names().hop())
                                        ? "Send again the events since the partitions were added."
                                        : "Nothing is lost: its solves are asked for again.")))
                .toList();
    }

    private String mismatch(String name, String other) {
        return "has " + partitions(name) + " partitions and " + other + " has " + partitions(other)
                + ", but they must be equal for a plant's records to meet.";
    }

    /** The one that is hardest to replace comes first. */
    private Stream<String> aligned() {
        return Stream.of(settings.names().changelog(), settings.names().hop(), settings.topic(Topic.SOLVE_RESULTS));
    }

    private static <T> @Nullable T ifPresent(Clients clients, String topic, Future<T> call) {
        try {
            return clients.await(call);
        } catch (ClusterException e) {
            if (TopicSpec.isOptional(topic)
                    ? ClusterException.isOfAbsentTopic(e)
                    : e.isCausedBy(UnknownTopicOrPartitionException.class)) {
                return null;
            }
            throw e;
        }
    }
}
