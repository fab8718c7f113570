package io.stoker.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.Clients;
import io.stoker.kafka.CloudEvents;
import io.stoker.kafka.DeadLetter;
import io.stoker.kafka.Programs;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Topic;
import io.stoker.kafka.TopicSetup;
import io.stoker.kafka.backup.PlantCopy;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;

/**
 * Environments on one broker that compacts by default, forgets transactional ids in seconds, and has the limits of
 * {@link ManagedPolicy}. The cases share two. A case that damages its environment starts one of its own.
 */
class ManagedClusterIT extends ManagedCluster {
    @Test
    void theDoctorChangesNothingAndItsTopicsAndCuresAreThoseThatAStartAccepts() throws Exception {
        assertThat(new String(run("msk-big", "doctor").bytes(), StandardCharsets.UTF_8))
                .contains("UNSAFE", "must not exceed", "stoker.max-message-bytes");
        assertThat(run("msk-new", "doctor", LIMIT).output())
                .contains("--create --topic msk-new-ledger-changelog --partitions 4 --config cleanup.policy=compact")
                .doesNotContain("segment.");

        admin.createTopics(List.of(
                        new NewTopic("hand-ledger-changelog", 1, (short) 1).configs(Map.of("cleanup.policy", "delete")),
                        new NewTopic("hand.orders", 1, (short) 1)))
                .all()
                .get();
        confluent.until("topics", () -> run("hand", "doctor").status() == 1);
        Clients hand = clients("hand");
        assertThat(setting("hand-ledger-changelog", "max.message.bytes")).isEqualTo("1048588");
        assertThatThrownBy(() -> TopicSetup.ensure(hand))
                .hasMessageContaining("--topic hand-ledger-changelog --add-config cleanup.policy=compact")
                .hasMessageContaining("--topic hand.orders --add-config cleanup.policy=delete");
        assertThat(topics())
                .filteredOn(name -> name.matches("(hand|msk-new|msk-big).*"))
                .hasSize(2);

        set("hand-ledger-changelog", "cleanup.policy", "compact");
        set("hand.orders", "cleanup.policy", "delete");
        confluent.until("cure", () -> run("hand", "doctor").status() == 0);
        TopicSetup.ensure(hand);
        assertThat(setting("hand-ledger-changelog", "max.message.bytes")).isEqualTo("67108864");
        JsonNode report = Json.parse(run("hand", "doctor", "--format", "json").output());
        assertThat(report.get("findings")).isEmpty();
        assertThat(report.get("missing")).isEmpty();
    }

    @Test
    void eachEnvironmentRunsWithinItsClustersLimitsAndKeepsToItself() throws Exception {
        TestEvents.define(confluent, "own");
        TestEvents.define(msk, "other");
        confluent.awaitReplan("own", TestEvents::isPlanned);
        msk.awaitReplan("other", TestEvents::isPlanned);
        assertThat(msk.get(API + "own/schedule").statusCode()).isEqualTo(404);
        assertThat(setting("confluent-ledger-changelog", "segment.bytes")).isEqualTo("52428800");
        assertThat(setting("msk.forecasts", "cleanup.policy")).isEqualTo("delete");
        assertThat(topics()).noneMatch(name -> name.startsWith("stoker"));
        assertThat(admin.listGroups().all().get())
                .extracting(group -> group.groupId())
                .containsExactlyInAnyOrderElementsOf(PREFIXES.stream()
                        .flatMap(prefix -> Stream.of(prefix, prefix + "-solvers"))
                        .toList());
    }

    @Test
    void aServiceRunsWithoutTheTopicsOfApprovalAndTakesThemUpOnceItMay() throws Exception {
        List<AclBinding> bans = List.of(
                acl("locked.proposals", AclOperation.ALL, AclPermissionType.DENY),
                acl("locked.approvals", AclOperation.DESCRIBE, AclPermissionType.ALLOW),
                acl("locked.approvals", AclOperation.DESCRIBE_CONFIGS, AclPermissionType.ALLOW),
                new AclBinding(
                        new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL),
                        new AccessControlEntry("User:*", "*", AclOperation.ALL, AclPermissionType.ALLOW)),
                new AclBinding(
                        new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", PatternType.LITERAL),
                        new AccessControlEntry("User:*", "*", AclOperation.CREATE, AclPermissionType.DENY)));
        admin.createAcls(bans).all().get();
        StokerProcess stoker;
        try {
            stoker = environment("locked");
            assertThat(stoker.log()).contains("Only a plant that sets approval is held up");
            assertThat(run("locked", "doctor", LIMIT).output())
                    .contains("--create --topic locked.proposals", "Stoker can run");
            assertThat(stoker.get(API + PLANT + "/proposal").statusCode()).isEqualTo(404);

            TestEvents.define(
                    stoker,
                    "asking",
                    TestEvents.sample("asking"),
                    TestEvents.QUICK.withApproval(Settings.Approval.ALL, 8));
            stoker.awaitReplan(
                    "asking", failed -> failed.path("failure").asText().contains("locked.proposals"));
        } finally {
            admin.deleteAcls(bans.stream().map(AclBinding::toFilter).toList())
                    .all()
                    .get();
        }
        stoker.until("proposal", () -> stoker.get(API + "asking/proposal").statusCode() == 200);
        String id = Json.parse(stoker.get(API + "asking/proposal").body())
                .get("proposalId")
                .asText();

        stoker.kill();
        stoker.start().awaitReady();
        assertThat(stoker.get("/q/metrics").body()).contains("stoker_proposal_waiting{plant=\"asking\"} 1");
        String file = directory.resolve("asking.zip").toString();
        assertThat(run("locked", "backup", file, "--plant", "asking").status()).isZero();
        assertThat(run("msk", "restore", file, LIMIT).status()).isZero();
        for (StokerProcess each : List.of(stoker, msk)) {
            Programs.Ran decided =
                    run(each == msk ? "msk" : "locked", "decide", "asking", "--approve", id, "--author", "ann");
            assertThat(decided.status()).as(decided.errors()).isZero();
            each.awaitReplan(
                    "asking", replan -> replan.path("approvedBy").asText().equals("ann"));
        }
    }

    private static AclBinding acl(String topic, AclOperation operation, AclPermissionType permission) {
        return new AclBinding(
                new ResourcePattern(ResourceType.TOPIC, topic, PatternType.LITERAL),
                new AccessControlEntry("User:*", "*", operation, permission));
    }

    @Test
    void anExpiredTransactionalIdGoesUnnoticed() {
        TestEvents.define(confluent, "quiet");
        confluent.awaitReplan("quiet", TestEvents::isPlanned);
        confluent.until(
                "expiry",
                () -> clients("any").await(admin.listTransactions().all()).stream()
                        .map(TransactionListing::transactionalId)
                        .noneMatch(id -> id.startsWith("confluent-ledger-")));
        confluent.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing("quiet", TestEvents.FIRST)));
        TestEvents.replan(confluent, "quiet", 50_001);
        assertThat(confluent.log()).doesNotContain("ERROR", "engine stopped");
    }

    @Test
    void theApiHasTheLatestPlanAfterPartitionsAreAdded() throws Exception {
        StokerProcess stoker = environment("confluent-grown");
        assertThat(schedule(stoker).get("revision").asInt()).isPositive();
        List<Long> moved = movePlansToANewPartition(stoker, "confluent-grown");
        assertThat(schedule(stoker).get("revision").asLong()).isGreaterThanOrEqualTo(moved.get(moved.size() - 1));
        assertThat(stoker.get(API + PLANT + "/replans/" + moved.get(0)).statusCode())
                .isEqualTo(200);
        awaitDemand(stoker, 70_000);
    }

    @Test
    void aBackupMovesAPlantToOtherPartitionsAndOverwritesNothingUnasked() throws Exception {
        StokerProcess stoker = environment("confluent-saved");
        movePlansToANewPartition(stoker, "confluent-saved");
        awaitDemand(stoker, 70_000);
        String file = directory.resolve("plants.zip").toString();
        JsonNode before = schedule(stoker);
        assertThat(run("confluent-saved", "backup", file).output())
                .contains(PLANT + ": revision " + before.get("revision") + ", 1 closed week");
        assertThat(run("confluent-saved", "backup", file).status()).isEqualTo(2);
        JsonNode lost = awaitDemand(stoker, 70_001);

        run("msk", "restore", file).output();
        assertThat(schedule(msk)).isEqualTo(before);
        assertThat(msk.get(API + PLANT + "/ledger").body())
                .isEqualTo(stoker.get(API + PLANT + "/ledger").body());
        JsonNode twin = awaitDemand(msk, 70_002);
        assertThat(twin.get("revision")).isEqualTo(lost.get("revision"));
        assertThat(twin.get("revisionId").asText())
                .isNotEqualTo(lost.get("revisionId").asText());

        msk.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing(PLANT, TestEvents.FIRST.plus(1))));
        long latest = msk.awaitReplan(
                        PLANT,
                        replan -> replan.at("/problem/firstWeek").asText().equals("2027-W03"))
                .get("revision")
                .asLong();
        assertThat(run("msk", "restore", file)).satisfies(refused -> {
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.errors()).contains(PLANT, "--replace");
        });
        run("msk", "restore", file, "--replace").output();
        JsonNode back = msk.awaitReplan(PLANT, replan -> replan.path("revision").asLong() == latest + 1);
        assertThat(back.get("triggers").findValuesAsText("kind")).contains("RESTORED");
        assertThat(TestEvents.demand(back, "Floor", TestEvents.FIRST.plus(20))).isEqualTo(70_000);
        assertThat(msk.get(API + PLANT + "/ledger").body())
                .isEqualTo(stoker.get(API + PLANT + "/ledger").body());
    }

    @Test
    void everyLostOutputIsPublishedAgain() throws Exception {
        StokerProcess stoker = environment("confluent-wiped");
        Clients clients = clients("confluent-wiped");
        stoker.awaitValue(Topic.LEDGER, PLANT + "/2027-W01", week -> true);
        // The close brings a new week into the horizon, whose stock page is the last key to appear.
        stoker.awaitValue(Topic.BOOKS, PLANT + "/stock/2027-W27", page -> true);
        PlantCopy before = copy(clients);
        List<Topic> tables = Stream.of(Topic.values())
                .filter(topic -> topic.use() == Topic.Use.TABLE
                        && !topic.isOptional()
                        && clients.settings().uses(topic))
                .toList();
        assertThat(before.messages().keySet())
                .as("the case has something on each")
                .containsAll(tables);
        admin.deleteTopics(tables.stream().map(clients.settings()::topic).toList())
                .all()
                .get();
        stoker.until("deletion", () -> !topics().contains("confluent-wiped.plans"));
        TopicSetup.ensure(clients);

        assertThat(run("confluent-wiped", "republish").output()).contains(PLANT + ": published again");
        stoker.until("every key", () -> {
            PlantCopy now = copy(clients);
            return tables.stream()
                    .allMatch(topic -> now.messages(topic)
                            .keySet()
                            .equals(before.messages(topic).keySet()));
        });
        assertThat(schedule(stoker).get("revision").asLong()).isEqualTo(before.publishedRevision() + 1);
        assertThat(Json.parse(stoker.get(API + PLANT + "/ledger").body()).toString())
                .contains("2027-W01");
    }

    @Test
    void snappyIsReadAndARecordThatUnpacksPastTheHeapIsADeadLetter() throws Exception {
        TestEvents.define(msk, "packed");
        msk.awaitReplan("packed", TestEvents::isPlanned);
        byte[] order = Json.bytes(
                EventJson.write(OrderEvent.of("packed", "SO-1", 1, "Floor", TestEvents.FIRST.plus(9), 999_000)));
        try (KafkaProducer<byte[], byte[]> huge = msk.clients()
                        .producer(Map.of(
                                "compression.type", "zstd", "max.request.size", 1 << 30, "buffer.memory", 1 << 30));
                KafkaProducer<byte[], byte[]> snappy = msk.clients().producer(Map.of("compression.type", "snappy"))) {
            huge.send(new ProducerRecord<>("msk.orders", 0, null, new byte[200 << 20]))
                    .get();
            snappy.send(new ProducerRecord<>("msk.orders", 0, null, order)).get();
        }
        msk.awaitReplan("packed", replan -> TestEvents.demand(replan, "Floor", TestEvents.FIRST.plus(9)) == 999_000);
        msk.until("dead letter", () -> !msk.records(Topic.DEAD_LETTERS).isEmpty());
        assertThat(msk.records(Topic.DEAD_LETTERS).stream().map(DeadLetter::read))
                .singleElement()
                .satisfies(letter -> {
                    assertThat(letter.faults().toString()).contains("msk.orders/0/0 unpacks to more than");
                    assertThat(CloudEvents.text(letter.value())).isEmpty();
                });
        assertThat(msk.dataDir().resolve("state/native").toFile().list()).anyMatch(name -> name.contains("snappy"));
    }

    @Test
    void theRecordsThatAnOperatorNamesAreNotRead() {
        try (KafkaProducer<byte[], byte[]> producer = confluent.clients().producer(Map.of())) {
            Stream.of("a", "b", "c", "d")
                    .forEach(text -> producer.send(new ProducerRecord<>(
                            "confluent.overrides", 1, null, text.getBytes(StandardCharsets.UTF_8))));
        }
        confluent.until(
                "dead letters", () -> confluent.records(Topic.DEAD_LETTERS).size() >= 3);
        assertThat(confluent.records(Topic.DEAD_LETTERS).stream().map(DeadLetter::read))
                .extracting(letter -> letter.source().offset() + CloudEvents.text(letter.value()))
                .containsExactlyInAnyOrder("0a", "2", "3d");
    }

    @Test
    void aCopiedDataDirectoryGivesTwoInstancesThatShareTheWork() throws IOException {
        StokerProcess stoker = environment("confluent-copied");
        StokerProcess copy = instance("copy", "confluent-copied");
        Files.copy(
                stoker.dataDir().resolve("stoker.json"),
                Files.createDirectories(copy.dataDir()).resolve("stoker.json"));
        copy.start();
        stoker.until(
                "two members",
                () -> clients("any")
                        .await(admin.describeConsumerGroups(List.of("confluent-copied", "confluent-copied-solvers"))
                                .all())
                        .values()
                        .stream()
                        .allMatch(group -> group.members().size() == 2));
        awaitDemand(stoker, 80_000);
        assertThat(stoker.log() + copy.log()).containsOnlyOnce("Another instance is called");
        assertThat(Files.readString(copy.dataDir().resolve("stoker.json")))
                .isNotEqualTo(Files.readString(stoker.dataDir().resolve("stoker.json")));
        copy.close();
    }

    @Test
    void partitionsAddedToTheSolveResultsAreCuredWithoutAReset() throws Exception {
        StokerProcess stoker = environment("msk-cured");
        admin.createPartitions(Map.of("msk-cured.solve-results", NewPartitions.increaseTo(5)))
                .all()
                .get();
        stoker.until(
                "cure in the readiness",
                () -> stoker.get("/q/health/ready")
                        .body()
                        .contains("delete msk-cured.solve-results and no other topic"));
        assertThat(stoker.log()).doesNotContainIgnoringCase("resetter");
        admin.deleteTopics(List.of("msk-cured.solve-results")).all().get();
        awaitDemand(stoker.awaitReady(), 90_000);
    }

    @Test
    void stateThatIsMisplacedOrGoneIsNotRunOn() throws Exception {
        StokerProcess stoker = environment("confluent-lost");
        Clients clients = clients("confluent-lost");
        stoker.stop();
        List<String> aligned = List.of(
                "confluent-lost-ledger-changelog", "confluent-lost-events-repartition", "confluent-lost.solve-results");
        Map<String, NewPartitions> more = new HashMap<>();
        aligned.forEach(name -> more.put(name, NewPartitions.increaseTo(3)));
        admin.createPartitions(more).all().get();
        msk.until(
                "refusal",
                () -> refusal(clients).contains("the state of plant " + PLANT + " is no longer where its events go"));
        assertThat(copy(clients).publishedRevision())
                .as("the cure begins with a backup")
                .isPositive();

        admin.deleteTopics(aligned).all().get();
        msk.until("refusal", () -> refusal(clients).contains("has lost the state of plant " + PLANT));
        assertThat(run("confluent-lost", "doctor", LIMIT, "--set=stoker.accept-lost-state=true")
                        .output())
                .contains("Warning: confluent-lost-ledger-changelog has lost");
    }

    @Test
    void aFullDiskIsNamedAndTheRoomIsAMetric() {
        Programs.Ran full = InThisJvm.run(List.of(
                "serve",
                "--data-dir",
                directory.resolve("full").toString(),
                "--set=stoker.min-free-disk-mb=2000000000"));
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.errors()).contains("The disk is full", "MB free");
        assertThat(msk.metric("stoker_disk_free_bytes")).isPositive().isLessThan(msk.metric("stoker_disk_size_bytes"));
    }
}
