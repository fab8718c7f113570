package io.stoker.format.table.layout;

import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Interval;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Period;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.layout.DemandLayout.Slot;
import io.stoker.format.table.layout.Labels.Label;
import io.stoker.format.table.layout.Sections.Section;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the figures of a {@link DemandLayout} by name and period, in two passes: the first sees how dates and numbers
 * are spelled, and the second adds up. A total that only the sums reveal costs another, as do bad rows.
 */
public final class FigureReader {
    public static final int MAX_FIGURES = 2_000_000;

    /** What the rows so far come to for one name and period, and what the first of them was. */
    public static final class Sum {
        private final Label first;
        private final boolean continued;
        private double value;
        private double variance;
        private int count;
        private int minutes = Interval.DAY_MINUTES;

        private Sum(Label first, boolean continued) {
            this.first = first;
            this.continued = continued;
        }

        public double value() {
            return value;
        }

        /** The forecaster's own, added up over the rows; NaN unless each has one. */
        public double variance() {
            return variance;
        }

        /** For how long in each of its days a price holds. */
        public int minutes() {
            return minutes;
        }

        boolean isEmpty() {
            return count == 0;
        }

        void settle(double mean, int covered) {
            value = mean;
            minutes = covered;
        }
    }

    private final DemandLayout layout;
    private final StreamedTable table;
    private final Findings findings;
    private final boolean prices;
    private final FigureRows rows;
    private final Units units;
    private final Labels labels;
    private final HiddenTotals hidden;
    private final Numbers numbers;

    /** Reads the intervals, whose spelling must have no say in how the quantities are read. */
    private final Numbers bounds;

    private final Periods periods;

    private FigureReader(DemandLayout layout) {
        this.layout = layout;
        table = layout.table();
        findings = table.findings();
        prices = layout.subject() == DemandLayout.Subject.PRICES;
        rows = new FigureRows(layout);
        units = new Units(table, layout.isLong() ? layout.slots().get(0).column() : null);
        labels = new Labels(table, !prices);
        hidden = new HiddenTotals(labels);
        numbers = new Numbers(Stream.empty(), table.sheet(), table.flags(), findings);
        bounds = new Numbers(Stream.empty(), table.sheet(), table.flags(), findings);
        periods = new Periods(observe().stream(), layout.unit(), table.flags(), findings);
    }

    /** In the file's order of names. Faults are left in the findings. */
    public static Map<String, Map<Period, Sum>> read(DemandLayout layout) {
        FigureReader reader = new FigureReader(layout);
        Runnable undo = reader.findings.checkpoint();
        Pass pass = reader.new Pass();
        while (pass.findsMoreToLeaveOut()) {
            undo.run();
            pass = reader.new Pass();
        }
        return pass.finish();
    }

    private TotalRows totalRows() {
        return new TotalRows(table, layout.keys(), labels.withNames());
    }

    /** Shows every number to {@link #numbers}, and returns the first cell of each period. */
    private Collection<Cell> observe() {
        Map<String, Cell> firstCells = new LinkedHashMap<>();
        Runnable undo = findings.checkpoint();

        rows.forEach(totalRows(), total -> {}, (row, cells, section) -> {
            showToBlocks(row, cells, section);
            for (Slot slot : layout.slots()) {
                numbers.observe(slot.column().cell(row));
                ForecastInterval interval = layout.intervals().get(slot.column());
                if (interval != null) {
                    bounds.observe(slot.column().cell(row));
                    interval.showTo(bounds, row);
                }
                Cell period = layout.periodOf(slot, cells);
                firstCells.putIfAbsent(Periods.key(period), period);
            }
        });
        undo.run();
        layout.filter().blocks().settle(labels.together());
        return firstCells.values();
    }

    private void showToBlocks(Row row, Outline cells, Section section) {
        Slot first = layout.slots().get(0);
        if (!table.mayHaveTitles()) {
            return;
        } else if (layout.slots().stream()
                .anyMatch(slot -> slot.column().text(row).chars().anyMatch(Character::isDigit))) {
            Label label = labels.of(cells, section);
            layout.filter()
                    .blocks()
                    .figures(() -> List.of(
                            Spelling.folded(layout.nameOf(first, cells).text()),
                            layout.periodOf(first, cells).text(),
                            layout.times().stream().map(time -> time.text(row)).toList(),
                            label.values(),
                            label.parts(),
                            section.table()));
        } else if (!row.isLone()
                && (first.period() != null || layout.periodOf(first, cells).isBlank())) {
            layout.filter().blocks().title(row);
        }
    }

    /** One pass that adds up. */
    private final class Pass {
        private final Map<String, Map<Period, Sum>> figures = new LinkedHashMap<>();
        private final ProductNames names = new ProductNames(table);
        private final TotalRows totals = totalRows();
        private final PriceTimes times = new PriceTimes(layout.times());
        private @Nullable Label lastLabel;
        private int count;
        private boolean addedUp;

        boolean findsMoreToLeaveOut() {
            int badRows = findings.badRows();
            units.forget();
            hidden.startPass();
            rows.forEach(totals, this::readTotal, this::readRow);
            return findings.badRows() > badRows
                    || (!prices && hidden.find(names::isKnown, totals::isKept, addedUp, findings));
        }

        Map<String, Map<Period, Sum>> finish() {
            labels.ask(prices ? (label, value) -> "" : hidden::describe);
            if (prices) {
                figures.values().forEach(times::average);
            } else {
                NamedColumns.askAboutStrangers(
                        table,
                        layout.slots().stream()
                                .filter(slot -> slot.name() != null
                                        && !hidden.isTotal(slot.name())
                                        && !layout.filter()
                                                .leavesOut(slot.name().text()))
                                .toList());
            }
            if (!prices && !rows.areNarrowed()) {
                totals.check();
                hidden.askOfNamesWithOnlyTotals(
                        name -> !table.flags().isSet("skip-unknown") || names.isKnown(name), findings);
            }
            return figures;
        }

        private void readTotal(Row row) {
            totals.countTotal(row, sumOf(row));
            hidden.leftOut(layout.nameOf(layout.slots().get(0), Column.cellsOf(row)), row);
        }

        private void readRow(Row row, Outline cells, Section section) {
            boolean continued = false;
            for (Column key : layout.keys()) {
                continued |= key.text(row).isEmpty();
            }
            if (hidden.isTotal(cells) || (continued && isUnnamedTotal(row, cells))) {
                totals.countTotal(row, sumOf(row));
                return;
            }
            // Neighbouring rows share one label, which is most of what a figure costs in memory.
            Label own = labels.of(cells, section);
            Label label = lastLabel != null && lastLabel.equals(own) ? lastLabel : own;
            lastLabel = label;
            for (Slot slot : layout.slots()) {
                Cell cell = slot.column().cell(row);
                Cell name = layout.nameOf(slot, cells);
                if (hidden.isTotal(name) || layout.filter().leavesOut(name.text())) {
                    findings.leaveOut(name.place(), (hidden.isTotal(name) ? "the total " : "") + name.quoted());
                } else if (!Numbers.isAbsent(cell) && !(prices && cell.text().matches("[-\u2013\u2014]"))) {
                    table.requireUnsplit(row, section, slot.column());
                    readFigure(row, cells, slot, label, continued);
                } else if (layout.isLong() || !cell.isBlank()) {
                    String what = cell.isBlank() ? "has" : cell.quoted() + " is";
                    findings.notice("empty", cell, what + " no figure, and was left out.");
                }
            }
        }

        /** Whether a row that lacks its name or its period is the sum of rows above it. */
        private boolean isUnnamedTotal(Row row, Outline cells) {
            if (count == 0
                    || layout.keys().stream().noneMatch(key -> cells.apply(key).isBlank())) {
                return false;
            }
            Cell when = layout.periodOf(layout.slots().get(0), cells);
            Period period = !layout.isLong() || when.isBlank() ? null : periods.of(when);
            List<Sum> parts = figures.values().stream()
                    .map(series -> series.get(period))
                    .filter(Objects::nonNull)
                    .toList();
            double ofPeriod = parts.stream().mapToDouble(Sum::value).sum();
            return totals.isSum(sumOf(row)) || (parts.size() > 1 && Math.abs(ofPeriod - sumOf(row)) < 1e-6);
        }

        private double sumOf(Row row) {
            return layout.slots().stream()
                    .map(slot -> numbers.peek(slot.column().cell(row)))
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .sum();
        }

        private void readFigure(Row row, Outline cells, Slot slot, Label label, boolean continued) {
            Cell cell = slot.column().cell(row);
            Cell name = layout.nameOf(slot, cells);
            String id = names.of(name);
            Cell when = layout.periodOf(slot, cells);
            Period period = periods.again(when, slot.round());
            Double figure = numbers.read(cell);
            if (figure == null || period == null) {
                return;
            }
            totals.countFigure(name.text(), figure);
            if (!names.isSkipped(name.text())) {
                hidden.add(name, cells, period, figure);
            }
            if (id == null) {
                return;
            } else if (!prices && Numbers.hasCurrencySign(cell)) {
                findings.notice("money", cell, cell.quoted() + " looks like money, and was read as a quantity.");
            }
            Map<Period, Sum> series = figures.computeIfAbsent(id, key -> new LinkedHashMap<>());
            Sum sum = series.computeIfAbsent(period, key -> start(label, continued));
            String time = prices ? times.of(when, cells, layout.timeOf(slot)) : "";
            sum = time.isEmpty() ? sum : times.at(sum, period, time, () -> start(label, continued));
            double factor = prices ? units.toldScale() : units.factor(id, row, slot.column());
            double value = figure * factor;
            ForecastInterval interval = layout.intervals().get(slot.column());
            double stdDev = interval == null ? Double.NaN : factor * interval.stdDev(row, figure, bounds);
            sum.variance += stdDev * stdDev;
            addedUp |= sum.count > 0;
            if (sum.count++ > 0
                    && !labels.tellApart(sum.first, label)
                    && (!prices || value != sum.value)
                    && !table.joins("rows")
                    && !table.joins("blocks")) {
                onSecondFigure(cell, name, when, slot, continued || sum.continued);
            }
            sum.value += prices ? (value - sum.value) / sum.count : value;
        }

        private Sum start(Label label, boolean continued) {
            if (++count > MAX_FIGURES) {
                String limit = Figures.quantity(MAX_FIGURES) + " figures by product and period";
                throw new BadInputException("", "The file has more than the limit of " + limit + ". Maybe split it.");
            }
            return new Sum(label, continued);
        }

        /** Nothing tells this figure from the first. It is added only where no mistake would explain it. */
        private void onSecondFigure(Cell cell, Cell name, Cell when, Slot slot, boolean continued) {
            String second = "is a second figure for " + name.quoted() + " in " + when.quoted();
            List<Choice> choices =
                    new ArrayList<>(List.of(new Choice(labels.together(), "rows", "to take the two together")));
            String why;
            if (continued) {
                why = ", if its empty cells stand for those above.";
                choices.add(new Choice("skip-bad-rows", "", "to leave such rows out"));
            } else if (periods.lacksYear(when)) {
                why = ", which has no year. Add a column \"year\", or read one year at a time.";
                choices.add(new Choice("rows", "FROM-TO", ""));
            } else if (slot.twin()) {
                why = ", under a heading that comes twice.";
                choices.add(new Choice("figure-columns", "FROM:TO", "to read only those"));
            } else if (prices) {
                why = ".";
                choices.add(new Choice("where", "COLUMN=VALUE", "to read only such rows"));
                table.free().stream()
                        .filter(Column::varies)
                        .forEach(column ->
                                choices.add(new Choice("time-column", table.nameOf(column), column.examples())));
            } else {
                findings.notice("twice", cell, second + "; the two were added up.");
                return;
            }
            if (continued && table.flags().isSet("skip-bad-rows")) {
                findings.fault(why, cell, second + why);
            } else {
                findings.ask(why, new Question(cell.place(), second + why, choices));
            }
        }
    }
}
