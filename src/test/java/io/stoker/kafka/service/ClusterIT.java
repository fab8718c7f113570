package io.stoker.kafka.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.kafka.PluginJar;
import io.stoker.kafka.Programs;
import io.stoker.kafka.StokerProcess;
import io.stoker.kafka.TestEvents;
import io.stoker.kafka.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instances that come and go on one secured cluster. Each case has plants of its own, and starts the instances that it needs. */
class ClusterIT {
    @TempDir
    static Path directory;

    private static final String PLUGIN_LOGIN = "--set=stoker.kafka.sasl.jaas.config=" + PluginJar.LOGIN_MODULE
            + " required username=\"stoker\" password=\"" + SecuredBroker.PASSWORD + "\";";
    private static final List<StokerProcess> INSTANCES = new ArrayList<>();
    private static SecuredBroker broker;
    private static StokerProcess one;
    private static StokerProcess two;
    private static int plants;

    private Traffic traffic;

    @BeforeAll
    static void start() throws Exception {
        broker = new SecuredBroker(directory.resolve("broker"));
        broker.start();
        one = instance("one", SecuredBroker.PASSWORD);
        two = instance(
                "two",
                SecuredBroker.PASSWORD,
                "--plugin-dir",
                PluginJar.writeTo(directory.resolve("plugins")).toString(),
                PLUGIN_LOGIN);
        try (Admin admin = one.clients().admin()) {
            admin.createTopics(List.of(
                            new NewTopic("stoker.plants", 1, (short) 1),
                            new NewTopic("stoker.forecasts", 3, (short) 1),
                            new NewTopic("stoker.orders", 7, (short) 1),
                            new NewTopic("stoker.replans", 2, (short) 1)))
                    .all()
                    .get();
        }
    }

    /** Whatever a case did to the instances, none of its events may be lost or repeated. */
    @AfterEach
    void audit() {
        if (traffic != null) {
            System.out.println(traffic.audit(one));
        }
    }

    @AfterAll
    static void stop() {
        INSTANCES.forEach(StokerProcess::close);
        broker.close();
    }

    @Test
    void twoInstancesSharePlantsAndSolves() throws Exception {
        runBothUnderTraffic("shared");
        for (StokerProcess instance : List.of(one, two)) {
            double replans = instance.metric("stoker_replans_total");
            double solves = instance.metric("stoker_solve_seconds_count");
            instance.until(
                    "share of the work",
                    () -> instance.metric("stoker_replans_total") > replans
                            && instance.metric("stoker_solve_seconds_count") > solves);
        }
        try (Admin admin = one.clients().admin()) {
            ConfigResource replans = new ConfigResource(ConfigResource.Type.TOPIC, "stoker.replans");
            assertThat(admin.describeConfigs(List.of(replans))
                            .all()
                            .get()
                            .get(replans)
                            .get("max.message.bytes")
                            .value())
                    .isEqualTo("67108864");
        }
    }

    @Test
    void aFrozenInstanceIsReplacedAndDoesNoHarmWhenItWakes() {
        runBothUnderTraffic("frozen");
        Programs.signal("STOP", two.process().pid());
        try {
            one.until("takeover", () -> one.metric("stoker_plants") == plants);
            traffic.awaitProgress(one);
        } finally {
            Programs.signal("CONT", two.process().pid());
        }
        double before = two.metric("stoker_replans_total");
        two.until("return to work", () -> two.metric("stoker_replans_total") > before + 3);
    }

    @Test
    void oneTakesOverFromTheOtherAfterAKill() {
        runBothUnderTraffic("killed");
        long killed = System.nanoTime();
        two.kill();
        traffic.awaitProgress(one);
        System.out.println("Every plant had a new replan "
                + Duration.ofNanos(System.nanoTime() - killed).toMillis() + " ms after the kill.");
    }

    @Test
    void healthFollowsTheBrokerThroughARestartAndNothingIsLost() throws IOException {
        runBothUnderTraffic("restarted");
        broker.close();
        one.until("health going down", () -> one.get("/q/health/ready").body().contains("does not answer"));
        assertThat(one.get("/q/health/ready").statusCode()).isEqualTo(503);
        assertThat(one.get("/q/health/live").statusCode()).isEqualTo(200);
        long restarted = System.nanoTime();
        broker.start();
        traffic.awaitProgress(one.awaitReady());
        System.out.println("Every plant had a new replan "
                + Duration.ofNanos(System.nanoTime() - restarted).toMillis() + " ms after the broker was started.");
    }

    @Test
    void aLedgerOutlivesItsWorkerAndASolveOutlastsThePollInterval() throws IOException {
        StokerProcess ledger = startApart("ledger", "--role=ledger");
        StokerProcess dying = startApart("dying", "--role=solver");
        TestEvents.define(
                ledger.awaitReady(),
                "slow",
                Samples.problem("large-01-10lines-15families-52w"),
                TestEvents.QUICK.withSolving(6, 0, 100));
        dying.until("solve", () -> dying.log().contains("slow: solving request 1"));
        dying.kill();

        StokerProcess heir = startApart("heir", "--role=solver", "--set=stoker.kafka.max.poll.interval.ms=3000");
        JsonNode replan = ledger.awaitReplan("slow", TestEvents::isPlanned);
        assertThat(replan.get("revision").asInt()).isEqualTo(1);
        assertThat(replan.at("/schedule/solver/seconds").asDouble()).isGreaterThan(3);
        assertThat(heir.log()).containsOnlyOnce("slow: solving request 1").doesNotContain("revision 1");
        assertThat(ledger.log()).doesNotContain("solving request");
        ledger.close();
        heir.close();
    }

    @Test
    void aWrongPasswordIsRefusedInPlainWords() throws IOException {
        StokerProcess stranger = instance("stranger", "mistyped").start();
        stranger.until("exit", () -> !stranger.process().isAlive());
        assertThat(stranger.process().exitValue()).isEqualTo(1);
        assertThat(stranger.log())
                .contains("refused Stoker", "Invalid username or password")
                .doesNotContain("mistyped");
    }

    /** The second instance logs in through the same module, from its folder. */
    @Test
    void aLoginModuleThatIsMissingNamesThePluginFolder() throws IOException {
        two.ensureStarted().awaitReady();
        List<String> doctor = new ArrayList<>(List.of("doctor", PLUGIN_LOGIN));
        doctor.addAll(broker.flags(SecuredBroker.PASSWORD));
        assertThat(InThisJvm.run(doctor).errors()).contains(PluginJar.LOGIN_MODULE, "stoker.plugin-dir");
    }

    /** Returns once each instance has some of the new plants, so that a fault in either has something to harm. */
    private void runBothUnderTraffic(String name) {
        one.ensureStarted();
        two.ensureStarted().awaitReady();
        traffic = new Traffic(one.awaitReady(), name, 5);
        plants += traffic.plants().size();
        for (StokerProcess instance : List.of(one, two)) {
            double before = instance.metric("stoker_replans_total");
            instance.until("replan", () -> instance.metric("stoker_replans_total") > before);
        }
    }

    /** Under a prefix of its own, where the shared instances take none of its work. */
    private static StokerProcess startApart(String name, String... more) throws IOException {
        String[] flags =
                Stream.concat(Stream.of("--prefix", "apart"), Stream.of(more)).toArray(String[]::new);
        return instance(name, SecuredBroker.PASSWORD, flags).start();
    }

    private static StokerProcess instance(String name, String password, String... more) throws IOException {
        String[] flags =
                Stream.concat(broker.flags(password).stream(), Stream.of(more)).toArray(String[]::new);
        StokerProcess instance = new StokerProcess(directory.resolve(name), "serve", flags);
        INSTANCES.add(instance);
        return instance;
    }
}
