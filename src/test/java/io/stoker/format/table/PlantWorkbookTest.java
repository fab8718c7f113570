package io.stoker.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.export.PlantTemplate;
import io.stoker.format.imports.Import;
import io.stoker.format.imports.Importer;
import io.stoker.format.imports.ProblemFile;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.ProblemJson;
import io.stoker.model.Fault;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineWeek;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.ProductItem;
import io.stoker.model.Steps;
import io.stoker.model.Week;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class PlantWorkbookTest {
    private static final Map<String, String> SHEETS = Map.of(
            "plant", "Plant|p/First week|18.01.2027/WEEKS|2/Frozen weeks|2/Clock|event",
            "Products", "My products/Product|opening stock|holdingCost/Floor|1.500,5|0,02",
            "Lines", "Line|Can shut down|Colour/K1|No|red",
            "Rates", "Line|Product|Rate (m2)/k1|FLOOR|100",
            "History", "Line|Status|Product|Weeks/K1|idle|floor|2",
            "Fixed weeks", "Line|From week|To week|Status/K1|2027-W03|2027-W04|stopped",
            "Demand", "week|floor/2027-W03|40/2027-W04|50");

    private static byte[] workbook(Map<String, String> changes) throws IOException {
        Map<String, String> sheets = new TreeMap<>(SHEETS);
        sheets.putAll(changes);
        return WorkbookFileTest.workbook(book -> sheets.forEach((name, text) -> {
            Worksheet sheet = book.newWorksheet(name);
            String[] rows = text.split("/");
            for (int r = 0; r < rows.length; r++) {
                String[] cells = rows[r].split("\\|");
                for (int c = 0; c < cells.length; c++) {
                    sheet.value(r, c, cells[c]);
                }
            }
        }));
    }

    @Test
    void aProblemSurvivesTheTemplate() {
        List<Problem> problems = new ArrayList<>(
                List.of(PlantTemplate.sample(Week.of(2026, 50)), Samples.problem("rules-02-plant2-26w")));
        Samples.edgeCases().stream().limit(25).forEach(edge -> problems.add(ProblemJson.read(edge.get("problem"))));
        Samples.kilnEdgeCases().stream().limit(25).forEach(edge -> problems.add(ProblemJson.read(edge.get("problem"))));
        Product named = Product.of("A", 1)
                .withUnits("m2", Map.of("pallet", 60.0))
                .withFormerIds(List.of("Old A", "0042"))
                .withItems(List.of(ProductItem.of("000123", 1.44), ProductItem.startingWith("=T-", 1)));
        Line renamed = Line.of("K1", new LineProduct("A", 1, 0, 0, 0)).withFormerIds(List.of("Kiln 1"));
        problems.add(Problem.of(Plant.of("p", List.of(named), List.of(renamed)), Week.of(2027, 1), 2));
        for (Problem problem : problems) {
            Problem back = ProblemFile.read(PlantTemplate.write(problem), ReadOptions.NONE, notice -> {});
            assertThat(back.plant()).isEqualTo(problem.plant());
            assertThat(back.fixed()).isEqualTo(problem.fixed());
            assertThat(back.week(back.weeks())).isEqualTo(problem.week(problem.weeks()));
            for (Line line : problem.plant().lines()) {
                assertThat(back.historyOf(line.id())).isEqualTo(problem.historyOf(line.id()));
            }
            for (Product product : problem.plant().products()) {
                assertThat(back.inventoryOf(product.id())).isEqualTo(problem.inventoryOf(product.id()));
                for (int t = 0; t < problem.weeks(); t++) {
                    assertThat(back.demandOf(product.id(), t)).isEqualTo(problem.demandOf(product.id(), t));
                }
            }
        }
    }

    @Test
    void theSampleReadsWithoutANotice() {
        List<Fault> notices = new ArrayList<>();
        ProblemFile.read(PlantTemplate.write(PlantTemplate.sample(Week.of(2027, 1))), ReadOptions.NONE, notices::add);
        assertThat(notices).isEmpty();
    }

    @Test
    void aTypedWorkbookIsReadAsMeant() throws IOException {
        List<Fault> notices = new ArrayList<>();
        Problem problem = ProblemFile.read(workbook(Map.of()), ReadOptions.NONE, notices::add);
        assertThat(problem.firstWeek()).isEqualTo(Week.of(2027, 3));
        assertThat(problem.inventoryOf("Floor")).isEqualTo(1500.5);
        assertThat(problem.plant().lines().get(0).canShutDown()).isFalse();
        assertThat(problem.historyOf("K1")).containsExactly(LineWeek.idle("Floor"), LineWeek.idle("Floor"));
        assertThat(problem.fixed()).hasSize(2);
        assertThat(problem.demand()).isEqualTo(Map.of("Floor", List.of(40.0, 50.0)));
        assertThat(notices.toString()).contains("Lines!C1: \"Colour\" is unknown");
        JsonNode event = Import.read(Import.Kind.PLANT, workbook(Map.of()), ReadOptions.NONE)
                .events()
                .get(0);
        assertThat(event.get("clock").asText()).isEqualTo("EVENT");
        assertThat(event.at("/start/week").asText()).isEqualTo("2027-W03");
        assertThat(Import.read(Import.Kind.FORECAST, workbook(Map.of()), ReadOptions.NONE)
                        .plantId())
                .isEqualTo("p");
    }

    @Test
    void aSettingWithNoRowStaysAndAnEmptyOneIsItsDefault() throws IOException {
        JsonNode plant = Import.read(Import.Kind.PLANT, workbook(Map.of()), ReadOptions.NONE)
                .events()
                .get(0)
                .get("plant");
        MasterData live = MasterData.of(plant, Json.parse("{\"approval\": \"ALL\", \"approvalWeeks\": 3}"));
        byte[] bytes = workbook(Map.of(
                "plant", "Setting|Value/Plant|p/First week|2027-W03/Weeks|13/Approval weeks|/Change cost|2,5; 1"));
        JsonNode event = new Importer(Import.Kind.PLANT, bytes, ReadOptions.NONE)
                .read(id -> null, id -> live)
                .events()
                .get(0);
        assertThat(event.path("approval").asText()).isEqualTo("ALL");
        assertThat(event.has("approvalWeeks")).isFalse();
        assertThat(event.get("changeCost")).isEqualTo(Json.parse("[2.5, 1]"));

        byte[] faulty =
                workbook(Map.of("plant", "Plant|p/First week|2027-W03/Weeks|13/Approval|some/Change cost|1; -2"));
        assertThatThrownBy(() -> Import.read(Import.Kind.PLANT, faulty, ReadOptions.NONE))
                .hasMessageContainingAll("plant!B4: ", "MAJOR", "plant!B5: must be at least 0");
    }

    @Test
    void everyFaultIsToldByItsCell() throws IOException {
        byte[] bytes = workbook(Map.of(
                "Rates", "Line|Product|Rate/K1|Floor|-5/K9|Floor|1/K1|Wall|/K1|Floor|lots",
                "plant", "Plant|p/First week|2027-W53"));
        assertThatThrownBy(() -> PlantWorkbook.read(bytes, ReadOptions.NONE))
                .hasMessageContainingAll(
                        "Rates!C2: must be more than 0",
                        "Rates!A3: The plant has no line \"K9\"",
                        "Rates!B4: The plant has no product \"Wall\". Maybe add it to the sheet Products.",
                        "Rates!C4: is missing",
                        "Rates!C5: \"lots\" is not a number",
                        "plant!B2: 2027 has no week 53",
                        "Plant, \"Weeks\": is missing")
                .hasMessageNotContainingAny("Rates!C5: is missing", "plant!B2: is missing");
    }

    @Test
    void kilnRulesAreReadAsTyped() throws IOException {
        Problem problem = ProblemFile.read(
                workbook(Map.of(
                        "Products", "Product/Floor|/Wall|",
                        "Lines", "Line|Heat up weeks|Availability/K1|2|0,9",
                        "Rates", "Line|Product|Rate/K1|Floor|100/K1|Wall|90",
                        "Resources", "Resource|Unit|Price/Gas|MWh|30",
                        "Prices", "Resource|From week|Price/gas|2027-W04|80",
                        "Resource use", "Line|Product|Resource|Producing|Heat-up/K1||gas|5|7/K1|wall|gas|6|",
                        "History", "Line|Status|Heating/K1|down|/K1|down|yes/K1|heating|")),
                ReadOptions.NONE,
                notice -> {});
        Line line = problem.plant().line("K1");
        assertThat(line.products()).extracting(row -> row.use().get("Gas")).containsExactly(5.0, 6.0);
        assertThat(line.heatUpUse()).isEqualTo(Map.of("Gas", 7.0));
        assertThat(line.availability()).isEqualTo(Steps.of(0.9));
        assertThat(List.of(problem.week(0), problem.week(1)))
                .map(problem.plant().resource("Gas")::priceAt)
                .containsExactly(30.0, 80.0);
        assertThat(problem.historyOf("K1")).containsExactly(LineWeek.DOWN, LineWeek.HEATING, LineWeek.HEATING);
    }

    @Test
    void faultsInTheOptionalSheetsAreToldByTheirCells() throws IOException {
        byte[] bytes = workbook(Map.of(
                "Resources", "Resource|Limit|Over limit cost/gas|5|",
                "Resource use", "Line|Product|Resource|Idle|Down/K1||gaz|1|/K1|Floor|gas|-1|2/K1|Floor|gas|3|",
                "Availability", "Line|From week|Availability/K1|2027-W03|80",
                "Items", "Product|Item|Factor/Floor|X|1/Floor|X|2",
                "Former names", "Former name|Product|Line/Old||"));
        assertThatThrownBy(() -> PlantWorkbook.read(bytes, ReadOptions.NONE))
                .hasMessageContainingAll(
                        "Resources!C2: is missing",
                        "!C2: The plant has no resource \"gaz\"",
                        "!D3: must be at least 0",
                        "!E3: is the line's",
                        "!D4: is a second figure",
                        "Availability!C2: is 80; the limit is 1",
                        "Items!B3: \"X\" is already an item",
                        "Former names, row 2: needs either");
    }
}
