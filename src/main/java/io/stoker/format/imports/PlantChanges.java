package io.stoker.format.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stoker.format.export.PlantRows;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.table.CellText;
import io.stoker.format.table.PlantSheet;
import io.stoker.format.text.Figures;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file would change in a running plant. Both are cut into the workbook's rows, and compared cell by cell. */
public final class PlantChanges {
    private static final int LINES = 12;
    private static final int ROWS = 500;
    private static final JsonNode NONE = MissingNode.getInstance();

    /** What happens to a row. */
    public enum Kind {
        CHANGED,
        ADDED,
        REMOVED,
        RENAMED,
        REORDERED
    }

    /**
     * @param subject such as "Line K1"
     * @param column the heading of the cell that changes; empty for a whole row
     * @param from the live value, which is missing if the cell is empty
     * @param undoes whether the live value is one that somebody set after the workbook was downloaded
     */
    public record Change(
            Kind kind, PlantSheet sheet, String subject, String column, JsonNode from, JsonNode to, boolean undoes) {
        public String text() {
            String what = switch (kind) {
                case CHANGED -> ": " + column + " goes from " + words(from) + " to " + words(to);
                case ADDED -> " is added" + (to.isMissingNode() ? "" : ": " + words(to));
                case REMOVED -> " is removed" + (from.isMissingNode() ? "" : ", which had " + words(from));
                case RENAMED -> " is renamed " + words(to);
                case REORDERED -> " come in another order";
            };
            return subject + what + "." + (undoes ? " This undoes a change made since the download." : "");
        }
    }

    private final MasterData live;
    private final MasterData file;
    private final MasterData downloaded;
    private final List<Change> changes = new ArrayList<>();

    /** @param downloaded what the file was made from; null if that is not known */
    PlantChanges(MasterData live, MasterData sent, @Nullable MasterData downloaded) {
        this.live = live;
        this.downloaded = Objects.requireNonNullElse(downloaded, live);
        Renaming renaming = Renaming.between(live.plant(), sent.plant());
        file = new MasterData(
                sent.version(), renaming.undone(sent.plant()), renaming.undoneIn(sent.settings()), sent.pricedFrom());
        renamed(PlantSheet.PRODUCTS, renaming.products());
        renamed(PlantSheet.LINES, renaming.lines());
        PlantSheet.OF_MASTER_DATA.forEach(this::compare);
        if (changes.isEmpty() && !live.saysTheSameAs(sent)) {
            reordered(PlantSheet.PLANT, "Some rows are repeated, or", !live.saysTheSameAs(this.downloaded));
        }
        changes.sort(Comparator.comparing(change -> !change.undoes()));
    }

    public MasterData live() {
        return live;
    }

    /** What the file would put in force, with whatever it renames under the id that it has now. */
    public MasterData proposed() {
        return file;
    }

    /** Those that undo another's change come first. */
    public List<Change> all() {
        return changes;
    }

    /** For people, a sentence to a line. */
    List<String> lines(boolean all) {
        List<String> lines = new ArrayList<>(changes.stream()
                .limit(all ? Long.MAX_VALUE : LINES)
                .map(Change::text)
                .toList());
        if (lines.size() < changes.size()) {
            lines.add("And " + Figures.quantity(changes.size() - lines.size()) + " more changes.");
        }
        return lines;
    }

    String summary() {
        return switch (changes.size()) {
            case 0 -> "The file is the same as the live plant.";
            case 1 -> "1 change to the live plant.";
            default -> Figures.quantity(changes.size()) + " changes to the live plant.";
        };
    }

    /** What a planner may not have meant. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (undone() > 0) {
            warnings.add("The plant has changed since this workbook was downloaded, and the workbook undoes "
                    + Figures.quantity(undone()) + " of those changes. To keep them, download it again.");
        }
        for (PlantSheet sheet : List.of(PlantSheet.PRODUCTS, PlantSheet.LINES)) {
            Set<Kind> kinds = changes.stream()
                    .filter(change -> change.sheet() == sheet && !change.undoes())
                    .map(Change::kind)
                    .collect(Collectors.toSet());
            if (kinds.containsAll(List.of(Kind.ADDED, Kind.REMOVED))) {
                warnings.add(sheet.title() + " are both removed and added. If one is only renamed, put its old name on"
                        + " the sheet Former names, or under formerIds, or nothing that is known of it carries over.");
            }
        }
        return warnings;
    }

    ObjectNode toJson() {
        ObjectNode node = Json.object()
                .put("version", live.version())
                .put("count", changes.size())
                .put("undone", undone());
        ArrayNode list = node.putArray("first");
        for (Change change : changes.subList(0, Math.min(ROWS, changes.size()))) {
            ObjectNode entry = list.addObject()
                    .put("kind", change.kind().name())
                    .put("sheet", change.sheet().title())
                    .put("subject", change.subject())
                    .put("column", change.column().isEmpty() ? null : change.column())
                    .put("undoes", change.undoes())
                    .put("text", change.text());
            entry.set("from", change.from().isMissingNode() ? null : change.from());
            entry.set("to", change.to().isMissingNode() ? null : change.to());
            entry.removeNulls();
        }
        return node;
    }

    private long undone() {
        return changes.stream().filter(Change::undoes).count();
    }

    private void renamed(PlantSheet sheet, Map<String, String> oldIds) {
        oldIds.forEach((id, old) -> changes.add(new Change(
                Kind.RENAMED,
                sheet,
                subject(sheet, Json.object().put("id", old)),
                "",
                TextNode.valueOf(old),
                TextNode.valueOf(id),
                false)));
    }

    private void reordered(PlantSheet sheet, String subject, boolean undoes) {
        changes.add(new Change(Kind.REORDERED, sheet, subject, "", NONE, NONE, undoes));
    }

    private void compare(PlantSheet sheet) {
        Map<List<JsonNode>, JsonNode> now = rows(sheet, live);
        Map<List<JsonNode>, JsonNode> next = rows(sheet, file);
        Map<List<JsonNode>, JsonNode> then = downloaded.saysTheSameAs(live) ? now : rows(sheet, downloaded);
        List<PlantSheet.Column> values = sheet.columns().stream()
                .filter(column -> !keys(sheet).contains(column.field()))
                .toList();
        Stream.concat(now.keySet().stream(), next.keySet().stream()).distinct().forEach(key -> {
            JsonNode from = now.getOrDefault(key, NONE);
            JsonNode to = next.getOrDefault(key, NONE);
            JsonNode seen = then.getOrDefault(key, NONE);
            if (from.isMissingNode() || to.isMissingNode()) {
                changes.add(new Change(
                        to.isMissingNode() ? Kind.REMOVED : Kind.ADDED,
                        sheet,
                        subject(sheet, to.isMissingNode() ? from : to),
                        "",
                        cells(from, values),
                        cells(to, values),
                        !seen.equals(from)));
                return;
            }
            for (PlantSheet.Column column : values) {
                JsonNode old = from.path(column.field());
                if (!old.equals(to.path(column.field()))) {
                    changes.add(new Change(
                            Kind.CHANGED,
                            sheet,
                            subject(sheet, from),
                            column.heading(),
                            old,
                            to.path(column.field()),
                            !old.equals(seen.path(column.field()))));
                }
            }
        });
        if (keys(sheet).equals(List.of("id")) && sheet != PlantSheet.PLANT && !haveOneOrder(now, next)) {
            reordered(sheet, sheet.title(), !haveOneOrder(now, then));
        }
    }

    private static boolean haveOneOrder(Map<List<JsonNode>, JsonNode> a, Map<List<JsonNode>, JsonNode> b) {
        return a.keySet().stream()
                .filter(b::containsKey)
                .toList()
                .equals(b.keySet().stream().filter(a::containsKey).toList());
    }

    /** Of an item that is listed twice, the first counts, as it does in the plant. */
    private static Map<List<JsonNode>, JsonNode> rows(PlantSheet sheet, MasterData data) {
        Map<List<JsonNode>, JsonNode> rows = new LinkedHashMap<>();
        PlantRows.of(sheet, data)
                .forEach(row ->
                        rows.putIfAbsent(keys(sheet).stream().map(row::path).toList(), row));
        return rows;
    }

    /** The fields that tell one row of a sheet from another. */
    private static List<String> keys(PlantSheet sheet) {
        return switch (sheet) {
            case RATES -> List.of("line", "product");
            case CHANGEOVERS -> List.of("line", "from", "to");
            case STOCK_LIMITS -> List.of("product", "week");
            case STOCK_TARGETS -> List.of("target", "product", "week");
            case SERVICE_LEVELS -> List.of("product");
            case PRICES -> List.of("resource", "week");
            case AVAILABILITY -> List.of("line", "week");
            case RESOURCE_USE -> List.of("resource", "line", "product");
            case ITEMS -> List.of("id", "prefix");
            case UNITS -> List.of("unit", "product");
            case FORMER_NAMES -> List.of("name", "product", "line");
            default -> List.of("id");
        };
    }

    private static String subject(PlantSheet sheet, JsonNode row) {
        String pattern = switch (sheet) {
            case PRODUCTS -> "Product %s";
            case LINES -> "Line %s";
            case RESOURCES -> "Resource %s";
            case RATES -> "%2$s on %1$s";
            case CHANGEOVERS -> "The changeover on %s from %s to %s";
            case STOCK_LIMITS -> "The stock limit of %s from %s";
            case STOCK_TARGETS -> row.has("week") ? "Stock target %s of %s from %s" : "Stock target %s of %s";
            case SERVICE_LEVELS -> "The service level of %s";
            case PRICES -> "Resource %s from %s";
            case AVAILABILITY -> "Line %s from %s";
            case RESOURCE_USE -> row.has("product") ? "The use of %s by %s for %s" : "The use of %s by %s";
            case ITEMS -> row.has("id") ? "Item %s" : "The prefix %2$s";
            case UNITS -> "The unit %s of %s";
            case FORMER_NAMES -> "The former name %s of %s%s";
            default -> "Plant %s";
        };
        return pattern.formatted(keys(sheet).stream()
                .map(field -> row.has(field) ? words(row.get(field)) : "")
                .toArray());
    }

    /** A row's filled cells by heading; missing if it has none. */
    private static JsonNode cells(JsonNode row, List<PlantSheet.Column> columns) {
        ObjectNode cells = Json.object();
        columns.stream()
                .filter(column -> row.has(column.field()))
                .forEach(column -> cells.set(column.heading(), row.get(column.field())));
        return cells.isEmpty() ? NONE : cells;
    }

    /** A number keeps every digit, or a change in the last one would read as none. */
    private static String words(JsonNode value) {
        if (value.isNumber()) {
            BigDecimal exact = BigDecimal.valueOf(value.asDouble()).stripTrailingZeros();
            return String.format(Locale.ROOT, "%,." + Math.max(0, exact.scale()) + "f", exact);
        } else if (value.isArray()) {
            return value.isEmpty()
                    ? "none"
                    : value.valueStream().map(PlantChanges::words).collect(Collectors.joining("; "));
        } else if (value.isObject()) {
            return value.propertyStream()
                    .map(cell -> cell.getKey() + " " + words(cell.getValue()))
                    .collect(Collectors.joining(", "));
        } else if (value.isBoolean()) {
            return value.asBoolean() ? "yes" : "no";
        }
        return value.isMissingNode() ? "empty" : CellText.ofName(value.asText());
    }
}
