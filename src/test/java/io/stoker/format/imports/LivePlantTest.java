package io.stoker.format.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.export.PlantTemplate;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.PlantJson;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.table.ReadOptions;
import io.stoker.model.FixedWeek;
import io.stoker.model.Problem;
import io.stoker.model.Week;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.PlantEvent;
import io.stoker.rolling.event.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A running plant's workbook, and what an upload would change. */
class LivePlantTest {
    private static final int PLANTS = Integer.getInteger("stoker.plants", 20);
    private static final String PLANT = """
            {"plant": {"id": "p", "resources": [{"id": "gas", "price": 30}],
              "products": [{"id": "Floor", "items": [{"id": "F-1"}, {"id": "F-2"}]}, {"id": "Wall"}],
              "lines": [{"id": "K1", "shutdownCost": 15000, "products": [{"product": "Floor", "rate": 500}]},
                        {"id": "K2", "products": [{"product": "Wall", "rate": 400}]}]},
             "clock": "EVENT", "approval": "MAJOR", "changeCost": [9, 3]}""";

    private record Upload(Import read, List<String> changes) {}

    @Test
    void everyPlantComesBackAsItWas() {
        for (int seed = 0; seed < PLANTS; seed++) {
            assertComesBack(seed, PlantTemplate.write(live(RandomPlantEvents.of(seed))));
        }
    }

    /** Runs with {@code -Dstoker.soffice=soffice}, since a start of LibreOffice takes seconds. */
    @Test
    void andSoItDoesWhenLibreOfficeHasSavedIt(@TempDir Path folder) throws IOException, InterruptedException {
        String office = System.getProperty("stoker.soffice");
        assumeTrue(office != null);
        for (String format : List.of("xlsx", "xls")) {
            List<String> command = new ArrayList<>(List.of(
                    office,
                    "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                    "--headless",
                    "--convert-to",
                    format,
                    "--outdir",
                    folder.resolve("saved").toString()));
            for (int seed = 0; seed < PLANTS; seed++) {
                byte[] workbook = PlantTemplate.write(live(RandomPlantEvents.of(seed)));
                command.add(
                        Files.write(folder.resolve(seed + ".xlsx"), workbook).toString());
            }
            assertThat(new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor())
                    .isZero();
            for (int seed = 0; seed < PLANTS; seed++) {
                assertComesBack(seed, Files.readAllBytes(folder.resolve("saved/" + seed + "." + format)));
            }
        }
    }

    /** So a new field or setting fails the round trip until it has a column. */
    @Test
    void theRandomPlantsHaveEveryFieldOfTheSchemas() throws IOException {
        Set<String> drawn =
                new HashSet<>(List.of("plantId", "deleted", "acknowledge", "start", "week", "inventory", "history"));
        for (int seed = 0; seed < PLANTS; seed++) {
            collectFields(RandomPlantEvents.of(seed), drawn);
        }
        for (String schema : List.of("plant", "plant-event")) {
            Json.parse(Files.readAllBytes(Path.of("schemas", schema + ".schema.json")))
                    .findValues("properties")
                    .forEach(fields -> assertThat(drawn).containsAll(fields::fieldNames));
        }
    }

    @Test
    void aChangeToAnyNumberIsListedWithBothValues() {
        for (int seed = 0; seed < 4; seed++) {
            MasterData live = live(RandomPlantEvents.of(seed));
            ObjectNode file = live.toJson().deepCopy();
            List<ObjectNode> owners = new ArrayList<>(List.of(file.withObjectProperty("settings")));
            collectObjects(file.get("plant"), owners);
            for (ObjectNode owner : owners) {
                for (String field :
                        owner.propertyStream().map(entry -> entry.getKey()).toList()) {
                    JsonNode old = owner.get(field);
                    if (old.isNumber()) {
                        owner.put(field, 77);
                        assertThat(new PlantChanges(live, MasterData.fromJson(file), null).all())
                                .as("seed %d, %s", seed, field)
                                .map(change -> List.of(change.from(), change.to()))
                                .containsExactly(List.of(old, Json.number(77)));
                        owner.set(field, old);
                    }
                }
            }
        }
    }

    @Test
    void changesAreToldInWords() {
        ObjectNode edited = plant(event -> {
            event.put("approval", "NONE").remove("changeCost");
            at(event, "/plant/lines/0").put("shutdownCost", 20000.125).put("canShutDown", false);
            at(event, "/plant/lines/1")
                    .put("id", "Kiln 2")
                    .putArray("formerIds")
                    .add("K2");
            at(event, "/plant/lines/1")
                    .withArrayProperty("products")
                    .addObject()
                    .put("product", "Floor")
                    .put("rate", 9);
            at(event, "/plant/resources/0")
                    .putObject("price")
                    .put("1970-W01", 30)
                    .put("2027-W10", 45);
            JsonNode item =
                    at(event, "/plant/products/0").withArrayProperty("items").remove(1);
            at(event, "/plant/products/1").putArray("items").add(item);
        });
        assertThat(upload(Json.bytes(edited), live(plant(event -> {}))).changes())
                .containsExactly(
                        "Line K2 is renamed Kiln 2.",
                        "Plant p: Approval goes from MAJOR to NONE.",
                        "Plant p: Change cost goes from 9; 3 to empty.",
                        "Line K1: Shutdown cost goes from 15,000 to 20,000.125.",
                        "Line K1: Can shut down goes from empty to no.",
                        "Floor on K2 is added: Rate 9, Unit cost 0, Idle cost 0, Changeover cost 0.",
                        "Resource gas from 2027-W10 is added: Price 45.",
                        "Item F-2: Product goes from Floor to Wall.");
    }

    @Test
    void serviceLevelsAndStockTargetsAreToldToo() {
        MasterData live = live(plant(event -> event.putObject("serviceLevel").put("Floor", 0.95)));
        ObjectNode edited = plant(event -> {
            event.put("forecastError", 0.1)
                    .putObject("serviceLevel")
                    .put("Floor", 0.99)
                    .put("Flor", 0.9);
            at(event, "/plant/products/1")
                    .putArray("stockTargets")
                    .addObject()
                    .put("quantity", 500)
                    .put("cost", 2);
        });
        Upload upload = upload(Json.bytes(edited), live);
        assertThat(upload.changes())
                .containsExactly(
                        "Plant p: Forecast error goes from 0.25 to 0.1.",
                        "Stock target 1 of Wall is added: Quantity 500, Cost 2.",
                        "The service level of Floor: Service level goes from 0.95 to 0.99.",
                        "The service level of Flor is added: Service level 0.9.");
        assertThat(upload(PlantTemplate.write(live(edited)), null)
                        .read()
                        .notices()
                        .toString())
                .contains("Service levels!B3", "the plant has no product \"Flor\"");
    }

    @Test
    void aServiceLevelInPercentIsRefusedByItsCell() {
        MasterData data = live(plant(event -> {}));
        data.settings().putObject("serviceLevel").put("Floor", 99.5);
        assertThatThrownBy(() -> upload(PlantTemplate.write(data), null))
                .hasMessageContainingAll("Service levels!B2", "Maybe write 99.5% as 0.995.");
        assertThatThrownBy(() -> read(plant(event -> event.put("serviceLevel", 99))))
                .hasMessageContainingAll("serviceLevel", "must be less than 1, not 99. Maybe write 99% as 0.99.");
    }

    @Test
    void anotherOrderOfRowsIsAChangeToo() {
        Upload upload = upload(
                Json.bytes(plant(event -> {
                    ArrayNode items = at(event, "/plant/products/0").withArrayProperty("items");
                    items.add(items.remove(0));
                })),
                live(plant(event -> {})));
        assertThat(upload.changes()).containsExactly("Some rows are repeated, or come in another order.");
    }

    @Test
    void anOldWorkbookShowsWhatItWouldUndo() {
        MasterData downloaded = live(plant(event -> {}));
        Consumer<ObjectNode> theirs = event -> {
            at(event, "/plant/lines/1/products/0").put("rate", 450);
            at(event, "/plant").withArrayProperty("products").addObject().put("id", "Roof");
        };
        MasterData live = live(plant(theirs));
        Upload upload = upload(PlantTemplate.write(downloaded), live);
        assertThat(upload.changes())
                .containsExactly(
                        "Product Roof is removed, which had Holding cost 0. This undoes a change made since the download.",
                        "Wall on K2: Rate goes from 450 to 400. This undoes a change made since the download.");
        assertThat(upload.read().notices().toString()).contains("has changed since this workbook was downloaded");

        MasterData mine =
                live(plant(event -> at(event, "/plant/lines/1/products/0").put("unitCost", 2)));
        assertThat(new PlantChanges(live, mine, downloaded).all())
                .map(change -> change.column() + " " + change.undoes())
                .containsExactly(" true", "Rate true", "Unit cost false");
    }

    @Test
    void aSettingThatAFileHasNoPlaceForStays() {
        MasterData live = live(plant(event -> {}));
        Problem problem = Problem.of(read(plant(event -> {})).plant(), Week.of(2027, 1), 26);
        for (JsonNode file : List.of(live.plant(), ProblemJson.write(problem))) {
            Upload upload = upload(Json.bytes(file), live);
            assertThat(read(upload.read().events().get(0)).settings())
                    .isEqualTo(read(plant(event -> {})).settings());
            assertThat(upload.changes()).isEmpty();
            assertThat(upload.read().notices().toString()).contains("no place for changeCost, clock, approval,");
        }
        Upload template = upload(PlantTemplate.write(problem), live);
        assertThat(read(template.read().events().get(0)).settings()).isEqualTo(Settings.DEFAULT);
        assertThat(template.changes()).contains("Plant p: Approval goes from MAJOR to NONE.");
    }

    @Test
    void noSheetOfADownloadIsTakenForAForecast() {
        byte[] workbook = PlantTemplate.write(live(plant(event -> at(event, "/plant/products/0")
                .putObject("minInventory")
                .put("2027-W01", 5)
                .put("2027-W02", 9))));
        assertThatThrownBy(() -> Import.read(Import.Kind.FORECAST, workbook, ReadOptions.NONE))
                .hasMessageContaining("Import it as a plant");
    }

    @Test
    void aWeekCanBeFixedAsHot() {
        Week week = Week.of(2027, 1);
        List<FixedWeek> hot = List.of(
                new FixedWeek("K1", week, FixedWeek.Status.HOT, null),
                new FixedWeek("K2", week, FixedWeek.Status.HOT, "Wall"));
        Problem problem = Problem.of(read(plant(event -> {})).plant(), week, 2).withFixed(hot);
        assertThat(ProblemFile.read(PlantTemplate.write(problem), ReadOptions.NONE, notice -> {})
                        .fixed())
                .isEqualTo(hot);
    }

    /** The truth is the service's own reader. With no live plant to take anything from, all must come from the cells. */
    private static void assertComesBack(int seed, byte[] workbook) {
        ObjectNode event = RandomPlantEvents.of(seed);
        assertThat(EventJson.write(read(upload(workbook, null).read().events().get(0))))
                .as("seed %d", seed)
                .isEqualTo(EventJson.write(read(event)));
        Upload again = upload(workbook, live(event));
        assertThat(again.changes()).as("seed %d", seed).isEmpty();
        assertThat(again.read().events()).isEmpty();
        assertThat(again.read().notices().toString()).doesNotContain("damaged", "not read", "unknown", "no place");
    }

    private static Upload upload(byte[] file, @Nullable MasterData live) {
        Importer importer = new Importer(Import.Kind.PLANT, file, ReadOptions.NONE);
        return new Upload(
                importer.read(id -> null, id -> live), importer.comparison().lines(true));
    }

    /** As it comes from the book page. */
    private static MasterData live(JsonNode event) {
        ObjectNode page = Json.object().put("version", 1);
        page.set("plant", PlantJson.write(read(event).plant()));
        page.set("settings", EventJson.write(read(event).settings()));
        return MasterData.fromJson(Json.parse(Json.bytes(page)));
    }

    private static PlantEvent read(JsonNode event) {
        return (PlantEvent) EventJson.read(EventKind.PLANT, event);
    }

    private static ObjectNode plant(Consumer<ObjectNode> edit) {
        ObjectNode event = (ObjectNode) Json.parse(PLANT);
        edit.accept(event);
        return event;
    }

    private static ObjectNode at(JsonNode event, String pointer) {
        return (ObjectNode) event.at(pointer);
    }

    private static void collectFields(JsonNode node, Set<String> names) {
        node.fieldNames().forEachRemaining(names::add);
        node.forEach(child -> collectFields(child, names));
    }

    /** Less the items, of which a repeated one counts for nothing. */
    private static void collectObjects(JsonNode node, List<ObjectNode> objects) {
        if (node instanceof ObjectNode object) {
            objects.add(object);
        }
        node.valueStream().filter(child -> child != node.get("items")).forEach(child -> collectObjects(child, objects));
    }
}
