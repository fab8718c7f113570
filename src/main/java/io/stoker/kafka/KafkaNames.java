package io.stoker.kafka;

/**
 * What one environment's topics, groups and transactions are called. They hold data, so for a given prefix they never
 * change.
 *
 * @param prefix {@link Setting#PREFIX}, which is also the application id of Kafka Streams
 */
public record KafkaNames(String prefix) {
    public static final KafkaNames DEFAULT = new KafkaNames("stoker");

    /** Kafka Streams names the changelog after the store. */
    public static final String STORE = "ledger";

    /** Kafka Streams names the hop's topic after the hop. */
    public static final String HOP = "events";

    /** No prefix may give a group or transactional id that another prefix takes for its own. */
    static boolean isUsable(String prefix) {
        return prefix.matches("(?=.{1,100}$)[A-Za-z0-9]([\\w.-]*[A-Za-z0-9])?")
                && !prefix.matches(".*-(ledger|solvers)(-.*)?");
    }

    public String topic(Topic topic) {
        return prefix + "." + topic.shortName();
    }

    /** The store of record: every plant's state. */
    public String changelog() {
        return prefix + "-" + STORE + "-changelog";
    }

    /** Valid events on their way to their plant's partition. */
    public String hop() {
        return prefix + "-" + HOP + "-repartition";
    }

    public String plannerGroup() {
        return prefix;
    }

    public String solverGroup() {
        return prefix + "-solvers";
    }

    /** An engine thread's transactional id is this and its {@code group.instance.id}. */
    public String plannerTransactions() {
        return prefix + "-ledger-";
    }

    public String senderTransactions() {
        return prefix + "-sender-";
    }
}
