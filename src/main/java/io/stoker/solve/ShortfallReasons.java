package io.stoker.solve;

import io.stoker.model.Breach;
import io.stoker.model.Plan;
import io.stoker.model.Shortfall;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Restrictions;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Says why a schedule breaks a hard stock limit, in a planner's words. */
final class ShortfallReasons {
    private static final int LINES_NAMED = 4;

    private final Tables tables;
    private final int[][] grid;
    private final boolean provedLeast;
    private final Map<String, Integer> productIndex = new HashMap<>();
    private final Map<Integer, double[][]> reachable = new HashMap<>();

    ShortfallReasons(Tables tables, Plan plan, boolean provedLeast) {
        this.tables = tables;
        this.grid = tables.gridOf(plan);
        this.provedLeast = provedLeast;
        for (ProductTable product : tables.products) {
            productIndex.put(product.product.id(), productIndex.size());
        }
    }

    Shortfall explain(Breach breach) {
        int i = Objects.requireNonNull(productIndex.get(breach.product()));
        int t = tables.problem.firstWeek().until(breach.week());
        ProductTable product = tables.products[i];
        double[][] range = reachable.computeIfAbsent(i, key -> new double[][] {
            Restrictions.reachableStock(tables, i, false),
            Restrictions.reachableStock(tables, i, true),
            tables.stockOf(i, grid)
        });
        boolean over = breach.kind() == Breach.Kind.ABOVE_MAX;
        double bestCase = range[over ? 0 : 1][t];
        boolean evident = Math.abs(bestCase - range[2][t]) <= 1e-6 * Math.max(1, Math.abs(bestCase));
        String cause = over ? tooMuch(product, t, evident) : tooLittle(product, t, evident);
        String proof = evident || provedLeast
                ? ""
                : " This shortfall is not proved unavoidable; a longer solve may lessen it.";
        return new Shortfall(breach.product(), breach.week(), breach.kind(), breach.quantity(), cause + proof);
    }

    private String tooMuch(ProductTable product, int t, boolean evident) {
        String id = product.product.id();
        if (product.min[t] > product.max[t]) {
            return "The minimum stock of " + id + " is above its maximum.";
        }
        if (product.base[t] > product.max[t]) {
            return "The opening stock of " + id + " is above its maximum until demand draws it down.";
        }
        return evident
                ? "Frozen or fixed weeks make more " + id + " than its maximum stock allows."
                : "Making less " + id
                        + " would break a line's rule or cause a worse shortfall, since lines run at their full rate for whole weeks."
                        + keptHot(product, t);
    }

    /** A line that may not shut down, and has no idle week left, must produce. */
    private String keptHot(ProductTable product, int t) {
        for (int u = t; u >= 0; u--) {
            for (int k = 0; k < product.line.length; k++) {
                LineTable line = tables.lines[product.line[k]];
                if (line.fixedHot[u]
                        && !line.fixed[u]
                        && grid[product.line[k]][u] == Cell.producing(product.setUp[k])) {
                    return " " + line.line.id() + " is fixed as hot in " + tables.problem.week(u) + ".";
                }
            }
        }
        return "";
    }

    private String tooLittle(ProductTable product, int t, boolean evident) {
        String id = product.product.id();
        if (product.line.length == 0) {
            return "No line makes " + id + ".";
        }
        List<String> lines = new ArrayList<>();
        for (int k = 0; k < Math.min(LINES_NAMED, product.line.length); k++) {
            lines.add(whatHolds(product.line[k], product.setUp[k], t));
        }
        if (product.line.length > LINES_NAMED) {
            lines.add("and " + (product.line.length - LINES_NAMED) + " more lines");
        }
        return (evident ? "The lines that make " + id + " cannot make enough by " : "Too little " + id + " is made by ")
                + tables.problem.week(t) + ": " + String.join("; ", lines) + ".";
    }

    /** What keeps one line from making more of a product up to week t. */
    private String whatHolds(int j, int setUp, int t) {
        LineTable line = tables.lines[j];
        int first = LineState.firstWeekOn(line, setUp);
        int lastBlocked = -1;
        int lastStopped = -1;
        int lastReduced = -1;
        Set<String> others = new TreeSet<>();
        for (int u = 0; u <= t; u++) {
            int cell = grid[j][u];
            if (u < first || !line.allows(u, Cell.producing(setUp))) {
                lastBlocked = u;
            } else if (!Cell.isProducing(cell)) {
                lastStopped = u;
            } else if (cell != Cell.producing(setUp)) {
                others.add(String.valueOf(line.weekOf(cell).product()));
            } else if (line.outputOf(grid[j], u) < line.rate[setUp]) {
                lastReduced = u;
            }
        }
        List<String> causes = new ArrayList<>();
        if (lastBlocked >= 0) {
            while (lastBlocked + 1 < tables.weeks
                    && (lastBlocked + 1 < first || !line.allows(lastBlocked + 1, Cell.producing(setUp)))) {
                lastBlocked++;
            }
            boolean down = Cell.isDown(grid[j][lastBlocked]);
            String how = lastBlocked < first
                    ? down
                            ? line.heatUpWeeks > 0 ? "down or heating up" : "down for its minimum shutdown"
                            : "held by its minimum run"
                    : down ? "down (frozen or fixed)" : "frozen or fixed";
            causes.add(how + " until " + tables.problem.week(lastBlocked));
        }
        if (!others.isEmpty()) {
            causes.add((lastStopped < 0 ? "full" : "shared") + " with " + String.join(", ", others));
        } else if (lastStopped >= 0) {
            causes.add((grid[j][lastStopped] == Cell.HEATING ? "heating up until " : "not producing in ")
                    + tables.problem.week(lastStopped));
        }
        if (lastReduced >= 0) {
            causes.add("short of its full rate in " + tables.problem.week(lastReduced));
        }
        return line.line.id() + " is "
                + (causes.isEmpty() ? "full with it in every week" : String.join(", and ", causes));
    }
}
