package io.stoker.bench;

import io.stoker.solve.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The side-by-side trials, arranged by set, problem and method. */
final class Race {
    private final Map<String, Map<String, List<Trial>>> sets = new TreeMap<>();
    private final Map<String, Double> references = new HashMap<>();
    private final Set<String> methods = new LinkedHashSet<>();

    Race(List<Trial> all) {
        for (Trial trial : all) {
            if (trial.kind() == Trial.Kind.RACE) {
                sets.computeIfAbsent(trial.set(), set -> new TreeMap<>())
                        .computeIfAbsent(trial.problem(), problem -> new ArrayList<>())
                        .add(trial);
                methods.add(trial.method());
            }
        }
        sets.values().forEach(problems -> problems.forEach((name, trials) -> references.put(name, best(trials))));
    }

    Set<String> sets() {
        return sets.keySet();
    }

    Set<String> problems(String set) {
        return problemsOf(set).keySet();
    }

    /** Stoker's own methods, and then the others in the order in which they first ran. */
    List<String> methods() {
        List<String> own = Arrays.stream(Method.values()).map(Method::label).toList();
        return methods.stream()
                .sorted(Comparator.comparingInt(name -> own.contains(name) ? own.indexOf(name) : own.size()))
                .toList();
    }

    /** The best known cost, or else the best that any trial found. */
    double reference(String problem) {
        return references.getOrDefault(problem, Double.NaN);
    }

    /** The time limits that a method had in a set. */
    TreeSet<Double> limits(String set, String method) {
        return problemsOf(set).values().stream()
                .flatMap(List::stream)
                .filter(trial -> trial.method().equals(method))
                .map(Trial::limit)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** For each problem of a set, the method's trial with the shortest limit that reaches the mark. */
    List<Trial> trials(String set, String method, double mark) {
        return problemsOf(set).values().stream()
                .flatMap(trials -> trials.stream()
                        .filter(trial -> trial.method().equals(method) && trial.limit() >= mark)
                        .min(Comparator.comparingDouble(Trial::limit))
                        .stream())
                .toList();
    }

    /** How far a trial is above the reference at a time; infinity without a schedule. */
    double excess(Trial trial, double mark) {
        Trial.Step step = trial.at(mark);
        return step == null ? Double.POSITIVE_INFINITY : Table.excess(step.cost(), reference(trial.problem()));
    }

    private Map<String, List<Trial>> problemsOf(String set) {
        return sets.getOrDefault(set, Map.of());
    }

    private static double best(List<Trial> trials) {
        return trials.stream()
                .map(Trial::reference)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> trials.stream().mapToDouble(Trial::cost).min().orElse(Double.NaN));
    }
}
