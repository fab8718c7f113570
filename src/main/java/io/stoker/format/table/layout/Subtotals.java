package io.stoker.format.table.layout;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Question.Choice;
import io.stoker.format.table.cell.Word;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.Cell;
import io.stoker.model.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the names in one column whose figures are the sum of other names', whatever they are called. A name's figures
 * are kept as a few sums, each over some of the periods, so that the memory does not grow with the file.
 */
final class Subtotals {
    private static final int BUCKETS = 8;
    private static final int MAX_NAMES = 2000;
    private static final int LONGEST_RUN = 60;

    private record Name(Cell first, double[] sums) {}

    private final Map<String, Name> names = new LinkedHashMap<>();

    /** @param period the same number for the same period */
    void add(Cell name, int period, double figure) {
        Name known = names.get(name.text());
        if (known == null && names.size() <= MAX_NAMES) {
            known = new Name(name, new double[BUCKETS]);
            names.put(name.text(), known);
        }
        if (known != null) {
            known.sums()[period % BUCKETS] += figure;
        }
    }

    /** True also where there are too many names to know. */
    boolean has(String name) {
        return names.containsKey(name) || names.size() > MAX_NAMES;
    }

    double totalOf(String name) {
        return names.containsKey(name) ? DoubleStream.of(names.get(name).sums()).sum() : 0;
    }

    /** Returns the names that both words and sums show to be totals. Where only the sums do, it asks. */
    List<String> find(Predicate<String> isKept, Findings findings) {
        List<Name> all = List.copyOf(names.values());
        List<String> totals = new ArrayList<>();
        double[] whole = new double[BUCKETS];
        all.forEach(name -> Arrays.setAll(whole, b -> whole[b] + name.sums()[b]));
        for (int k = 0; all.size() <= MAX_NAMES && k < all.size(); k++) {
            Cell cell = all.get(k).first();
            double[] own = all.get(k).sums();
            Words words = Words.of(cell.text());
            boolean called = cell.isBlank() || words.has(Word.TOTAL, Word.ALL);
            long shape = DoubleStream.of(own).filter(sum -> sum != 0).distinct().count();
            if (shape == 0 || isKept.test(cell.text())) {
                continue;
            }
            boolean ofAll = all.size() > (called && !cell.isBlank() ? 1 : 2)
                    && IntStream.range(0, BUCKETS)
                            .allMatch(b -> isNear(whole[b] - own[b], own[b], called || shape > 3));
            boolean ofRun = isSumOfRun(all, k, 1, called) || isSumOfRun(all, k, -1, called);
            // Where all names rise and fall alike, a sum that fits in one period fits in all, and may well be chance.
            double share = DoubleStream.of(own).sum() / DoubleStream.of(whole).sum();
            boolean inStep = IntStream.range(0, BUCKETS).allMatch(b -> isNear(share * whole[b], own[b], true));
            if (called && (ofAll || ofRun)) {
                totals.add(cell.text());
            } else if ((ofAll && shape > 1) || (ofRun && !inStep && shape > (all.size() > 12 ? 3 : 1))) {
                findings.ask(
                        cell.text(),
                        new Question(
                                cell.place(),
                                cell.quoted() + " is the sum of others in every period.",
                                new Choice("leave-out", cell.text(), "if it is a total"),
                                new Choice("keep", cell.text(), "if it is not")));
            } else if ((ofAll && (k == 0 || k == all.size() - 1)) || (ofRun && shape > (all.size() > 12 ? 3 : 1))) {
                findings.notice(new Fault(
                        cell.place(),
                        cell.quoted() + " counts, though it is the sum of " + (ofAll ? "all " : "")
                                + "others. If it is a total, give " + new Choice("leave-out", cell.text(), "") + "."));
            } else if (words.has(Word.TOTAL)) {
                findings.notice(new Fault(
                        cell.place(),
                        cell.quoted() + " counts, since it is not the sum of others. If it is a total, give "
                                + new Choice("leave-out", cell.text(), "") + "."));
            }
        }
        return totals;
    }

    /** Whether a name's figures are those of two or more names next to it. */
    private static boolean isSumOfRun(List<Name> all, int at, int step, boolean called) {
        double[] own = all.get(at).sums();
        double[] run = new double[BUCKETS];
        int parts = 0;
        for (int k = at + step; k >= 0 && k < all.size() && Math.abs(k - at) <= LONGEST_RUN; k += step) {
            double[] next = all.get(k).sums();
            Arrays.setAll(run, b -> run[b] + next[b]);
            if (run[0] > 1.01 * own[0] && own[0] > 0) {
                break;
            }
            parts += DoubleStream.of(next).anyMatch(sum -> sum != 0) ? 1 : 0;
            boolean enough =
                    parts > 1 || (called && Words.of(all.get(at).first().text()).has(Word.TOTAL));
            if (enough && IntStream.range(0, BUCKETS).allMatch(b -> isNear(run[b], own[b], called))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNear(double sum, double figure, boolean rounded) {
        return Math.abs(sum - figure) <= (rounded ? 2e-3 : 1e-9) * Math.abs(figure) + 1e-9;
    }
}
