package io.stoker.kafka;

import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Kafka could not be reached or refused something. The message is fit to show to a user. */
public final class ClusterException extends RuntimeException {
    public ClusterException(String message) {
        super(message);
    }

    public ClusterException(String servers, Throwable failure) {
        super(describe(servers, failure), failure);
    }

    private static boolean isMissingClass(String message) {
        return message.matches("(?s).*(No LoginModule found|Class .* (could not be|cannot be) found).*");
    }

    public static boolean hasCause(Throwable failure, Class<? extends Throwable> type) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (type.isInstance(cause)) {
                return true;
            }
        }
        return false;
    }

    public boolean isCausedBy(Class<? extends Throwable> type) {
        return hasCause(this, type);
    }

    /** Kafka's own words. */
    String reason() {
        Throwable last = this;
        while (last.getCause() != null) {
            last = last.getCause();
        }
        return String.valueOf(last.getMessage());
    }

    private static String describe(String servers, Throwable failure) {
        Throwable last = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
                return "Kafka at " + servers + " refused Stoker: " + cause.getMessage()
                        + ". Maybe check the TLS and SASL settings.";
            }
            if (cause instanceof TimeoutException || cause instanceof java.util.concurrent.TimeoutException) {
                return "Kafka at " + servers + " did not answer in time. Maybe start `stoker serve`, or check"
                        + " --bootstrap-servers and the TLS and SASL settings.";
            }
            if (isMissingClass(String.valueOf(cause.getMessage()))) {
                return "Kafka's client lacks a class: " + cause.getMessage() + " Maybe put its jar in the folder that "
                        + Setting.PLUGIN_DIR.name() + " names.";
            }
            last = cause;
        }
        return "Kafka at " + servers + " cannot be used: " + last.getMessage();
    }

    /** A cluster does not say whether a topic exists to a login that may not see it. */
    public static boolean isOfAbsentTopic(Throwable failure) {
        return hasCause(failure, UnknownTopicOrPartitionException.class)
                || hasCause(failure, TopicAuthorizationException.class);
    }
}
