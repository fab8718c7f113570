package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.export.PlantRows;
import io.stoker.format.export.PlantTemplate;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.table.PlantSheet;
import io.stoker.kafka.imports.PlantLookup;
import io.stoker.model.BadInputException;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A plant's master data and settings as they were sent: as JSON, as a workbook, and as the workbook's tables. */
@Path("/api/v1")
@RolesAllowed(Role.VIEWER)
class MasterDataRoutes {
    private final Plants plants;

    MasterDataRoutes(Plants plants) {
        this.plants = plants;
    }

    @GET
    @Path("plants/{plantId}/master-data")
    public Response masterData(@RestPath String plantId, @RestQuery @Nullable String format) {
        MasterData data = of(plantId);
        return switch (Objects.requireNonNullElse(format, "json")) {
            case "json" ->
                Response.ok(
                                Json.object().put("plantId", plantId).setAll(data.toJson()),
                                MediaType.APPLICATION_JSON_TYPE)
                        .build();
            case "xlsx" -> {
                // A plant's id is any text, so only its plain characters reach the header.
                String name = plantId.replaceAll("[^A-Za-z0-9_-]+", "_") + "-plant-v" + data.version() + ".xlsx";
                yield Response.ok(workbook(data), ScheduleRoutes.WORKBOOK)
                        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
                        .build();
            }
            default -> throw new BadInputException("format", "must be json or xlsx, not \"" + format + "\".");
        };
    }

    @GET
    @Path("plants/{plantId}/master-data/sheets")
    @Produces(MediaType.APPLICATION_JSON)
    public JsonNode sheets(
            @RestPath String plantId,
            @RestQuery @Nullable String sheet,
            @RestQuery @Nullable String search,
            @RestQuery @Nullable String offset,
            @RestQuery @Nullable String limit) {
        int size = Query.limit(limit, 50, 500);
        long skipped = offset == null ? 0 : Query.whole("offset", offset, 0, Long.MAX_VALUE);
        List<String> titles =
                PlantSheet.OF_MASTER_DATA.stream().map(PlantSheet::title).toList();
        if (sheet != null && !titles.contains(sheet)) {
            throw new BadInputException("sheet", "must be one of " + String.join(", ", titles) + ".");
        }
        List<String> words = List.of(
                Objects.requireNonNullElse(search, "").toLowerCase(Locale.ROOT).split("\\s+"));
        MasterData data = of(plantId);
        ObjectNode answer = Json.object().put("plantId", plantId).put("version", data.version());
        answer.set("pricedFrom", data.pricedFrom());
        ArrayNode sheets = answer.putArray("sheets");
        for (PlantSheet each : PlantSheet.OF_MASTER_DATA) {
            if (sheet == null || sheet.equals(each.title())) {
                List<JsonNode> rows = PlantRows.of(each, data).stream()
                        .filter(row -> words.stream().allMatch(word -> names(row, word)))
                        .toList();
                sheets.add(table(each, rows.size(), rows.stream().skip(skipped).limit(size)));
            }
        }
        return answer;
    }

    /** A workbook is held whole while it is written, so only one is written at a time. */
    private static synchronized byte[] workbook(MasterData data) {
        return PlantTemplate.write(data);
    }

    private static boolean names(JsonNode row, String word) {
        return word.isEmpty()
                || row.valueStream()
                        .anyMatch(cell -> cell.isTextual()
                                && cell.asText().toLowerCase(Locale.ROOT).contains(word));
    }

    private static ObjectNode table(PlantSheet sheet, int count, Stream<JsonNode> rows) {
        ObjectNode table = Json.object().put("title", sheet.title()).put("count", count);
        ArrayNode columns = table.putArray("columns");
        sheet.columnsOfMasterData()
                .forEach(column -> columns.addObject()
                        .put("field", column.field())
                        .put("heading", column.heading())
                        .put("kind", column.kind().name())
                        .put("meaning", column.meaning()));
        table.putArray("rows").addAll(rows.toList());
        return table;
    }

    private MasterData of(String plantId) {
        MasterData data = PlantLookup.masterDataIn(plants.current(), plantId);
        if (data == null) {
            plants.knowing(plantId);
            throw new Refusal(404, "Plant " + plantId + " has no master data yet.");
        }
        return data;
    }
}
