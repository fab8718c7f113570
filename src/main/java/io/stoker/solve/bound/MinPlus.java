package io.stoker.solve.bound;

import java.util.Arrays;

/**
 * The inner loop of the bound: out = min(a + costA, b + costB, c + costC), element by element. A term whose cost is
 * {@link #INFINITE} is left out, so sums never overflow. The loops have the shape that JDK 17 vectorises: no
 * {@code Math.min}, small bodies, and short rows kept out of the long rows' profile.
 */
final class MinPlus {
    static final int INFINITE = 1 << 29;

    private static final int SHORT = 64;

    private MinPlus() {}

    static void of(int[] out, int[] a, int costA, int[] b, int costB, int[] c, int costC, int length) {
        if (length < SHORT) {
            for (int n = 0; n < length; n++) {
                out[n] = Math.min(Math.min(a[n] + costA, b[n] + costB), Math.min(c[n] + costC, INFINITE));
            }
        } else if (costA == INFINITE) {
            of(out, b, costB, c, costC, length);
        } else if (costB == INFINITE) {
            of(out, a, costA, c, costC, length);
        } else if (costC == INFINITE) {
            ofTwo(out, a, costA, b, costB, length);
        } else {
            ofThree(out, a, costA, b, costB, c, costC, length);
        }
    }

    private static void of(int[] out, int[] a, int costA, int[] b, int costB, int length) {
        if (costA == INFINITE && costB == INFINITE) {
            Arrays.fill(out, 0, length, INFINITE);
        } else if (costA == INFINITE) {
            ofTwo(out, b, costB, b, costB, length);
        } else {
            ofTwo(out, a, costA, costB == INFINITE ? a : b, costB == INFINITE ? costA : costB, length);
        }
    }

    private static void ofTwo(int[] out, int[] a, int costA, int[] b, int costB, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = min(a[n] + costA, b[n] + costB);
        }
    }

    private static void ofThree(int[] out, int[] a, int costA, int[] b, int costB, int[] c, int costC, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = min(min(a[n] + costA, b[n] + costB), c[n] + costC);
        }
    }

    private static int min(int x, int y) {
        int difference = x - y;
        return y + (difference & difference >> 31);
    }
}
