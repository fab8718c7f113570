package io.stoker.kafka.engine;

import io.stoker.kafka.Clients;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;

/** The engine's configuration of Kafka Streams: Stoker's defaults, then the user's, then what may not be changed. */
final class StreamSettings {
    private StreamSettings() {}

    /** @param careful whether to hold as few records at a time as can be */
    static StreamsConfig of(Clients clients, String instanceName, Path stateDirectory, boolean careful) {
        ServiceSettings settings = clients.settings();
        Properties p = new Properties();
        p.putAll(Clients.producerDefaults());
        p.putAll(Clients.GROUP_DEFAULTS);
        p.put("num.stream.threads", settings.get(Setting.LEDGER_THREADS));
        p.put("commit.interval.ms", 100);
        p.put("poll.ms", 25);
        // A transaction's first batch may be told to retry, and any sent behind it would be refused as out of order.
        p.put("producer.max.in.flight.requests.per.connection", 1);
        // The rules do not depend on the order of events, so no partition waits for another.
        p.put("max.task.idle.ms", -1);
        p.put("probing.rebalance.interval.ms", 60_000);
        // Long enough for the largest plant on a busy machine. A dead instance's transaction is aborted much sooner.
        p.put("transaction.timeout.ms", 60_000);
        p.put("restore.consumer.fetch.max.wait.ms", 50);
        p.put("log.summary.interval.ms", Long.MAX_VALUE / 2);
        // Streams creates one of its topics only if that is deleted between two of Stoker's own checks.
        int replicas = settings.get(Setting.REPLICATION_FACTOR);
        p.put("replication.factor", replicas == 0 ? -1 : replicas);
        p.put("topic.max.message.bytes", String.valueOf(settings.get(Setting.MAX_MESSAGE_BYTES)));
        p.putAll(clients.common());
        p.putAll(settings.under(ServiceSettings.STREAMS_PREFIX));
        p.remove("group.id");
        p.put("application.id", settings.names().plannerGroup());
        p.put("processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2);
        p.put("auto.offset.reset", "earliest");
        p.put("main.consumer.group.instance.id", instanceName);
        p.put("client.id", settings.names().prefix() + "-" + instanceName);
        p.put("state.dir", stateDirectory.toString());
        if (careful) {
            p.put("main.consumer.max.poll.records", 1);
        }
        return new StreamsConfig(p);
    }
}
