package io.stoker.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.view.PlantView;
import io.stoker.model.Week;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A plant's stock, week by week, opened into its movements. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@RolesAllowed(Role.VIEWER)
class StockRoutes {
    private static final String BOOK = "stock/";

    private final Plants plants;

    StockRoutes(Plants plants) {
        this.plants = plants;
    }

    /** One product's last weeks before a week, oldest first. With no week, they end with the horizon. */
    @GET
    @Path("plants/{plantId}/stock")
    public Response ofProduct(
            @RestPath String plantId,
            @RestQuery @Nullable String product,
            @RestQuery @Nullable String before,
            @RestQuery @Nullable String limit) {
        int size = Query.limit(limit, 65, 120);
        String end = BOOK + (before == null ? "~" : Query.week("before", before));
        PlantView view = plants.knowing(plantId);
        if (product == null) {
            throw new Refusal(400, "Name a product with ?product=, or ask for stock/{week} to see them all.");
        }
        List<String> earlier = view.pages(plantId, BOOK).stream()
                .filter(page -> page.compareTo(end) < 0)
                .toList();
        List<String> pages = earlier.subList(Math.max(0, earlier.size() - size), earlier.size());
        return Query.page(
                pages.stream()
                        .flatMap(page -> rows(view, plantId, page, product))
                        .toList(),
                Query.plantPath(plantId) + "/stock?product=" + Query.encode(product),
                size,
                "before",
                earlier.size() > size ? pages.get(0).substring(BOOK.length()) : null);
    }

    @GET
    @Path("plants/{plantId}/stock/{week}")
    public List<ObjectNode> ofWeek(
            @RestPath String plantId, @RestPath String week, @RestQuery @Nullable String product) {
        Week asked = Query.week("week", week);
        List<ObjectNode> rows =
                rows(plants.knowing(plantId), plantId, BOOK + asked, product).toList();
        if (rows.isEmpty()) {
            throw new Refusal(
                    404,
                    "Plant " + plantId + " has no stock" + (product == null ? "" : " of \"" + product + "\"") + " in "
                            + asked + ". It has its closed weeks, and those of its horizon.");
        }
        return rows;
    }

    private static Stream<ObjectNode> rows(PlantView view, String plantId, String name, @Nullable String product) {
        return view.book(plantId, name).stream()
                .flatMap(page -> page.path("products")
                        .valueStream()
                        .filter(row -> product == null
                                || product.equals(row.path("product").asText()))
                        .map(row -> Json.object()
                                .put("week", page.path("week").asText())
                                .put("closed", page.path("closed").asBoolean())
                                .<ObjectNode>setAll((ObjectNode) row)));
    }
}
