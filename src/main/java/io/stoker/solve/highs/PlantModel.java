package io.stoker.solve.highs;

import static io.stoker.solve.highs.Program.ONE;

import io.stoker.model.Evaluator;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.ResourceTable;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A planning problem as a mixed-integer program, with every rule. {@link LineRows} and {@link StockRows} write the rows
 * of each line and product; this class writes those of the plant, and turns grids into solutions and back.
 */
public final class PlantModel {
    /** Columns plus entries. HiGHS needs about half a kilobyte for each, outside the Java heap. */
    private static final int MOST_SIZE = 4_000_000;

    private final Program program = new Program();
    private final Tables tables;
    private final Form form;
    private final Objective objective;
    private final BooleanSupplier giveUp;
    private final List<LineRows> lines = new ArrayList<>();
    private final List<StockRows> stocks = new ArrayList<>();
    private final List<StartUpCovers> covers = new ArrayList<>();

    /** Ends the building of a model that is too large, or too late. */
    static final class OverBudget extends RuntimeException {
        OverBudget() {
            super(null, null, false, false);
        }
    }

    PlantModel(Tables tables, Form form, Objective objective, boolean @Nullable [][][] mask, BooleanSupplier giveUp) {
        this.tables = tables;
        this.form = form;
        this.objective = objective;
        this.giveUp = giveUp;
        for (int j = 0; j < tables.lines.length; j++) {
            lines.add(new LineRows(this, tables.lines[j], mask == null ? null : mask[j]));
            lines.get(j).build();
        }
        idleBudget(lines, tables.idleCap);
        for (int r = 0; r < tables.resources.length; r++) {
            resourceLimit(r);
        }
        for (int i = 0; i < tables.products.length; i++) {
            stocks.add(new StockRows(this, i));
            stocks.get(i).build();
        }
        shortfall(stock -> stock.backlog, Objective.Stage.BACKLOG, objective.mostBacklog());
        shortfall(stock -> stock.outside, Objective.Stage.OUTSIDE, objective.mostOutside());
        for (int i = 0; form == Form.TIGHT && i < tables.products.length; i++) {
            if (stocks.get(i).needs.fastest > 0) {
                covers.add(new StartUpCovers(this, i, stocks.get(i)));
            }
        }
    }

    public Program program() {
        return program;
    }

    public Tables tables() {
        return tables;
    }

    /** The column W of a product on the {@code maker}-th of its lines. */
    public int produces(int product, int maker, int t) {
        ProductTable table = tables.products[product];
        return lines.get(table.line[maker]).works[t][table.setUp[maker]];
    }

    /**
     * Adds Y[from] + Z[from + 1] + ... + Z[to], over the product's lines, to the open row. The sum is 0 only if no line
     * is set up for the product in those weeks.
     */
    public void addSetUpDuring(int product, int from, int to) {
        checkBudget();
        for (int k = 0; k < tables.products[product].line.length; k++) {
            program.add(setUp(product, k, from), 1);
            for (int u = from + 1; u <= to; u++) {
                program.add(starts(product, k, u), 1);
            }
        }
    }

    /** The column of a product's output up to and including week t, in weeks of its fastest line. */
    public int made(int product, int t) {
        return stocks.get(product).made[t];
    }

    OutputRows outputOf(int line) {
        return lines.get(line).output;
    }

    int setUp(int product, int maker, int t) {
        ProductTable table = tables.products[product];
        return lines.get(table.line[maker]).setUp[t][table.setUp[maker]];
    }

    int starts(int product, int maker, int t) {
        ProductTable table = tables.products[product];
        return lines.get(table.line[maker]).starts[t][table.setUp[maker]];
    }

    /** Adds the start-up covers that a relaxed solution breaks. */
    void separate(double[] levels) {
        covers.forEach(product -> product.separate(levels));
    }

    Form form() {
        return form;
    }

    Objective objective() {
        return objective;
    }

    /** Adds to the cost, which is the objective only in the last stage. */
    void charge(int column, double amount) {
        if (objective.stage() == Objective.Stage.COST) {
            program.charge(column, amount);
        }
    }

    void checkBudget() {
        if (program.columns + program.entries > MOST_SIZE || giveUp.getAsBoolean()) {
            throw new OverBudget();
        }
    }

    /** (8) for one line and (9) for all, in each prefix of the plan whose cap is below the next one's. */
    void idleBudget(List<LineRows> over, int[] caps) {
        for (int t = 0; t < tables.weeks; t++) {
            if (caps[t] < (t + 1) * over.size() && (t + 1 == tables.weeks || caps[t] < caps[t + 1])) {
                checkBudget();
                for (LineRows line : over) {
                    IntStream.rangeClosed(0, t).forEach(line::addChosenIdle);
                }
                program.atMost(caps[t]);
            }
        }
    }

    /** Use above a week's limit is bought at its cost. It is counted in the largest use of a week, to keep rows near 1. */
    private void resourceLimit(int resource) {
        ResourceTable table = tables.resources[resource];
        for (int t = 0; t < tables.weeks && objective.stage() == Objective.Stage.COST; t++) {
            double unit = largestUse(resource, t);
            if (unit > 0 && Double.isFinite(table.limit()[t])) {
                checkBudget();
                int above = program.continuous(0, Program.INFINITY);
                charge(above, table.resource().overLimitCost() * unit);
                for (LineRows line : lines) {
                    line.addUse(resource, t, unit);
                }
                program.add(above, -1).atMost(table.limit()[t] / unit);
            }
        }
    }

    private double largestUse(int resource, int t) {
        double largest = 0;
        for (LineTable line : tables.lines) {
            for (int cell = 0; cell < line.cells; cell++) {
                largest =
                        Math.max(largest, line.cellUse(resource, t, cell) + line.startUse(resource, Cell.setUp(cell)));
            }
        }
        return largest;
    }

    /** A kind of shortfall is the objective in its own stage, and held to its best in later ones. */
    private void shortfall(Function<StockRows, int[]> kind, Objective.Stage stage, double most) {
        double unit = stocks.stream().mapToDouble(stock -> stock.unit).min().orElse(1);
        for (StockRows stock : stocks) {
            for (int column : kind.apply(stock)) {
                program.charge(column, objective.stage() == stage ? stock.unit : 0);
                program.add(column, stock.unit / unit);
            }
        }
        program.atMost((most * (1 + 1e-10) + forgiven()) / unit);
    }

    /** The most stock that the evaluator's tolerance can overlook, over all products and weeks. */
    private double forgiven() {
        return 2 * Evaluator.TOLERANCE * tables.weeks * tables.products.length;
    }

    /** How far the objective can be above the evaluator's value for the same plan, by its tolerance alone. */
    double slack() {
        double price = objective.stage() != Objective.Stage.COST
                ? 1
                : Arrays.stream(tables.products)
                        .mapToDouble(product -> product.backlogCost + product.belowMinCost)
                        .average()
                        .orElse(0);
        return price * forgiven();
    }

    /** The integer columns of a grid, or null if it uses a cell that is not allowed. */
    double @Nullable [] levelsOf(int[][] grid) {
        double[] levels = new double[program.columns];
        for (int j = 0; j < grid.length; j++) {
            LineRows line = lines.get(j);
            for (int t = 0; t < tables.weeks; t++) {
                int cell = grid[j][t];
                if (cell < 0 || !line.allows(t, cell)) {
                    return null;
                }
                raise(levels, line.setUp[t][Cell.setUp(cell)]);
                if (cell == Cell.producing(Cell.setUp(cell))) {
                    raise(levels, line.works[t][Cell.setUp(cell)]);
                }
            }
        }
        stocks.forEach(stock -> stock.fill(grid, levels));
        return levels;
    }

    int[][] gridOf(double[] levels) {
        int[][] grid = new int[lines.size()][tables.weeks];
        for (int j = 0; j < grid.length; j++) {
            LineRows line = lines.get(j);
            for (int t = 0; t < tables.weeks; t++) {
                for (int s = 0; s < line.setUp[t].length; s++) {
                    if (Program.level(levels, line.setUp[t][s]) > 0.5) {
                        grid[j][t] = Program.level(levels, line.works[t][s]) > 0.5 ? Cell.producing(s) : Cell.idle(s);
                    }
                }
            }
        }
        return grid;
    }

    /**
     * Adds to the open row how many of the decisions that settle a product's output, up to and including {@code week},
     * differ from a solution's. Where switches take time, the set-ups are among them.
     */
    void addDistance(double[] levels, int product, int week) {
        ProductTable table = tables.products[product];
        for (int k = 0; k < table.line.length; k++) {
            LineRows line = lines.get(table.line[k]);
            for (int t = 0; t <= week; t++) {
                addDifference(levels, produces(product, k, t));
                for (int s = 0; s < line.setUp[t].length && line.output.losesDays; s++) {
                    addDifference(levels, line.setUp[t][s]);
                }
            }
        }
    }

    private void addDifference(double[] levels, int column) {
        boolean on = Program.level(levels, column) > 0.5;
        program.add(ONE, on ? 1 : 0).add(column, on ? -1 : 1);
    }

    private static void raise(double[] levels, int column) {
        if (column >= 0) {
            levels[column] = 1;
        }
    }
}
