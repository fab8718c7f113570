package io.stoker.analysis;

import io.stoker.format.text.Columns;
import io.stoker.format.text.Figures;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The start weeks of a maintenance stop as a table with a bar for each. */
final class MaintenanceChart {
    static final String KEY = "Extra cost is over the best plan with no stop, and includes the heat-up. Further search"
            + " could take up to the margin off it. A bar of ! has a shortfall, in units times weeks, and ranks by that.";

    private static final int BAR_COLUMNS = 16;

    private record Column(String heading, Function<MaintenanceStart, String> cell) {}

    private MaintenanceChart() {}

    static String draw(MaintenanceCosts costs) {
        List<Column> columns = columns(costs.starts().values());
        List<List<String>> rows = new ArrayList<>();
        List<String> headings = new ArrayList<>(List.of("Start"));
        columns.forEach(column -> headings.add(column.heading()));
        headings.add("");
        rows.add(headings);
        for (Week week : costs.stop().starts()) {
            MaintenanceStart start = costs.starts().get(week);
            List<String> row = new ArrayList<>(List.of(week.toString()));
            columns.forEach(column -> row.add(start == null ? "" : column.cell().apply(start)));
            row.add(
                    switch (costs.verdict(week)) {
                        case BEST -> "<< best";
                        case WORSE -> "";
                        case TOO_CLOSE -> "cannot tell";
                        default ->
                            costs.verdict(week).name().toLowerCase(Locale.ROOT).replace('_', ' ');
                    });
            rows.add(row);
        }
        return Columns.table(rows);
    }

    private static List<Column> columns(Collection<MaintenanceStart> starts) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("Extra cost", start -> Figures.whole(start.extraCost())));
        addIfAny(columns, starts, "Heat-up", MaintenanceStart::heatUpCost);
        addIfAny(columns, starts, "After horizon", MaintenanceStart::afterHorizon);
        addIfAny(columns, starts, "Changes", MaintenanceStart::changeCost);
        addIfAny(
                columns,
                starts,
                "Shortfall",
                start -> start.score().backlog() + start.score().outsideLimits());
        columns.add(new Column("Margin", start -> {
            Double margin = start.margin();
            return margin == null ? "unknown" : Figures.whole(margin);
        }));
        double most =
                starts.stream().mapToDouble(start -> start.score().cost()).max().orElseThrow();
        columns.add(new Column("", start -> {
            int length = most > 0 ? (int) Math.round(BAR_COLUMNS * start.score().cost() / most) : 0;
            String bar =
                    start.score().keepsLimits() ? "#".repeat(Math.max(0, length)) : "!".repeat(Math.max(1, length));
            return Columns.left(bar, BAR_COLUMNS);
        }));
        return columns;
    }

    private static void addIfAny(
            List<Column> columns,
            Collection<MaintenanceStart> starts,
            String heading,
            ToDoubleFunction<MaintenanceStart> amount) {
        if (starts.stream().anyMatch(start -> Math.abs(amount.applyAsDouble(start)) >= 0.005)) {
            columns.add(new Column(heading, start -> Figures.whole(amount.applyAsDouble(start))));
        }
    }
}
