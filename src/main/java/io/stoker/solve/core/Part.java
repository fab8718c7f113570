package io.stoker.solve.core;

import java.util.Locale;

/** A part of the default method. Benchmarks leave one out to see what it adds; the bound by product always runs. */
public enum Part {
    /** Beam search over the whole plan. */
    BEAM,
    /** Branching on shutdowns and output. */
    BRANCHING,
    /** In a replan, beam search close to the published plan. */
    DIVES,
    /** Replanning a few lines or weeks at a time. */
    NEIGHBOURHOODS,
    ANNEALING,
    HIGHS;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
