package io.stoker.format.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Field;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonFile;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.PlantJson;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.table.PlantWorkbook;
import io.stoker.format.table.ReadOptions;
import io.stoker.format.table.TableFile;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The plant event that a plant workbook, a problem file, a bare plant or a saved plant event stands for. */
final class PlantImport {
    private static final Set<Integer> HORIZONS = Set.of(13, 26, 52);

    private final ReadOptions options;
    private final List<Fault> notices = new ArrayList<>();
    private final ObjectNode event;
    /** The settings that the file has a place for. Where that place is empty, it asks for the default. */
    private Predicate<String> listed = setting -> false;

    private @Nullable PlantWorkbook workbook;

    PlantImport(byte[] bytes, ReadOptions options) {
        this.options = options;
        event = TableFile.isWorkbook(bytes) ? ofWorkbook(bytes) : ofJson(bytes);
        String told = options.get("plant");
        if (told != null && event.get("plant") instanceof ObjectNode plant) {
            String own = plant.path("id").asText(told);
            if (!own.equals(told)) {
                notices.add(new Fault("", "The file's plant \"" + own + "\" goes as \"" + told + "\"."));
            }
            plant.put("id", told);
        }
        if (options.get("time-zone") != null) {
            event.put("timeZone", options.get("time-zone"));
        }
    }

    /** @param plants a running plant's master data by its id; null for a new plant, or if that cannot be known */
    Import against(Function<String, @Nullable MasterData> plants, Comparison comparison) {
        Plant plant = checked();
        String summary = "Lines: " + plant.lines().size() + ", products: "
                + plant.products().size() + ", horizon: "
                + event.path("horizonWeeks").asInt(26) + " weeks.";
        MasterData live = plants.apply(plant.id());
        boolean bare = workbook != null && !workbook.hasStart();
        if (live == null) {
            if (bare) {
                notices.add(new Fault(
                        "", "The workbook has no stock or history. A new plant starts without them, this week."));
            }
            return new Import(Import.Kind.PLANT, plant.id(), List.of(event), notices, summary);
        }
        ZoneId zone = zone();
        keepUnlisted(live);
        MasterData downloaded = workbook == null ? null : workbook.downloaded();
        PlantChanges changes = new PlantChanges(
                live,
                MasterData.of(PlantJson.write(zone.equals(zone()) ? plant : checked()), event),
                downloaded != null && downloaded.plantId().equals(plant.id()) ? downloaded : null);
        comparison.ofPlant(changes);
        changes.warnings().forEach(warning -> notices.add(new Fault("", warning)));
        // Any other file is sent even so: a script may send it right behind an event that the service has yet to take.
        boolean needless = bare && changes.all().isEmpty();
        return new Import(
                Import.Kind.PLANT, plant.id(), needless ? List.of() : List.of(event), notices, changes.summary());
    }

    private ObjectNode ofWorkbook(byte[] bytes) {
        PlantWorkbook read = PlantWorkbook.readPlant(bytes, options);
        workbook = read;
        listed = read::lists;
        notices.addAll(read.notices());
        ObjectNode plant = read.hasStart()
                ? eventOf(read.problem(), notices)
                : Json.object().set("plant", PlantJson.write(read.problem().plant()));
        return plant.setAll(read.serviceSettings());
    }

    private ObjectNode ofJson(byte[] bytes) {
        if (!JsonFile.isObject(bytes)) {
            throw new BadInputException("", "A plant comes as JSON, or as a workbook that 'stoker init' writes.");
        }
        ObjectNode document = (ObjectNode) JsonFile.parse(bytes, options.encoding(), notices::add);
        if (has(document, "firstweek")) {
            return eventOf(ProblemFile.read(document, notices::add), notices);
        }
        ObjectNode content = EventFile.plant(document);
        boolean whole = has(content, "plant");
        listed = setting -> whole;
        return EventFile.plant(JsonFile.respelled(
                "plant-event", whole ? content : Json.object().set("plant", content), notices::add));
    }

    /** A plant event replaces every setting, so those that the file cannot say must go with it as they are. */
    private void keepUnlisted(MasterData live) {
        ObjectNode usual = MasterData.of(live.plant(), event).settings();
        List<String> kept = new ArrayList<>();
        for (Map.Entry<String, JsonNode> setting : live.settings().properties()) {
            String name = setting.getKey();
            if (!event.hasNonNull(name) && !listed.test(name)) {
                event.set(name, setting.getValue());
                if (!setting.getValue().equals(usual.get(name))) {
                    kept.add(name);
                }
            }
        }
        if (!kept.isEmpty()) {
            notices.add(new Fault(
                    "", "The file has no place for " + String.join(", ", kept) + ", so the plant keeps what it has."));
        }
    }

    private static boolean has(JsonNode document, String name) {
        return document.properties().stream()
                .anyMatch(field -> field.getKey().replace("_", "").equalsIgnoreCase(name));
    }

    private static ObjectNode eventOf(Problem problem, List<Fault> notices) {
        ObjectNode file = ProblemJson.write(problem);
        ObjectNode event = Json.object().set("plant", file.get("plant"));
        if (HORIZONS.contains(problem.weeks())) {
            event.put("horizonWeeks", problem.weeks());
        }
        if (file.has("changeCost")) {
            event.set("changeCost", file.get("changeCost"));
        }
        ObjectNode start =
                event.putObject("start").put("week", problem.firstWeek().toString());
        start.set("inventory", file.get("inventory"));
        start.set("history", file.get("history"));
        notices.add(new Fault(
                "",
                "The first week, stock and history count only if the plant is new. Demand is not part of a plant:"
                        + " import the same file as a forecast to send it."));
        if (!problem.fixed().isEmpty()) {
            notices.add(
                    new Fault("", "Fixed weeks are not part of a plant, and were left out. Send them as overrides."));
        }
        return event;
    }

    private Plant checked() {
        UnaryOperator<Fault> place = workbook == null ? UnaryOperator.identity() : workbook::located;
        Field root = Field.checked("plant-event", event);
        Plant plant = PlantJson.read(root.get("plant"), zone());
        PlantJson.checkServiceLevels(root, plant);
        try {
            root.finish().stream()
                    .map(place)
                    .filter(notice -> !notices.contains(notice))
                    .toList()
                    .forEach(notices::add);
        } catch (BadInputException e) {
            throw new BadInputException(e.faults().stream().map(place).toList());
        }
        return plant;
    }

    /** It places a step that is given by a timestamp. The service's own reader names a faulty zone. */
    private ZoneId zone() {
        try {
            return ZoneId.of(event.path("timeZone").asText("UTC"));
        } catch (DateTimeException e) {
            return ZoneOffset.UTC;
        }
    }
}
