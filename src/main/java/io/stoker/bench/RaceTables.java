package io.stoker.bench;

import io.stoker.format.text.Figures;
import io.stoker.model.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** For each set, a summary by method and time, and then every problem. */
final class RaceTables {
    private final Race race;
    private final List<Double> marks;

    /** A method as it stood at one time. */
    private record Entry(String method, double mark, List<Trial> trials) {
        String time() {
            return Figures.plain(mark) + " s";
        }
    }

    RaceTables(Race race, List<Double> marks) {
        this.race = race;
        this.marks = marks;
    }

    String write() {
        StringBuilder text = new StringBuilder();
        for (String set : race.sets()) {
            List<Entry> entries = entries(set);
            text.append("\n## ").append(Table.text(set)).append("\n\n");
            text.append(summary(entries)).append('\n').append(byProblem(set, entries));
        }
        return text.isEmpty() ? "" : text + """

                        Mean, median and worst are the cost above the reference: the best known, or else the best here.
                        Mean and worst are over the problems solved, that is, with a schedule within the hard limits.
                        The gap, in brackets by problem, is what the method itself proved. Proved counts gaps within 0.01%.
                        First is the longest wait for a schedule, and took is the longest run.
                        """;
    }

    private List<Entry> entries(String set) {
        List<Entry> entries = new ArrayList<>();
        for (String method : race.methods()) {
            TreeSet<Double> times = race.limits(set, method);
            marks.stream().filter(mark -> times.higher(mark) != null).forEach(times::add);
            times.forEach(mark -> entries.add(new Entry(method, mark, race.trials(set, method, mark))));
        }
        return entries;
    }

    private Table summary(List<Entry> entries) {
        Table table = new Table(
                1,
                List.of("method", "time", "solved", "proved", "mean", "median", "worst", "mean gap", "first", "took"));
        for (Entry entry : entries) {
            double mark = entry.mark();
            List<Trial> ran = entry.trials().stream()
                    .filter(trial -> trial.refusal() == null)
                    .toList();
            List<Trial> solved =
                    ran.stream().filter(trial -> trial.at(mark) != null).toList();
            double[] excess = solved.stream()
                    .mapToDouble(trial -> race.excess(trial, mark))
                    .toArray();
            double[] gaps = solved.stream()
                    .map(trial -> Objects.requireNonNull(trial.at(mark)).gap())
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            int refused = entry.trials().size() - ran.size();
            table.add(List.of(
                    entry.method() + (refused > 0 ? " (refused " + refused + ")" : ""),
                    entry.time(),
                    solved.size() + "/" + ran.size(),
                    String.valueOf(Arrays.stream(gaps)
                            .filter(gap -> gap <= Schedule.OPTIMAL_GAP)
                            .count()),
                    Table.percent(Arrays.stream(excess).average().orElse(Double.NaN)),
                    Table.percent(Table.median(ran.stream()
                            .mapToDouble(trial -> race.excess(trial, mark))
                            .toArray())),
                    Table.percent(Arrays.stream(excess).max().orElse(Double.NaN)),
                    Table.percent(
                            gaps.length < solved.size()
                                    ? Double.NaN
                                    : Arrays.stream(gaps).average().orElse(Double.NaN)),
                    longest(solved, trial -> trial.steps().get(0).seconds()),
                    longest(ran, trial -> mark < trial.limit() ? Math.min(mark, trial.seconds()) : trial.seconds())));
        }
        return table;
    }

    private Table byProblem(String set, List<Entry> entries) {
        List<String> headings = new ArrayList<>(List.of("problem", "reference"));
        entries.forEach(entry -> headings.add(entry.method() + " " + entry.time()));
        Table table = new Table(1, headings);
        for (String problem : race.problems(set)) {
            List<String> row = new ArrayList<>(List.of(problem, Table.money(race.reference(problem))));
            for (Entry entry : entries) {
                row.add(entry.trials().stream()
                        .filter(trial -> trial.problem().equals(problem))
                        .map(trial -> cell(trial, entry.mark()))
                        .findFirst()
                        .orElse(""));
            }
            table.add(row);
        }
        return table;
    }

    private String cell(Trial trial, double mark) {
        Trial.Step step = trial.at(mark);
        if (step == null) {
            return trial.refusal() == null ? "none" : "refused";
        }
        return Table.percent(race.excess(trial, mark)) + " (" + Table.percent(step.gap()) + ")";
    }

    private static String longest(List<Trial> trials, ToDoubleFunction<Trial> seconds) {
        return Table.seconds(trials.stream().mapToDouble(seconds).max().orElse(Double.NaN));
    }
}
