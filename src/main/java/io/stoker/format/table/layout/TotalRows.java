package io.stoker.format.table.layout;

import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.format.table.file.Row;
import io.stoker.format.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows a row of totals by its name or by its figure, and checks what was read against the file's own totals. */
final class TotalRows {
    private static final int MAX_REMEMBERED = 50_000;

    private enum Mark {
        NONE,
        /** "Floor Total", but also "Total Care". */
        PHRASE,
        WORD
    }

    private final StreamedTable table;
    private final List<Column> keys;
    private final List<Column> labels;
    private final Map<String, Mark> marks = new HashMap<>();
    private final Set<String> kept;
    private final Map<Column, String> lastNames = new HashMap<>();
    private String name = "";
    private double sum;
    private double sinceTotal;
    private double ofName;
    private double stated;
    private double largest;
    private String placeOfLargest = "";

    /**
     * @param keys the columns that every row of figures fills
     * @param labels others in which the word "Total" makes a row one
     */
    TotalRows(StreamedTable table, List<Column> keys, List<Column> labels) {
        this.table = table;
        this.keys = keys;
        this.labels = labels.stream().filter(Column::varies).toList();
        kept = table.flags().all("keep").stream().map(Spelling::folded).collect(Collectors.toSet());
    }

    boolean isKept(String text) {
        return kept.contains(Spelling.folded(text)) || table.known().find(text) != null;
    }

    /** Whether the row calls itself a total. Rows must come in order. */
    boolean isNamed(Row row) {
        boolean keyless = false;
        for (Column key : keys) {
            String text = key.text(row);
            Mark mark = mark(text);
            if (mark == Mark.WORD || (mark == Mark.PHRASE && sumsUp(text, key))) {
                return true;
            } else if (text.isEmpty()) {
                keyless = true;
            } else {
                lastNames.put(key, text);
            }
        }
        for (Column label : labels) {
            String text = label.text(row);
            if (mark(text) == Mark.WORD || (mark(text) == Mark.PHRASE && sumsUp(text, label))) {
                return true;
            }
        }
        // In a row that continues the one above, a description may well have the word in it.
        boolean bare = keyless && keys.stream().allMatch(key -> key.text(row).isEmpty());
        return keyless
                && table.columns().stream()
                        .filter(column -> (bare && column.role() != ColumnRole.IGNORED) || keys.contains(column))
                        .anyMatch(column -> mark(column.text(row)) != Mark.NONE
                                && (bare || !row.text(keys.get(0).index()).isEmpty()));
    }

    /** Whether a figure is the sum of all rows above, of those since the last total, or of the last product's. */
    boolean isSum(double figure) {
        return DoubleStream.of(sum, sinceTotal, ofName).anyMatch(each -> isNear(each, figure));
    }

    void countFigure(String product, double figure) {
        ofName = (product.equals(name) ? ofName : 0) + figure;
        name = product;
        sum += figure;
        sinceTotal += figure;
    }

    void countTotal(Row row, double figure) {
        table.findings().leaveOut(row.place(), "totals");
        sinceTotal = 0;
        stated += figure;
        if (figure > largest) {
            largest = figure;
            placeOfLargest = row.place();
        }
    }

    /** Asks if the rows come to a multiple of the file's total, since subtotals must then be among them. */
    void check() {
        if (largest == 0
                || isNear(sum, largest)
                || IntStream.rangeClosed(1, 4).anyMatch(levels -> isNear(levels * sum, stated))) {
            return;
        }
        String differs = "The rows come to " + Figures.quantity(sum) + ", and this total says "
                + Figures.quantity(largest) + ".";
        if (IntStream.rangeClosed(2, 4).anyMatch(levels -> isNear(sum, levels * largest))
                && isNear(stated, largest)
                && !table.flags().all("add-up").contains("rows")) {
            table.findings()
                    .ask(
                            "total",
                            new Question(
                                    placeOfLargest,
                                    differs + " Some rows may be subtotals of others.",
                                    new Choice("leave-out", "NAME", "for each such row"),
                                    new Choice("add-up", "rows", "if none is")));
        } else {
            table.notice(placeOfLargest, differs);
        }
    }

    /** Figures that were rounded one by one miss their total by a little. */
    private static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= 1e-3 * Math.abs(other);
    }

    /** Whether the text is a word for a total beside a name of its column, as "Total for Floor" is. */
    private boolean sumsUp(String text, Column column) {
        List<String> words = Words.of(text).list();
        String rest = " " + String.join(" ", words) + " ";
        return Stream.concat(
                        Stream.ofNullable(lastNames.get(column)),
                        column.values().stream().map(Cell::text))
                .map(Words::of)
                .anyMatch(other -> !other.has(Word.TOTAL)
                        && !other.list().isEmpty()
                        && words.size() - other.list().size() <= 2
                        && rest.contains(" " + String.join(" ", other.list()) + " ")
                        && isMarkedAround(words, other.list()));
    }

    private static boolean isMarkedAround(List<String> words, List<String> name) {
        List<String> rest = new ArrayList<>(words);
        name.forEach(rest::remove);
        return rest.stream()
                .allMatch(word -> word.length() <= 3 || Words.of(word).has(Word.TOTAL, Word.ALL));
    }

    private Mark mark(String text) {
        // Most order numbers and all dates end here, which matters in a file of a million.
        int letters = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            letters += c == '*' || c > '~' ? 3 : c >= 'A' ? 1 : 0;
        }
        if (letters < 3) {
            return Mark.NONE;
        }
        Mark mark = marks.get(text);
        if (mark == null) {
            mark = markOf(text);
            if (marks.size() < MAX_REMEMBERED) {
                marks.put(text, mark);
            }
        }
        return mark;
    }

    private Mark markOf(String text) {
        Words words = Words.of(text);
        Mark mark = Mark.NONE;
        if (words.is(Word.TOTAL) || (text.startsWith("*") && Names.isTotal(text))) {
            mark = Mark.WORD;
        } else if (words.has(Word.TOTAL)) {
            mark = Mark.PHRASE;
        }
        return mark == Mark.NONE || isKept(text) ? Mark.NONE : mark;
    }
}
