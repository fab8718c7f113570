package io.stoker.solve.core;

/**
 * A line's week as a small number. Set-up 0 is down and set-up s is the line's s-th product, counted from 1. Cell 0
 * is down, 2s - 1 is idle on set-up s, and 2s is producing on it.
 */
public final class Cell {
    public static final int DOWN = 0;

    private Cell() {}

    public static int idle(int setUp) {
        return 2 * setUp - 1;
    }

    public static int producing(int setUp) {
        return 2 * setUp;
    }

    public static int setUp(int cell) {
        return (cell + 1) >> 1;
    }

    public static boolean isIdle(int cell) {
        return (cell & 1) == 1;
    }

    public static boolean isProducing(int cell) {
        return cell != DOWN && (cell & 1) == 0;
    }
}
