package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.layout.DemandLayout.Slot;
import io.stoker.format.table.layout.Sections.Section;
import java.util.function.Consumer;

/** Sorts the rows of a {@link DemandLayout}: those with figures to read, those that are called totals, and the rest. */
final class FigureRows {
    interface Visitor {
        void visit(Row row, Outline cells, Section section);
    }

    private final DemandLayout layout;
    private final StreamedTable table;
    private final Statuses statuses;
    private boolean started;

    /** Takes any column that says that a row is cancelled. */
    FigureRows(DemandLayout layout) {
        this.layout = layout;
        table = layout.table();
        statuses = new Statuses(table, false);
    }

    /** If so, the file's own totals cannot be expected to agree. */
    boolean areNarrowed() {
        return layout.filter().narrows() || !statuses.isEmpty();
    }

    void forEach(TotalRows totals, Consumer<Row> total, Visitor figures) {
        Outline cells = new Outline(table);
        statuses.forget();
        started = false;
        table.forEach((row, section) -> {
            if (!row.isLone() && totals.isNamed(row)) {
                total.accept(row);
                return;
            }
            cells.moveTo(row);
            if (layout.filter().isRemark(row) || !layout.filter().keeps(row, cells)) {
                return;
            } else if (!table.headings().areExact() && isText(row)) {
                table.findings().leaveOut(row.place(), "text with no figures");
            } else if (statuses.of(cells).isWithdrawn()) {
                table.findings().leaveOut(row.place(), "orders that are cancelled or not firm");
            } else {
                started = true;
                figures.visit(row, cells, section);
            }
        });
    }

    /** Whether the row has words where its figures belong and no period, as the units and notes above a series do. */
    private boolean isText(Row row) {
        for (Slot slot : layout.slots()) {
            Cell figure = slot.column().cell(row);
            if (slot.period() != null
                    || Numbers.isNumber(figure)
                    || figure.text().startsWith("=")) {
                return false;
            }
        }
        String period =
                layout.periodOf(layout.slots().get(0), Column.cellsOf(row)).text();
        return period.isEmpty()
                ? !started && row.text(0).isEmpty()
                : period.matches("\\D+") && DateSpelling.of(period) == null;
    }
}
