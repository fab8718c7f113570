package io.stoker.web.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.Oidc;
import io.quarkus.oidc.OidcTenantConfigBuilder;
import io.quarkus.oidc.runtime.OidcConfig;
import io.quarkus.oidc.runtime.OidcTenantConfig;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/**
 * OpenID Connect: bearer tokens for programs, and the authorization code flow for the console. Any other
 * {@code quarkus.oidc} setting, such as a trust store, applies as well.
 */
@Singleton
final class OpenIdSignIn implements SecurityIdentityAugmentor {
    /** How long an expired ID token may still be refreshed, so that a console stays signed in for a shift. */
    private static final Duration SESSION = Duration.ofHours(12);

    private final AccessSettings.OpenId settings;
    private final String publicUrl;
    private volatile List<String> audiences = List.of();
    private volatile @Nullable OidcTenantConfig configured;

    OpenIdSignIn(AccessSettings settings, Access access) {
        this.settings = settings.oidc();
        publicUrl = access.publicUrl();
    }

    void configure(@Observes Oidc oidc, OidcConfig quarkus) {
        OidcTenantConfig given = OidcConfig.getDefaultTenant(quarkus);
        OidcTenantConfigBuilder tenant = new OidcTenantConfigBuilder(given);
        if (settings.issuer().isEmpty()) {
            oidc.create(tenant.disableTenant().build());
            return;
        }
        List<String> own = Stream.concat(settings.audience().stream(), settings.clientId().stream())
                .toList();
        if (own.isEmpty()) {
            throw Access.badSetting("Set stoker.access.oidc.client-id or stoker.access.oidc.audience:"
                    + " without one, a token meant for any other service of the issuer would be accepted.");
        }
        if (!settings.issuer().get().matches("https?://[^/\\s]+\\S*")) {
            throw Access.badSetting("stoker.access.oidc.issuer: must be a URL that starts with https:// or http://.");
        }
        List<String> more = given.token().audience().orElse(List.of());
        audiences = Stream.concat(own.stream(), more.stream()).toList();
        tenant.enableTenant().authServerUrl(settings.issuer().get());
        // Quarkus's check of the audience knows nothing of the authorised party, so augment() makes it instead.
        tenant.token().audience(more.isEmpty() ? List.of("any") : own).end();
        settings.rolesClaim()
                .ifPresent(claim -> tenant.roles().roleClaimPath(claim).end());
        settings.clientId().ifPresent(client -> addCodeFlow(tenant.clientId(client), given));
        io.quarkus.oidc.OidcTenantConfig built = tenant.build();
        configured = built;
        oidc.create(built);
    }

    private void addCodeFlow(OidcTenantConfigBuilder tenant, OidcTenantConfig given) {
        boolean https = publicUrl.startsWith("https:")
                || given.authentication().forceRedirectHttpsScheme().orElse(false);
        tenant.applicationType(ApplicationType.HYBRID);
        tenant.token().refreshExpired().end();
        tenant.authentication()
                .redirectPath(publicUrl + Access.LOGIN_PATH)
                .scopes(IssuerClaims.scopes(settings.issuer().orElseThrow()))
                .cookieForceSecure(https || given.authentication().cookieForceSecure())
                .pkceRequired()
                .sessionAgeExtension(SESSION)
                .end();
        // SessionCookie encrypts the tokens together, after it has compressed them.
        tenant.tokenStateManager().encryptionRequired(false).end();
        settings.clientSecret().ifPresent(secret -> {
            tenant.credentials(secret);
            // Derived, not random: the instance that ends a sign-in need not be the one that began it.
            tenant.authentication()
                    .stateSecret(HexFormat.of().formatHex(ApiTokens.digest("state " + secret), 0, 16))
                    .end();
        });
    }

    /** The sign-in itself happens on the way to this route. */
    void returnToTheConsole(@Observes Router router) {
        router.get(Access.LOGIN_PATH).handler(context -> context.redirect("/"));
    }

    /**
     * Refuses a token that is meant for another service, and replaces the issuer's roles with ours, so that only the two
     * named in the settings grant anything.
     */
    @Override
    public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
        if (identity.getCredential(TokenCredential.class) == null) {
            return Uni.createFrom().item(identity);
        }
        if (identity.getPrincipal() instanceof JsonWebToken token && !isMeantForStoker(token)) {
            return Uni.createFrom()
                    .failure(new AuthenticationFailedException(
                            "The token is for another audience.",
                            new RefusedTokens.Reason(
                                    "Its audience is " + token.getAudience() + ", and not one of " + audiences + ".")));
        }
        Set<String> roles = new HashSet<>(identity.getRoles());
        AccessTokenCredential access = identity.getCredential(AccessTokenCredential.class);
        if (access != null && identity.getCredential(IdTokenCredential.class) != null) {
            roles.addAll(IssuerClaims.sessionRoles(Objects.requireNonNull(configured), access.getToken()));
        }
        QuarkusSecurityIdentity.Builder mapped = QuarkusSecurityIdentity.builder()
                .setPrincipal(identity.getPrincipal())
                .addCredentials(identity.getCredentials())
                .addAttributes(identity.getAttributes());
        if (roles.contains(settings.plannerRole())) {
            mapped.addRoles(Role.granted(Role.PLANNER));
        } else if (roles.contains(settings.viewerRole())) {
            mapped.addRoles(Role.granted(Role.VIEWER));
        }
        return Uni.createFrom().item(mapped.build());
    }

    private boolean isMeantForStoker(JsonWebToken token) {
        Set<String> audience = Objects.requireNonNullElse(token.getAudience(), Set.of());
        return IssuerClaims.isMeantFor(audiences, settings.clientId().orElse(null), audience, token.getClaim("azp"));
    }
}
