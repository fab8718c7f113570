package io.stoker.solve.paper;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.LineTable;
import java.util.Arrays;

/**
 * Stage 3: brings a run forward to join an earlier run of the same product on its line, when the changeovers saved
 * outweigh the stock held and every limit is kept. The weeks in between move back to make room.
 */
final class ForwardMoves {
    private ForwardMoves() {}

    static void improve(Draft draft, Effort effort) {
        int weeks = draft.tables.weeks;
        boolean moved = true;
        while (moved) {
            moved = false;
            for (int j = 0; j < draft.grid.length && !effort.isDone(); j++) {
                effort.spend(50.0 * weeks * weeks);
                for (int t = 1; t < weeks; t++) {
                    if (Cell.isProducing(draft.grid[j][t]) && draft.grid[j][t] != draft.grid[j][t - 1]) {
                        moved |= bringForward(draft, j, t);
                    }
                }
            }
        }
    }

    /** Tries the run that starts in week {@code start} behind each earlier run of its product, nearest first. */
    private static boolean bringForward(Draft draft, int line, int start) {
        LineTable table = draft.tables.lines[line];
        int[] row = draft.grid[line];
        int cell = row[start];
        int length = 0;
        while (start + length < row.length && row[start + length] == cell && !table.fixed[start + length]) {
            length++;
        }
        for (int to = start - 1; to >= 0 && !table.fixed[to]; to--) {
            boolean joins = to == 0 ? table.startSetUp == Cell.setUp(cell) : row[to - 1] == cell;
            for (int count = length; joins && row[to] != cell && count > 0; count--) {
                if (tryRow(draft, line, moved(row, start, count, to, false), to, start + count - 1)
                        || tryRow(draft, line, moved(row, start, count, to, true), to, start + count - 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Each moved week pushes back all the weeks that it passes, or only those up to the first week without work. */
    static int[] moved(int[] row, int start, int count, int to, boolean fillsGaps) {
        int[] next = row.clone();
        for (int k = 0; k < count; k++) {
            int end = to + k;
            while (end < start + k && !(fillsGaps && next[end] == Cell.DOWN)) {
                end++;
            }
            next[start + k] = Cell.DOWN;
            System.arraycopy(next, to + k, next, to + k + 1, end - to - k);
            next[to + k] = row[start];
        }
        return next;
    }

    private static boolean tryRow(Draft draft, int line, int[] next, int first, int last) {
        double now = draft.costOf(line, draft.grid[line], first, last);
        if (draft.costOf(line, next, first, last) >= now - 1e-9 * (1 + Math.abs(now))) {
            return false;
        }
        int[] old = draft.grid[line].clone();
        write(draft, line, next, first, last);
        boolean keeps = Arrays.stream(draft.tables.lines[line].product)
                .allMatch(product -> product < 0 || draft.keepsLimits(product, first, last));
        if (!keeps) {
            write(draft, line, old, first, last);
        }
        return keeps;
    }

    private static void write(Draft draft, int line, int[] row, int first, int last) {
        for (int t = first; t <= last; t++) {
            if (draft.grid[line][t] != row[t]) {
                draft.set(line, t, row[t]);
            }
        }
    }
}
