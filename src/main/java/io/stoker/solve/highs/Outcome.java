package io.stoker.solve.highs;

/** How a run ended. */
public enum Outcome {
    /** The best solution was found, to within the gap asked for. */
    OPTIMAL,
    /** There is no solution, or none below the cutoff. */
    INFEASIBLE,
    /** A limit or a stop came first. */
    STOPPED
}
