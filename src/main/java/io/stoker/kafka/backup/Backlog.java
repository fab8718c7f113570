package io.stoker.kafka.backup;

import io.stoker.kafka.Clients;
import io.stoker.kafka.ClusterException;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicScan;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Events that Kafka has taken and the engine has yet to apply. They are not in the state, and so not in a backup. */
public final class Backlog {
    private Backlog() {}

    /** Gives a running engine time to apply the events sent so far, and returns how many are still waiting. */
    public static long awaitEmpty(Clients clients, Duration patience) {
        try (Admin admin = clients.admin()) {
            long deadline = System.nanoTime() + (isRunning(clients, admin) ? patience.toNanos() : 0);
            Set<String> present = clients.await(admin.listTopics().names());
            Stream<String> inputs = Topic.inputs().stream().map(clients.settings()::topic);
            long unread = await(clients, admin, inputs.filter(present::contains).toList(), deadline);
            Stream<String> hop = Stream.of(clients.settings().names().hop());
            return unread + await(clients, admin, hop.filter(present::contains).toList(), deadline);
        }
    }

    /** Whether the engine's group has a member. */
    static boolean isRunning(Clients clients, Admin admin) {
        String group = clients.settings().names().plannerGroup();
        try {
            return clients.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .anyMatch(description -> !description.members().isEmpty());
        } catch (ClusterException e) {
            if (e.isCausedBy(GroupIdNotFoundException.class)) {
                return false;
            }
            throw e;
        }
    }

    /** Offsets would also count transaction markers, which are never committed as read, so the records are read. */
    private static long await(Clients clients, Admin admin, List<String> topics, long deadline) {
        if (topics.isEmpty()) {
            return 0;
        }
        try (TopicScan scan = new TopicScan(clients, topics)) {
            Map<TopicPartition, Long> ends = TopicScan.offsets(clients, admin, scan.partitions(), OffsetSpec.latest());
            while (true) {
                Map<TopicPartition, OffsetAndMetadata> committed = clients.await(admin.listConsumerGroupOffsets(
                                clients.settings().names().plannerGroup())
                        .partitionsToOffsetAndMetadata());
                Map<TopicPartition, Long> from =
                        new HashMap<>(TopicScan.offsets(clients, admin, scan.partitions(), OffsetSpec.earliest()));
                from.replaceAll((partition, begin) -> {
                    OffsetAndMetadata done = committed.get(partition);
                    return done == null ? begin : Math.max(begin, done.offset());
                });
                long[] waiting = {0};
                scan.seek(from);
                scan.readTo(ends, record -> waiting[0]++);
                if (waiting[0] == 0 || System.nanoTime() - deadline >= 0) {
                    return waiting[0];
                }
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            }
        }
    }
}
