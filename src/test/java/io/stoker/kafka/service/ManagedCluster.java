package io.stoker.kafka.service;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.PlantKey;
import io.stoker.kafka.Programs;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicSetup;
import io.stoker.kafka.backup.PlantCopy;
import io.stoker.kafka.backup.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** A broker with the limits of managed clusters, two services on it, and the means to start more. */
abstract class ManagedCluster {
    static final String LIMIT = "--set=stoker.max-message-bytes=" + ManagedPolicy.MAX_MESSAGE_BYTES;
    static final String API = "/api/v1/plants/";

    /** A plant whose messages go to another partition when two become three. */
    static final String PLANT = IntStream.range(0, 99)
            .mapToObj(k -> "kiln-" + k)
            .filter(id -> PlantKey.partitionOf(id, 2) == 1 && PlantKey.partitionOf(id, 3) == 2)
            .findFirst()
            .orElseThrow();

    @TempDir
    static Path directory;

    static final List<StokerProcess> INSTANCES = new ArrayList<>();
    static final Set<String> PREFIXES = new HashSet<>();
    static EmbeddedBroker broker;
    static String servers;
    static Admin admin;
    static StokerProcess confluent;
    static StokerProcess msk;

    @BeforeAll
    static void start() {
        int port = StokerProcess.freePort();
        servers = "127.0.0.1:" + port;
        broker = EmbeddedBroker.start(
                directory.resolve("broker"),
                ServiceSettings.of(Map.of(
                        "stoker.kafka-port",
                        "" + port,
                        "stoker.broker.create.topic.policy.class.name",
                        ManagedPolicy.class.getName(),
                        "stoker.broker.authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "stoker.broker.allow.everyone.if.no.acl.found",
                        "true",
                        "stoker.broker.log.cleanup.policy",
                        "compact",
                        "stoker.broker.log.flush.interval.messages",
                        "1000000",
                        "stoker.broker.message.max.bytes",
                        "1048588",
                        "stoker.broker.transactional.id.expiration.ms",
                        "2500",
                        "stoker.broker.transaction.remove.expired.transaction.cleanup.interval.ms",
                        "250")));
        admin = clients("any").admin();
        confluent = instance(
                        "one",
                        "confluent",
                        "--set=stoker.partitions=2",
                        "--set=stoker.skip-records=confluent.overrides/1/1-2")
                .start();
        msk = instance("two", "msk", "--set=stoker.partitions=3").start();
        confluent.awaitReady();
        msk.awaitReady();
    }

    @AfterEach
    void stopTheCasesOwnInstances() {
        List<StokerProcess> own = INSTANCES.subList(2, INSTANCES.size());
        own.forEach(StokerProcess::close);
        own.clear();
    }

    @AfterAll
    static void stop() {
        INSTANCES.forEach(StokerProcess::close);
        admin.close();
        broker.close();
    }

    /** An environment of two partitions, in which {@link #PLANT} has a plan and a closed week. */
    static StokerProcess environment(String prefix) {
        StokerProcess stoker =
                instance(prefix, prefix, "--set=stoker.partitions=2").start();
        TestEvents.defineAndCloseAWeek(stoker.awaitReady(), PLANT);
        return stoker;
    }

    /** Adds a partition to the topics of plans, and returns the revisions that have come to be in it. */
    static List<Long> movePlansToANewPartition(StokerProcess stoker, String prefix) throws Exception {
        admin.createPartitions(Map.of(
                        prefix + ".plans",
                        NewPartitions.increaseTo(3),
                        prefix + ".replans",
                        NewPartitions.increaseTo(3)))
                .all()
                .get();
        long[] quantity = {60_000};
        List<Long> moved = new ArrayList<>();
        stoker.until("plan in the new partition", () -> {
            stoker.send(Topic.FORECASTS, TestEvents.forecast(PLANT, 20, quantity[0]++));
            stoker.clients()
                    .readAll(
                            record -> {
                                if (record.partition() == 2) {
                                    moved.add(Json.parse(record.value())
                                            .get("revision")
                                            .asLong());
                                }
                            },
                            Topic.PLANS);
            return !moved.isEmpty();
        });
        return moved;
    }

    static StokerProcess instance(String name, String prefix, String... more) {
        List<String> flags = new ArrayList<>(List.of(
                "--bootstrap-servers",
                servers,
                "--prefix",
                prefix,
                LIMIT,
                "--set=stoker.solvers=1",
                "--set=stoker.max-event-bytes=4000000",
                "--set=stoker.kafka.metadata.max.age.ms=1000"));
        flags.addAll(List.of(more));
        StokerProcess instance = new StokerProcess(directory.resolve(name), "serve", flags.toArray(String[]::new))
                .withJavaOptions("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx160m");
        INSTANCES.add(instance);
        PREFIXES.add(prefix);
        return instance;
    }

    static Programs.Ran run(String prefix, String... arguments) {
        return InThisJvm.run(
                Stream.concat(Stream.of(arguments), Stream.of("--bootstrap-servers", servers, "--prefix", prefix))
                        .toList());
    }

    static Clients clients(String prefix) {
        int limit = prefix.equals("hand") ? 64 << 20 : ManagedPolicy.MAX_MESSAGE_BYTES;
        return Clients.forCommand(ServiceSettings.of(Map.of(
                "stoker.bootstrap-servers", servers, "stoker.prefix", prefix, "stoker.max-message-bytes", "" + limit)));
    }

    static String refusal(Clients clients) {
        try {
            TopicSetup.ensure(clients);
            return "";
        } catch (RuntimeException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** Changes a forecast, and waits for it through the API, which follows the topics as they change. */
    static JsonNode awaitDemand(StokerProcess stoker, double quantity) {
        stoker.send(Topic.FORECASTS, TestEvents.forecast(PLANT, 20, quantity));
        JsonNode[] latest = new JsonNode[1];
        stoker.until("replan for " + quantity, () -> {
            latest[0] = Json.parse(stoker.get(API + PLANT + "/replans/latest").body());
            return TestEvents.demand(latest[0], "Floor", TestEvents.FIRST.plus(20)) == quantity;
        });
        return latest[0];
    }

    static JsonNode schedule(StokerProcess stoker) {
        return Json.parse(stoker.get(API + PLANT + "/schedule").body());
    }

    static PlantCopy copy(Clients clients) {
        return Snapshot.take(clients, PLANT::equals, warning -> {}).get(0);
    }

    static Set<String> topics() {
        return clients("any").await(admin.listTopics().names());
    }

    static String setting(String topic, String name) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(name)
                .value();
    }

    static void set(String topic, String name, String value) throws Exception {
        admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic),
                        List.of(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET))))
                .all()
                .get();
    }
}
