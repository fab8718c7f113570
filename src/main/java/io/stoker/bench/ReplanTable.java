package io.stoker.bench;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A short replan from the published schedule against a full solve from nothing, after one forecast change. */
final class ReplanTable {
    static final String WARM = "warm";
    static final String COLD = "cold";

    private ReplanTable() {}

    static String write(List<Trial> trials) {
        Map<String, Trial> warm = new TreeMap<>();
        Map<String, Trial> cold = new HashMap<>();
        for (Trial trial : trials) {
            if (trial.kind() == Trial.Kind.REPLAN) {
                (trial.method().equals(WARM) ? warm : cold).put(trial.problem(), trial);
            }
        }
        Table table = new Table(1, List.of("problem", "warm", "warm time", "cold", "cold time", "warm above cold"));
        List<Double> excess = new ArrayList<>();
        warm.forEach((problem, quick) -> {
            Trial full = cold.get(problem);
            if (full != null) {
                double above = Table.excess(quick.cost(), full.cost());
                if (Double.isFinite(full.cost())) {
                    excess.add(above);
                }
                table.add(List.of(
                        problem,
                        Table.money(quick.cost()),
                        Table.seconds(quick.seconds()),
                        Table.money(full.cost()),
                        Table.seconds(full.seconds()),
                        Table.percent(above)));
            }
        });
        double median =
                Table.median(excess.stream().mapToDouble(Double::doubleValue).toArray());
        table.add(List.of("median", "", "", "", "", Table.percent(median)));
        return warm.isEmpty() ? "" : "\n## A replan after one forecast change\n\n" + table;
    }
}
