package io.stoker.format.table.layout;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.file.Row;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a file was read: which column is what, and what was left out. After a fault it holds as much as was decided. */
public final class Reading {
    private static final int GRID_ROWS = 12;
    private static final int GRID_COLUMNS = 60;

    private final Findings findings = new Findings();
    private final Set<String> steps = new LinkedHashSet<>();
    private @Nullable StreamedTable table;
    private @Nullable String plant;

    public Findings findings() {
        return findings;
    }

    /** Says what was done to the figures, in a sentence. */
    public void tell(String step) {
        steps.add(step);
    }

    /** The reading for people, a sentence to a line. Empty if the file held no table. */
    public List<String> lines() {
        if (table == null) {
            return List.of();
        }
        Map<ColumnRole, List<Column>> byRole = new EnumMap<>(ColumnRole.class);
        table.columns().stream()
                .filter(column -> column.role() != null)
                .forEach(column -> byRole.computeIfAbsent(column.role(), role -> new ArrayList<>())
                        .add(column));
        List<String> lines = new ArrayList<>();
        String sheet = table.sheet().name().isEmpty()
                ? ""
                : " of the sheet \"" + table.sheet().name() + "\"";
        int headings = table.headings().main().number();
        lines.add((headings == 0 ? "No headings at the top" : "Headings in row " + headings) + sheet
                + ", figures to row " + table.lastRow() + ".");
        lines.add("Columns: "
                + byRole.entrySet().stream()
                        .map(role -> role.getKey().noun() + " " + named(role.getValue()))
                        .collect(Collectors.joining("; "))
                + ".");
        List<String> unused = table.free().stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!unused.isEmpty()) {
            lines.add("Columns not used: " + Names.list(unused) + ".");
        }
        if (!findings.leftOut().isEmpty()) {
            lines.add("Left out: " + String.join("; ", findings.leftOut()) + ".");
        }
        lines.addAll(steps);
        return lines;
    }

    /** Whether every column and row was used as it stands. */
    public boolean isPlain() {
        return steps.isEmpty()
                && findings.leftOut().isEmpty()
                && (table == null || table.free().isEmpty());
    }

    /** The headings that are not periods, by which the next export of the same report is known. */
    public List<String> headings() {
        return table == null ? List.of() : signature(table.headings().main());
    }

    /** What {@link #headings} would be if the row held the headings. */
    public static List<String> signature(Row row) {
        List<String> names = new ArrayList<>();
        row.filled()
                .forEach(cell -> names.add(
                        DateSpelling.of(cell.text()) != null || PeriodHeadings.isQualified(cell)
                                ? "(periods)"
                                : cell.text()));
        return names.stream().distinct().toList();
    }

    /** The lines, the open questions, and the file's own first rows with the role of each column. */
    public ObjectNode toJson() {
        ObjectNode node = Json.object();
        lines().forEach(node.putArray("lines")::add);
        headings().forEach(node.putArray("headings")::add);
        ArrayNode questions = node.putArray("questions");
        for (Question question : findings.questions()) {
            ArrayNode choices = questions
                    .addObject()
                    .put("place", question.place())
                    .put("text", question.text())
                    .putArray("choices");
            question.choices()
                    .forEach(choice -> choices.addObject()
                            .put("flag", choice.flag())
                            .put("value", choice.value())
                            .put("blank", choice.blank())
                            .put("meaning", choice.meaning()));
        }
        if (table != null) {
            writeGrid(table, node);
        }
        return node;
    }

    /** The plant that the user or the file names, if the reading got that far. */
    public @Nullable String plant() {
        return plant;
    }

    void forPlant(@Nullable String id) {
        plant = id;
    }

    void about(StreamedTable read) {
        table = read;
    }

    private static void writeGrid(StreamedTable table, ObjectNode node) {
        List<Column> shown = table.columns().stream().limit(GRID_COLUMNS).toList();
        ArrayNode columns = node.put("sheet", table.sheet().name())
                .put("lastRow", table.lastRow())
                .put("moreColumns", table.columns().size() - shown.size())
                .putArray("columns");
        for (Column column : shown) {
            ObjectNode each = columns.addObject()
                    .put("letter", column.letters())
                    .put("heading", column.name())
                    .put("name", table.nameOf(column));
            ColumnRole role = column.role();
            if (role != null) {
                each.put("role", role.noun()).put("flag", role.flag());
            }
        }
        ArrayNode rows = node.putArray("rows");
        table.sample().stream().limit(GRID_ROWS).forEach(row -> {
            ArrayNode cells = rows.addObject().put("row", row.number()).putArray("cells");
            shown.stream()
                    .map(column -> column.text(row))
                    .forEach(text -> cells.add(text.length() > 60 ? text.substring(0, 60) + "..." : text));
        });
    }

    private static String named(List<Column> columns) {
        Function<Column, String> one =
                column -> column.letters() + (column.name().isEmpty() ? "" : " " + column.quoted());
        return columns.size() > 4
                ? one.apply(columns.get(0)) + " to " + one.apply(columns.get(columns.size() - 1)) + " ("
                        + columns.size() + ")"
                : columns.stream().map(one).collect(Collectors.joining(", "));
    }
}
