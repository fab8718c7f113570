package io.stoker.kafka.registry;

/** The registry gave no answer that says anything of the schema, so its records must wait. The message has no secret. */
public final class RegistryAwayException extends RuntimeException {
    RegistryAwayException(String cause) {
        super(cause);
    }
}
