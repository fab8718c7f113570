package io.stoker.web.api;

import io.stoker.web.Refusal;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestPath;

/** The JSON Schemas, to which the OpenAPI document refers. */
@Path("/api/v1")
@PermitAll
class SchemaRoutes {
    @GET
    @Path("schemas/{file}")
    @Produces(MediaType.APPLICATION_JSON)
    public byte[] schema(@RestPath String file) throws IOException {
        try (InputStream in = file.matches("[a-z0-9-]+\\.schema\\.json")
                ? SchemaRoutes.class.getResourceAsStream("/schemas/" + file)
                : null) {
            if (in == null) {
                throw new Refusal(404, "There is no schema \"" + file + "\".");
            }
            return in.readAllBytes();
        }
    }
}
