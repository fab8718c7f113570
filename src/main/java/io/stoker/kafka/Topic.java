package io.stoker.kafka;

import io.stoker.rolling.event.EventKind;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Stoker's topics, with the CloudEvents type of what each carries. */
public enum Topic {
    PLANTS("plants", "plant", Use.INPUT),
    FORECASTS("forecasts", "forecast", Use.INPUT),
    ORDERS("orders", "order", Use.INPUT),
    ACTUALS("actuals", "actual", Use.INPUT),
    OVERRIDES("overrides", "override", Use.INPUT),
    PRICES("prices", "price", Use.INPUT),
    ADOPTIONS("adoptions", "adoption", Use.INPUT),
    APPROVALS("approvals", "approval", Use.INPUT),
    /** Key {@code plantId/line}. */
    SCHEDULES("schedules", "schedule", Use.TABLE),
    /** Key {@code plantId}. */
    REPLANS("replans", "replan", Use.LOG),
    DEAD_LETTERS("dead-letters", "dead-letter", Use.LOG),
    /** Key {@code plantId}: the latest replan that has a schedule, which outlives the retention of {@link #REPLANS}. */
    PLANS("plans", "replan", Use.TABLE),
    /** Key {@code plantId}. */
    STATUS("status", "status", Use.TABLE),
    /** Key {@code plantId}: what a what-if starts from. */
    OUTLOOKS("outlooks", "outlook", Use.TABLE),
    /** Key {@code plantId/week}: closed weeks. */
    LEDGER("ledger", "closed-week", Use.TABLE),
    /** Key {@code plantId/page}: orders, forecasts, actuals and demand, for people to look at. */
    BOOKS("books", "book-page", Use.TABLE),
    /** Key {@code plantId}: the replan that waits for a person. */
    PROPOSALS("proposals", "proposal", Use.TABLE),
    /** Key {@code plantId}. Exists only with {@link Setting#B2MML}. */
    B2MML("b2mml", "operations-schedule", Use.TABLE),
    SOLVE_REQUESTS("solve-requests", "solve-request", Use.INTERNAL),
    SOLVE_RESULTS("solve-results", "solve-result", Use.INTERNAL);

    /** What a topic is for, which decides how long it keeps a message. */
    public enum Use {
        INPUT,
        /** Output that is kept for the retention time. */
        LOG,
        /** Output that is compacted: the latest message of each key is kept for ever. */
        TABLE,
        INTERNAL
    }

    private final String shortName;
    private final String eventType;
    private final Use use;

    Topic(String name, String event, Use use) {
        this.shortName = name;
        this.eventType = "io.stoker." + event;
        this.use = use;
    }

    public static List<Topic> inputs() {
        return Stream.of(values()).filter(topic -> topic.use == Use.INPUT).toList();
    }

    public static Topic of(EventKind kind) {
        return valueOf(kind.plural().toUpperCase(Locale.ROOT));
    }

    /** The topic of this name, under whichever prefix. */
    public static Optional<Topic> named(String topicName) {
        return Stream.of(values())
                .filter(topic -> topicName.endsWith("." + topic.shortName))
                .findFirst();
    }

    /** Whether only approval needs it, so that Stoker runs without it on a cluster where it cannot be had. */
    public boolean isOptional() {
        return this == APPROVALS || this == PROPOSALS;
    }

    /** The name under the default prefix. The service's own is {@link ServiceSettings#topic}. */
    public String topicName() {
        return KafkaNames.DEFAULT.topic(this);
    }

    String shortName() {
        return shortName;
    }

    public String eventType() {
        return eventType;
    }

    public Use use() {
        return use;
    }
}
