package io.stoker.format.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.ProblemJson;
import io.stoker.format.table.CellText;
import io.stoker.format.table.DownloadSheet;
import io.stoker.format.table.PlantSheet;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Range;
import org.dhatim.fastexcel.VisibilityState;

/** The plant workbook, for a planner to change: of a problem, less its published plan and change costs, or of a running plant. */
public final class PlantTemplate {
    private static final int SPARE_ROWS = 100;

    private PlantTemplate() {}

    /** A made-up tile plant with two kilns, three products and a slump, from the given week on. */
    public static Problem sample(Week firstWeek) {
        try (InputStream in = PlantTemplate.class.getResourceAsStream("/templates/plant.json")) {
            ObjectNode sample =
                    (ObjectNode) Json.parse(Objects.requireNonNull(in).readAllBytes());
            return ProblemJson.read(sample.put("firstWeek", firstWeek.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] write(Problem problem) {
        ObjectNode file = ProblemJson.write(problem);
        return Page.workbook(workbook -> {
            readMe(
                    new Page(workbook, "Read me"),
                    List.of(
                            "Your plant, for Stoker",
                            "1. Replace the figures on the sheets Plant, Products, Lines, Rates, Demand and History with your own.",
                            "2. Save, and run: stoker solve THIS-FILE --out schedule.xlsx",
                            "Use one currency and one unit for each product throughout. An empty cost is 0. The other sheets may stay empty."),
                    List.of(PlantSheet.values()),
                    PlantSheet::columns);
            for (PlantSheet sheet : PlantSheet.values()) {
                Page page = new Page(workbook, sheet.title());
                if (sheet == PlantSheet.DEMAND) {
                    demand(page, problem);
                } else {
                    fill(page, sheet, sheet.columns(), PlantRows.of(sheet, problem, file));
                }
            }
        });
    }

    /** A running plant. It has no stock, demand or fixed weeks, so that sending it back cannot overwrite them. */
    public static byte[] write(MasterData data) {
        return Page.workbook(workbook -> {
            readMe(
                    new Page(workbook, "Read me"),
                    List.of(
                            "Plant " + CellText.ofName(data.plantId()) + ", version " + data.version(),
                            "1. Change what you need, and save.",
                            "2. Upload it under Import in the console. You see what would change before anything is sent.",
                            "Stock, forecasts, orders, price events and overrides are not in this workbook, and stay as they are."),
                    PlantSheet.OF_MASTER_DATA,
                    PlantSheet::columnsOfMasterData);
            for (PlantSheet sheet : PlantSheet.OF_MASTER_DATA) {
                fill(new Page(workbook, sheet.title()), sheet, sheet.columnsOfMasterData(), PlantRows.of(sheet, data));
            }
            Page copy = new Page(workbook, DownloadSheet.TITLE);
            List<String> cells = DownloadSheet.cells(data);
            for (int k = 0; k < cells.size(); k++) {
                copy.text(k, 0, cells.get(k)).set();
            }
            copy.sheet().setVisibilityState(VisibilityState.HIDDEN);
        });
    }

    /** @param opening a title, two steps and a remark */
    private static void readMe(
            Page page,
            List<String> opening,
            List<PlantSheet> sheets,
            Function<PlantSheet, List<PlantSheet.Column>> columns) {
        page.title(0, opening.get(0));
        page.text(1, 0, opening.get(1)).set();
        page.text(2, 0, opening.get(2)).set();
        page.remark(3, 0, opening.get(3));
        int at = 5;
        for (PlantSheet sheet : sheets) {
            page.heading(at, 0, sheet.title(), "left");
            page.heading(at++, 1, sheet.purpose(), "left");
            for (PlantSheet.Column column :
                    sheet == PlantSheet.PLANT ? List.<PlantSheet.Column>of() : columns.apply(sheet)) {
                page.text(at, 0, column.heading()).set();
                page.remark(at++, 1, column.meaning());
            }
            at++;
        }
        page.sheet().width(0, 26);
        page.sheet().width(1, 90);
        page.sheet().hideGridLines();
        page.fitWidth(1);
    }

    private static void fill(Page page, PlantSheet sheet, List<PlantSheet.Column> columns, List<JsonNode> rows) {
        if (sheet == PlantSheet.PLANT) {
            settings(page, columns, rows.get(0));
        } else {
            list(page, sheet, columns, rows);
        }
    }

    private static void settings(Page page, List<PlantSheet.Column> settings, JsonNode values) {
        List<String> headings = List.of("Setting", "Value", "Meaning");
        int[] widths = {24, 22, 96};
        for (int column = 0; column < widths.length; column++) {
            page.heading(0, column, headings.get(column), "left");
            page.sheet().width(column, widths[column]);
        }
        int at = 1;
        for (PlantSheet.Column setting : settings) {
            page.text(at, 0, setting.heading()).bold().set();
            value(page, at, 1, values.path(setting.field()));
            offer(page.sheet().range(at, 1, at, 1), PlantSheet.PLANT.choices(setting));
            page.sheet()
                    .style(at, 1)
                    .fontColor(Page.INK)
                    .fillColor("FFF9E5")
                    .horizontalAlignment("left")
                    .set();
            page.remark(at++, 2, setting.meaning());
        }
        page.fitWidth(1);
    }

    private static void demand(Page page, Problem problem) {
        List<String> products =
                problem.plant().products().stream().map(Product::id).toList();
        page.heading(0, 0, "Product", "left");
        page.sheet().width(0, Page.widthOf(products.stream(), 16));
        for (int t = 0; t < problem.weeks(); t++) {
            page.heading(0, 1 + t, problem.week(t).toString(), "right");
            page.sheet().width(1 + t, 11);
        }
        for (int k = 0; k < products.size(); k++) {
            page.text(1 + k, 0, products.get(k)).set();
            for (int t = 0; t < problem.weeks(); t++) {
                number(page, 1 + k, 1 + t, problem.demandOf(products.get(k), t));
            }
        }
        page.sheet().freezePane(1, 1);
        page.sheet().repeatCols(0);
    }

    private static void list(Page page, PlantSheet sheet, List<PlantSheet.Column> columns, List<JsonNode> rows) {
        for (int c = 0; c < columns.size(); c++) {
            PlantSheet.Column column = columns.get(c);
            page.heading(0, c, column.heading(), column.kind() == PlantSheet.Kind.NUMBER ? "right" : "left");
            Stream<String> texts =
                    rows.stream().map(row -> row.path(column.field()).asText());
            page.sheet()
                    .width(c, Page.widthOf(texts, Math.max(14, column.heading().length() + 4)));
            for (int k = 0; k < rows.size(); k++) {
                value(page, 1 + k, c, rows.get(k).path(column.field()));
            }
            offer(page.sheet().range(1, c, rows.size() + SPARE_ROWS, c), sheet.choices(column));
        }
        page.sheet().freezePane(0, 1);
        page.fitWidth(1);
    }

    private static void number(Page page, int row, int column, double value) {
        page.number(row, column, value, value >= 1000 && value == Math.rint(value) ? "#,##0" : "General")
                .set();
    }

    private static void offer(Range cells, List<String> choices) {
        if (!choices.isEmpty()) {
            cells.validateWithListByFormula("\"" + String.join(",", choices) + "\"")
                    .allowBlank(true);
        }
    }

    private static void value(Page page, int row, int column, JsonNode value) {
        if (value.isNumber() && !CellText.fitsACell(value.asDouble())) {
            page.text(row, column, CellText.ofNumber(value.asDouble()))
                    .horizontalAlignment("right")
                    .set();
        } else if (value.isArray()) {
            List<String> numbers = value.valueStream()
                    .map(each -> CellText.ofNumber(each.asDouble()))
                    .toList();
            page.text(row, column, numbers.isEmpty() ? "none" : String.join("; ", numbers))
                    .set();
        } else if (value.isNumber()) {
            number(page, row, column, value.asDouble());
        } else if (value.isBoolean()) {
            page.text(row, column, value.asBoolean() ? "yes" : "no").set();
        } else if (value.isTextual()) {
            page.text(row, column, CellText.ofName(value.asText())).set();
        }
    }
}
