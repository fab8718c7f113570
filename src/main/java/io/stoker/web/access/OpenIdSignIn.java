package io.stoker.web.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.Oidc;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.runtime.OidcConfig;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * OpenID Connect: bearer tokens for programs, and the authorization code flow for the console. Any other
 * {@code quarkus.oidc} setting, such as a trust store, applies as well.
 */
@Singleton
final class OpenIdSignIn implements SecurityIdentityAugmentor {
    /** How long an expired ID token may still be refreshed, so that a console stays signed in for a shift. */
    private static final Duration SESSION = Duration.ofHours(12);

    private final AccessSettings.OpenId settings;

    OpenIdSignIn(AccessSettings settings) {
        this.settings = settings.oidc();
    }

    void configure(@Observes Oidc oidc, OidcConfig quarkus) {
        OidcTenantConfigBuilder tenant = new OidcTenantConfigBuilder(OidcConfig.getDefaultTenant(quarkus));
        if (settings.issuer().isEmpty()) {
            oidc.create(tenant.disableTenant().build());
            return;
        }
        List<String> audiences = Stream.concat(settings.audience().stream(), settings.clientId().stream())
                .toList();
        if (audiences.isEmpty()) {
            throw new ConfigurationException("Set stoker.access.oidc.client-id or stoker.access.oidc.audience:"
                    + " without one, a token meant for any other service of the issuer would be accepted.");
        }
        tenant.enableTenant().authServerUrl(settings.issuer().get());
        tenant.token().audience(audiences).end();
        settings.rolesClaim()
                .ifPresent(claim -> tenant.roles().roleClaimPath(claim).end());
        settings.clientId().ifPresent(client -> addCodeFlow(tenant.clientId(client)));
        oidc.create(tenant.build());
    }

    private void addCodeFlow(OidcTenantConfigBuilder tenant) {
        tenant.applicationType(ApplicationType.HYBRID);
        tenant.token().refreshExpired().end();
        tenant.authentication()
                .redirectPath(Access.LOGIN_PATH)
                .scopes("profile")
                .pkceRequired()
                .sessionAgeExtension(SESSION)
                .end();
        settings.clientSecret().ifPresent(secret -> {
            tenant.credentials(secret);
            // Derived, not random: the instance that ends a sign-in need not be the one that began it.
            tenant.authentication().stateSecret(keyFrom("state " + secret)).end();
            tenant.tokenStateManager()
                    .encryptionSecret(keyFrom("session " + secret))
                    .end();
        });
    }

    private static String keyFrom(String secret) {
        return HexFormat.of().formatHex(ApiTokens.digest(secret), 0, 16);
    }

    /** The sign-in itself happens on the way to this route. */
    void returnToTheConsole(@Observes Router router) {
        router.get(Access.LOGIN_PATH).handler(context -> context.redirect("/"));
    }

    /** Replaces the issuer's roles with ours, so that only the two named in the settings grant anything. */
    @Override
    public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
        if (identity.getCredential(AccessTokenCredential.class) == null) {
            return Uni.createFrom().item(identity);
        }
        QuarkusSecurityIdentity.Builder mapped = QuarkusSecurityIdentity.builder()
                .setPrincipal(identity.getPrincipal())
                .addCredentials(identity.getCredentials())
                .addAttributes(identity.getAttributes());
        if (identity.hasRole(settings.plannerRole())) {
            mapped.addRoles(Role.granted(Role.PLANNER));
        } else if (identity.hasRole(settings.viewerRole())) {
            mapped.addRoles(Role.granted(Role.VIEWER));
        }
        return Uni.createFrom().item(mapped.build());
    }
}
