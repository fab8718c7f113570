package io.stoker.bench;

import io.stoker.format.text.Figures;
import io.stoker.format.text.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Markdown table, padded so that it also reads well in a terminal. */
final class Table {
    static final String NONE = "-";

    private final List<List<String>> rows = new ArrayList<>();
    private final int leftColumns;

    /** The first {@code leftColumns} hold words, and the rest numbers. */
    Table(int leftColumns, List<String> headings) {
        this.leftColumns = leftColumns;
        add(headings);
    }

    void add(List<String> cells) {
        rows.add(cells.stream().map(Table::text).toList());
    }

    /** A user's text, with no meaning to a terminal or to Markdown. */
    static String text(String raw) {
        return Terminal.safe(raw).replaceAll("[\\\\|<`*]|\\](?=\\()", "\\\\$0");
    }

    static String percent(@Nullable Double fraction) {
        return fraction == null || !Double.isFinite(fraction) ? NONE : Figures.percent(fraction);
    }

    static String money(@Nullable Double amount) {
        return amount == null || !Double.isFinite(amount)
                ? NONE
                : Math.abs(amount) < 1000 ? Figures.money(amount) : Figures.quantity(Math.rint(amount));
    }

    static String seconds(double seconds) {
        return Double.isFinite(seconds) ? String.format(Locale.ROOT, "%.2f s", seconds) : NONE;
    }

    /** How far a cost is above another, as a share of that other. */
    static double excess(double cost, double reference) {
        return cost == reference && Double.isFinite(cost) ? 0 : (cost - reference) / reference;
    }

    /** A missing schedule counts as the worst, so the median exists once more than half are there. */
    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    @Override
    public String toString() {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(c -> rows.stream().mapToInt(row -> row.get(c).length()).reduce(3, Math::max))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (int r = 0; r < rows.size(); r++) {
            for (int c = 0; c < widths.length; c++) {
                String cell = rows.get(r).get(c);
                String pad = " ".repeat(widths[c] - cell.length());
                text.append("| ")
                        .append(c < leftColumns ? cell + pad : pad + cell)
                        .append(' ');
            }
            text.append("|\n");
            for (int c = 0; r == 0 && c < widths.length; c++) {
                text.append('|').append("-".repeat(widths[c] + 1)).append(c < leftColumns ? '-' : ':');
            }
            text.append(r == 0 ? "|\n" : "");
        }
        return text.toString();
    }
}
