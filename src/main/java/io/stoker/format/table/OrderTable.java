package io.stoker.format.table;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.layout.DemandLayout;
import io.stoker.format.table.layout.FigureReader;
import io.stoker.format.table.layout.OrderReader;
import io.stoker.format.table.layout.OrderRow;
import io.stoker.format.table.layout.OrderState;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.table.layout.StreamedTable;
import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Week;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Customer orders from a CSV file or a workbook. */
public final class OrderTable {
    /** One line of an order. {@code version} is null unless the file has that column. */
    public record Order(
            String id,
            String product,
            Week due,
            double quantity,
            boolean cancelled,
            @Nullable Long version) {}

    private static final List<String> SHEET_NAMES = List.of("orders", "order", "salesorder", "salesorders");

    private final Findings findings;
    private final List<OrderRow> rows;
    private final boolean numbered;
    private final @Nullable String plant;

    private OrderTable(StreamedTable table, Findings findings) {
        this.findings = findings;
        List<OrderRow> read = new ArrayList<>();
        if (OrderReader.lists(table)) {
            OrderReader reader = new OrderReader(table);
            read = reader.read();
            plant = reader.plant();
            numbered = reader.hasNumbers();
        } else {
            DemandLayout layout = new DemandLayout(table, DemandLayout.Subject.ORDERS);
            WeeklyFigures figures = new WeeklyFigures(FigureReader.read(layout), false, findings);
            for (String product : figures.names()) {
                for (Map.Entry<Week, Double> week : figures.byWeek(product).entrySet()) {
                    read.add(new OrderRow(
                            read.size(), "", "", product, week.getKey(), week.getValue(), OrderState.UNSTATED, null));
                }
            }
            plant = layout.plant();
            numbered = false;
        }
        rows = numbered ? merged(read) : byProductAndWeek(read);
        findings.finish();
        if (rows.isEmpty()) {
            throw table.empty("orders");
        }
    }

    /** @throws BadInputException with every fault; nothing of a faulty file is returned */
    public static OrderTable read(byte[] bytes, ReadOptions options) {
        return read(bytes, options, new Reading());
    }

    /** As {@link #read(byte[], ReadOptions)}, with the way that the file was read left in {@code reading}. */
    public static OrderTable read(byte[] bytes, ReadOptions options, Reading reading) {
        return new OrderTable(TableFile.table(bytes, SHEET_NAMES, options, reading), reading.findings());
    }

    /** Each with an id of its own: the order's number, its line if the file has one, and a count if that is not enough. */
    public List<Order> orders() {
        Set<String> ids = new HashSet<>();
        Map<String, Integer> counts = new HashMap<>();
        List<Order> orders = new ArrayList<>();
        for (OrderRow row :
                rows.stream().sorted(Comparator.comparingInt(OrderRow::row)).toList()) {
            String number = row.order() + (row.line().isEmpty() ? "" : "/" + row.line());
            String id = number;
            while (!ids.add(id)) {
                id = number + "/" + (counts.merge(number, 1, Integer::sum) + 1);
            }
            orders.add(new Order(
                    id, row.product(), row.due(), row.quantity(), row.state().isWithdrawn(), row.version()));
        }
        return List.copyOf(orders);
    }

    /** The lines of one order stand together, and the orders are in the file's order. */
    public List<OrderRow> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** If not, each product and week makes one order. */
    public boolean hasNumbers() {
        return numbered;
    }

    /** The plant that the options name, or else the file; null if neither does. */
    public @Nullable String plant() {
        return plant;
    }

    public List<Fault> notices() {
        return findings.finish();
    }

    /** One sentence by which a user can tell that the file was understood. */
    public String summary() {
        Comparator<OrderRow> byDue = Comparator.comparing(OrderRow::due);
        long cancelled = rows.stream().filter(row -> row.state().isWithdrawn()).count();
        long closed =
                rows.stream().filter(row -> row.state() == OrderState.CLOSED).count();
        double returned = -total(row -> row.quantity() < 0);
        String others = Stream.of(
                        cancelled == 0 ? "" : Figures.quantity(cancelled) + " cancelled",
                        closed == 0 ? "" : Figures.quantity(closed) + " closed")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        return Figures.quantity(rows.size()) + (rows.size() == 1 ? " order" : " orders")
                + (others.isEmpty() ? "" : " (" + others + ")")
                + ", due " + Collections.min(rows, byDue).due() + " to "
                + Collections.max(rows, byDue).due() + ", "
                + Figures.quantity(total(row -> row.quantity() > 0)) + (closed == 0 ? " in all" : " open in all")
                + (returned == 0 ? "." : ", and returns of " + Figures.quantity(returned) + ".");
    }

    private double total(Predicate<OrderRow> test) {
        return rows.stream()
                .filter(row -> row.state().compareTo(OrderState.CLOSED) < 0)
                .filter(test)
                .mapToDouble(OrderRow::quantity)
                .sum();
    }

    /** Rows with one number are versions of an order if they say so, and otherwise its lines. */
    private List<OrderRow> merged(List<OrderRow> read) {
        // Sorting, where a map by order would double the memory of a large file.
        read.sort(Comparator.comparing(OrderRow::order));
        List<List<OrderRow>> orders = new ArrayList<>();
        for (int from = 0, to = 1; from < read.size(); from = to++) {
            while (to < read.size()
                    && read.get(to).order().equals(read.get(from).order())) {
                to++;
            }
            orders.add(to == from + 1 ? List.of(read.get(from)) : linesOf(read.subList(from, to)));
        }
        orders.sort(Comparator.comparingInt(lines -> lines.get(0).row()));
        return orders.stream().flatMap(List::stream).toList();
    }

    private List<OrderRow> linesOf(List<OrderRow> order) {
        Map<String, Long> latest = new HashMap<>();
        order.stream()
                .filter(row -> row.version() != null)
                .forEach(row -> latest.merge(row.line(), row.version(), Math::max));
        Map<List<Object>, OrderRow> lines = new LinkedHashMap<>();
        OrderRow before = null;
        for (OrderRow row : order) {
            if (row.version() != null && !row.version().equals(latest.get(row.line()))) {
                findings.leaveOut("row " + row.row(), "older versions of an order");
                continue;
            }
            noticeDoubts(row, before);
            before = row;
            lines.merge(
                    List.of(row.line(), row.product(), row.due(), row.state(), row.quantity() < 0),
                    row,
                    (first, next) -> {
                        findings.notice(
                                "twice",
                                new Fault(
                                        "row " + row.row(),
                                        "repeats order \"" + row.order()
                                                + "\" for one product and week; the two were added up."));
                        return first.with(first.quantity() + next.quantity(), first.state());
                    });
        }
        return List.copyOf(lines.values());
    }

    /** Exports repeat a line's whole quantity for each of its deliveries, and write an order's status only once. */
    private void noticeDoubts(OrderRow row, @Nullable OrderRow before) {
        if (before == null || row.state().isWithdrawn()) {
            return;
        }
        String place = "row " + row.row();
        boolean sameLine = !row.line().isEmpty() && row.line().equals(before.line());
        if (sameLine && row.quantity() == before.quantity() && !row.due().equals(before.due())) {
            findings.notice(
                    "deliveries",
                    new Fault(
                            place,
                            "has the line and the quantity of the row before, and both count."
                                    + " If that is the line's total, choose each delivery's own with --quantity-column."));
        } else if (before.state().isWithdrawn() && row.state() == OrderState.UNSTATED) {
            findings.notice(
                    "unstated", new Fault(place, "counts as firm, though the row of its order before it does not."));
        }
    }

    /** Of the rows of one product and week, only those that are most alive count. */
    private List<OrderRow> byProductAndWeek(List<OrderRow> read) {
        findings.notice(
                new Fault(
                        "",
                        "There is no column of order numbers (--order-column names one), so each product and week makes one order, which a later import replaces."));
        ToIntFunction<OrderRow> finality =
                row -> row.state().isWithdrawn() ? 2 : row.state() == OrderState.CLOSED ? 1 : 0;
        Map<String, OrderRow> orders = new LinkedHashMap<>();
        for (OrderRow row : read) {
            String id = row.product() + "/" + row.due();
            orders.merge(
                    id,
                    new OrderRow(
                            row.row(), id, "", row.product(), row.due(), row.quantity(), row.state(), row.version()),
                    (first, next) -> {
                        int later = finality.applyAsInt(next) - finality.applyAsInt(first);
                        return later > 0
                                ? first
                                : later < 0 ? next : first.with(first.quantity() + next.quantity(), first.state());
                    });
        }
        return List.copyOf(orders.values());
    }
}
