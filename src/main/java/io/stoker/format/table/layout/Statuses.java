package io.stoker.format.table.layout;

import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Numbers;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a row's statuses come to. An order may have several: its own, its line's, its type, a reason for rejection. */
final class Statuses {
    private final StreamedTable table;
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, OrderState> told = new HashMap<>();
    private final Map<Column, Map<String, OrderState>> decided = new HashMap<>();
    private final Map<String, Boolean> returns = new HashMap<>();

    /** @param orders false for demand, of which only what is cancelled or merely quoted needs telling from the rest */
    Statuses(StreamedTable table, boolean orders) {
        this.table = table;
        table.flags()
                .pairs("status")
                .forEach((word, meaning) ->
                        told.put(Spelling.folded(word), OrderState.valueOf(meaning.toUpperCase(Locale.ROOT))));
        Column named = table.told(ColumnRole.STATUS);
        Stream.of(named, table.told(ColumnRole.CANCELLED))
                .filter(Objects::nonNull)
                .forEach(columns::add);
        for (Column column : table.free()) {
            if (!orders && !withdraws(column)) {
                continue;
            } else if (!table.isTold(ColumnRole.CANCELLED) && (column.is(Word.REJECTION) || isFlag(column))) {
                columns.add(column.take(ColumnRole.CANCELLED));
            } else if (!table.isTold(ColumnRole.STATUS) && isStatus(column)) {
                columns.add(column.take(ColumnRole.STATUS));
            }
        }
        if (orders && columns.isEmpty() && !table.isTold(ColumnRole.STATUS)) {
            for (Column column : table.free()) {
                if (column.is(Word.STATE) && !column.isEmpty()) {
                    table.notice(
                            column.heading().place(),
                            column.quoted() + " holds no known status (" + column.examples()
                                    + "), so every order counts as firm. If it is the status, give --status-column.");
                }
            }
        }
    }

    boolean isEmpty() {
        return columns.isEmpty();
    }

    /** Each status is told of once, so a pass that is made again must start afresh. */
    void forget() {
        decided.clear();
    }

    /** The most final of the row's statuses. */
    OrderState of(Function<Column, Cell> row) {
        OrderState state = OrderState.UNSTATED;
        for (Column column : columns) {
            Cell cell = row.apply(column);
            OrderState said = cell.isBlank()
                    ? OrderState.UNSTATED
                    : decided.computeIfAbsent(column, key -> new HashMap<>())
                            .computeIfAbsent(cell.text(), text -> decide(column, cell));
            state = said.compareTo(state) > 0 ? said : state;
        }
        return state;
    }

    /** Whether the row is a return that the file writes with a positive quantity. */
    boolean isReturn(Function<Column, Cell> row) {
        for (Column column : columns) {
            if (column.is(Word.ORDER_TYPE)
                    && returns.computeIfAbsent(
                            row.apply(column).text(), text -> Words.of(text).has(Word.RETURN))) {
                return true;
            }
        }
        return false;
    }

    private boolean withdraws(Column column) {
        boolean ofOrders = table.columns().stream()
                .anyMatch(other -> ColumnRole.ORDER.rank(other.words()) >= 0 && other.says(Word.ORDER));
        List<Words> values = column.hasMany()
                ? List.of()
                : column.values().stream().map(cell -> Words.of(cell.text())).toList();
        return column.says(Word.CANCELLED, Word.REJECTION)
                || column.values().stream().anyMatch(cell -> told.containsKey(Spelling.folded(cell.text())))
                || (values.stream()
                                .anyMatch(value -> value.has(Word.CANCELLED) || (ofOrders && value.has(Word.NOT_FIRM)))
                        && values.stream().noneMatch(value -> value.has(Word.FORECAST)));
    }

    private static boolean isFlag(Column column) {
        Words words = column.words();
        return words.is(Word.CANCELLED)
                ? !column.holdsNumbers()
                        || column.values().stream().allMatch(cell -> cell.text().matches("[01]"))
                : words.has(Word.CANCELLED, Word.CLOSED, Word.ON_HOLD)
                        && !words.has(Word.QUANTITY, Word.NOT_YET, Word.OTHER_STATUS)
                        && !column.isEmpty()
                        && column.values().stream().allMatch(cell -> Names.truth(cell.text()) != null);
    }

    /** A "State" or a "Type" is a status only if its values are: Texas is not. */
    private boolean isStatus(Column column) {
        Words words = column.words();
        Predicate<Predicate<Words>> holdsAny = test -> column.values().stream()
                .anyMatch(cell -> told.containsKey(Spelling.folded(cell.text())) || test.test(Words.of(cell.text())));
        if (words.is(Word.ORDER_TYPE)) {
            return holdsAny.test(value -> value.has(Word.NOT_FIRM, Word.RETURN));
        } else if (words.has(Word.STATUS) && words.has(Word.ITEM, Word.PRODUCT)) {
            return holdsAny.test(value -> value.has(Word.CANCELLED, Word.CLOSED));
        } else if (ColumnRole.STATUS.rank(words) < 0) {
            return !column.hasMany()
                    && !words.has(Word.STATUS, Word.PART, Word.NAME, Word.ITEM, Word.PRODUCT)
                    && holdsAny.test(value -> value.is(Word.CANCELLED));
        }
        return words.has(Word.STATUS)
                || holdsAny.test(value -> !value.has(Word.PART)
                        && value.list().size() < 4
                        && meaning(value) != null
                        && (value.is(Word.FIRM) || meaning(value) != OrderState.OPEN)
                        && String.join("", value.list()).length() > 2);
    }

    private OrderState decide(Column column, Cell cell) {
        OrderState state = told.get(Spelling.folded(cell.text()));
        if (state != null) {
            return state;
        } else if (column.role() == ColumnRole.CANCELLED) {
            return ofMark(column, cell);
        }
        Words words = Words.of(cell.text());
        if (column.is(Word.ORDER_TYPE) && !table.isTold(ColumnRole.STATUS)) {
            return words.has(Word.NOT_FIRM) ? OrderState.NOT_FIRM : OrderState.UNSTATED;
        }
        state = meaning(words);
        String cure = " counts as a firm order. If it is not, give "
                + new Question.Choice("status", cell.text() + "=cancelled", "") + ", or =closed.";
        if (state == null) {
            table.notice(cell.place(), "The status " + cell.quoted() + " is not known, and" + cure);
            return OrderState.UNSTATED;
        } else if (words.has(Word.ON_HOLD) && state == OrderState.OPEN) {
            table.notice(cell.place(), "An order that is " + cell.quoted() + cure);
        } else if (state.compareTo(OrderState.CLOSED) >= 0) {
            String meaning = switch (state) {
                case CLOSED -> " means that nothing more is due.";
                case NOT_FIRM -> " is not a firm order, and counts as cancelled.";
                default -> " counts as cancelled.";
            };
            table.reading().tell(cell.quoted() + meaning);
        }
        return state;
    }

    private OrderState ofMark(Column column, Cell cell) {
        Boolean marked = Names.truth(cell.text());
        if (column.is(Word.REJECTION)) {
            boolean none =
                    marked == null ? Numbers.isAbsent(cell) || cell.text().matches("[-#0]+") : !marked;
            return none ? OrderState.UNSTATED : OrderState.CANCELLED;
        } else if (marked == null) {
            Stream<Question.Choice> meanings = Stream.of("open", "closed", "cancelled")
                    .map(meaning -> new Question.Choice("status", cell.text() + "=" + meaning, ""));
            table.findings()
                    .ask(
                            "mark " + cell.text(),
                            new Question(
                                    cell.place(),
                                    cell.quoted() + " is not yes or no.",
                                    Stream.concat(
                                                    meanings,
                                                    Stream.of(new Question.Choice("cancelled-column", "none", "")))
                                            .toList()));
        } else if (marked && table.isTold(ColumnRole.CANCELLED)) {
            return OrderState.CANCELLED;
        } else if (marked && column.says(Word.CANCELLED, Word.CLOSED)) {
            return column.says(Word.CANCELLED) ? OrderState.CANCELLED : OrderState.CLOSED;
        } else if (marked) {
            table.notice(
                    cell.place(),
                    "An order that is " + column.quoted() + " counts as firm. --where leaves such rows out.");
        }
        return OrderState.UNSTATED;
    }

    /** Null for a status that is not known, or that takes back a cancellation in part. */
    private static @Nullable OrderState meaning(Words status) {
        if (status.has(Word.CANCELLED)) {
            return status.has(Word.NOT_YET) ? null : OrderState.CANCELLED;
        } else if (status.has(Word.NOT_FIRM)) {
            return OrderState.NOT_FIRM;
        } else if (status.is(Word.CLOSED) || (status.has(Word.CLOSED) && !status.has(Word.NOT_YET, Word.ON_HOLD))) {
            return OrderState.CLOSED;
        } else if (status.has(Word.OVERDUE)) {
            return OrderState.OVERDUE;
        }
        // A bare "No" says nothing, where "Not processed" does.
        boolean pending =
                status.has(Word.NOT_YET) && String.join("", status.list()).length() > 3;
        return pending || status.has(Word.FIRM, Word.ON_HOLD, Word.CLOSED) ? OrderState.OPEN : null;
    }
}
