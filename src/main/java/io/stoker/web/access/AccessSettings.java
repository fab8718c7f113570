package io.stoker.web.access;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Who may use the console and the API. The reference is in docs/api.md. */
@ConfigMapping(prefix = "stoker.access")
public interface AccessSettings {
    /** API tokens, each {@code name:role:secret}. */
    Optional<List<String>> tokens();

    /** A file with one token a line. */
    Optional<Path> tokensFile();

    /** Host names by which users reach the service. */
    Optional<List<String>> hosts();

    /** Runs with no sign-in on an address other than loopback. */
    @WithDefault("false")
    boolean allowUnauthenticated();

    /** Serves {@code /q/metrics} to anyone. */
    @WithDefault("false")
    boolean publicMetrics();

    OpenId oidc();

    /** OpenID Connect. */
    interface OpenId {
        Optional<String> issuer();

        /** The console's client. Without one, only bearer tokens are accepted. */
        Optional<String> clientId();

        Optional<String> clientSecret();

        /** What a bearer token must be meant for; the client id is accepted too. */
        Optional<String> audience();

        /** The path of the claim that lists roles, such as {@code realm_access/roles}. */
        Optional<String> rolesClaim();

        @WithDefault(Role.VIEWER)
        String viewerRole();

        @WithDefault(Role.PLANNER)
        String plannerRole();
    }
}
