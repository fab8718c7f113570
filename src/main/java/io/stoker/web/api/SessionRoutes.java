package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.oidc.OidcSession;
import io.quarkus.security.Authenticated;
import io.quarkus.security.identity.SecurityIdentity;
import io.stoker.format.json.Json;
import io.stoker.web.access.Access;
import io.stoker.web.access.Role;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.stream.Stream;

/** How to sign in, and who has. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
class SessionRoutes {
    private final Access access;
    private final SecurityIdentity caller;
    private final OidcSession session;

    SessionRoutes(Access access, SecurityIdentity caller, OidcSession session) {
        this.access = access;
        this.caller = caller;
        this.session = session;
    }

    @GET
    @Path("access")
    @PermitAll
    public JsonNode waysIn() {
        return Json.object()
                .put("open", access.isOpen())
                .put("tokens", access.hasTokens())
                .put("login", access.loginPath().orElse(null));
    }

    @GET
    @Path("session")
    @Authenticated
    public JsonNode caller() {
        String role = Stream.of(Role.PLANNER, Role.VIEWER)
                .filter(caller::hasRole)
                .findFirst()
                .orElse(null);
        return Json.object().put("name", caller.getPrincipal().getName()).put("role", role);
    }

    @DELETE
    @Path("session")
    @Authenticated
    public void signOut() {
        if (caller.getCredential(IdTokenCredential.class) != null) {
            session.logout().await().indefinitely();
        }
    }
}
