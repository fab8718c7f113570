package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the column of quantities. Money is told from them by its heading, its signs, and being a quantity times a price. */
final class QuantityColumn {
    private static final ColumnRole ROLE = ColumnRole.QUANTITY;
    private static final int VAGUE = 4;

    private final StreamedTable table;
    private final List<Column> numeric;
    private final Set<Column> intervals;

    QuantityColumn(StreamedTable table) {
        this(table, Set.of());
    }

    /** @param intervals the columns that say how sure a forecast is */
    QuantityColumn(StreamedTable table, Set<Column> intervals) {
        this.table = table;
        this.intervals = intervals;
        numeric = table.free().stream().filter(Column::holdsNumbers).toList();
    }

    /** Whether a heading can only be that of a quantity. */
    boolean isHeaded() {
        return table.isTold(ROLE)
                || table.free().stream()
                        .anyMatch(column -> column.is(Word.QUANTITY, Word.FORECAST, Word.COUNT, Word.VAGUE)
                                && !column.is(Word.TOTAL)
                                && !column.holdsText());
    }

    /** @param orders whether what is still open is wanted, where the file has that too */
    Column take(boolean orders) {
        Column told = table.told(ROLE);
        if (told != null) {
            return told;
        }
        List<Column> headed = table.free().stream()
                .filter(column -> rank(column) >= 0
                        && !intervals.contains(column)
                        && (numeric.contains(column)
                                || (rank(column) == 0 && (!column.isEmpty() || numeric.isEmpty()))))
                .filter(column -> rank(column) == 0
                        || !(column.says(Word.CANCELLED, Word.PROCESSED)
                                || (column.says(Word.STOCK) && !isInBaseUnit(column))))
                .toList();
        List<Column> plain = headed.stream()
                .filter(column -> !column.says(Word.OPEN, Word.DELIVERED))
                .toList();
        List<Column> open = headed.stream()
                .filter(column ->
                        column.says(Word.OPEN) && rank(column) < VAGUE && (!orders || isOpenQuantity(column, plain)))
                .toList();
        List<Column> pool = orders && !open.isEmpty() ? open : !plain.isEmpty() ? plain : orders ? List.of() : headed;
        Column chosen = pool.isEmpty() ? unheaded() : best(pool);
        askAboutOthers(chosen, headed, orders);
        if (orders && open.contains(chosen) && !plain.isEmpty()) {
            table.reading().tell("The open quantity counts, not the one ordered.");
        }
        return chosen.take(ROLE);
    }

    /** Asks about any other quantity whose heading does not say what it is: it may be the one wanted, or have left already. */
    private void askAboutOthers(Column chosen, List<Column> headed, boolean orders) {
        if (chosen.says(Word.FORECAST) || (orders && chosen.says(Word.OPEN))) {
            return;
        }
        Stream<Column> unknown = headed.stream()
                .filter(column -> numeric.contains(column) && !column.isSameAs(chosen))
                .filter(column -> column.says(Word.QUANTITY) || (column.says(Word.DUE) && rank(column) < VAGUE))
                .filter(column ->
                        !column.says(Word.OPEN, Word.DELIVERED, Word.ORDERED, Word.CONFIRMED, Word.OTHER_FIGURE)
                                && !isInBaseUnit(column)
                                && !isInBaseUnit(chosen));
        Stream<Column> moved = numeric.stream()
                .filter(column -> orders
                        && column != chosen
                        && !isFlag(column)
                        && !isMoney(column)
                        && !column.says(Word.DELIVERED, Word.OPEN))
                .filter(column ->
                        column.is(Word.MOVED) || (column.says(Word.MOVED) && column.says(Word.QUANTITY, Word.COUNT)))
                .filter(column -> column.role() == null
                        && table.sample().stream()
                                .noneMatch(row -> value(row, column) > 2 * Math.abs(value(row, chosen))));
        List<Column> others = Stream.concat(unknown, moved)
                .distinct()
                .filter(column -> column.values().stream().anyMatch(cell -> Numbers.estimate(cell) != 0))
                .toList();
        if (!others.isEmpty() && !(orders && table.isTold(ColumnRole.DELIVERED))) {
            throw table.ask(
                    "It is not clear what " + others.get(0).quoted() + " is, beside " + chosen.quoted() + ".",
                    ROLE,
                    Stream.concat(Stream.of(chosen), others.stream()).toList(),
                    delivered(orders ? others : List.of()));
        }
    }

    private Question.Choice[] delivered(List<Column> columns) {
        return columns.stream()
                .map(column ->
                        new Question.Choice("delivered-column", table.nameOf(column), "to take it off the quantity"))
                .toArray(Question.Choice[]::new);
    }

    /** Takes the columns of what was delivered or cancelled, where the quantity is what was ordered. */
    List<Column> noLongerDue(Column quantity) {
        if (table.isTold(ColumnRole.DELIVERED)) {
            return Stream.ofNullable(table.told(ColumnRole.DELIVERED)).toList();
        } else if (quantity.says(Word.OPEN, Word.DELIVERED) || table.isTold(ROLE)) {
            return List.of();
        }
        List<Column> parts = new ArrayList<>();
        for (Word word : List.of(Word.DELIVERED, Word.CANCELLED)) {
            List<Column> found = numeric.stream()
                    .filter(column -> column.role() == null
                            && column.says(word)
                            && (rank(column) == 1 || (column.is(word) && !isFlag(column))))
                    .toList();
            List<Column> alike = found.stream()
                    .filter(column -> isInBaseUnit(column) == isInBaseUnit(quantity))
                    .toList();
            if (alike.isEmpty()
                    ? found.stream().anyMatch(column -> column.holds(cell -> Numbers.estimate(cell) != 0))
                    : alike.stream().anyMatch(other -> !other.isSameAs(alike.get(0)))) {
                throw table.ask(
                        "It is not clear how much of each order is still open.",
                        ROLE,
                        List.of(quantity),
                        delivered(found));
            }
            alike.stream().limit(1).forEach(column -> parts.add(column.take(ColumnRole.DELIVERED)));
        }
        return parts;
    }

    /** The columns that hold figures of some kind: not row numbers, ids, flags, dates or the bounds of a forecast. */
    List<Column> figures() {
        return numeric.stream()
                .filter(column -> column.role() == null && !column.name().isEmpty() && !isBound(column))
                .filter(column -> !column.is(
                                Word.ID,
                                Word.TOTAL,
                                Word.HOUR,
                                Word.DATE,
                                Word.DAY,
                                Word.WEEK,
                                Word.MONTH,
                                Word.QUARTER,
                                Word.YEAR,
                                Word.LINE)
                        && !column.name().matches("(?i)unnamed.*"))
                .toList();
    }

    static boolean isMoney(Column column) {
        return Words.of(column.fullName()).has(Word.MONEY, Word.CURRENCY);
    }

    private static int rank(Column column) {
        return isMoney(column) ? -1 : ROLE.rank(column.words());
    }

    /** A bare "Balance" or "Open" may be money or a mark. It is a quantity if it never passes the one ordered. */
    private boolean isOpenQuantity(Column open, List<Column> plain) {
        if (rank(open) <= 1 || open.says(Word.COUNT) || plain.isEmpty()) {
            return true;
        }
        Column ordered = best(plain);
        if (table.sample().stream().anyMatch(row -> Math.abs(value(row, open)) > Math.abs(value(row, ordered)))) {
            return false;
        } else if (!open.isSameAs(ordered)
                && (isFlag(open) || table.free().stream().anyMatch(QuantityColumn::isMoney))) {
            throw table.choose(ROLE, List.of(open, ordered));
        }
        return true;
    }

    private Column best(List<Column> pool) {
        int rank = pool.stream().mapToInt(QuantityColumn::rank).min().orElseThrow();
        // "Forecast" beside "Adjusted forecast" is as open as two plain quantities are.
        List<Column> top = pool.stream()
                .filter(column -> rank(column) == rank
                        || (rank == 0 && rank(column) == 1 && (column.says(Word.FORECAST) || isInBaseUnit(column))))
                .toList();
        List<Column> base = top.stream().filter(this::isInBaseUnit).toList();
        if (base.size() == 1 && top.size() == 2) {
            return base.get(0);
        } else if (top.stream().anyMatch(other -> !other.isSameAs(top.get(0)))) {
            throw table.choose(ROLE, top);
        }
        Column best = top.get(0);
        // A currency must be that of something.
        boolean onlyCurrency = !best.says(Word.QUANTITY, Word.COUNT)
                && hasCurrencyColumn()
                && figures().size() == 1;
        if (onlyCurrency || (rank >= VAGUE && mayBeMoney(best))) {
            throw table.ask(
                    best.quoted() + " may be money, and no other column is headed as a quantity.",
                    ROLE,
                    Stream.concat(rivals(best).stream(), Stream.of(best)).toList());
        }
        return best;
    }

    private Column unheaded() {
        List<Column> figures = figures();
        List<Column> likely = rivals(null);
        if (likely.size() == 1
                && !mayBeMoney(likely.get(0))
                && !likely.get(0).says(Word.DELIVERED, Word.STOCK, Word.PROCESSED, Word.CANCELLED)) {
            return likely.get(0);
        } else if (figures.isEmpty()) {
            throw table.missing(ROLE);
        }
        throw table.ask(
                "No column is headed as the quantity that is wanted.", ROLE, likely.isEmpty() ? figures : likely);
    }

    /** The other figures that nothing speaks against. */
    private List<Column> rivals(@Nullable Column chosen) {
        return figures().stream()
                .filter(column -> column != chosen && !isMoney(column) && !intervals.contains(column))
                .filter(column -> rank(column) >= 0
                        || !column.says(
                                Word.ID,
                                Word.PART,
                                Word.NOT_QUANTITY,
                                Word.NOTE,
                                Word.GROUP,
                                Word.ITEM,
                                Word.ORDER,
                                Word.KEY_FIGURE))
                .toList();
    }

    private boolean mayBeMoney(Column column) {
        boolean cents = hasDecimals(column);
        boolean priced = table.free().stream().anyMatch(QuantityColumn::isMoney);
        boolean counted = rivals(column).stream()
                .anyMatch(other ->
                        (other.varies() || !column.varies()) && !isFlag(other) && (cents || !hasDecimals(other)));
        boolean plainlyY = column.says(Word.TARGET);
        return column.holds(Numbers::hasCurrencySign)
                || isProductOfTwo(column)
                || hasCurrencyColumn()
                || (!plainlyY && (counted || (priced && (cents || !column.says(Word.SALES)))));
    }

    private boolean hasCurrencyColumn() {
        return table.free().stream().anyMatch(column -> column.is(Word.CURRENCY) && column.holdsText());
    }

    /** Whether it is, row by row, one other column times another, as an amount is. */
    private boolean isProductOfTwo(Column column) {
        List<Column> others = numeric.stream()
                .filter(other -> other != column && !other.isSameAs(column))
                .limit(30)
                .toList();
        List<Row> rows = table.sample().stream()
                .filter(row -> Math.abs(value(row, column)) > 0)
                .limit(20)
                .toList();
        return !rows.isEmpty()
                && others.stream()
                        .anyMatch(one -> others.stream()
                                .filter(other -> other.index() > one.index())
                                .anyMatch(other -> 2
                                                * rows.stream()
                                                        .filter(row -> Math.abs(value(row, one)
                                                                                * value(row, other)
                                                                                / value(row, column)
                                                                        - 1)
                                                                < 0.002)
                                                        .count()
                                        > rows.size()));
    }

    private static double value(Row row, Column column) {
        return Numbers.estimate(column.cell(row));
    }

    private static boolean hasDecimals(Column column) {
        return column.values().stream().anyMatch(cell -> cell.text().matches(".*[.,](\\d\\d?|\\d{4,})"));
    }

    private static boolean isFlag(Column column) {
        return column.values().stream().allMatch(cell -> cell.text().matches("[01]"));
    }

    /** "Stock Qty" is an order's quantity in the stock unit only beside "Stock UOM"; alone it is what is on hand. */
    private boolean isInBaseUnit(Column column) {
        return column.says(Word.BASE)
                || (column.says(Word.STOCK)
                        && table.columns().stream()
                                .anyMatch(other -> other.says(Word.STOCK) && ColumnRole.UNIT.rank(other.words()) >= 0));
    }

    /** A bound is named after its forecast, or after nothing. "Wall upper" beside no "Wall lower" is a product. */
    private boolean isBound(Column column) {
        if (!column.says(Word.LOWER, Word.UPPER) || table.known().find(column.name()) != null) {
            return false;
        }
        String stem = stem(column);
        Word opposite = column.says(Word.LOWER) ? Word.UPPER : Word.LOWER;
        boolean paired = numeric.stream()
                .anyMatch(other ->
                        other != column && other.says(opposite) && stem(other).equals(stem));
        boolean based = numeric.stream()
                .anyMatch(other -> String.join("", other.words().list()).equals(stem));
        return stem.matches("|p|q|ci|pi|bound|limit")
                ? paired || based
                : Words.of(stem).is(Word.FORECAST, Word.COUNT, Word.VAGUE)
                        || (based && (paired || column.name().matches(".*\\d\\d\\W*")));
    }

    private static String stem(Column column) {
        return column.words().list().stream()
                .filter(word -> !word.matches("\\d+") && !Words.of(word).is(Word.LOWER, Word.UPPER))
                .collect(Collectors.joining());
    }
}
