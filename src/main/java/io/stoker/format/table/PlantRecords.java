package io.stoker.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.file.Sheet;
import io.stoker.model.Fault;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a plant workbook's sheets as typed values, each with the cell that it came from. */
final class PlantRecords {
    /** One row's values by field. {@code cells} has the empty cells too, so that a missing value has a place. */
    record Entry(String place, ObjectNode values, Map<String, Cell> cells) {
        String placeOf(String field) {
            Cell cell = cells.get(field);
            return cell == null ? place : cell.place();
        }
    }

    private final List<Sheet> sheets;
    private final Findings findings;
    private final Set<String> faulty = new HashSet<>();
    private final Map<PlantSheet, List<Map<PlantSheet.Column, Cell>>> rows = new EnumMap<>(PlantSheet.class);
    private final Set<String> literals = new HashSet<>();
    private final Numbers numbers;
    private final Periods periods;

    /** @param downloaded the plant that the workbook was written from, if any */
    PlantRecords(List<Sheet> sheets, ReadOptions options, Findings findings, @Nullable MasterData downloaded) {
        this.sheets = sheets;
        if (downloaded != null) {
            noteLiterals(downloaded.plant());
        }
        this.findings = findings;
        for (PlantSheet kind : PlantSheet.values()) {
            Sheet sheet = kind.in(sheets);
            if (sheet != null && kind != PlantSheet.DEMAND) {
                rows.put(kind, kind == PlantSheet.PLANT ? List.of(settings(sheet)) : list(kind, sheet));
            }
        }
        numbers = new Numbers(cells(PlantSheet.Kind.NUMBER), sheets.get(0), options, findings);
        periods = new Periods(cells(PlantSheet.Kind.WEEK), "week", options, findings);
        sheets.stream()
                .filter(sheet -> !sheet.rows().isEmpty()
                        && !Names.key(sheet.name()).equals("readme")
                        && !sheet.name().equals(DownloadSheet.TITLE))
                .filter(sheet -> Arrays.stream(PlantSheet.values()).noneMatch(kind -> kind.in(this.sheets) == sheet))
                .forEach(sheet -> findings.notice(new Fault(sheet.name(), "This sheet was not read.")));
    }

    List<Entry> of(PlantSheet kind) {
        List<Entry> entries = new ArrayList<>();
        for (Map<PlantSheet.Column, Cell> row : rows.getOrDefault(kind, List.of())) {
            ObjectNode values = Json.object();
            Map<String, Cell> cells = new HashMap<>();
            row.forEach((column, cell) -> {
                cells.put(column.field(), cell);
                JsonNode value = cell.isBlank() ? null : value(column, cell);
                if (value != null) {
                    values.set(column.field(), value);
                } else if (!cell.isBlank()) {
                    faulty.add(cell.place());
                }
            });
            String place = kind == PlantSheet.PLANT
                    ? kind.title()
                    : kind.title() + ", row " + row.values().iterator().next().row();
            entries.add(new Entry(place, values, cells));
        }
        return entries;
    }

    /** Whether a fault at this place has been recorded already. */
    boolean isFaulty(String place) {
        return faulty.contains(place);
    }

    /**
     * Whether the download had this step's week or this changeover's first product. It is then no slip of the hand,
     * though it be 9999-W01, or differ from a product only in its case.
     */
    boolean isLiteral(String text) {
        return literals.contains(text);
    }

    private void noteLiterals(JsonNode node) {
        node.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> name.length() == 8 && name.matches("\\d{4}-W\\d\\d"))
                .forEach(literals::add);
        if (node.has("from")) {
            literals.add(node.get("from").asText());
        }
        node.forEach(this::noteLiterals);
    }

    private @Nullable JsonNode value(PlantSheet.Column column, Cell cell) {
        switch (column.kind()) {
            case NUMBER -> {
                return number(cell);
            }
            case NUMBERS -> {
                if (cell.text().equalsIgnoreCase("none")) {
                    return Json.array();
                }
                List<@Nullable JsonNode> list = new ArrayList<>();
                for (String part : cell.text().split(";", -1)) {
                    list.add(number(cell.numeric() ? cell : cell.withText(part.strip())));
                }
                return list.contains(null) ? null : Json.array().addAll(list);
            }
            case WEEK -> {
                Week week = literalWeek(cell);
                week = week == null ? periods.weekOf(cell) : week;
                return week == null ? null : TextNode.valueOf(week.toString());
            }
            case FLAG -> {
                Boolean truth = Names.truth(cell.text());
                if (truth == null) {
                    findings.fault(cell, cell.quoted() + " is not yes or no.");
                }
                return truth == null ? null : BooleanNode.valueOf(truth);
            }
            default -> {
                boolean choice = column.kind() == PlantSheet.Kind.CHOICE;
                return TextNode.valueOf(choice ? cell.text().toUpperCase(Locale.ROOT) : CellText.nameOf(cell.text()));
            }
        }
    }

    private @Nullable Week literalWeek(Cell cell) {
        try {
            return isLiteral(cell.text()) ? Week.parse(cell.text()) : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private @Nullable JsonNode number(Cell cell) {
        if (Numbers.isAbsent(cell)) {
            findings.fault(cell, cell.quoted() + " is not a number. Leave the cell empty for the default.");
        }
        Double number = numbers.read(cell);
        return number == null ? null : Json.number(number);
    }

    private Stream<Cell> cells(PlantSheet.Kind kind) {
        return rows.values().stream()
                .flatMap(List::stream)
                .flatMap(row -> row.entrySet().stream())
                .filter(entry -> entry.getKey().kind() == kind)
                .map(Map.Entry::getValue);
    }

    /** Each setting's value is in the cell to the right of its name. */
    private Map<PlantSheet.Column, Cell> settings(Sheet sheet) {
        Map<PlantSheet.Column, Cell> settings = new LinkedHashMap<>();
        for (Row row : sheet.rows()) {
            Cell name = row.filled().get(0);
            Cell value = row.cell(name.column() + 1);
            PlantSheet.Column column = PlantSheet.PLANT.named(name.text());
            Cell earlier = column == null ? null : settings.put(column, value);
            if (earlier != null && !earlier.isBlank()) {
                findings.fault(name, name.quoted() + " is set twice.");
            } else if (column == null
                    && !value.isBlank()
                    && !Names.key(name.text()).equals("setting")) {
                noticeUnknown(PlantSheet.PLANT, name);
            }
        }
        return settings;
    }

    private List<Map<PlantSheet.Column, Cell>> list(PlantSheet kind, Sheet sheet) {
        Table table = new Table(
                sheet,
                row -> (int) row.filled().stream()
                        .filter(cell -> kind.named(cell.text()) != null)
                        .count(),
                findings);
        Map<PlantSheet.Column, Integer> columns = new LinkedHashMap<>();
        for (Cell heading : table.header().filled()) {
            PlantSheet.Column column = kind.named(heading.text());
            if (column == null) {
                noticeUnknown(kind, heading);
            } else if (columns.put(column, heading.column()) != null) {
                findings.fault(heading, "is a second column " + heading.quoted() + ".");
            }
        }
        if (!columns.containsKey(kind.columns().get(0))) {
            findings.fault(
                    kind.title(),
                    new Fault(
                            table.header().place(),
                            "has no column \"" + kind.columns().get(0).heading() + "\"."));
            return List.of();
        }
        List<Map<PlantSheet.Column, Cell>> list = new ArrayList<>();
        for (Row row : table.rows()) {
            Map<PlantSheet.Column, Cell> cells = new LinkedHashMap<>();
            columns.forEach((column, index) -> cells.put(column, row.cell(index)));
            if (isTotal(row)) {
                findings.notice(new Fault(row.place(), "is a total, and was left out."));
            } else if (!cells.values().stream().allMatch(Cell::isBlank)) {
                list.add(cells);
            }
        }
        return list;
    }

    /** A product or a line may be called Total, but then it has a rate. */
    private boolean isTotal(Row row) {
        String name = row.filled().get(0).text();
        Sheet rates = PlantSheet.RATES.in(sheets);
        return Names.isTotal(name)
                && CellText.nameOf(name).equals(name)
                && rates != null
                && rates.rows().stream()
                        .map(rate -> rate.filled().stream()
                                .filter(cell -> cell.column() < 2 || !Numbers.isNumber(cell))
                                .map(Cell::text)
                                .toList())
                        .noneMatch(names -> names.size() > 1 && Names.match(name, names) != null);
    }

    private void noticeUnknown(PlantSheet kind, Cell name) {
        List<String> headings =
                kind.columns().stream().map(PlantSheet.Column::heading).toList();
        findings.notice(new Fault(
                name.place(), name.quoted() + " is unknown, and was ignored." + Spelling.hint(name.text(), headings)));
    }
}
