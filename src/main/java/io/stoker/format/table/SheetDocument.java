package io.stoker.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.model.Fault;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A problem file that is being put together from a workbook's rows, with the cell that each part came from. */
final class SheetDocument {
    /** An object of the file, and its place there, such as {@code plant.lines[2]}. */
    record Part(ObjectNode node, String path) {
        Part child(String field) {
            return new Part(node.withObjectProperty(field), pathOf(field));
        }

        String pathOf(String field) {
            return path.isEmpty() ? field : path + "." + field;
        }

        String id() {
            return node.path("id").asText();
        }
    }

    final Part root = new Part(Json.object(), "");
    final Part plant = root.child("plant");

    private final PlantRecords records;
    private final Findings findings;
    private final Map<String, String> places = new HashMap<>();
    /** By kind ("product", "line" or "resource"), then by id. */
    private final Map<String, Map<String, Part>> defined = new HashMap<>();

    SheetDocument(PlantRecords records, Findings findings) {
        this.records = records;
        this.findings = findings;
    }

    List<PlantRecords.Entry> rows(PlantSheet sheet) {
        return records.of(sheet);
    }

    void place(String path, String cell) {
        places.put(path, cell);
    }

    /** Adds the row to the plant's products, lines or resources, so that other sheets can name it. */
    Part define(String kind, PlantRecords.Entry entry) {
        Part part = append(plant, kind + "s", entry);
        definedOf(kind).putIfAbsent(part.id(), part);
        return part;
    }

    /** Adds the row to a list of {@code owner}, with products spelled as on their own sheet. */
    Part append(Part owner, String list, PlantRecords.Entry entry) {
        String path = owner.pathOf(list) + "[" + owner.node().path(list).size() + "]";
        places.put(path, entry.place());
        entry.cells().forEach((field, cell) -> places.put(path + "." + field, cell.place()));
        ObjectNode node = owner.node().withArrayProperty(list).addObject().setAll(entry.values());
        for (String field : List.of("product", "from", "to")) {
            String id = node.has(field)
                            && !(field.equals("from")
                                    && records.isLiteral(node.get(field).asText()))
                    ? Names.match(node.get(field).asText(), definedOf("product").keySet())
                    : null;
            if (id != null) {
                node.put(field, id);
            }
        }
        return new Part(node, path);
    }

    /** Sets {@code key} of {@code owner} to a field of the row. False, with nothing changed, if it is set already. */
    boolean putNew(Part owner, String key, PlantRecords.Entry entry, String field) {
        JsonNode value = entry.values().get(field);
        if (owner.node().putIfAbsent(key, value) != null) {
            return false;
        }
        places.put(owner.pathOf(key), entry.placeOf(field));
        return true;
    }

    /** Removes the field that says which product, line or resource a row is about, and finds it; null after a fault. */
    @Nullable
    Part take(PlantRecords.Entry entry, String kind) {
        if (!require(entry, kind)) {
            return null;
        }
        Set<String> ids = definedOf(kind).keySet();
        String text = entry.values().remove(kind).asText();
        String id = Names.match(text, ids);
        if (id == null) {
            fault(entry.placeOf(kind), "The plant has no " + kind + " \"" + text + "\"." + Spelling.hint(text, ids));
            return null;
        }
        return definedOf(kind).get(id);
    }

    boolean require(PlantRecords.Entry entry, String field) {
        if (!entry.values().has(field) && !records.isFaulty(entry.placeOf(field))) {
            fault(entry.placeOf(field), "A " + field + " is needed.");
        }
        return entry.values().has(field);
    }

    void fault(String place, String cause) {
        findings.fault(cause, new Fault(place, cause));
    }

    /** A fault at a place in the file, told in the workbook's terms. */
    Fault located(Fault fault) {
        String path = fault.place();
        while (!path.isEmpty() && !places.containsKey(path)) {
            path = path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
        }
        String place = places.getOrDefault(path, fault.place());
        String rest = fault.place().substring(path.length()).replaceFirst("^\\.", "");
        String cause = fault.cause()
                .replaceAll("under plant\\.lines\\[\\d+]\\.products", "to the sheet Rates")
                .replace("under plant.products", "to the sheet Products");
        return new Fault(place, path.isEmpty() || rest.isEmpty() || place.contains("!") ? cause : rest + " " + cause);
    }

    private Map<String, Part> definedOf(String kind) {
        return defined.computeIfAbsent(kind, key -> new LinkedHashMap<>());
    }
}
