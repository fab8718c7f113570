package io.stoker.kafka.service;

import io.stoker.kafka.Programs;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.StokerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A broker in a process of its own, which takes only TLS connections with a SASL login. */
final class SecuredBroker implements AutoCloseable {
    static final String PASSWORD = "test-only";

    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"stoker\" password=\"%s\"";

    private final Path directory;
    private final int port = StokerProcess.freePort();
    private Process process;

    SecuredBroker(Path directory) throws IOException {
        this.directory = Files.createDirectories(directory);
        Programs.run(
                        tool("keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=stoker-test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys(directory),
                        "-storepass",
                        PASSWORD)
                .output();
    }

    public static void main(String[] args) throws IOException {
        Path directory = Path.of(args[0]);
        Map<String, String> broker = new HashMap<>(Map.of(
                "listener.security.protocol.map",
                "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.client.plain.sasl.jaas.config",
                LOGIN.formatted(PASSWORD) + " user_stoker=\"" + PASSWORD + "\";",
                "ssl.keystore.location",
                keys(directory),
                "ssl.keystore.password",
                PASSWORD,
                "ssl.truststore.location",
                keys(directory),
                "ssl.truststore.password",
                PASSWORD));
        // Kafka's own defaults, as on a cluster that was not set up for Stoker.
        broker.put("message.max.bytes", "1048588");
        broker.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "10000");
        Map<String, String> settings = new HashMap<>(Map.of(Setting.KAFKA_PORT.name(), args[1]));
        broker.forEach((name, value) -> settings.put(ServiceSettings.BROKER_PREFIX + name, value));
        EmbeddedBroker.start(directory.resolve("log"), ServiceSettings.of(settings));
        System.in.readAllBytes();
        Runtime.getRuntime().halt(0);
    }

    void start() throws IOException {
        process = new ProcessBuilder(
                        tool("java"),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx512m",
                        "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SecuredBroker.class.getName(),
                        directory.toString(),
                        "" + port)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        directory.resolve("broker.log").toFile()))
                .start();
    }

    /** The flags that log in with this password. */
    List<String> flags(String password) throws IOException {
        Path file = Files.writeString(
                directory.resolve(password + ".properties"),
                String.join(
                        "\n",
                        "security.protocol=SASL_SSL",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + LOGIN.formatted(password) + ";",
                        "ssl.truststore.location=" + keys(directory),
                        "ssl.truststore.password=" + PASSWORD));
        return List.of("--bootstrap-servers", "127.0.0.1:" + port, "--client-config", file.toString());
    }

    private static String keys(Path directory) {
        return directory.resolve("keys.p12").toString();
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** As {@code kill -9}. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().orTimeout(60, TimeUnit.SECONDS).join();
    }
}
