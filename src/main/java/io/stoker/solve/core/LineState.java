package io.stoker.solve.core;

/**
 * All that a line's rules need to know of its past, in one long. From the low end, 12 bits each: the set-up plus one,
 * the weeks that it must still last, the idle streak, the chosen idle weeks, and the heating weeks in a row. What no rule looks at stays zero, so
 * that equal futures have equal states.
 */
public final class LineState {
    public static final long ILLEGAL = -1;

    private static final int MASK = 0xFFF;

    private LineState() {}

    public static long start(LineTable line) {
        boolean known = line.startSetUp >= 0 && line.startSetUp < line.setUps;
        int stay = known ? Math.max(0, line.minWeeks[line.startSetUp] - line.startRun) : 0;
        return pack(
                line.startSetUp,
                stay,
                line.maxStreak == LineTable.NO_LIMIT ? 0 : Math.min(line.startStreak, line.maxStreak),
                0,
                line.startHeated);
    }

    /** The state after {@code cell} in week {@code t}, or {@link #ILLEGAL}. Some cell is always legal. */
    public static long next(LineTable line, long state, int t, int cell) {
        if (!line.allows(t, cell)) {
            return ILLEGAL;
        }
        int before = setUp(state);
        int setUp = Cell.setUp(cell);
        int stay = stay(state);
        boolean idle = Cell.isIdle(cell);
        int heated = heated(state);
        if (before == 0 && setUp != 0 && heated < line.heatUpWeeks && !line.fixedHot[t]) {
            return ILLEGAL;
        }
        if (setUp != before) {
            if (before >= 0 && ((stay > 0 && !line.mayCutShort(t, before)) || (idle && !line.maySwitchIdle(t)))) {
                return ILLEGAL;
            }
            stay = line.minWeeks[setUp];
        }
        int streak = 0;
        int idleWeeks = idleWeeks(state);
        if (idle) {
            boolean chosen = !line.forcedIdle[t];
            if (line.maxStreak != LineTable.NO_LIMIT) {
                streak = (int) (state >>> 24 & MASK) + 1;
                if (chosen && streak + line.forcedAfter[t] > line.maxStreak) {
                    return ILLEGAL;
                }
                streak = Math.min(streak, line.maxStreak);
            }
            if (chosen && line.idleCap[t] != LineTable.NO_LIMIT && ++idleWeeks > line.idleCap[t]) {
                return ILLEGAL;
            }
        }
        return pack(
                setUp,
                Math.max(0, stay - 1),
                streak,
                idleWeeks,
                cell == Cell.HEATING ? Math.min(heated + 1, line.heatUpWeeks) : 0);
    }

    /** The set-up, as {@link LineTable#startSetUp} numbers it. */
    public static int setUp(long state) {
        return (int) (state & MASK) - 1;
    }

    /** The weeks that the set-up must still last. */
    public static int stay(long state) {
        return (int) (state >>> 12 & MASK);
    }

    /** The chosen idle weeks so far, if the line has a limit on them. */
    public static int idleWeeks(long state) {
        return (int) (state >>> 36 & MASK);
    }

    /** The heating weeks in a row so far, up to those that a restart needs. */
    public static int heated(long state) {
        return (int) (state >>> 48 & MASK);
    }

    /** No plan has this set-up earlier: the run, shutdown or heat-up that history ends with must first be served. */
    public static int firstWeekOn(LineTable line, int setUp) {
        if (setUp == line.startSetUp) {
            return 0;
        }
        int stay = stay(start(line));
        int heat = line.startSetUp == 0 ? line.heatUpWeeks - line.startHeated : 0;
        int t = 0;
        while (t < line.fixed.length
                && (t < stay && !line.mayCutShort(t, line.startSetUp) || t < heat && !line.fixedHot[t])) {
            t++;
        }
        return t;
    }

    private static long pack(int setUp, int stay, int streak, int idleWeeks, int heated) {
        return (setUp + 1)
                | (long) Math.min(stay, MASK) << 12
                | (long) Math.min(streak, MASK) << 24
                | (long) idleWeeks << 36
                | (long) heated << 48;
    }
}
