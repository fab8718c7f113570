package io.stoker.solve.search;

import java.util.Arrays;

/**
 * The successors of one beam stage, and the choice of the best distinct ones. They are ordered by a counting sort on
 * the leading bits of (bound - least bound), which is exact to about 1.5%, and merged by their 64-bit hash.
 */
final class Candidates {
    private static final int BUCKETS = 1024;
    private static final int SHIFT = 17;

    int[] parent = new int[64];
    int[] cell = new int[64];
    double[] cost = new double[64];
    double[] bound = new double[64];
    long[] hash = new long[64];
    int kept;

    private final int[] starts = new int[BUCKETS + 1];
    private int[] bucket = {};
    private int[] order = {};
    private int[] keep = {};
    private int[] table = {};
    private int count;
    private double least;
    private double most;

    void clear() {
        count = 0;
        least = Double.POSITIVE_INFINITY;
        most = Double.NEGATIVE_INFINITY;
    }

    void add(int parentIndex, int cellChosen, double costSoFar, double childBound, long key) {
        if (count == parent.length) {
            parent = Arrays.copyOf(parent, 2 * count);
            cell = Arrays.copyOf(cell, 2 * count);
            cost = Arrays.copyOf(cost, 2 * count);
            bound = Arrays.copyOf(bound, 2 * count);
            hash = Arrays.copyOf(hash, 2 * count);
        }
        parent[count] = parentIndex;
        cell[count] = cellChosen;
        cost[count] = costSoFar;
        bound[count] = childBound;
        hash[count++] = key;
        least = childBound < least ? childBound : least;
        most = childBound > most ? childBound : most;
    }

    int keptIndex(int n) {
        return keep[n];
    }

    /** Keeps up to {@code width} distinct candidates, and returns the least bound of those dropped for width. */
    double select(int width) {
        if (order.length < count) {
            order = new int[parent.length];
            bucket = new int[parent.length];
            keep = new int[parent.length];
        }
        sort(count > width);
        int mask = Integer.highestOneBit(Math.max(1, Math.min(width, count))) * 4 - 1;
        if (table.length <= mask) {
            table = new int[mask + 1];
        }
        Arrays.fill(table, 0, mask + 1, -1);
        kept = 0;
        double dropped = Double.POSITIVE_INFINITY;
        int lastBucket = BUCKETS;
        for (int n = 0; n < count; n++) {
            int c = order[n];
            if (kept == width && bucket[c] > lastBucket) {
                break;
            }
            int slot = (int) (hash[c] >>> 32) & mask;
            while (table[slot] >= 0 && hash[keep[table[slot]]] != hash[c]) {
                slot = (slot + 1) & mask;
            }
            if (table[slot] >= 0) {
                keep[table[slot]] = cost[c] < cost[keep[table[slot]]] ? c : keep[table[slot]];
            } else if (kept < width) {
                table[slot] = kept;
                keep[kept++] = c;
            } else {
                dropped = Math.min(dropped, bound[c]);
                lastBucket = bucket[c];
            }
        }
        return dropped;
    }

    private void sort(boolean needed) {
        if (!needed) {
            Arrays.setAll(order, n -> n);
            return;
        }
        int first = (Float.floatToRawIntBits((float) (most - least)) >> SHIFT) - BUCKETS + 1;
        Arrays.fill(starts, 0);
        for (int c = 0; c < count; c++) {
            bucket[c] = Math.max(0, (Float.floatToRawIntBits((float) (bound[c] - least)) >> SHIFT) - first);
            starts[bucket[c] + 1]++;
        }
        for (int b = 0; b < BUCKETS; b++) {
            starts[b + 1] += starts[b];
        }
        for (int c = 0; c < count; c++) {
            order[starts[bucket[c]]++] = c;
        }
    }
}
