package io.stoker.format.table.layout;

import io.stoker.format.table.cell.DateSpelling;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.table.layout.PeriodHeadings.Dated;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps its names, periods and figures: one figure a row (long), a column for each period, or a column
 * for each name. The names are products, or for prices resources.
 */
public final class DemandLayout {
    /** What the figures are. */
    public enum Subject {
        DEMAND,
        /** Orders without numbers, which are dated by when they are due. */
        ORDERS,
        PRICES
    }

    /**
     * A column of figures, with the name or the period that its heading gives them.
     *
     * @param twin whether a column to its left has the same heading
     * @param round how often the headings have come round to this one before, as months without years do
     */
    record Slot(
            Column column, @Nullable Cell name, @Nullable Cell period, boolean twin, int round) {
        Slot(Column column, @Nullable Cell name) {
            this(column, name, null, false, 0);
        }
    }

    private final StreamedTable table;
    private final Subject subject;
    private final RowFilter filter;
    private final ProductColumn products;
    private final List<Slot> slots = new ArrayList<>();
    private final Map<Column, ForecastInterval> intervals;
    private final List<Column> keys;
    private final List<Column> times;
    private @Nullable Column names;
    private @Nullable PeriodColumns periods;
    private @Nullable Column year;
    private String single = "";
    private boolean hourly;

    public DemandLayout(StreamedTable table, Subject subject) {
        this.table = table;
        this.subject = subject;
        filter = new RowFilter(table);
        products = new ProductColumn(table);
        names = subject == Subject.PRICES ? table.take(ColumnRole.RESOURCE, column -> true) : products.evident();
        times = subject == Subject.PRICES ? PriceTimes.takeColumns(table) : List.of();
        boolean told = !table.toldFigures().isEmpty();
        List<Dated> dated = table.told(ColumnRole.PERIOD) != null
                ? List.of()
                : told ? PeriodHeadings.told(table) : PeriodHeadings.find(table, names != null);
        boolean rowsDated = !told
                && !table.isTold(ColumnRole.PERIOD)
                && table.free().stream()
                        .anyMatch(column -> ColumnRole.isUsual(column.words())
                                && ColumnRole.namesTime(column.words())
                                && !column.is(Word.YEAR)
                                && (dated.size() < 2 || (column.varies() && column.holdsPeriods() && names == null)));
        if (!rowsDated
                && names == null
                && table.flags().get("header-row") == null
                && Headings.isData(table.headings().main())) {
            throw table.findings()
                    .stop(new Question(
                            table.place(),
                            "holds figures where headings are expected.",
                            new Choice("header-row", "none", "if the table has no headings"),
                            new Choice("header-row", "N", "the row that has them")));
        } else if (!dated.isEmpty()
                && !rowsDated
                && table.columns().stream().noneMatch(column -> column.role() == ColumnRole.QUANTITY)) {
            columnsArePeriods(dated);
        } else {
            rowsArePeriods();
        }
        filter.keepKeyFigure();
        intervals = subject == Subject.DEMAND
                ? ForecastInterval.take(
                        table, slots.stream().map(Slot::column).toList(), periods != null && slots.size() == 1)
                : Map.of();
        keys = Stream.concat(
                        Stream.ofNullable(names), Stream.ofNullable(periods).map(PeriodColumns::main))
                .toList();
    }

    /** The plant that the user or the file names. */
    public @Nullable String plant() {
        return filter.plant();
    }

    /** The layout in a few words. */
    public String description() {
        if (periods == null) {
            return "one column for each period";
        }
        return isLong() ? "quantities from " + slots.get(0).column().quoted() : "one column for each product";
    }

    StreamedTable table() {
        return table;
    }

    Subject subject() {
        return subject;
    }

    RowFilter filter() {
        return filter;
    }

    List<Slot> slots() {
        return slots;
    }

    /** By the column of figures, for those that have one. */
    Map<Column, ForecastInterval> intervals() {
        return intervals;
    }

    /** Whether each row holds one figure, so that an empty one is worth a notice. */
    boolean isLong() {
        return periods != null && slots.get(0).name() == null;
    }

    /** The columns that say which part of a day a price is for. */
    List<Column> times() {
        return times;
    }

    /** Empty unless each column of prices is for a part of the day. */
    String timeOf(Slot slot) {
        return hourly ? slot.column().name() : "";
    }

    /** The columns that say what a row is for. */
    List<Column> keys() {
        return keys;
    }

    /** What the heading says that a date stands for. A due date is that day, even if all are firsts of the month. */
    @Nullable
    String unit() {
        if (periods == null) {
            return table.columns().stream()
                    .flatMap(column -> column.parts().stream())
                    .map(cell -> Words.of(cell.text()))
                    .filter(words -> words.is(Word.WEEK, Word.WEEK_END, Word.WEEK_START, Word.MONTH))
                    .map(ColumnRole::unitOf)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        return periods.unit() == null && subject == Subject.ORDERS ? "day" : periods.unit();
    }

    Cell nameOf(Slot slot, Function<Column, Cell> row) {
        return slot.name() != null
                ? slot.name()
                : names != null ? row.apply(names) : slot.column().heading().withText(single);
    }

    Cell periodOf(Slot slot, Function<Column, Cell> row) {
        Cell heading = slot.period();
        if (heading == null) {
            return Objects.requireNonNull(periods).of(row);
        }
        return year == null
                ? heading
                : heading.withText(
                        DateSpelling.inYear(heading.text(), row.apply(year).text()));
    }

    private void columnsArePeriods(List<Dated> all) {
        Predicate<Words> wanted = words -> subject == Subject.PRICES
                || !words.has(Word.MONEY, Word.CURRENCY, Word.NOT_QUANTITY, Word.STOCK, Word.LOWER, Word.UPPER);
        Map<String, Integer> rounds = new HashMap<>();
        String previous = "";
        for (Dated dated : table.toldFigures().isEmpty() ? PeriodHeadings.ofOneKeyFigure(table, all, wanted) : all) {
            String heading = dated.period().text();
            if (subject != Subject.PRICES
                    && table.toldFigures().isEmpty()
                    && Words.of(heading).has(Word.TOTAL)) {
                // Only to a market is "Sum 27" a summer.
                continue;
            }
            boolean twin = rounds.containsKey(heading);
            int round = rounds.merge(heading, heading.equals(previous) ? 0 : 1, Integer::sum) - 1;
            slots.add(new Slot(dated.column().take(ColumnRole.PERIOD_FIGURES), null, dated.period(), twin, round));
            previous = heading;
        }
        year = table.take(ColumnRole.YEAR, column -> column.holds(cell -> Headings.isYear(cell.text())));
        if (names == null && !isAboutOne()) {
            Predicate<Column> before =
                    column -> column.index() < all.get(0).column().index();
            List<Column> texts = products.texts().stream().filter(before).toList();
            List<Column> candidates = texts.isEmpty()
                    ? table.free().stream()
                            .filter(before.and(Column::holdsNumbers))
                            .toList()
                    : texts;
            names = candidates.isEmpty()
                    ? null
                    : products.among(candidates)
                            .take(subject == Subject.PRICES ? ColumnRole.RESOURCE : ColumnRole.PRODUCT);
        }
        nameTheOne();
    }

    private void rowsArePeriods() {
        PeriodColumns dates = PeriodColumns.take(table, subject);
        if (dates == null) {
            throw table.missing(
                    ColumnRole.PERIOD, new Choice("figure-columns", "FROM:TO", "if each column is a period"));
        }
        periods = dates;
        QuantityColumn quantities =
                new QuantityColumn(table, subject == Subject.DEMAND ? ForecastInterval.besideOthers(table) : Set.of());
        List<Column> told = table.toldFigures();
        List<Column> parts = !told.isEmpty()
                ? (names != null || isAboutOne() ? told : List.of())
                : subject == Subject.PRICES ? PriceTimes.headed(table) : List.of();
        List<Column> named = names != null || isAboutOne() || !parts.isEmpty()
                ? List.of()
                : !told.isEmpty()
                        ? told
                        : subject == Subject.PRICES ? pricesByName() : productsByName(dates, quantities);
        if (!parts.isEmpty()) {
            hourly = subject == Subject.PRICES;
            parts.forEach(
                    column -> slots.add(new Slot(column.take(hourly ? ColumnRole.PRICE : ColumnRole.QUANTITY), null)));
            nameTheOne();
        } else if (named.isEmpty()) {
            slots.add(new Slot(
                    subject == Subject.PRICES ? price(quantities) : quantities.take(subject == Subject.ORDERS), null));
            nameTheOne();
        } else {
            NamedColumns.of(table, named)
                    .forEach((column, name) -> slots.add(new Slot(
                            column.take(ColumnRole.NAMED_FIGURES),
                            column.heading().withText(name))));
        }
    }

    /** The columns that are each one product's. Otherwise it is empty, and may have taken a column of products. */
    private List<Column> productsByName(PeriodColumns dates, QuantityColumn quantities) {
        ProductNames known = new ProductNames(table);
        List<Column> figures = quantities.figures();
        List<Column> named = table.free().stream()
                .filter(column -> known.isKnown(column.name())
                        || (figures.contains(column)
                                && !column.is(
                                        Word.MONEY, Word.CURRENCY, Word.STOCK, Word.NOT_QUANTITY, Word.DAY_OF_WEEK)))
                .toList();
        if (!table.isTold(ColumnRole.QUANTITY) && named.stream().anyMatch(column -> known.isKnown(column.name()))) {
            return named;
        }
        List<Row> sample = table.sample();
        boolean repeats = sample.stream()
                                .map(row -> dates.of(Column.cellsOf(row)).text())
                                .distinct()
                                .count()
                        * 3
                <= sample.size() * 2L;
        List<Column> texts = products.texts();
        boolean headed = quantities.isHeaded() || table.headings().areAbsent();
        if (!texts.isEmpty() && (repeats || headed)) {
            names = products.among(texts);
            return List.of();
        }
        List<Column> numbered = table.free().stream()
                .filter(column -> column.holdsNumbers()
                        && column.varies()
                        && (column.is(Word.PART) || column.says(Word.ID) || isKey(column, dates)))
                .toList();
        if (repeats && !numbered.isEmpty() && table.known().ids().size() != 1) {
            throw products.ask(numbered);
        }
        return headed ? List.of() : named;
    }

    /** Whether the column's few values, with the date, tell every row from the others. */
    private boolean isKey(Column column, PeriodColumns dates) {
        List<Row> sample = table.sample();
        return 2 * column.values().size() <= sample.size()
                && ColumnRole.QUANTITY.rank(column.words()) < 0
                && sample.stream()
                                .map(row -> List.of(
                                        column.text(row),
                                        dates.of(Column.cellsOf(row)).text()))
                                .distinct()
                                .count()
                        == sample.size();
    }

    private List<Column> pricesByName() {
        ProductNames known = new ProductNames(table);
        List<Column> named = table.free().stream()
                .filter(column -> known.isKnown(column.name()))
                .toList();
        names = named.isEmpty()
                ? table.free().stream()
                        .filter(column -> column.holds(cell -> known.isKnown(cell.text())))
                        .findFirst()
                        .map(column -> column.take(ColumnRole.RESOURCE))
                        .orElse(null)
                : null;
        List<Column> figures = new QuantityColumn(table).figures();
        boolean several = table.known().ids().isEmpty()
                && !table.headings().areAbsent()
                && figures.size() > 1
                && StreamedTable.best(ColumnRole.PRICE, figures).isEmpty();
        return table.isTold(ColumnRole.PRICE) ? List.of() : several ? figures : named;
    }

    private Column price(QuantityColumn quantities) {
        Column told = table.told(ColumnRole.PRICE);
        List<Column> figures = quantities.figures();
        List<Column> best = figures.size() == 1 ? figures : StreamedTable.best(ColumnRole.PRICE, figures);
        if (told == null && best.size() != 1) {
            throw figures.isEmpty()
                    ? table.missing(ColumnRole.PRICE)
                    : table.choose(ColumnRole.PRICE, best.isEmpty() ? figures : best);
        }
        return told != null ? told : best.get(0).take(ColumnRole.PRICE);
    }

    private boolean isAboutOne() {
        return table.flags().get(subject == Subject.PRICES ? "resource" : "product") != null;
    }

    private void nameTheOne() {
        List<String> ids = table.known().ids();
        if (names != null) {
            return;
        } else if (subject != Subject.PRICES) {
            single = products.single();
        } else if (isAboutOne() || ids.size() == 1) {
            single = Objects.requireNonNullElseGet(table.flags().get("resource"), () -> ids.get(0));
        } else {
            List<String> choices = ids.isEmpty() ? List.of("NAME") : ids;
            throw table.findings()
                    .stop(new Question(
                            table.place(),
                            "The file does not say which resource it is for.",
                            Stream.concat(
                                            choices.stream().map(id -> new Choice("resource", id, "")),
                                            table.free().stream()
                                                    .filter(Column::holdsText)
                                                    .map(column -> new Choice(
                                                            "resource-column",
                                                            table.nameOf(column),
                                                            column.examples())))
                                    .toList()));
        }
    }
}
