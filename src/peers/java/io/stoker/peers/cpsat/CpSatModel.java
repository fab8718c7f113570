package io.stoker.peers.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every rule, for CP-SAT: a Boolean for each cell and set-up, changeovers as a flow of Booleans where they depend on
 * the sequence, and stock limits on sums of Booleans, which presolve rounds. Quantities are scaled to whole numbers.
 */
final class CpSatModel {
    private static final int MOST_DECIMALS = 6;

    final CpModel model = new CpModel();

    private final Tables tables;
    private final boolean soft;
    private final double scale;
    private final boolean exact;
    /** [line][week][cell]. */
    private final BoolVar[][][] cells;

    private final LinearExprBuilder backlog = LinearExpr.newBuilder();
    private final LinearExprBuilder outside = LinearExpr.newBuilder();
    private final Map<Integer, Double> costs = new TreeMap<>();
    private double fixedCost;

    /** @param soft whether unpriced limits may be broken */
    CpSatModel(Tables tables, boolean soft) {
        this.tables = tables;
        this.soft = soft;
        scale = Math.pow(
                10,
                IntStream.range(0, MOST_DECIMALS)
                        .filter(decimals -> isWhole(Math.pow(10, decimals)))
                        .findFirst()
                        .orElse(MOST_DECIMALS));
        exact = isWhole(scale);
        cells = new BoolVar[tables.lines.length][tables.weeks][];
        for (int j = 0; j < cells.length; j++) {
            line(j);
            idleStreaks(j);
            idleCaps(new int[] {j}, tables.lines[j].idleCap);
        }
        idleCaps(IntStream.range(0, cells.length).toArray(), tables.idleCap);
        Arrays.stream(tables.products).forEach(this::stock);
    }

    /** Whether CP-SAT's bound is one on the problem's cost: the limits are hard, and no quantity was rounded. */
    boolean boundHolds() {
        return !soft && exact;
    }

    LinearExpr backlog() {
        return backlog.build();
    }

    LinearExpr outside() {
        return outside.build();
    }

    void minimiseCost() {
        IntVar[] variables =
                costs.keySet().stream().map(model::getIntVarFromProtoIndex).toArray(IntVar[]::new);
        double[] amounts =
                costs.values().stream().mapToDouble(Double::doubleValue).toArray();
        model.minimize(DoubleLinearExpr.weightedSumWithOffset(variables, amounts, fixedCost));
    }

    void hint(int[][] grid) {
        for (int j = 0; j < cells.length; j++) {
            for (int t = 0; t < tables.weeks; t++) {
                for (int cell = 0; cell < cells[j][t].length; cell++) {
                    model.addHint(cells[j][t][cell], cell == grid[j][t]);
                }
            }
        }
    }

    int[][] gridOf(Predicate<Literal> isTrue) {
        int[][] grid = new int[cells.length][tables.weeks];
        for (int j = 0; j < cells.length; j++) {
            for (int t = 0; t < tables.weeks; t++) {
                while (!isTrue.test(cells[j][t][grid[j][t]])) {
                    grid[j][t]++;
                }
            }
        }
        return grid;
    }

    private void line(int j) {
        LineTable line = tables.lines[j];
        BoolVar[][] setUp = new BoolVar[tables.weeks][line.setUps];
        Literal[][] starts = new Literal[tables.weeks][line.setUps];
        for (int t = 0; t < tables.weeks; t++) {
            BoolVar[] week = booleans(line.cells);
            cells[j][t] = week;
            model.addExactlyOne(week);
            for (int cell = 0; cell < line.cells; cell++) {
                if (line.allows(t, cell)) {
                    charge(week[cell], line.cellCost[t][cell]);
                } else {
                    model.addEquality(week[cell], 0);
                }
            }
            setUp[t][0] = week[Cell.DOWN];
            for (int s = 1; s < line.setUps; s++) {
                setUp[t][s] = model.newBoolVar("");
                model.addExactlyOne(List.of(week[Cell.idle(s)], week[Cell.producing(s)], setUp[t][s].not()));
            }
            for (int s = 0; t == 0 && s < line.setUps; s++) {
                starts[0][s] = s == line.startSetUp ? model.falseLiteral() : setUp[0][s];
                charge(setUp[0][s], line.startCost(s));
            }
            if (t > 0) {
                starts[t] = changeovers(line, setUp[t - 1], setUp[t]);
            }
            boolean mustProduce = !line.line.changeoverWhileIdle() && !line.fixed[t] && (t > 0 || line.startSetUp >= 0);
            for (int s = 1; mustProduce && s < line.setUps; s++) {
                model.addImplication(starts[t][s], week[Cell.producing(s)]);
            }
        }
        leastLengths(line, setUp, starts);
    }

    /** Returns whether each set-up starts. */
    private BoolVar[] changeovers(LineTable line, BoolVar[] before, BoolVar[] now) {
        BoolVar[] starts = booleans(line.setUps);
        for (int s = 0; s < line.setUps; s++) {
            model.addBoolAnd(List.of(now[s], before[s].not())).onlyEnforceIf(starts[s]);
            model.addGreaterOrEqual(LinearExpr.sum(new LinearArgument[] {starts[s], before[s]}), now[s]);
        }
        if (line.line.changeovers().isEmpty()) {
            for (int s = 0; s < line.setUps && line.setUps > 1; s++) {
                charge(starts[s], line.switchCost[s == 0 ? 1 : 0][s]);
            }
            return starts;
        }
        BoolVar[][] flow = new BoolVar[line.setUps][];
        for (int from = 0; from < line.setUps; from++) {
            flow[from] = booleans(line.setUps);
            model.addEquality(LinearExpr.sum(flow[from]), before[from]);
        }
        for (int to = 0; to < line.setUps; to++) {
            LinearExprBuilder arriving = LinearExpr.newBuilder();
            for (int from = 0; from < line.setUps; from++) {
                arriving.add(flow[from][to]);
                charge(flow[from][to], line.switchCost[from][to]);
            }
            model.addEquality(arriving, now[to]);
            model.addEquality(LinearExpr.sum(new LinearArgument[] {starts[to], flow[to][to]}), now[to]);
        }
        return starts;
    }

    /** A set-up that started too recently goes on, unless this week is fixed. */
    private void leastLengths(LineTable line, BoolVar[][] setUp, Literal[][] starts) {
        for (int t = 0; t < tables.weeks; t++) {
            for (int s = 0; s < line.setUps && !line.fixed[t]; s++) {
                Literal wasOther = t == 0 ? model.falseLiteral() : setUp[t - 1][s].not();
                if (s == line.startSetUp && line.startRun + t < line.minWeeks[s]) {
                    model.addBoolOr(List.of(wasOther, setUp[t][s]));
                }
                for (int u = Math.max(0, t - line.minWeeks[s] + 1); u < t; u++) {
                    boolean cut = IntStream.range(u + 1, t).anyMatch(week -> line.fixed[week]);
                    model.addBoolOr(List.of(starts[u][s].not(), cut ? wasOther : model.falseLiteral(), setUp[t][s]));
                }
            }
        }
    }

    private void idleStreaks(int j) {
        LineTable line = tables.lines[j];
        for (int t = Math.max(0, line.maxStreak - line.startStreak); t < tables.weeks; t++) {
            LinearExprBuilder chosen = LinearExpr.newBuilder();
            int free = 0;
            for (int u = Math.max(0, t - line.maxStreak); u <= t; u++) {
                addChosenIdle(chosen, j, u);
                free += line.forcedIdle[u] ? 0 : 1;
            }
            model.addLessOrEqual(chosen, Math.max(0, free - 1));
        }
    }

    private void idleCaps(int[] lines, int[] caps) {
        LinearExprBuilder chosen = LinearExpr.newBuilder();
        for (int t = 0; t < tables.weeks; t++) {
            for (int j : lines) {
                addChosenIdle(chosen, j, t);
            }
            if (caps[t] < LineTable.NO_LIMIT && (t + 1 == tables.weeks || caps[t] < caps[t + 1])) {
                model.addLessOrEqual(chosen, caps[t]);
            }
        }
    }

    private void addChosenIdle(LinearExprBuilder sum, int j, int t) {
        for (int s = 1; s < tables.lines[j].setUps && !tables.lines[j].forcedIdle[t]; s++) {
            sum.add(cells[j][t][Cell.idle(s)]);
        }
    }

    private void stock(ProductTable product) {
        LinearExprBuilder made = LinearExpr.newBuilder();
        for (int t = 0; t < tables.weeks; t++) {
            for (int k = 0; k < product.line.length; k++) {
                BoolVar produces = cells[product.line[k]][t][Cell.producing(product.setUp[k])];
                double rate = tables.lines[product.line[k]].rate[product.setUp[k]];
                made.addTerm(produces, whole(rate));
                charge(produces, product.holdingCost * rate * (tables.weeks - t));
            }
            fixedCost += product.holdingCost * product.base[t];
            LinearExpr stock = LinearExpr.affine(made, 1, whole(product.base[t]));
            LinearExprBuilder onHand = LinearExpr.newBuilder().add(stock);
            if (product.base[t] < 0 && (soft || !product.hardBacklog)) {
                IntVar owed = positivePart(LinearExpr.term(stock, -1), -product.base[t]);
                onHand.add(owed);
                charge(owed, (product.holdingCost + product.backlogCost) / scale);
                backlog.addTerm(owed, product.hardBacklog ? 1 : 0);
            }
            if (product.min[t] > 0 && (soft || !product.hardMin)) {
                IntVar below = positivePart(LinearExpr.affine(onHand, -1, whole(product.min[t])), product.min[t]);
                charge(below, product.belowMinCost / scale);
                outside.addTerm(below, product.hardMin ? 1 : 0);
            }
            if (!soft && Double.isFinite(product.floor[t])) {
                model.addGreaterOrEqual(stock, whole(product.floor[t]));
            }
            if (Double.isFinite(product.max[t]) && !soft) {
                model.addLessOrEqual(stock, whole(product.max[t]));
            } else if (Double.isFinite(product.max[t])) {
                double most =
                        Math.max(0, product.base[t]) + (t + 1) * rates(product).sum();
                outside.add(positivePart(LinearExpr.affine(stock, 1, -whole(product.max[t])), most));
            }
        }
    }

    private IntVar positivePart(LinearExpr amount, double most) {
        IntVar part = model.newIntVar(0, whole(most) + 1, "");
        model.addMaxEquality(part, new LinearArgument[] {amount, LinearExpr.constant(0)});
        return part;
    }

    private BoolVar[] booleans(int count) {
        return Stream.generate(() -> model.newBoolVar("")).limit(count).toArray(BoolVar[]::new);
    }

    private void charge(IntVar variable, double amount) {
        costs.merge(variable.getIndex(), amount, Double::sum);
    }

    private long whole(double quantity) {
        return Math.round(quantity * scale);
    }

    private DoubleStream rates(ProductTable product) {
        return IntStream.range(0, product.line.length)
                .mapToDouble(k -> tables.lines[product.line[k]].rate[product.setUp[k]]);
    }

    private boolean isWhole(double factor) {
        return Arrays.stream(tables.products)
                .flatMap(product -> Stream.of(
                        product.base, product.min, product.max, rates(product).toArray()))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .allMatch(quantity -> Math.abs(quantity - Math.rint(quantity * factor) / factor) < 1e-8);
    }
}
