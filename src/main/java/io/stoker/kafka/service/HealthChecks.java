package io.stoker.kafka.service;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** {@code /q/health/ready} and {@code /q/health/live}. */
@Singleton
class HealthChecks {
    @Produces
    @Singleton
    @Readiness
    HealthCheck processing(Service service) {
        return () -> response("processing", service.trouble());
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck threads(Service service) {
        return () -> response("threads", service.isStuck() ? "a ledger thread is stuck" : null);
    }

    private static HealthCheckResponse response(String name, @Nullable String trouble) {
        return trouble == null
                ? HealthCheckResponse.up(name)
                : HealthCheckResponse.named(name)
                        .down()
                        .withData("cause", trouble)
                        .build();
    }
}
