package io.stoker.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/**
 * What a start would find on a cluster, and more, found without changing it.
 *
 * @param topics how many of Stoker's topics exist
 * @param missing the others, with the settings that this cluster allows
 * @param findings the unsafe ones first
 */
public record Checkup(int brokers, int topics, List<NewTopic> missing, List<Finding> findings) {
    private static final String CLUSTER = "the cluster";

    /** @throws ClusterException if Kafka does not answer */
    public static Checkup of(Clients clients) {
        try (Admin admin = clients.admin()) {
            TopicSurvey survey = TopicSurvey.take(clients, admin);
            List<Finding> findings = new ArrayList<>(asAfterRaising(clients, admin, survey));
            TopicCreator.Offer offer = new TopicCreator(clients, admin).negotiate(survey.missing());
            findings.addAll(offer.refusals());
            findings.addAll(StateCheck.check(clients, admin, survey, true));
            findings.addAll(ofBrokers(brokerSettings(clients, admin), survey.brokers()));
            findings.addAll(ofVersion(clients, admin));
            findings.sort(Comparator.comparing(finding -> !finding.unsafe()));
            return new Checkup(survey.brokers(), survey.topics().size(), offer.topics(), findings);
        }
    }

    public boolean isSafe() {
        return findings.stream().noneMatch(Finding::unsafe);
    }

    /** A message limit that a start would raise is no fault. */
    private static List<Finding> asAfterRaising(Clients clients, Admin admin, TopicSurvey survey) {
        String limit = String.valueOf(clients.settings().get(Setting.MAX_MESSAGE_BYTES));
        Map<String, TopicSurvey.Existing> topics = new HashMap<>(survey.topics());
        List<Finding> findings = new ArrayList<>();
        for (String name : TopicSetup.raiseLimits(clients, admin, survey.tooSmall(), true)) {
            TopicSurvey.Existing topic = Objects.requireNonNull(topics.get(name));
            Map<String, String> config = new HashMap<>(topic.config());
            findings.add(Finding.warning(
                    name,
                    "takes messages of only " + config.put("max.message.bytes", limit) + " bytes.",
                    "Stoker raises its max.message.bytes to " + limit + " when it starts."));
            topics.put(name, new TopicSurvey.Existing(topic.partitions(), topic.replicas(), config));
        }
        findings.addAll(new TopicSurvey(survey.settings(), survey.brokers(), topics).findings());
        return findings;
    }

    static List<Finding> ofBrokers(Map<String, Long> settings, int brokers) {
        List<Finding> findings = new ArrayList<>();
        for (String name : List.of("transaction.state.log.replication.factor", "offsets.topic.replication.factor")) {
            if (settings.getOrDefault(name, 1L) > brokers) {
                findings.add(Finding.warning(
                        CLUSTER,
                        "has fewer brokers running than its " + name + " of " + settings.get(name)
                                + ", so a new cluster commits nothing.",
                        "Start the other brokers, or lower that setting."));
            }
        }
        if (settings.getOrDefault("transaction.max.timeout.ms", Long.MAX_VALUE) < 60_000) {
            findings.add(Finding.warning(
                    CLUSTER,
                    "allows no transaction of 60 s, which the engine asks for.",
                    "Raise transaction.max.timeout.ms, or lower stoker.streams.transaction.timeout.ms."));
        }
        long minutes = settings.getOrDefault("offsets.retention.minutes", Long.MAX_VALUE);
        if (minutes < Duration.ofDays(30).toMinutes()) {
            findings.add(Finding.warning(
                    CLUSTER,
                    "forgets what Stoker has read once Stoker has been off for " + minutes
                            + " minutes. It then reads the" + " input topics again, which repeats dead letters.",
                    "Raise offsets.retention.minutes if Stoker may be off for longer."));
        }
        return findings;
    }

    /** Those that are whole numbers; none where the cluster or the login does not show them. */
    private static Map<String, Long> brokerSettings(Clients clients, Admin admin) {
        Map<String, Long> settings = new HashMap<>();
        try {
            Node broker =
                    clients.await(admin.describeCluster().nodes()).iterator().next();
            Collection<Config> configs = clients.await(admin.describeConfigs(
                                    List.of(new ConfigResource(ConfigResource.Type.BROKER, broker.idString())))
                            .all())
                    .values();
            for (ConfigEntry entry : configs.iterator().next().entries()) {
                if (entry.value() != null && entry.value().matches("\\d{1,18}")) {
                    settings.put(entry.name(), Long.parseLong(entry.value()));
                }
            }
            return settings;
        } catch (ClusterException hidden) {
            return Map.of();
        }
    }

    private static List<Finding> ofVersion(Clients clients, Admin admin) {
        try {
            clients.await(admin.listTransactions(new ListTransactionsOptions()
                            .filterStates(List.of(TransactionState.ONGOING))
                            .timeoutMs(10_000))
                    .all());
            return List.of();
        } catch (ClusterException e) {
            return List.of(Finding.warning(
                    CLUSTER,
                    "does not list its transactions, so a dead instance holds up every reader for 60 s.",
                    e.isCausedBy(UnsupportedVersionException.class)
                            ? "Use Kafka 3.0 or later."
                            : "The cause: " + e.reason()));
        }
    }
}
