package io.stoker.kafka.service;

import io.smallrye.health.api.HealthGroup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** {@code /q/health/ready}, {@code /q/health/live} and {@code /q/health/group/serving}. */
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
        return () -> response("threads", service.fatalTrouble());
    }

    /** For a load balancer. It stays up when Kafka is lost, since the console then shows the last plans and says why. */
    @Produces
    @Singleton
    @HealthGroup("serving")
    HealthCheck serving(Service service) {
        return () -> response("serving", Launch.current().hasBeenReady() ? null : service.trouble());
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
