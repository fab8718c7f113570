package io.stoker.solve.core;

import io.stoker.model.Changeover;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One line's costs and rules as arrays, by week offset, set-up and {@link Cell}. Nothing here is written again. */
public final class LineTable {
    public static final int NO_LIMIT = 1 << 20;

    public final Line line;
    /** The number of set-ups, down included. */
    public final int setUps;
    /** The number of cells: 2 * setUps - 1. */
    public final int cells;
    /** By set-up: the product's index in the plant; -1 for down. */
    public final int[] product;
    /** By set-up: output per producing week. */
    public final double[] rate;
    /** By set-up: its least length in weeks. */
    public final int[] minWeeks;
    /** [from][to]: the changeover or shutdown cost, 0 on the diagonal. Row {@code setUps} is for a foreign start. */
    public final double[][] switchCost;
    /** [week][cell]: production, idle, down and change cost; infinite where the cell is not allowed. */
    public final double[][] cellCost;
    /** By week: whether it is fixed, which lets it end a run early and start a set-up idle. */
    public final boolean[] fixed;
    /** By week: whether it is idle by force, so that it is not counted as chosen. */
    public final boolean[] forcedIdle;
    /** By week: the forced idle weeks that follow it without a break. */
    public final int[] forcedAfter;
    /** By week: the most chosen idle weeks from the first week up to and including it. Never falls. */
    public final int[] idleCap;
    /** The longest idle streak that may hold a chosen week, or {@link #NO_LIMIT}. */
    public final int maxStreak;
    /** The last set-up of history: -1 without history, {@code setUps} for a product that the line no longer makes. */
    public final int startSetUp;
    /** The weeks that {@code startSetUp} has lasted. */
    public final int startRun;
    /** The idle weeks that history ends with. */
    public final int startStreak;

    private final LineWeek[] weekOfCell;

    LineTable(Problem problem, Line line, Map<String, Integer> productIndex) {
        this.line = line;
        int weeks = problem.weeks();
        setUps = line.products().size() + 1;
        cells = 2 * setUps - 1;
        product = new int[setUps];
        rate = new double[setUps];
        minWeeks = new int[setUps];
        weekOfCell = new LineWeek[cells];
        product[0] = -1;
        minWeeks[0] = line.minWeeksOf(null);
        weekOfCell[0] = LineWeek.DOWN;
        for (int s = 1; s < setUps; s++) {
            LineProduct row = line.products().get(s - 1);
            product[s] = Objects.requireNonNull(productIndex.get(row.product()), row.product());
            rate[s] = row.rate();
            minWeeks[s] = line.minRunWeeks();
            weekOfCell[Cell.idle(s)] = LineWeek.idle(row.product());
            weekOfCell[Cell.producing(s)] = LineWeek.producing(row.product());
        }

        List<LineWeek> history = problem.historyOf(line.id());
        LineWeek last = history.isEmpty() ? null : history.get(history.size() - 1);
        startSetUp = last == null ? -1 : cellOf(last) < 0 ? setUps : Cell.setUp(cellOf(last));
        startRun = last == null ? 0 : trailing(history, last::hasSameSetUp);
        startStreak = trailing(history, week -> week.status() == LineStatus.IDLE);
        switchCost = new double[setUps + 1][];
        for (int from = 0; from <= setUps; from++) {
            switchCost[from] = switchCosts(from < setUps ? weekOfCell[Cell.producing(from)] : last);
        }

        Map<Integer, FixedWeek> pins = problem.fixedOf(line.id());
        fixed = new boolean[weeks];
        forcedIdle = new boolean[weeks];
        forcedAfter = new int[weeks];
        cellCost = new double[weeks][];
        double[] plain = new double[cells];
        Arrays.setAll(
                plain, cell -> Evaluator.lineCost(line, null, weekOfCell[cell]).total());
        for (int t = weeks - 1; t >= 0; t--) {
            FixedWeek pin = pins.get(t);
            fixed[t] = pin != null;
            forcedIdle[t] = pin != null && pin.forcesIdle(line);
            forcedAfter[t] = t + 1 < weeks && forcedIdle[t + 1] ? forcedAfter[t + 1] + 1 : 0;
            cellCost[t] = cellCosts(problem, t, pin, plain);
        }
        maxStreak = line.maxConsecutiveIdleWeeks() == null ? NO_LIMIT : line.maxConsecutiveIdleWeeks();
        idleCap = idleCaps(problem, List.of(this), line.maxIdleWeeks());
    }

    private LineTable(LineTable other, int[] product, double[][] cellCost) {
        line = other.line;
        setUps = other.setUps;
        cells = other.cells;
        rate = other.rate;
        minWeeks = other.minWeeks;
        switchCost = other.switchCost;
        fixed = other.fixed;
        forcedIdle = other.forcedIdle;
        forcedAfter = other.forcedAfter;
        idleCap = other.idleCap;
        maxStreak = other.maxStreak;
        startSetUp = other.startSetUp;
        startRun = other.startRun;
        startStreak = other.startStreak;
        weekOfCell = other.weekOfCell;
        this.product = product;
        this.cellCost = cellCost;
    }

    /** This line among renumbered products, allowed only the cells of {@code row} outside the weeks [from, to). */
    LineTable within(int[] productIndex, int[] row, int from, int to) {
        double[][] costs = cellCost.clone();
        for (int t = 0; t < costs.length; t++) {
            if (t < from || t >= to) {
                costs[t] = new double[cells];
                Arrays.fill(costs[t], Double.POSITIVE_INFINITY);
                costs[t][row[t]] = cellCost[t][row[t]];
            }
        }
        return new LineTable(
                this,
                Arrays.stream(product).map(i -> i < 0 ? i : productIndex[i]).toArray(),
                costs);
    }

    /** The cost of the weeks [first, last] of a row, with the switches into each of them and out of the last. */
    public double costOf(int[] row, int first, int last) {
        int before = first == 0 ? startSetUp : Cell.setUp(row[first - 1]);
        double cost = 0;
        for (int t = first; t <= last; t++) {
            int setUp = Cell.setUp(row[t]);
            cost += cellCost[t][row[t]] + (before < 0 ? 0 : switchCost[before][setUp]);
            before = setUp;
        }
        return last + 1 < row.length ? cost + switchCost[before][Cell.setUp(row[last + 1])] : cost;
    }

    /** Whether this cell in this week counts against the idle caps. */
    public boolean isChosenIdle(int t, int cell) {
        return Cell.isIdle(cell) && !forcedIdle[t];
    }

    public LineWeek weekOf(int cell) {
        return weekOfCell[cell];
    }

    /** The cell of a week, or -1 if the line does not make its product. */
    public int cellOf(LineWeek week) {
        return Arrays.asList(weekOfCell).indexOf(week);
    }

    public boolean allows(int t, int cell) {
        return cellCost[t][cell] < Double.POSITIVE_INFINITY;
    }

    /** Whether this week allows no cell outside [first, last]. */
    public boolean allowsOnly(int t, int first, int last) {
        for (int cell = 0; cell < cells; cell++) {
            if ((cell < first || cell > last) && allows(t, cell)) {
                return false;
            }
        }
        return true;
    }

    /** The cost of having this set-up in the first week, given history. */
    public double startCost(int setUp) {
        return startSetUp < 0 ? 0 : switchCost[startSetUp][setUp];
    }

    /**
     * An idle limit holds in every window as long as the horizon. Each such window holds the plan's first weeks and
     * history's last, so the limit is a cap on the chosen idle weeks of each prefix of the plan.
     */
    static int[] idleCaps(Problem problem, List<LineTable> lines, @Nullable Integer limit) {
        int weeks = problem.weeks();
        int[] caps = new int[weeks];
        if (limit == null) {
            Arrays.fill(caps, NO_LIMIT);
            return caps;
        }
        int[] forced = new int[2 * weeks];
        for (LineTable table : lines) {
            List<LineWeek> history = problem.historyOf(table.line.id());
            for (int t = 0; t < weeks; t++) {
                forced[weeks + t] += table.forcedIdle[t] ? 1 : 0;
                if (t < history.size() && history.get(history.size() - 1 - t).status() == LineStatus.IDLE) {
                    forced[weeks - 1 - t]++;
                }
            }
        }
        int least = NO_LIMIT;
        for (int t = weeks - 1; t >= 0; t--) {
            least = Math.min(
                    least,
                    Math.max(
                            0,
                            limit - Arrays.stream(forced, t + 1, t + 1 + weeks).sum()));
            caps[t] = least;
        }
        return caps;
    }

    private double[] switchCosts(@Nullable LineWeek before) {
        double[] costs = new double[setUps];
        if (before == null) {
            return costs;
        }
        Map<String, Double> pairs = new HashMap<>();
        for (Changeover pair : line.changeovers()) {
            if (pair.from().equals(before.product())) {
                pairs.putIfAbsent(pair.to(), pair.cost());
            }
        }
        costs[0] = before.product() == null ? 0 : line.shutdownCost() + line.restartCost();
        for (int s = 1; s < setUps; s++) {
            LineProduct row = line.products().get(s - 1);
            costs[s] = row.product().equals(before.product())
                    ? 0
                    : pairs.getOrDefault(row.product(), row.changeoverCost());
        }
        return costs;
    }

    private double[] cellCosts(Problem problem, int t, @Nullable FixedWeek pin, double[] plain) {
        List<LineWeek> published = problem.previousOf(line.id());
        boolean priced = t < published.size() && t < problem.changeCost().size();
        // Weeks with nothing of their own share one array.
        double[] costs = pin == null && !priced && line.canShutDown() ? plain : plain.clone();
        for (int cell = 0; cell < cells; cell++) {
            if (pin != null && !pin.allows(weekOfCell[cell])) {
                costs[cell] = Double.POSITIVE_INFINITY;
            } else if (priced && !published.get(t).equals(weekOfCell[cell])) {
                costs[cell] += problem.changeCost().get(t);
            }
        }
        if (!line.canShutDown() && (pin == null || pin.status() != FixedWeek.Status.DOWN)) {
            costs[Cell.DOWN] = Double.POSITIVE_INFINITY;
        }
        return costs;
    }

    private static int trailing(List<LineWeek> history, Predicate<LineWeek> test) {
        int count = 0;
        while (count < history.size() && test.test(history.get(history.size() - 1 - count))) {
            count++;
        }
        return count;
    }
}
