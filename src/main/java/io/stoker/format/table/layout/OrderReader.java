package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.layout.Sections.Section;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a list of orders, a line to a row, in two passes: the first sees how dates and numbers are spelled. */
public final class OrderReader {
    public static final int MAX_ORDERS = 1_000_000;

    private final StreamedTable table;
    private final Findings findings;
    private final RowFilter filter;
    private final @Nullable Column product;
    private final String single;
    private final PeriodColumns due;
    private final @Nullable Column order;
    private final List<Column> line = new ArrayList<>();
    private final @Nullable Column version;
    private final Statuses statuses;
    private final Column quantity;
    private final List<Column> noLongerDue;
    private final Units units;
    private final Numbers numbers;

    /** Decides the columns. */
    public OrderReader(StreamedTable table) {
        this.table = table;
        findings = table.findings();
        filter = new RowFilter(table);
        ProductColumn products = new ProductColumn(table);
        Column evident = products.evident();
        PeriodColumns dates = PeriodColumns.take(table, DemandLayout.Subject.ORDERS);
        if (dates == null) {
            throw table.missing(ColumnRole.PERIOD);
        }
        due = dates;
        order = table.take(ColumnRole.ORDER, column -> !column.isEmpty() && !column.holdsPeriods());
        Column numbered = table.take(ColumnRole.ORDER_LINE, column -> !column.isEmpty());
        if (numbered == null && !table.isTold(ColumnRole.ORDER_LINE)) {
            numbered = table.free().stream()
                    .filter(ProductColumn::numbersLines)
                    .findFirst()
                    .orElse(null);
        }
        Stream.concat(
                        Stream.ofNullable(numbered),
                        table.free().stream().filter(column -> column.is(Word.SCHEDULE_LINE) && column.holdsNumbers()))
                .forEach(column -> line.add(column.take(ColumnRole.ORDER_LINE)));
        version = table.take(ColumnRole.VERSION, column -> true);
        statuses = new Statuses(table, true);
        if (evident == null
                && table.flags().get("product") == null
                && !products.texts().isEmpty()
                && table.known().ids().size() != 1) {
            throw products.ask(products.texts());
        }
        product = evident;
        single = product == null ? products.single() : "";
        QuantityColumn quantities = new QuantityColumn(table);
        quantity = quantities.take(true);
        noLongerDue = quantities.noLongerDue(quantity);
        units = new Units(table, quantity);
        filter.keepKeyFigure();
        numbers = new Numbers(Stream.empty(), table.sheet(), table.flags(), findings);
    }

    /** Whether the table lists orders one by one. If not, it only has quantities by product and date. */
    public static boolean lists(StreamedTable table) {
        return table.toldFigures().isEmpty()
                && (Stream.of(ColumnRole.ORDER, ColumnRole.STATUS).anyMatch(table::isTold)
                        || Stream.of(ColumnRole.DELIVERED, ColumnRole.CANCELLED)
                                .anyMatch(role -> table.told(role) != null)
                        || table.free().stream()
                                .anyMatch(column -> ColumnRole.ORDER.rank(column.words()) >= 0
                                        || column.says(Word.STATUS, Word.DELIVERED, Word.CANCELLED, Word.REJECTION)
                                        || column.is(Word.STATE, Word.ORDER_TYPE)));
    }

    public @Nullable String plant() {
        return filter.plant();
    }

    /** If not, each row's {@code order} is empty. */
    public boolean hasNumbers() {
        return order != null;
    }

    /** In the file's order. Faults are left in the findings. */
    public List<OrderRow> read() {
        Map<String, Cell> dates = new LinkedHashMap<>();
        List<Column> subject = table.columns().stream()
                .filter(column -> column.role() == null
                        ? order == null && column.says(Word.PART)
                        : !RowFilter.isFigures(column.role()) && column.role() != ColumnRole.IGNORED)
                .toList();
        Runnable undo = findings.checkpoint();
        forEachRow(new TotalRows(table, keys(), List.of()), (row, cells, section) -> {
            numbers.observe(cells.apply(quantity));
            noLongerDue.forEach(column -> numbers.observe(cells.apply(column)));
            Cell date = due.of(cells);
            dates.putIfAbsent(Periods.key(date), date);
            filter.blocks()
                    .figures(() -> subject.stream()
                            .<Object>map(key -> cells.apply(key).text())
                            .toList());
        });
        undo.run();

        filter.blocks().settle("add-up");
        statuses.forget();
        Periods periods =
                new Periods(dates.values().stream(), due.unit() == null ? "day" : due.unit(), table.flags(), findings);
        ProductNames names = new ProductNames(table);
        TotalRows totals = new TotalRows(table, keys(), List.of());
        Map<Week, Week> weeks = new HashMap<>();
        List<OrderRow> rows = new ArrayList<>();
        forEachRow(totals, (row, cells, section) -> {
            table.requireUnsplit(row, section, quantity);
            OrderRow read = read(
                    row,
                    cells,
                    names,
                    totals,
                    cell -> weeks.computeIfAbsent(periods.weekOf(cell), Function.identity()));
            if (read != null && !findings.leavesOut(row.number()) && rows.add(read) && rows.size() > MAX_ORDERS) {
                throw new BadInputException(
                        "",
                        "The file has more than the limit of " + Figures.quantity(MAX_ORDERS)
                                + " order lines. Maybe export only the open ones.");
            }
        });
        return rows;
    }

    private interface RowVisitor {
        void visit(Row row, Function<Column, Cell> cells, Section section);
    }

    private List<Column> keys() {
        return Stream.of(order, product, due.main()).filter(Objects::nonNull).toList();
    }

    /** Visits the rows that are order lines, with what they leave to the rows above filled in. */
    private void forEachRow(TotalRows totals, RowVisitor visitor) {
        Outline unnumbered = new Outline(table);
        OrderOutline numbered = order == null ? null : new OrderOutline(table, order, due.main());
        table.forEach((row, section) -> {
            Cell figure = quantity.cell(row);
            boolean nameless = product != null && product.text(row).isEmpty();
            boolean keyless =
                    (product == null || nameless) && due.main().text(row).isEmpty();
            if (totals.isNamed(row)
                    || (keyless && totals.isSum(Objects.requireNonNullElse(numbers.peek(figure), Double.NaN)))) {
                totals.countTotal(row, 0);
                return;
            }
            boolean continues = numbered != null && numbered.moveTo(row);
            if (numbered == null) {
                unnumbered.moveTo(row);
            }
            Function<Column, Cell> cells = numbered == null ? unnumbered : numbered;
            if (filter.isRemark(row)) {
                return;
            } else if (nameless && (figure.isBlank() || Numbers.estimate(figure) == 0)) {
                findings.leaveOut(row.place(), "rows with no product and no quantity");
            } else if (keyless && continues) {
                findings.fault(figure, "has no product or date, and is not the sum of the rows above.");
            } else if (filter.keeps(row, cells)) {
                if (continues) {
                    table.reading().tell("A row with no order number or no date continues the order above it.");
                }
                visitor.visit(row, cells, section);
            }
        });
    }

    private @Nullable OrderRow read(
            Row row,
            Function<Column, Cell> cells,
            ProductNames names,
            TotalRows totals,
            Function<Cell, @Nullable Week> weeks) {
        Cell figure = cells.apply(quantity);
        Cell date = due.of(cells);
        OrderState state = statuses.of(cells);
        String made = names.of(product == null ? figure.withText(single) : cells.apply(product));
        if (date.isBlank() && state.compareTo(OrderState.CLOSED) >= 0) {
            findings.notice(
                    "undated",
                    date,
                    "is empty in an order that is not open, so the row was left out."
                            + " If the plant has that order, --replace cancels it.");
            return null;
        }
        Week week = weeks.apply(date);
        Double amount = numbers.read(figure);
        if (Numbers.isAbsent(figure) && state.compareTo(OrderState.CLOSED) < 0) {
            findings.fault(figure, "has no figure; a quantity is needed.");
        } else if (order != null && cells.apply(order).isBlank()) {
            findings.fault(cells.apply(order), "is empty; an order number is needed.");
        } else if (made != null && week != null) {
            double ordered = amount == null ? 0 : amount;
            totals.countFigure(made, ordered);
            double left = stillDue(ordered, cells);
            boolean saysOpen = quantity.says(Word.OPEN) || (!noLongerDue.isEmpty() && ordered != 0);
            if (saysOpen && state.compareTo(OrderState.CLOSED) < 0) {
                state = left == 0 ? OrderState.CLOSED : Collections.max(List.of(state, OrderState.OPEN));
            }
            double counted = (state == OrderState.CLOSED ? ordered : left)
                    * (state.isWithdrawn() ? 1 : units.factor(made, row, quantity));
            String number = line.stream()
                    .map(column -> cells.apply(column).text())
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining("/"));
            return new OrderRow(
                    row.number(),
                    order == null ? "" : cells.apply(order).text(),
                    number.intern(),
                    made,
                    week,
                    statuses.isReturn(cells) ? -Math.abs(counted) : counted,
                    state,
                    version == null ? null : version(cells.apply(version)));
        }
        return null;
    }

    /** Never past zero, though more was delivered than ordered. A return's is negative. */
    private double stillDue(double ordered, Function<Column, Cell> cells) {
        double left = Math.abs(ordered);
        for (Column column : noLongerDue) {
            left -= Math.abs(Objects.requireNonNullElse(numbers.read(cells.apply(column)), 0.0));
        }
        return left < 1e-9 ? 0 : Math.copySign(left, ordered);
    }

    private @Nullable Long version(Cell cell) {
        if (cell.text().matches("\\d{1,15}(\\.0+)?")) {
            return (long) Double.parseDouble(cell.text());
        } else if (!cell.isBlank()) {
            findings.fault(cell, cell.quoted() + " is not a whole number.");
        }
        return null;
    }
}
