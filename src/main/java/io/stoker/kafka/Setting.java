package io.stoker.kafka;

import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting of the service, declared once: its name, default, check and meaning. docs/settings.md is tested against
 * {@link #all()}.
 */
public final class Setting<T> {
    private static final List<Setting<?>> ALL = new ArrayList<>();
    private static final int MIB = 1 << 20;

    public static final Setting<String> BOOTSTRAP_SERVERS =
            text("bootstrap-servers", "", "The Kafka cluster, as `host:port,...`. Empty starts the embedded broker.");
    public static final Setting<String> CLIENT_CONFIG =
            text("client-config", "", "A Kafka `client.properties` file, for TLS and SASL.");
    public static final Setting<String> PLUGIN_DIR =
            text("plugin-dir", "", "A folder of jars for the Kafka clients, such as a login module.");
    public static final Setting<String> SCHEMA_REGISTRY_URL = new Setting<>(
            "schema-registry-url",
            "",
            "The schema registry for Avro and JSON Schema records. Several addresses of it go between commas.",
            "a URL such as https://registry.example.com:8081, or several between commas",
            value -> value.matches(
                            "(https?://([^/@\\s,]+@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/[\\w.:~/-]*)?(,\\s*|$))*")
                    ? value
                    : null);
    public static final Setting<String> SCHEMA_REGISTRY_USER =
            text("schema-registry-user", "", "The user or API key for the registry's basic authentication.");
    public static final Setting<String> SCHEMA_REGISTRY_PASSWORD =
            text("schema-registry-password", "", "That user's password or secret.");
    public static final Setting<String> SCHEMA_REGISTRY_TRUSTSTORE = text(
            "schema-registry-truststore",
            "",
            "A PEM, PKCS12 or JKS file of the certificates to trust for the registry. Empty trusts Java's own.");
    public static final Setting<String> SCHEMA_REGISTRY_TRUSTSTORE_PASSWORD =
            text("schema-registry-truststore-password", "", "That file's password, if it has one.");
    public static final Setting<String> PREFIX = new Setting<>(
            "prefix",
            KafkaNames.DEFAULT.prefix(),
            "Begins the name of every topic, group and transactional id. Give each environment on a cluster its own.",
            "up to 100 letters and digits, with dots, dashes or underscores between them, and without \"-ledger\" or"
                    + " \"-solvers\"",
            value -> KafkaNames.isUsable(value) ? value : null);
    public static final Setting<String> DATA_DIR =
            text("data-dir", "stoker-data", "Holds the instance's name and the embedded broker's log.");
    public static final Setting<Integer> MIN_FREE_DISK_MB = whole(
            "min-free-disk-mb",
            64,
            0,
            Integer.MAX_VALUE,
            "The embedded broker does not start with less room than this. The log warns from eight times as much.");
    public static final Setting<String> HTTP_HOST = text("http-host", "127.0.0.1", "The address that HTTP listens on.");
    public static final Setting<Integer> HTTP_PORT = whole("http-port", 8080, 1, 65535, "The HTTP port.");
    public static final Setting<String> PUBLIC_URL = new Setting<>(
            "public-url",
            "",
            "Where browsers reach the console, if that is through a proxy. Sign-in returns there.",
            "a scheme and a host with no path, such as https://stoker.example.com",
            value -> value.matches("(https?://([\\w.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?/?)?") ? value : null);
    public static final Setting<Integer> KAFKA_PORT =
            whole("kafka-port", 9092, 1, 65535, "The embedded broker's port on 127.0.0.1.");
    public static final Setting<Role> ROLE =
            choice("role", Role.ALL, "`ledger` applies events and publishes, `solver` only solves, `all` does both.");
    public static final Setting<String> INSTANCE_ID = new Setting<>(
            "instance-id",
            "",
            "This instance's name, unique in the cluster and kept over restarts. Empty makes one up and keeps it in"
                    + " the data directory.",
            "up to 100 letters, digits, dots, dashes and underscores",
            value -> value.matches("[\\w.-]{0,100}") ? value : null);
    public static final Setting<Integer> STARTUP_SECONDS =
            whole("startup-seconds", 60, 1, 86400, "How long to wait for the cluster at start before giving up.");
    public static final Setting<Integer> PARTITIONS = whole(
            "partitions",
            4,
            1,
            1000,
            "Partitions of each topic that Stoker creates: the most instances that share work.");
    public static final Setting<Integer> REPLICATION_FACTOR = whole(
            "replication-factor", 0, 0, 100, "Replicas of each topic that Stoker creates. 0 leaves it to the cluster.");
    public static final Setting<Integer> RETENTION_DAYS = whole(
            "retention-days",
            90,
            1,
            36500,
            "How long the input, replan and dead-letter topics that Stoker creates keep a message.");
    public static final Setting<Integer> MAX_EVENT_BYTES =
            whole("max-event-bytes", 16 * MIB, 1024, 64 * MIB, "A larger input event is a dead letter.");
    public static final Setting<Integer> MAX_MESSAGE_BYTES = whole(
            "max-message-bytes",
            64 * MIB,
            MIB,
            96 * MIB,
            "The `max.message.bytes` that Stoker's topics are given, after compression.");
    public static final Setting<Integer> MAX_STATE_MB = whole(
            "max-state-mb",
            0,
            0,
            1 << 20,
            "Once an instance's plants take this much heap, new plants, orders and forecast weeks are dead letters. 0 is 40% of the heap.");
    public static final Setting<Integer> MAX_BACKUP_MB = whole(
            "max-backup-mb",
            1024,
            1,
            1 << 20,
            "`restore` and `republish` refuse a backup in which one plant unpacks to more.");
    public static final Setting<Boolean> ACCEPT_LOST_STATE = flag(
            "accept-lost-state",
            "Runs although plants that were published have lost their state, so that it can be restored.");
    public static final Setting<List<OffsetRange>> SKIP_RECORDS = new Setting<>(
            "skip-records",
            "",
            "Input records that become dead letters unread, as `stoker.orders/2/17,stoker.orders/3/40-42`. Events are read more slowly while it is set.",
            "an input topic, a partition and an offset or a range of them, such as stoker.orders/2/17-19",
            OffsetRange::parseAll);
    public static final Setting<Boolean> B2MML =
            flag("b2mml", "Also publishes each schedule as ISA-95 B2MML on `stoker.b2mml`.");
    public static final Setting<Integer> LEDGER_THREADS =
            whole("ledger-threads", 1, 1, 64, "Threads that apply events.");
    public static final Setting<Integer> SOLVERS = whole(
            "solvers",
            0,
            0,
            256,
            "Solver processes, each with one solve at a time. 0 is one for every four cores, and at least two.");
    public static final Setting<Integer> SOLVER_THREADS =
            whole("solver-threads", 0, 0, 256, "Threads of one solve. 0 is one for each core, up to four.");
    public static final Setting<Integer> SOLVER_HEAP_MB =
            whole("solver-heap-mb", 2048, 32, 1 << 20, "The most heap that one solver process may take.");
    public static final Setting<Integer> SOLVER_MEMORY_MB = whole(
            "solver-memory-mb",
            0,
            0,
            1 << 20,
            "On Linux, the most memory that one solver process may hold, with what HiGHS takes outside the heap. 0 limits"
                    + " only what-ifs, to the memory of the machine or container less the instance's heap and 768 MB.");
    public static final Setting<Integer> STALL_SECONDS = whole(
            "stall-seconds",
            30,
            1,
            3600,
            "Readiness goes down when a planner or worker thread has read nothing from Kafka for this long.");
    public static final Setting<Boolean> LOG_JSON =
            flag("log-json", "Logs one JSON object a line, with `plant` and `revision` under `mdc`.");

    /** The work that an instance takes on. Every instance serves HTTP. */
    public enum Role {
        ALL,
        LEDGER,
        SOLVER
    }

    private final String name;
    private final String fallback;
    private final String meaning;
    private final String expected;
    private final Function<String, @Nullable T> parser;

    private Setting(
            String name, String fallback, String meaning, String expected, Function<String, @Nullable T> parser) {
        this.name = "stoker." + name;
        this.fallback = fallback;
        this.meaning = meaning;
        this.expected = expected;
        this.parser = parser;
        ALL.add(this);
    }

    public static List<Setting<?>> all() {
        return List.copyOf(ALL);
    }

    public String name() {
        return name;
    }

    String fallback() {
        return fallback;
    }

    String meaning() {
        return meaning;
    }

    T parse(String value) {
        T parsed = parser.apply(value.strip());
        if (parsed == null) {
            // A URL may have a password before its host.
            throw new BadInputException(
                    name, "must be " + expected + ", not \"" + value.replaceAll("(?s)^.*@", "...@") + "\".");
        }
        return parsed;
    }

    private static Setting<String> text(String name, String fallback, String meaning) {
        return new Setting<>(name, fallback, meaning, "text", value -> value);
    }

    private static Setting<Integer> whole(String name, int fallback, int min, int max, String meaning) {
        return new Setting<>(
                name, String.valueOf(fallback), meaning, "a whole number from " + min + " to " + max, value -> {
                    long number = value.matches("\\d{1,10}") ? Long.parseLong(value) : -1;
                    return number >= min && number <= max ? Integer.valueOf((int) number) : null;
                });
    }

    private static Setting<Boolean> flag(String name, String meaning) {
        return new Setting<>(
                name,
                "false",
                meaning,
                "true or false",
                value -> value.matches("(?i)true|false") ? Boolean.valueOf(value) : null);
    }

    private static <E extends Enum<E>> Setting<E> choice(String name, E fallback, String meaning) {
        Map<String, E> choices = new LinkedHashMap<>();
        for (E choice : fallback.getDeclaringClass().getEnumConstants()) {
            choices.put(choice.name().toLowerCase(Locale.ROOT), choice);
        }
        return new Setting<>(
                name,
                fallback.name().toLowerCase(Locale.ROOT),
                meaning,
                "one of " + String.join(", ", choices.keySet()),
                value -> choices.get(value.toLowerCase(Locale.ROOT)));
    }
}
