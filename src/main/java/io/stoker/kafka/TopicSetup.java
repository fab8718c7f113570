package io.stoker.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigsOptions;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;

/**
 * Creates missing topics, and refuses a cluster on which one is unsafe. The only setting of an existing topic that it
 * changes is a message limit that is too low.
 */
public final class TopicSetup {
    /** Small segments, because only closed segments are compacted or deleted, and all else is read at each start. */
    public static final Map<String, String> SEGMENTS = Map.of(
            "segment.bytes", String.valueOf(100 << 20),
            "segment.ms", String.valueOf(Duration.ofDays(1).toMillis()));

    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    /** For every broker to hear of a change. */
    private static final Duration SPREAD = Duration.ofSeconds(20);

    private static final int MOST_WARNINGS = 5;

    private TopicSetup() {}

    /**
     * For a start: it also looks for lost state, and logs what is amiss but safe.
     *
     * @throws ClusterException if Kafka does not answer or is unsafe
     */
    public static void ensure(Clients clients) {
        try (Admin admin = clients.admin()) {
            List<Finding> warnings = ensure(clients, admin, true);
            warnings.stream().limit(MOST_WARNINGS).forEach(LOG::warn);
            if (warnings.size() > MOST_WARNINGS) {
                LOG.warnf("`stoker doctor` lists all %d warnings.", warnings.size());
            }
        } catch (UnsafeClusterException e) {
            throw new ClusterException("Stoker does not run on this cluster as it is.\n" + e.getMessage());
        }
    }

    /**
     * Returns the warnings.
     *
     * @param starting whether the state is about to be loaded, and so is checked too
     * @throws UnsafeClusterException naming each cure
     */
    public static List<Finding> ensure(Clients clients, Admin admin, boolean starting) {
        TopicSurvey survey = TopicSurvey.take(clients, admin);
        List<String> raised = raiseLimits(clients, admin, survey.tooSmall(), false);
        if (!raised.isEmpty()) {
            LOG.infof(
                    "Raised max.message.bytes of %s to %d.",
                    raised, clients.settings().get(Setting.MAX_MESSAGE_BYTES));
            survey = surveyOnceSpread(clients, admin, List.of(), raised);
        }
        List<Finding> findings = survey.findings();
        boolean hasState = survey.partitions(clients.settings().names().changelog()) > 0;
        Finding.requireSafe(findings);
        List<Finding> ofState = starting || !hasState ? StateCheck.check(clients, admin, survey, false) : List.of();
        Finding.requireSafe(ofState);
        List<NewTopic> missing = survey.missing();
        Map<String, String> refused = missing.isEmpty() ? Map.of() : new TopicCreator(clients, admin).create(missing);
        List<String> created = missing.stream()
                .map(NewTopic::name)
                .filter(name -> !refused.containsKey(name))
                .toList();
        if (!created.isEmpty()) {
            survey = surveyOnceSpread(clients, admin, created, List.of());
            findings = survey.findings();
            Finding.requireSafe(findings);
            if (hasState) {
                adviseRepublishing(created);
            }
        }
        clients.noteOptionalTopics(survey.hasOptionalTopics());
        findings.addAll(0, TopicCreator.findings(refused));
        findings.addAll(ofState);
        return findings;
    }

    /** Returns the topics for which the cluster allows it. */
    static List<String> raiseLimits(Clients clients, Admin admin, List<String> topics, boolean validateOnly) {
        if (topics.isEmpty()) {
            return List.of();
        }
        String limit = String.valueOf(clients.settings().get(Setting.MAX_MESSAGE_BYTES));
        AlterConfigOp raise = new AlterConfigOp(new ConfigEntry("max.message.bytes", limit), AlterConfigOp.OpType.SET);
        Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
        topics.forEach(topic -> changes.put(TopicSurvey.resource(topic), List.of(raise)));
        return admin
                .incrementalAlterConfigs(changes, new AlterConfigsOptions().validateOnly(validateOnly))
                .values()
                .entrySet()
                .stream()
                .filter(change -> {
                    try {
                        clients.await(change.getValue());
                        return true;
                    } catch (ClusterException e) {
                        if (e.isCausedBy(RetriableException.class)) {
                            throw e;
                        }
                        return false;
                    }
                })
                .map(change -> change.getKey().name())
                .sorted()
                .toList();
    }

    private static TopicSurvey surveyOnceSpread(
            Clients clients, Admin admin, List<String> created, List<String> raised) {
        long deadline = System.nanoTime() + SPREAD.toNanos();
        while (true) {
            TopicSurvey survey = TopicSurvey.take(clients, admin);
            if (survey.topics().keySet().containsAll(created)
                    && survey.tooSmall().stream().noneMatch(raised::contains)) {
                return survey;
            } else if (System.nanoTime() - deadline > 0) {
                throw new ClusterException("Kafka took a change to Stoker's topics, but does not show it yet.");
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    private static void adviseRepublishing(List<String> created) {
        String tables = created.stream()
                .filter(name -> Topic.named(name)
                        .filter(topic -> topic.use() == Topic.Use.TABLE && !topic.isOptional())
                        .isPresent())
                .collect(Collectors.joining(", "));
        if (!tables.isEmpty()) {
            LOG.warnf("Created %s, empty. `stoker republish` publishes there what the plants have now.", tables);
        }
    }
}
