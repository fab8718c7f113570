package io.stoker.web.access;

import io.quarkus.oidc.common.runtime.OidcCommonUtils;
import io.quarkus.security.spi.runtime.AuthenticationFailureEvent;
import io.stoker.kafka.PlantLog;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.stream.Collectors;
import org.jose4j.jwt.consumer.ErrorCodeValidator;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.lang.UnresolvableKeyException;

/**
 * Says in the log why an issuer's token was refused, since its caller is told only 401. The libraries' own messages may
 * hold the whole token, so only the parts that name a claim are used.
 */
@Singleton
final class RefusedTokens {
    private static final PlantLog LOG = new PlantLog(RefusedTokens.class);
    private static final String BEARER = "Bearer ";
    private static final Set<Integer> OF_A_CLAIM = Set.of(
            ErrorCodes.ISSUER_INVALID,
            ErrorCodes.ISSUER_MISSING,
            ErrorCodes.AUDIENCE_INVALID,
            ErrorCodes.AUDIENCE_MISSING,
            ErrorCodes.EXPIRED,
            ErrorCodes.EXPIRATION_MISSING,
            ErrorCodes.NOT_YET_VALID,
            ErrorCodes.ISSUED_AT_MISSING,
            ErrorCodes.ISSUED_AT_INVALID_FUTURE,
            ErrorCodes.ISSUED_AT_INVALID_PAST,
            ErrorCodes.SUBJECT_MISSING);

    /** A refusal in Stoker's own words, which may be logged. */
    static final class Reason extends RuntimeException {
        Reason(String words) {
            super(words);
        }
    }

    void log(@Observes AuthenticationFailureEvent event) {
        String header = event.getEventProperties().get(RoutingContext.class.getName()) instanceof RoutingContext context
                ? context.request().getHeader("Authorization")
                : null;
        if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            LOG.warn(
                    "",
                    "A bearer token was refused. "
                            + why(header.substring(BEARER.length()).strip(), event.getAuthenticationFailure()));
        }
    }

    private static String why(String token, Throwable failure) {
        JsonObject claims = OidcCommonUtils.decodeJwtContent(token);
        if (claims == null) {
            return "It is not one of Stoker's API tokens, and the issuer does not vouch for it.";
        }
        boolean firstVersion = "1.0".equals(claims.getValue("ver"));
        return (firstVersion
                        ? "It is of Microsoft Entra's version 1.0: set requestedAccessTokenVersion to 2 in the application's manifest. "
                        : "")
                + cause(failure);
    }

    private static String cause(Throwable failure) {
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof Reason) {
                return String.valueOf(cause.getMessage());
            } else if (cause instanceof InvalidJwtException invalid) {
                String ofClaims = invalid.getErrorDetails().stream()
                        .filter(detail -> OF_A_CLAIM.contains(detail.getErrorCode()))
                        .map(ErrorCodeValidator.Error::getErrorMessage)
                        .collect(Collectors.joining(" "));
                if (!ofClaims.isEmpty()) {
                    return ofClaims;
                } else if (invalid.hasErrorCode(ErrorCodes.SIGNATURE_INVALID)) {
                    return "Its signature is wrong.";
                }
            } else if (cause instanceof UnresolvableKeyException) {
                return "It is signed with a key that the issuer does not publish.";
            }
        }
        return "It could not be verified (" + root.getClass().getSimpleName() + ").";
    }
}
