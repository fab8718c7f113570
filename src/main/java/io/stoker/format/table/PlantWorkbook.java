package io.stoker.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.file.Sheet;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.LineStatus;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A plant workbook, as {@code stoker init} writes it. Its sheets are put together as a problem file, so that one set of
 * rules checks both; each fault is then told by its cell.
 */
public final class PlantWorkbook {
    private static final List<String> OF_PLANT = List.of("id", "maxIdleWeeks", "purchaseThreshold");
    private static final List<String> OF_PROBLEM = List.of("firstWeek", "weeks");
    private static final int MAX_REPEATS = 1000;

    private final Findings findings = new Findings();
    private final List<Sheet> sheets;
    private final ReadOptions demandOptions;
    private final SheetDocument document;
    private final ObjectNode settings = Json.object();
    private final Set<String> listed = new HashSet<>();
    private final @Nullable MasterData downloaded;
    private final boolean hasStart;
    private final Problem problem;

    private PlantWorkbook(byte[] bytes, ReadOptions told, boolean needsStart) {
        demandOptions = told;
        ReadOptions options = told.only("decimal", "date-order", "first-week");
        sheets = TableFile.sheets(bytes, options, findings);
        List<String> lacking = Stream.of(PlantSheet.PLANT, PlantSheet.PRODUCTS, PlantSheet.LINES, PlantSheet.RATES)
                .filter(kind -> kind.in(sheets) == null)
                .map(PlantSheet::title)
                .toList();
        if (!lacking.isEmpty()) {
            throw new BadInputException(
                    "",
                    "A plant workbook needs the sheets " + Names.list(lacking)
                            + ". 'stoker init' writes one to fill in.");
        }
        downloaded = DownloadSheet.read(sheets, findings);
        PlantRecords records = new PlantRecords(sheets, options, findings, downloaded);
        document = new SheetDocument(records, findings);
        readSettings();
        MasterDataSheets.readInto(document);
        readServiceLevels();
        readHistory();
        readFixed();
        hasStart = needsStart
                || !document.root
                        .node()
                        .propertyStream()
                        .allMatch(part -> part.getKey().equals("plant"));
        if (!hasStart) {
            // The plant is checked as part of a problem, which must have some weeks.
            document.root.node().put("firstWeek", "1970-W01").put("weeks", 1);
        }
        Field root = Field.checked("problem", document.root.node());
        problem = ProblemJson.read(root);
        try {
            root.finish().forEach(warning -> findings.notice(located(warning)));
        } catch (BadInputException e) {
            e.faults().stream()
                    .map(this::located)
                    .filter(fault -> !records.isFaulty(fault.place()))
                    .forEach(fault -> findings.fault(fault.toString(), fault));
        }
        findings.finish();
    }

    /** @throws BadInputException with every fault, by its cell */
    public static PlantWorkbook read(byte[] bytes, ReadOptions options) {
        return new PlantWorkbook(bytes, options, true);
    }

    /** As {@link #read}, for a plant event, which can do without a first week, stock and history. */
    public static PlantWorkbook readPlant(byte[] bytes, ReadOptions options) {
        return new PlantWorkbook(bytes, options, false);
    }

    /** False if it has master data alone. Then only the plant of its {@link #problem} means anything. */
    public boolean hasStart() {
        return hasStart;
    }

    /** The plant as it was when the workbook was downloaded; null for any other workbook. */
    public @Nullable MasterData downloaded() {
        return downloaded;
    }

    /** Whether the sheet Plant has a row for this setting, be it empty. */
    public boolean lists(String setting) {
        return listed.contains(setting);
    }

    /** The problem, with no demand. */
    public Problem problem() {
        return problem;
    }

    /** The sheet Demand, or null if it holds no figure. */
    public @Nullable DemandTable demand() {
        Sheet sheet = PlantSheet.DEMAND.in(sheets);
        return sheet == null ? null : DemandTable.ofPlantSheet(sheet, demandOptions, problem.plant());
    }

    /** The fields of a plant event that the sheet Plant gives, such as {@code frozenWeeks}. They are not yet checked. */
    public ObjectNode serviceSettings() {
        return settings.deepCopy();
    }

    public List<Fault> notices() {
        return findings.finish();
    }

    /** A fault at a place in the problem file, or in the settings, told in the workbook's terms. */
    public Fault located(Fault fault) {
        return document.located(fault);
    }

    /** The options, with the plant that a plant workbook names as their default. */
    static ReadOptions withPlantOf(List<Sheet> sheets, ReadOptions options) {
        Sheet sheet = PlantSheet.PLANT.in(sheets);
        for (Row row : sheet == null || PlantSheet.RATES.in(sheets) == null ? List.<Row>of() : sheet.rows()) {
            Cell name = row.filled().get(0);
            PlantSheet.Column column = PlantSheet.PLANT.named(name.text());
            if (column != null && column.field().equals("id") && row.filled().size() > 1) {
                return options.withDefault(
                        "plant", CellText.nameOf(row.cell(name.column() + 1).text()));
            }
        }
        return options;
    }

    private void readSettings() {
        PlantRecords.Entry entry = document.rows(PlantSheet.PLANT).get(0);
        listed.addAll(entry.cells().keySet());
        for (PlantSheet.Column column : PlantSheet.PLANT.columns()) {
            String field = column.field();
            boolean ofPlant = OF_PLANT.contains(field);
            document.place(
                    ofPlant ? "plant." + field : field,
                    entry.cells().containsKey(field) ? entry.placeOf(field) : "Plant, \"" + column.heading() + "\"");
            if (entry.values().has(field)) {
                (ofPlant ? document.plant.node() : OF_PROBLEM.contains(field) ? document.root.node() : settings)
                        .set(field, entry.values().get(field));
            }
        }
    }

    /** A name that the download had stays as it is: it may be a former one, or that of a product which has been removed. */
    private void readServiceLevels() {
        String field = "serviceLevel";
        JsonNode before =
                downloaded == null ? Json.object() : downloaded.settings().path(field);
        SheetDocument.Part levels = new SheetDocument.Part(Json.object(), field);
        for (PlantRecords.Entry entry : document.rows(PlantSheet.SERVICE_LEVELS)) {
            String name = entry.values().path("product").asText();
            if (!before.has(name)) {
                SheetDocument.Part product = document.take(entry, "product");
                if (product == null) {
                    continue;
                }
                name = product.id();
            }
            if (entry.values().has(field) && !document.putNew(levels, name, entry, field)) {
                document.fault(entry.placeOf(field), "is a second service level for \"" + name + "\".");
            }
        }
        if (!levels.node().isEmpty() && settings.replace(field, levels.node()) != null) {
            document.fault(
                    located(new Fault(field, "")).place(),
                    "is for all products, and the sheet Service levels has levels too. Empty one of the two.");
        }
    }

    private void readHistory() {
        for (PlantRecords.Entry entry : document.rows(PlantSheet.HISTORY)) {
            SheetDocument.Part line = document.take(entry, "line");
            JsonNode count = entry.values().remove("weeks");
            readHeatingStatus(entry.values());
            if (count != null && (!count.isInt() || count.asInt() < 1 || count.asInt() > MAX_REPEATS)) {
                document.fault(entry.placeOf("weeks"), "must be a whole number from 1 to " + MAX_REPEATS + ".");
            } else if (line != null) {
                for (int k = count == null ? 1 : count.asInt(); k > 0; k--) {
                    document.append(document.root.child("history"), line.id(), entry);
                }
            }
        }
    }

    private void readFixed() {
        for (PlantRecords.Entry entry : document.rows(PlantSheet.FIXED)) {
            SheetDocument.Part line = document.take(entry, "line");
            JsonNode last = entry.values().remove("to");
            readHeatingStatus(entry.values());
            if (line == null || !document.require(entry, "week")) {
                continue;
            }
            Week from = Week.parse(entry.values().get("week").asText());
            int more = last == null ? 0 : from.until(Week.parse(last.asText()));
            if (more < 0 || more >= MAX_REPEATS) {
                document.fault(entry.placeOf("to"), "must be from " + from + " to " + from.plus(MAX_REPEATS - 1) + ".");
                continue;
            }
            for (int k = 0; k <= more; k++) {
                document.append(document.root, "fixed", entry)
                        .node()
                        .put("line", line.id())
                        .put("week", from.plus(k).toString());
            }
        }
    }

    /** People type heating as a status, as a schedule's grid shows it. */
    private static void readHeatingStatus(ObjectNode week) {
        if (GridCell.saysHeating(week.path("status").asText())) {
            week.put("status", LineStatus.DOWN.name()).put("heating", true);
        }
    }
}
