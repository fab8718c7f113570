package io.stoker.web.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Knows a caller by an API token. While the service runs open, every caller is a planner named "anonymous". */
@Singleton
final class TokenAuthentication implements HttpAuthenticationMechanism {
    private static final String BEARER = "Bearer ";

    private final Access access;

    TokenAuthentication(Access access) {
        this.access = access;
    }

    /** Gives no identity for an unknown token, since it may be one of the OIDC issuer's. */
    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager providers) {
        ApiTokens.Holder holder = access.isOpen()
                ? new ApiTokens.Holder("anonymous", Role.PLANNER)
                : holderOf(context.request().getHeader("Authorization"));
        if (holder == null) {
            return Uni.createFrom().nullItem();
        }
        return Uni.createFrom()
                .item(QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(holder.name()))
                        .addRoles(Role.granted(holder.role()))
                        .build());
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
    }

    /** Ahead of OIDC, so that an API token is never sent to the issuer for introspection. */
    @Override
    public int getPriority() {
        return DEFAULT_PRIORITY * 2;
    }

    private ApiTokens.@Nullable Holder holderOf(@Nullable String header) {
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return null;
        }
        return access.tokens().holderOf(header.substring(BEARER.length()).strip());
    }
}
