package io.stoker.solve.highs;

import static io.stoker.solve.highs.Program.ONE;
import static io.stoker.solve.highs.Program.ZERO;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One line's variables and rules. Equation numbers are those of de Matta and Miller (1996). */
final class LineRows {
    /** Beyond this many set-ups, a flow's square of columns costs more than its bound gives. */
    private static final int MOST_FLOW_SET_UPS = 12;

    /** Y, by week and set-up: the line is set up so. */
    final int[][] setUp;
    /** W: it produces on that set-up. For set-up 0 this is H: it heats. */
    final int[][] works;
    /** Z: that set-up starts. Without history, the first week's set-up starts at no cost. */
    final int[][] starts;

    final LineTable table;
    final OutputRows output;

    private final PlantModel model;
    private final Program program;
    private final boolean @Nullable [][] mask;
    private final int weeks;
    private final boolean flows;

    LineRows(PlantModel model, LineTable table, boolean @Nullable [][] mask) {
        this.model = model;
        this.table = table;
        this.mask = mask;
        program = model.program();
        weeks = model.tables().weeks;
        setUp = new int[weeks][table.setUps];
        works = new int[weeks][table.setUps];
        starts = new int[weeks][table.setUps];
        output = new OutputRows(program, this);
        flows = isSequenceDependent() || model.form() == Form.TIGHT && table.setUps <= MOST_FLOW_SET_UPS;
    }

    void build() {
        for (int t = 0; t < weeks; t++) {
            model.checkBudget();
            cells(t);
            oneSetUp(t);
            productionNeedsSetUp(t);
            changeovers(t);
            leastLengths(t);
            changeoverProduces(t);
            idleStreak(t);
        }
        model.idleBudget(List.of(this), table.idleCap);
        new HeatUpRows(model, this).build();
    }

    /** Adds 1 to the open row if the solver chooses to idle this line in week t. */
    void addChosenIdle(int t) {
        for (int s = 1; s < table.setUps && !table.forcedIdle[t]; s++) {
            program.add(setUp[t][s], 1).add(works[t][s], -1);
        }
    }

    /** Adds the line's use of a limited resource in week t, counted in {@code unit}s, to the open row. */
    void addUse(int resource, int t, double unit) {
        for (int s = 0; s < table.setUps; s++) {
            double resting = table.cellUse(resource, t, Cell.idle(s));
            program.add(setUp[t][s], resting / unit);
            program.add(works[t][s], (table.cellUse(resource, t, Cell.producing(s)) - resting) / unit);
            program.add(hasWeekBefore(t) ? starts[t][s] : ZERO, table.startUse(resource, s) / unit);
        }
    }

    boolean startMustProduce(int t) {
        return !table.maySwitchIdle(t) && hasWeekBefore(t);
    }

    boolean allows(int t, int cell) {
        return table.allows(t, cell) && (mask == null || mask[t] == null || mask[t][cell]);
    }

    /** (11), (12) and their terms of (1). A variable that has no choice is a constant. */
    private void cells(int t) {
        long choices =
                IntStream.range(0, table.setUps).filter(s -> allowsSetUp(t, s)).count();
        for (int s = 0; s < table.setUps; s++) {
            setUp[t][s] = !allowsSetUp(t, s) ? ZERO : choices == 1 ? ONE : program.binary();
            works[t][s] = ZERO;
            if (setUp[t][s] == ZERO) {
                continue;
            }
            int resting = Cell.idle(s);
            double restingCost = allows(t, resting) ? table.cellCost[t][resting] : 0;
            model.charge(setUp[t][s], restingCost);
            if (allows(t, Cell.producing(s))) {
                works[t][s] = allows(t, resting) ? program.binary() : setUp[t][s];
                model.charge(works[t][s], table.cellCost[t][Cell.producing(s)] - restingCost);
            }
        }
    }

    /** (4). */
    private void oneSetUp(int t) {
        for (int column : setUp[t]) {
            program.add(column, 1);
        }
        program.equalTo(1);
    }

    /** (6); and a line heats only while it is down. */
    private void productionNeedsSetUp(int t) {
        for (int s = 0; s < table.setUps; s++) {
            program.add(works[t][s], 1).add(setUp[t][s], -1).atMost(0);
        }
    }

    private void changeovers(int t) {
        int from = t == 0 ? table.startSetUp : decided(t - 1);
        if (t == 0 || from >= 0) {
            for (int s = 0; s < table.setUps; s++) {
                starts[t][s] = s == from ? ZERO : setUp[t][s];
                model.charge(starts[t][s], table.switchCost(t, from, s));
                if (output.losesDays && s > 0) {
                    output.changeoverDays(t, s, Map.of(from, starts[t][s]));
                }
            }
        } else if (flows) {
            changeoverFlow(t);
        } else {
            startUps(t);
        }
    }

    /** (5), and (13). Z is also kept from rising above its true value where covers or lost output could reward that. */
    private void startUps(int t) {
        for (int s = 0; s < table.setUps; s++) {
            int before = setUp[t - 1][s];
            starts[t][s] = setUp[t][s] == ZERO || before == ZERO ? setUp[t][s] : program.continuous(0, 1);
            model.charge(starts[t][s], table.switchCost(t, s == 0 ? 1 : 0, s));
            program.add(starts[t][s], 1).add(setUp[t][s], -1).add(before, 1).atLeast(0);
            if (model.form() == Form.TIGHT || output.losesDays) {
                program.add(starts[t][s], 1).add(setUp[t][s], -1).atMost(0);
                program.add(starts[t][s], 1).add(before, 1).atMost(1);
            }
            if (output.losesDays && s > 0) {
                output.changeoverDays(t, s, Map.of(0, starts[t][s]));
            }
        }
    }

    /** One unit flows from last week's set-up to this week's, as in Pochet and Wolsey's changeover model. */
    private void changeoverFlow(int t) {
        int[][] flow = new int[table.setUps][table.setUps];
        int only = decided(t);
        for (int from = 0; from < table.setUps; from++) {
            for (int to = 0; to < table.setUps; to++) {
                boolean open = setUp[t - 1][from] != ZERO && setUp[t][to] != ZERO;
                flow[from][to] = !open ? ZERO : only >= 0 ? setUp[t - 1][from] : program.continuous(0, 1);
                model.charge(flow[from][to], table.switchCost(t, from, to));
                program.add(flow[from][to], 1);
            }
            program.add(setUp[t - 1][from], -1).equalTo(0);
        }
        for (int to = 0; to < table.setUps; to++) {
            for (int[] row : flow) {
                program.add(row[to], 1);
            }
            program.add(setUp[t][to], -1).equalTo(0);
            starts[t][to] = flow[to][to] == ZERO ? setUp[t][to] : program.continuous(0, 1);
            program.add(starts[t][to], 1)
                    .add(flow[to][to], 1)
                    .add(setUp[t][to], -1)
                    .equalTo(0);
            if (output.losesDays && to > 0) {
                Map<Integer, Integer> switches = new TreeMap<>();
                for (int from = 0; from < table.setUps; from++) {
                    switches.put(from, flow[from][to]);
                }
                output.changeoverDays(t, to, switches);
            }
        }
    }

    /**
     * A set-up that started less than its least length ago is still there. A fixed week in between may have ended it,
     * so for a start before one, the rule is only that the set-up does not end now.
     */
    private void leastLengths(int t) {
        for (int s = 0; s < table.setUps; s++) {
            if (table.minWeeks[s] <= 1 || table.mayCutShort(t, s)) {
                continue;
            }
            int first = Math.max(0, t - table.minWeeks[s] + 1);
            int inherited = s == table.startSetUp && table.startRun + t < table.minWeeks[s] ? ONE : ZERO;
            int u = t;
            boolean pastFixed = false;
            for (; u >= first && !pastFixed; u--) {
                program.add(starts[u][s], 1);
                pastFixed = table.mayCutShort(u, s);
            }
            program.add(pastFixed ? ZERO : inherited, 1).add(setUp[t][s], -1).atMost(0);
            for (; pastFixed && u >= first - 1; u--) {
                program.add(u < first ? inherited : starts[u][s], 1);
                program.add(setUp[t - 1][s], 1).add(setUp[t][s], -1).atMost(1);
            }
        }
    }

    private void changeoverProduces(int t) {
        if (startMustProduce(t)) {
            for (int s = 1; s < table.setUps; s++) {
                program.add(starts[t][s], 1).add(works[t][s], -1).atMost(0);
            }
        }
    }

    /** (7), for the window that ends in week t. Idle weeks that were not chosen use the limit up. */
    private void idleStreak(int t) {
        if (table.maxStreak >= t + 1 + table.startStreak) {
            return;
        }
        int forced = Math.max(0, table.maxStreak - t);
        for (int u = Math.max(0, t - table.maxStreak); u <= t; u++) {
            forced += table.forcedIdle[u] ? 1 : 0;
            addChosenIdle(u);
        }
        program.atMost(Math.max(0, table.maxStreak - forced));
    }

    private boolean allowsSetUp(int t, int s) {
        return allows(t, Cell.idle(s)) || allows(t, Cell.producing(s));
    }

    private boolean hasWeekBefore(int t) {
        return t > 0 || table.startSetUp >= 0;
    }

    /** The only set-up that week t can have, or -1. */
    private int decided(int t) {
        for (int s = 0; s < table.setUps; s++) {
            if (setUp[t][s] == ONE) {
                return s;
            }
        }
        return -1;
    }

    private boolean isSequenceDependent() {
        for (int to = 1; to < table.setUps; to++) {
            for (int from = 1; from < table.setUps; from++) {
                if (from != to
                        && (table.switchCost[from][to] != table.switchCost[0][to]
                                || table.lostShare[from][to] != table.lostShare[0][to])) {
                    return true;
                }
            }
        }
        return false;
    }
}
