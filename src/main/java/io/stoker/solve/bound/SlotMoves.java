package io.stoker.solve.bound;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineState;
import io.stoker.solve.core.LineTable;
import java.util.ArrayList;
import java.util.List;

/**
 * What an item may do on one line in a week, as a small automaton whose states are digits. Digit 0 means that the line
 * is set up for something else. Any other stands for the weeks that the set-up must still last and, for down weeks, the
 * heating weeks in a row. With one digit only, a set-up is not followed from week to week and pays no changeover.
 */
final class SlotMoves {
    /** The cell of a week in which the line is set up for something else. */
    static final int AWAY = -1;
    /** The loss of a move that starts no set-up. */
    static final int NO_START = -1;

    /** By digit: its first move. SlotMoves are in the order of their digits. */
    final int[] first;

    /** By move: the digit before and after it, its cell, and the class of {@link Losses} if it starts the set-up. */
    final int[] from;

    final int[] to;
    final int[] cell;
    final int[] loss;
    final int digits;
    final int startDigit;

    private final LineTable line;
    private final int setUp;
    private final boolean tracked;
    private final int heatUp;
    private final int losses;
    private final List<Held> held = new ArrayList<>();

    /** What a digit stands for. */
    private record Held(int stay, int heated) {}

    /** {@code longestRun} caps the least length that is kept; 0 leaves the set-up unfollowed. */
    SlotMoves(LineTable line, int setUp, int losses, int longestRun) {
        this.line = line;
        this.setUp = setUp;
        this.losses = losses;
        tracked = longestRun > 0;
        heatUp = setUp == 0 ? line.heatUpWeeks : 0;
        int least = Math.min(longestRun, line.minWeeks[setUp]);
        held.add(new Held(-1, 0));
        startDigit = tracked && line.startSetUp == setUp
                ? digitOf(Math.min(least - 1, LineState.stay(LineState.start(line))), line.startHeated)
                : 0;
        List<int[]> moves = new ArrayList<>();
        List<Integer> firsts = new ArrayList<>();
        for (int digit = 0; digit < held.size(); digit++) {
            firsts.add(moves.size());
            moves.add(new int[] {digit, 0, AWAY, NO_START});
            int stay = digit == 0 ? least - 1 : Math.max(0, held.get(digit).stay() - 1);
            for (int own = Cell.idle(setUp); own <= Cell.producing(setUp); own++) {
                int heated =
                        own == Cell.HEATING ? Math.min(heatUp, held.get(digit).heated() + 1) : 0;
                int next = tracked ? digitOf(stay, heated) : 0;
                for (int way = firstLoss(digit); way < firstLoss(digit) + ways(digit); way++) {
                    moves.add(new int[] {digit, next, own, way});
                }
            }
        }
        firsts.add(moves.size());
        digits = held.size();
        first = firsts.stream().mapToInt(n -> n).toArray();
        from = new int[moves.size()];
        to = new int[moves.size()];
        cell = new int[moves.size()];
        loss = new int[moves.size()];
        for (int m = 0; m < from.length; m++) {
            from[m] = moves.get(m)[0];
            to[m] = moves.get(m)[1];
            cell[m] = moves.get(m)[2];
            loss[m] = moves.get(m)[3];
        }
    }

    int count() {
        return from.length;
    }

    boolean isTracked() {
        return tracked;
    }

    /** The move for a week on the set-up; {@code way} is its class of loss, or {@link #NO_START}. */
    int moveOf(int digit, int ownCell, int way) {
        return first[digit] + 1 + (ownCell & 1) * ways(digit) + Math.max(0, way - firstLoss(digit));
    }

    /** Whether a line with this digit may leave the set-up in week t. */
    boolean mayEnd(int digit, int t) {
        Held state = held.get(digit);
        return digit == 0
                || (state.stay() == 0 || line.mayCutShort(t, setUp)) && (state.heated() >= heatUp || line.fixedHot[t]);
    }

    private int firstLoss(int digit) {
        return digit == 0 && tracked ? 0 : NO_START;
    }

    private int ways(int digit) {
        return digit > 0 ? 1 : tracked ? losses : losses + 1;
    }

    private int digitOf(int stay, int heated) {
        // A stay that the heat-up will serve anyway needs no digit of its own.
        Held state = new Held(stay > heatUp - heated ? stay : 0, Math.min(heatUp, heated));
        if (!held.contains(state)) {
            held.add(state);
        }
        return held.indexOf(state);
    }
}
