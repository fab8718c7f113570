package io.stoker.kafka.engine;

import io.stoker.kafka.Clients;
import io.stoker.kafka.InstanceName;
import io.stoker.kafka.KafkaNames;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.jboss.logging.Logger;

/**
 * Aborts the open transaction of a planner thread that has left the group, which would otherwise hold up every reader
 * until it timed out. Aborting one by mistake costs its owner a restart, and no data.
 */
final class DepartedThreads {
    private static final Logger LOG = Logger.getLogger(DepartedThreads.class);
    private static final Duration SLOW = Duration.ofSeconds(3);
    private static final int TIMEOUT_MILLIS = 3000;

    private final Clients clients;
    private final KafkaNames names;
    private final InstanceName instance;
    /** Since when each id has been open at every look. Brokers before 3.8 cannot list transactions by their age. */
    private final Map<String, Long> openSince = new HashMap<>();

    DepartedThreads(Clients clients, InstanceName instance) {
        this.clients = clients;
        this.names = clients.settings().names();
        this.instance = instance;
    }

    synchronized void fence(Admin admin) {
        Set<String> open = othersOpen(admin);
        long now = System.nanoTime();
        openSince.keySet().retainAll(open);
        Set<String> slow = new HashSet<>(open);
        slow.removeIf(id -> now - openSince.computeIfAbsent(id, key -> now) < SLOW.toNanos());
        if (slow.isEmpty()) {
            return;
        }
        clients
                .await(admin.describeConsumerGroups(
                                List.of(names.plannerGroup()),
                                new DescribeConsumerGroupsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .all())
                .values()
                .stream()
                .flatMap(group -> group.members().stream())
                .forEach(member -> slow.remove(
                        names.plannerTransactions() + member.groupInstanceId().orElse("")));
        if (!slow.isEmpty()) {
            clients.await(admin.fenceProducers(slow, new FenceProducersOptions().timeoutMs(TIMEOUT_MILLIS))
                    .all());
            LOG.infof("Aborted the open transaction of %s, which has left.", slow);
        }
    }

    private Set<String> othersOpen(Admin admin) {
        Pattern own = Pattern.compile(Pattern.quote(names.plannerTransactions() + instance.get()) + "-\\d+");
        ListTransactionsOptions ongoing = new ListTransactionsOptions()
                .filterStates(List.of(TransactionState.ONGOING))
                .timeoutMs(TIMEOUT_MILLIS);
        return clients.await(admin.listTransactions(ongoing).all()).stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(names.plannerTransactions())
                        && !own.matcher(id).matches())
                .collect(Collectors.toSet());
    }
}
