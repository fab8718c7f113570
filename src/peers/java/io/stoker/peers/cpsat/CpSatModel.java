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
import io.stoker.solve.core.ResourceTable;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.LinkedHashMap;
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
    /** A Boolean that is true when a line switches to some set-up from this one. */
    private record Switch(int from, BoolVar made) {}

    final CpModel model = new CpModel();

    private final Tables tables;
    private final boolean soft;
    private final Scale scale;
    /** [line][week][cell]. */
    private final BoolVar[][][] cells;
    /** [line][week][set-up]: the switches that can lead to it. */
    private final Switch[][][][] switches;

    private final LinearExprBuilder backlog = LinearExpr.newBuilder();
    private final LinearExprBuilder outside = LinearExpr.newBuilder();
    private final Map<Integer, Double> costs = new TreeMap<>();
    private double fixedCost;
    private boolean exact;

    /** @param soft whether unpriced limits may be broken */
    CpSatModel(Tables tables, boolean soft) {
        this.tables = tables;
        this.soft = soft;
        scale = Scale.of(quantities());
        exact = scale.exact();
        switches = new Switch[tables.lines.length][tables.weeks][][];
        cells = new BoolVar[tables.lines.length][tables.weeks][];
        for (int j = 0; j < cells.length; j++) {
            line(j);
            idleStreaks(j);
            idleCaps(new int[] {j}, tables.lines[j].idleCap);
        }
        idleCaps(IntStream.range(0, cells.length).toArray(), tables.idleCap);
        Arrays.stream(tables.products).forEach(this::stock);
        IntStream.range(0, tables.resources.length).forEach(this::resourceLimit);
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
            switches[j][t] = new Switch[line.setUps][];
            for (int s = 0; s < line.setUps; s++) {
                setUp[t][s] = model.newBoolVar("");
                model.addExactlyOne(List.of(week[Cell.idle(s)], week[Cell.producing(s)], setUp[t][s].not()));
            }
            for (int s = 0; t == 0 && s < line.setUps; s++) {
                starts[0][s] = s == line.startSetUp ? model.falseLiteral() : setUp[0][s];
                charge(setUp[0][s], line.startCost(s));
                boolean switchesOver = line.startSetUp >= 0 && s != line.startSetUp;
                switches[j][0][s] =
                        switchesOver ? new Switch[] {new Switch(line.startSetUp, setUp[0][s])} : new Switch[0];
            }
            if (t > 0) {
                starts[t] = changeovers(j, t, setUp[t - 1], setUp[t]);
            }
            boolean mustProduce = !line.maySwitchIdle(t) && (t > 0 || line.startSetUp >= 0);
            for (int s = 1; mustProduce && s < line.setUps; s++) {
                model.addImplication(starts[t][s], week[Cell.producing(s)]);
            }
        }
        leastLengths(line, setUp, starts);
        heatUp(j, setUp);
    }

    /** A restart follows its heating weeks, and a line that cannot shut down is down only while it lacks them. */
    private void heatUp(int j, BoolVar[][] setUp) {
        LineTable line = tables.lines[j];
        for (int t = 0; t < tables.weeks && line.heatUpWeeks > 0; t++) {
            Literal wasDown = t > 0 ? setUp[t - 1][0] : constant(line.startSetUp == 0);
            List<Literal> heated = IntStream.range(t - line.heatUpWeeks, t)
                    .mapToObj(u -> u >= 0 ? cells[j][u][Cell.HEATING] : constant(-u <= line.startHeated))
                    .toList();
            if (!line.fixedHot[t]) {
                for (Literal heating : heated) {
                    model.addBoolOr(List.of(wasDown.not(), setUp[t][0], heating));
                }
            }
            if (!line.line.canShutDown() && !line.fixedDown[t]) {
                model.addImplication(setUp[t][0], wasDown);
                model.addBoolOr(heated.stream().map(Literal::not).toList()).onlyEnforceIf(setUp[t][0]);
            }
        }
    }

    private Literal constant(boolean value) {
        return value ? model.trueLiteral() : model.falseLiteral();
    }

    /** Returns whether each set-up starts. */
    private BoolVar[] changeovers(int j, int t, BoolVar[] before, BoolVar[] now) {
        LineTable line = tables.lines[j];
        BoolVar[] starts = booleans(line.setUps);
        for (int s = 0; s < line.setUps; s++) {
            model.addBoolAnd(List.of(now[s], before[s].not())).onlyEnforceIf(starts[s]);
            model.addGreaterOrEqual(LinearExpr.sum(new LinearArgument[] {starts[s], before[s]}), now[s]);
        }
        if (line.line.changeovers().isEmpty()) {
            for (int s = 0; s < line.setUps; s++) {
                int from = s == 0 ? 1 : 0;
                charge(starts[s], line.switchCost(t, from, s));
                switches[j][t][s] = new Switch[] {new Switch(from, starts[s])};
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
                charge(flow[from][to], line.switchCost(t, from, to));
            }
            int target = to;
            switches[j][t][to] = IntStream.range(0, line.setUps)
                    .filter(from -> from != target)
                    .mapToObj(from -> new Switch(from, flow[from][target]))
                    .toArray(Switch[]::new);
            model.addEquality(arriving, now[to]);
            model.addEquality(LinearExpr.sum(new LinearArgument[] {starts[to], flow[to][to]}), now[to]);
        }
        return starts;
    }

    /** A set-up that started too recently goes on, unless a fixed week cuts it short. */
    private void leastLengths(LineTable line, BoolVar[][] setUp, Literal[][] starts) {
        for (int t = 0; t < tables.weeks; t++) {
            for (int s = 0; s < line.setUps; s++) {
                if (line.mayCutShort(t, s)) {
                    continue;
                }
                int own = s;
                Literal wasOther = t == 0 ? model.falseLiteral() : setUp[t - 1][s].not();
                if (s == line.startSetUp && line.startRun + t < line.minWeeks[s]) {
                    model.addBoolOr(List.of(wasOther, setUp[t][s]));
                }
                for (int u = Math.max(0, t - line.minWeeks[s] + 1); u < t; u++) {
                    boolean cut = IntStream.range(u + 1, t).anyMatch(week -> line.mayCutShort(week, own));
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
                addOutput(made, product.line[k], t, product.setUp[k], product.holdingCost * (tables.weeks - t));
            }
            fixedCost += product.holdingCost * product.base[t];
            LinearExpr stock = LinearExpr.affine(made, 1, whole(product.base[t]));
            LinearExprBuilder onHand = LinearExpr.newBuilder().add(stock);
            if (product.base[t] < 0 && (soft || !product.hardBacklog)) {
                IntVar owed = positivePart(LinearExpr.term(stock, -1), -product.base[t]);
                onHand.add(owed);
                charge(owed, (product.holdingCost + product.backlogCost) / scale.factor());
                backlog.addTerm(owed, product.hardBacklog ? 1 : 0);
            }
            if (product.min[t] > 0 && (soft || !product.hardMin)) {
                IntVar below = positivePart(LinearExpr.affine(onHand, -1, whole(product.min[t])), product.min[t]);
                charge(below, product.belowMinCost / scale.factor());
                outside.addTerm(below, product.hardMin ? 1 : 0);
            }
            for (int k = 0; k < product.targetCost.length; k++) {
                double quantity = product.target[t][k];
                if (quantity > product.base[t]) {
                    IntVar lack =
                            positivePart(LinearExpr.affine(stock, -1, whole(quantity)), quantity - product.base[t]);
                    charge(lack, product.targetCost[k] / scale.factor());
                }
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

    /** Adds a week's output to {@code made}, less what a switch loses, and charges each unit for being held. */
    private void addOutput(LinearExprBuilder made, int j, int t, int setUp, double holding) {
        LineTable line = tables.lines[j];
        BoolVar produces = cells[j][t][Cell.producing(setUp)];
        double full = line.outputLosing(t, setUp, 0);
        made.addTerm(produces, whole(full));
        charge(produces, holding * full);
        for (Switch change : switches[j][t][setUp]) {
            double left = line.output(t, change.from, setUp);
            if (left < full) {
                BoolVar loses = model.newBoolVar("");
                model.addBoolAnd(List.of(produces, change.made)).onlyEnforceIf(loses);
                model.addBoolOr(List.of(produces.not(), change.made.not(), loses));
                made.addTerm(loses, whole(left) - whole(full));
                charge(loses, holding * (left - full));
            }
        }
    }

    private void resourceLimit(int r) {
        ResourceTable resource = tables.resources[r];
        for (int t = 0; t < tables.weeks; t++) {
            Map<BoolVar, Double> uses = new LinkedHashMap<>();
            for (int j = 0; j < cells.length && Double.isFinite(resource.limit()[t]); j++) {
                LineTable line = tables.lines[j];
                for (int cell = 0; cell < line.cells; cell++) {
                    uses.put(cells[j][t][cell], line.cellUse(r, t, cell));
                }
                for (int s = 0; s < line.setUps; s++) {
                    for (Switch change : switches[j][t][s]) {
                        uses.put(change.made, line.startUse(r, s));
                    }
                }
            }
            if (!uses.isEmpty()) {
                overLimit(uses, resource.limit()[t], resource.resource().overLimitCost());
            }
        }
    }

    private void overLimit(Map<BoolVar, Double> uses, double limit, double cost) {
        Scale own = Scale.of(
                DoubleStream.concat(uses.values().stream().mapToDouble(Double::doubleValue), DoubleStream.of(limit)));
        exact &= own.exact();
        LinearExprBuilder use = LinearExpr.newBuilder();
        uses.forEach((variable, amount) -> use.addTerm(variable, own.whole(amount)));
        IntVar above =
                model.newIntVar(0, uses.values().stream().mapToLong(own::whole).sum(), "");
        model.addLessOrEqual(use.addTerm(above, -1), own.whole(limit));
        charge(above, cost / own.factor());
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
        return scale.whole(quantity);
    }

    private DoubleStream rates(ProductTable product) {
        return IntStream.range(0, product.line.length)
                .mapToDouble(k -> tables.lines[product.line[k]].rate[product.setUp[k]]);
    }

    /** Every stock level, limit, target and output that the model holds. */
    private DoubleStream quantities() {
        DoubleStream.Builder all = DoubleStream.builder();
        for (ProductTable product : tables.products) {
            Stream.concat(Stream.of(product.base, product.min, product.max), Stream.of(product.target))
                    .flatMapToDouble(Arrays::stream)
                    .forEach(all);
        }
        for (LineTable line : tables.lines) {
            for (int t = 0; t < tables.weeks; t++) {
                for (int s = 1; s < line.setUps && (t == 0 || line.availability[t] != line.availability[t - 1]); s++) {
                    for (int from = 0; from <= line.setUps; from++) {
                        all.add(line.output(t, from, s));
                    }
                }
            }
        }
        return all.build();
    }
}
