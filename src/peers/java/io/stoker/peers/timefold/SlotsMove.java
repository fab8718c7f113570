package io.stoker.peers.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Gives new cells to several slots at once. */
final class SlotsMove extends AbstractMove<Board> {
    private final List<Slot> slots = new ArrayList<>();
    private final List<Integer> cells = new ArrayList<>();
    private boolean allowed = true;

    /** Adds the weeks in which a row differs from the board's. */
    SlotsMove with(Board board, int line, int[] row) {
        for (int t = 0; t < row.length; t++) {
            Slot slot = board.slot(line, t);
            if (slot.cell != row[t]) {
                slots.add(slot);
                cells.add(row[t]);
                allowed &= board.tables.lines[line].allows(t, row[t]);
            }
        }
        return this;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Board> director) {
        return allowed && !slots.isEmpty();
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<Board> director) {
        for (int k = 0; k < slots.size(); k++) {
            director.beforeVariableChanged(slots.get(k), "cell");
            slots.get(k).cell = cells.get(k);
            director.afterVariableChanged(slots.get(k), "cell");
        }
    }

    @Override
    public Collection<?> getPlanningEntities() {
        return slots;
    }

    @Override
    public Collection<?> getPlanningValues() {
        return cells;
    }
}
