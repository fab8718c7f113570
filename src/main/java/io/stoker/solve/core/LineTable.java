package io.stoker.solve.core;

import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineProduct;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import io.stoker.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One line's costs and rules as arrays, by week offset, set-up and {@link Cell}. Nothing here is written again. */
public final class LineTable {
    public static final int NO_LIMIT = 1 << 20;

    public final Line line;
    /** The number of set-ups, down included. */
    public final int setUps;
    /** The number of cells: 2 * setUps. */
    public final int cells;
    /** By set-up: the product's index in the plant; -1 for down. */
    public final int[] product;
    /** The set-ups that some week allows, in order. Down is always among them. */
    public final int[] open;
    /** By set-up: the output of a whole producing week. */
    public final double[] rate;
    /** By set-up: its least length in weeks. */
    public final int[] minWeeks;
    /** [from][to]: the changeover or shutdown cost, 0 on the diagonal. Row {@code setUps} is for a foreign start. */
    public final double[][] switchCost;
    /** [from][to]: the share of a week that the switch loses, laid out as {@link #switchCost}. */
    public final double[][] lostShare;
    /** [week][set-up]: the price of the resources that a switch to it uses. */
    public final double[][] startUseCost;
    /** By week: the share of it that the line can work. */
    public final double[] availability;
    /** The heating weeks in a row that a restart needs. */
    public final int heatUpWeeks;
    /** [week][cell]: its own cost, its resources' price and its change cost; infinite where it is not allowed. */
    public final double[][] cellCost;
    /** By week: whether it is fixed as anything but {@code HOT}, which lets it end a run early and start a set-up idle. */
    public final boolean[] fixed;
    /** By week: whether it is fixed as down. */
    public final boolean[] fixedDown;
    /** By week: whether it is fixed as producing, idle or either, which stands even if the heat-up falls short. */
    public final boolean[] fixedHot;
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
    /** The heating weeks that history ends with, {@code heatUpWeeks} at most. */
    public final int startHeated;

    private final LineWeek[] weekOfCell;
    /** The number of {@link Tables#resources}, which is the stride of the two arrays of their use. */
    private final int resources;

    private final double[][] cellUse;
    private final double[] startUse;

    LineTable(Problem problem, Line line, Map<String, Integer> productIndex, ResourceTable[] limited) {
        this.line = line;
        int weeks = problem.weeks();
        setUps = line.products().size() + 1;
        cells = 2 * setUps;
        product = new int[setUps];
        rate = new double[setUps];
        minWeeks = new int[setUps];
        weekOfCell = new LineWeek[cells];
        product[0] = -1;
        minWeeks[0] = line.minWeeksOf(null);
        weekOfCell[Cell.DOWN] = LineWeek.DOWN;
        weekOfCell[Cell.HEATING] = LineWeek.HEATING;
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
        heatUpWeeks = line.heatUpWeeks();
        startHeated = Math.min(heatUpWeeks, trailing(history, LineWeek::heating));

        LineCosts costs = new LineCosts(problem, line, weekOfCell, limited);
        availability = costs.availability;
        startUseCost = costs.startUseCost;
        resources = limited.length;
        cellUse = costs.cellUse;
        startUse = costs.startUse;
        switchCost = new double[setUps + 1][setUps];
        lostShare = new double[setUps + 1][setUps];
        for (int from = 0; from <= setUps; from++) {
            costs.switchesFrom(from < setUps ? weekOfCell[Cell.idle(from)] : last, switchCost[from], lostShare[from]);
        }

        Map<Integer, FixedWeek> pins = problem.fixedOf(line.id());
        fixed = new boolean[weeks];
        fixedDown = new boolean[weeks];
        fixedHot = new boolean[weeks];
        forcedIdle = new boolean[weeks];
        forcedAfter = new int[weeks];
        cellCost = new double[weeks][];
        // A line that cannot shut down has no choice of when it is down, so the heat-up that it owes is known.
        int owed = startSetUp == 0 ? heatUpWeeks - startHeated : 0;
        int heated = startHeated;
        boolean[] mustHeat = new boolean[weeks];
        for (int t = 0; t < weeks; t++) {
            FixedWeek pin = pins.get(t);
            fixed[t] = pin != null && pin.overridesRules();
            fixedDown[t] = pin != null && pin.status() == FixedWeek.Status.DOWN;
            fixedHot[t] = pin != null && pin.forcesHot();
            mustHeat[t] = !line.canShutDown() && owed > 0 && !fixedDown[t] && !fixedHot[t];
            forcedIdle[t] = pin != null && pin.forcesIdle(line) && !mustHeat[t];
            heated = mustHeat[t] || (pin != null && pin.heating()) ? heated + 1 : 0;
            owed = mustHeat[t] || fixedDown[t] ? heatUpWeeks - heated : 0;
        }
        for (int t = weeks - 2; t >= 0; t--) {
            forcedAfter[t] = forcedIdle[t + 1] ? forcedAfter[t + 1] + 1 : 0;
        }
        for (int t = 0; t < weeks; t++) {
            double[] week = cellCosts(problem, t, pins.get(t), costs.cellCost[t], mustHeat[t]);
            // Weeks with nothing of their own share one array.
            cellCost[t] = t > 0 && Arrays.equals(week, cellCost[t - 1]) ? cellCost[t - 1] : week;
        }
        open = openSetUps();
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
        lostShare = other.lostShare;
        startUseCost = other.startUseCost;
        availability = other.availability;
        heatUpWeeks = other.heatUpWeeks;
        startHeated = other.startHeated;
        fixedDown = other.fixedDown;
        fixedHot = other.fixedHot;
        resources = other.resources;
        cellUse = other.cellUse;
        startUse = other.startUse;
        this.product = product;
        this.cellCost = cellCost;
        open = openSetUps();
    }

    /**
     * This line among renumbered products. It is allowed only the cells of {@code row} outside the weeks [from, to), and
     * inside them only the {@code offered} set-ups.
     */
    LineTable within(int[] productIndex, int[] row, int from, int to, boolean[] offered) {
        double[][] costs = new double[row.length][];
        for (int t = 0; t < costs.length; t++) {
            boolean free = t >= from && t < to;
            if (free && t > from && cellCost[t] == cellCost[t - 1]) {
                costs[t] = costs[t - 1];
                continue;
            }
            costs[t] = new double[cells];
            for (int cell = 0; cell < cells; cell++) {
                boolean allowed = free ? offered[Cell.setUp(cell)] : cell == row[t];
                costs[t][cell] = allowed ? cellCost[t][cell] : Double.POSITIVE_INFINITY;
            }
        }
        return new LineTable(
                this,
                Arrays.stream(product).map(i -> i < 0 ? i : productIndex[i]).toArray(),
                costs);
    }

    /** The cost of the weeks [first, last] of a row, with the switches into each of them and out of the last. */
    public double costOf(int[] row, int first, int last) {
        int before = setUpBefore(row, first);
        double cost = 0;
        for (int t = first; t <= last; t++) {
            int setUp = Cell.setUp(row[t]);
            cost += cellCost[t][row[t]] + switchCost(t, before, setUp);
            before = setUp;
        }
        return last + 1 < row.length ? cost + switchCost(last + 1, before, Cell.setUp(row[last + 1])) : cost;
    }

    /** The set-up of the week before week t of a row, as {@link #startSetUp} numbers it. */
    public int setUpBefore(int[] row, int t) {
        return t == 0 ? startSetUp : Cell.setUp(row[t - 1]);
    }

    /** What having this set-up in week t costs after {@code before}, the price of its resources included. */
    public double switchCost(int t, int before, int setUp) {
        return before < 0 || before == setUp ? 0 : switchCost[before][setUp] + startUseCost[t][setUp];
    }

    /** What producing on this set-up in week t makes after {@code before}. */
    public double output(int t, int before, int setUp) {
        return outputLosing(t, setUp, before < 0 ? 0 : lostShare[before][setUp]);
    }

    /** What producing on this set-up in week t makes if a switch takes this share of the week. */
    public double outputLosing(int t, int setUp, double share) {
        return availability[t] > share ? rate[setUp] * (availability[t] - share) : 0;
    }

    /** Whether some switch may lose part of a week. */
    public boolean losesDays() {
        return line.products().stream().anyMatch(row -> row.changeoverDays() > 0)
                || line.changeovers().stream().anyMatch(pair -> pair.days() != null && pair.days() > 0);
    }

    /** What week t of a row makes. */
    public double outputOf(int[] row, int t) {
        return Cell.isProducing(row[t]) ? output(t, setUpBefore(row, t), Cell.setUp(row[t])) : 0;
    }

    /** What this cell in week t uses, after {@code before}, of one of {@link Tables#resources}. */
    public double use(int resource, int t, int before, int cell) {
        int setUp = Cell.setUp(cell);
        return cellUse(resource, t, cell) + (before < 0 || before == setUp ? 0 : startUse(resource, setUp));
    }

    public double cellUse(int resource, int t, int cell) {
        return cellUse[t][cell * resources + resource];
    }

    /** What a switch to this set-up uses on top of its first week. */
    public double startUse(int resource, int setUp) {
        return startUse[setUp * resources + resource];
    }

    /** What a week that makes nothing costs at least, for a line that can be cold in it; else what being down would. */
    public double restingCost(int t) {
        return allows(t, Cell.DOWN) ? cellCost[t][Cell.DOWN] : line.downCostPerWeek();
    }

    /** Whether this set-up may give way to another in week t before it has lasted its least length. */
    public boolean mayCutShort(int t, int setUp) {
        return fixed[t] || (setUp == 0 && fixedHot[t]);
    }

    /** Whether a set-up may follow another in week t, and be idle in it. */
    public boolean maySwitchIdle(int t) {
        return line.changeoverWhileIdle() || fixed[t];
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
        for (int setUp : open) {
            for (int cell = Cell.idle(setUp); cell <= Cell.producing(setUp); cell++) {
                if ((cell < first || cell > last) && allows(t, cell)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The cost of having this set-up in the first week, given history. */
    public double startCost(int setUp) {
        return switchCost(0, startSetUp, setUp);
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

    private int[] openSetUps() {
        return IntStream.range(0, setUps)
                .filter(s -> {
                    boolean allowed = s == 0;
                    for (int t = 0; t < cellCost.length && !allowed; t++) {
                        allowed = allows(t, Cell.idle(s)) || allows(t, Cell.producing(s));
                    }
                    return allowed;
                })
                .toArray();
    }

    private double[] cellCosts(Problem problem, int t, @Nullable FixedWeek pin, double[] plain, boolean mustHeat) {
        List<LineWeek> published = problem.previousOf(line.id());
        boolean priced = t < published.size() && t < problem.changeCost().size();
        double[] costs = plain.clone();
        for (int cell = 0; (pin != null || priced) && cell < cells; cell++) {
            if (pin != null && !pin.allows(weekOfCell[cell])) {
                costs[cell] = Double.POSITIVE_INFINITY;
            } else if (priced && !published.get(t).equals(weekOfCell[cell])) {
                costs[cell] += problem.changeCost().get(t);
            }
        }
        if (!fixedDown[t] && (!line.canShutDown() || comesBeforeFixedRestart(t))) {
            costs[Cell.DOWN] = Double.POSITIVE_INFINITY;
        }
        if (!fixedDown[t] && (heatUpWeeks == 0 || !(line.canShutDown() || mustHeat))) {
            costs[Cell.HEATING] = Double.POSITIVE_INFINITY;
        }
        if (mustHeat) {
            Arrays.fill(costs, Cell.idle(1), cells, Double.POSITIVE_INFINITY);
        }
        return costs;
    }

    /** Whether a line that was cold in week t would have skipped some of the heat-up for a fixed hot week. */
    private boolean comesBeforeFixedRestart(int t) {
        for (int u = t + 1; u < fixed.length && u - t <= heatUpWeeks && !fixedDown[u]; u++) {
            if (fixedHot[u]) {
                return true;
            }
        }
        return false;
    }

    private static int trailing(List<LineWeek> history, Predicate<LineWeek> test) {
        int count = 0;
        while (count < history.size() && test.test(history.get(history.size() - 1 - count))) {
            count++;
        }
        return count;
    }
}
