package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Periods;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.model.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the column of products: by the plant's own names first, then by headings, then by being the only text. */
final class ProductColumn {
    private static final ColumnRole ROLE = ColumnRole.PRODUCT;

    private final StreamedTable table;
    private final ProductNames names;

    ProductColumn(StreamedTable table) {
        this.table = table;
        names = new ProductNames(table);
    }

    /** Takes the column that the user, the plant's names or a heading points to; null if none does. */
    @Nullable
    Column evident() {
        List<Column> headed = headed();
        if (table.flags().get("product") != null) {
            if (table.told(ROLE) != null
                    || (!table.isTold(ROLE)
                            && headed.stream().anyMatch(column -> column.is(Word.PRODUCT, Word.ITEM, Word.SERIES)))) {
                throw new BadInputException(
                        "--product",
                        "is for a file with no product column. To change a name, give --rename FROM=TO, and to pass the column over, --product-column none.");
            }
            return null;
        } else if (table.isTold(ROLE)) {
            return table.told(ROLE);
        }
        Column named = mostKnown(headed, 0.01);
        named = named != null
                ? named
                : mostKnown(table.free().stream().filter(this::mayNameProducts).toList(), 0.5);
        if (named != null) {
            return named.take(ROLE);
        }
        List<Column> best = headed.size() == 1 ? headed : StreamedTable.best(ROLE, headed);
        // A code and a name say one thing twice, and a family and its items give the same total. Others are rivals.
        if (best.stream()
                .anyMatch(other -> !table.determines(other, best.get(0)) && !table.determines(best.get(0), other))) {
            throw table.choose(ROLE, best);
        }
        return best.isEmpty() ? null : best.get(0).take(ROLE);
    }

    /** The free columns that could name products though nothing says so. */
    List<Column> texts() {
        return table.free().stream()
                .filter(column -> column.holdsText() && mayNameProducts(column) && !Labels.isKeyFigure(column))
                .filter(column ->
                        !column.holds(cell -> Words.of(cell.text()).is(Word.WEEKDAY) || Periods.isPeriod(cell, true)))
                .toList();
    }

    /** Takes the only one of the candidates, or the first if they all say the same. */
    Column among(List<Column> candidates) {
        Column first = candidates.get(0);
        if (candidates.stream().anyMatch(other -> !table.determines(first, other) || !table.determines(other, first))) {
            throw ask(candidates);
        }
        return first.take(ROLE);
    }

    BadInputException ask(List<Column> candidates) {
        return table.ask(
                "No heading says which column has the products.",
                ROLE,
                candidates.stream()
                        .sorted(Comparator.comparing(column -> !column.varies()))
                        .toList(),
                new Choice("product", "NAME", "if the whole file is about one product"));
    }

    /** The product of a file with no such column. */
    String single() {
        String told = table.flags().get("product");
        if (told == null && table.known().ids().size() != 1) {
            throw table.missing(
                    ROLE,
                    new Choice("product", "NAME", "if the whole file is about one product"),
                    new Choice("figure-columns", "FROM:TO", "if each column is a product"));
        }
        return told != null ? told : table.known().ids().get(0);
    }

    /** Whether the column counts 10, 20, 30 or 1, 2, 3, as an order's lines do under the heading "Item". */
    static boolean numbersLines(Column column) {
        List<Cell> values = column.values();
        return column.says(Word.ITEM_OR_LINE)
                && !column.hasMany()
                && !values.isEmpty()
                && values.stream()
                        .filter(Numbers::isNumber)
                        .allMatch(cell -> cell.text().matches("0*(\\d{1,2}|\\d{2,3}0)"))
                && column.holdsNumbers();
    }

    private List<Column> headed() {
        List<Column> headed = new ArrayList<>(table.free().stream()
                .filter(column -> ROLE.rank(column.words()) >= 0
                        && (!column.isEmpty() || table.sample().isEmpty() || column.is(Word.PRODUCT)))
                .filter(column ->
                        ROLE.rank(column.words()) <= 1 || column.says(Word.ID, Word.SERIES) || column.holdsText())
                .toList());
        if (headed.stream().anyMatch(column -> !column.says(Word.ITEM_OR_LINE) && ROLE.rank(column.words()) < 5)) {
            headed.removeIf(ProductColumn::numbersLines);
        }
        if (headed.isEmpty()) {
            // Business Central heads the item's number just "No.", after a column that says it is an item.
            table.free().stream()
                    .filter(column -> column.index() > 0 && column.is(Word.ID))
                    .filter(column -> table.columns()
                            .get(column.index() - 1)
                            .holds(cell -> Words.of(cell.text()).is(Word.ITEM)))
                    .findFirst()
                    .ifPresent(headed::add);
        }
        return headed;
    }

    private boolean mayNameProducts(Column column) {
        Words words = column.words();
        return (column.holdsText()
                        || (words.has(Word.ID)
                                && !words.has(Word.PART, Word.ORDER, Word.GROUP)
                                && !column.name().isEmpty()))
                && !words.is(Word.UNIT, Word.CURRENCY, Word.NOTE, Word.ORDER, Word.PLANT)
                && !words.has(Word.STATUS)
                && ColumnRole.QUANTITY.rank(words) != 0;
    }

    /** Items beat their families, since only they have factors. Otherwise the larger share wins, then the heading. */
    private @Nullable Column mostKnown(List<Column> candidates, double least) {
        Column best = null;
        double most = 0;
        for (Column column : candidates) {
            List<String> values = column.values().stream().map(Cell::text).toList();
            double share = values.stream().filter(names::isKnown).count() / (double) Math.max(1, values.size());
            double score = share
                    + (share >= 0.5 && values.stream().anyMatch(table.known()::isItem) ? 1 : 0)
                    + 1e-6 / (2 + ROLE.rank(column.words()));
            if (share >= least && score > most) {
                best = column;
                most = score;
            }
        }
        return best;
    }
}
