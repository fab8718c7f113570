package io.stoker.bench;

import io.stoker.format.text.Figures;
import io.stoker.model.Problem;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import io.stoker.solve.highs.Exact;
import io.stoker.solve.highs.Form;
import io.stoker.solve.paper.CutsMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Table 4 of de Matta and Miller (1996), on our problems. */
final class Table4 {
    static final String CUT_SHARE = "cutShare";

    private static final String WEEKS = "weeks";
    private static final String LOAD = "load";
    private static final String LP1 = "lp1";
    private static final String LP2 = "lp2";

    private Table4() {}

    /** The relaxation of (P') without and with cuts; or of (P) alone, where rates differ between lines. */
    static Map<String, Double> relaxations(Problem problem, Limits limits) {
        Tables tables = new Tables(problem);
        Incumbent unused = new Incumbent(problem, limits, progress -> {});
        boolean cuts = CutsMethod.refusals(tables).isEmpty();
        Exact.Relaxation plain = new Exact(tables, unused)
                .form(cuts ? Form.ROUNDED : Form.PRINTED)
                .relaxation(limits.seconds());
        Map<String, Double> figures =
                new TreeMap<>(Map.of(WEEKS, (double) tables.weeks, LOAD, load(tables), LP1, plain.bound()));
        if (cuts) {
            Exact.Relaxation cut =
                    CutsMethod.withCuts(new Exact(tables, unused)).relaxation(limits.seconds());
            figures.put(LP2, cut.bound());
            figures.put(CUT_SHARE, (cut.rows() - plain.rows()) / (double) Math.max(1, plain.rows()));
        }
        figures.values().removeIf(value -> !Double.isFinite(value));
        return figures;
    }

    static String write(List<Trial> trials) {
        Map<String, Trial> exact = new TreeMap<>();
        Map<String, Trial> heuristic = new HashMap<>();
        for (Trial trial : trials) {
            if (trial.kind() == Trial.Kind.TABLE4) {
                (trial.figures().isEmpty() ? heuristic : exact).put(trial.problem(), trial);
            }
        }
        Table table = new Table(
                1,
                List.of(
                        "problem", "weeks", "load", "LP1", "LP2", "cuts", "IP", "IP time", "IP-LP1", "IP-LP2", "H",
                        "H-LP1", "H-LP2", "H time"));
        exact.forEach((problem, trial) -> {
            Trial found = heuristic.get(problem);
            double ip = trial.cost();
            double h = found == null ? Double.NaN : found.cost();
            double lp1 = trial.figures().getOrDefault(LP1, Double.NaN);
            double lp2 = trial.figures().getOrDefault(LP2, Double.NaN);
            table.add(List.of(
                    problem,
                    Figures.plain(trial.figures().getOrDefault(WEEKS, 0.0)),
                    Table.percent(trial.figures().get(LOAD)),
                    Table.money(lp1),
                    Table.money(lp2),
                    Table.percent(trial.figures().get(CUT_SHARE)),
                    Table.money(ip),
                    Table.seconds(trial.seconds()),
                    Table.percent((ip - lp1) / ip),
                    Table.percent((ip - lp2) / ip),
                    Table.money(h),
                    Table.percent((h - lp1) / h),
                    Table.percent((h - lp2) / h),
                    Table.seconds(found == null || found.refusal() != null ? Double.NaN : found.seconds())));
        });
        return exact.isEmpty() ? "" : "\n## Table 4 of de Matta and Miller (1996), on these problems\n\n" + table + """

                Load is demand over capacity. LP1 and LP2 are the relaxations without and with cuts, and cuts is their
                number over that of the other rows. IP is the best schedule of the method cuts, or of highs where rates
                differ between lines. H is that of lagrangian. Each difference is a share of IP or H.
                """;
    }

    /** The line-weeks that demand takes at each product's mean rate, over those that there are. */
    private static double load(Tables tables) {
        double busy = 0;
        for (ProductTable product : tables.products) {
            double rate = IntStream.range(0, product.line.length)
                    .mapToDouble(k -> tables.lines[product.line[k]].rate[product.setUp[k]])
                    .average()
                    .orElse(Double.POSITIVE_INFINITY);
            busy += (tables.problem.inventoryOf(product.product.id()) - product.base[tables.weeks - 1]) / rate;
        }
        return busy / (tables.lines.length * tables.weeks);
    }
}
