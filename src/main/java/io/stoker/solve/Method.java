package io.stoker.solve;

import java.util.Locale;

/** A way to solve a problem. */
public enum Method {
    /** The bound by product, beam search, annealing and HiGHS together. */
    AUTO,
    /** Model (P) as printed, on HiGHS alone. */
    HIGHS,
    /** De Matta and Miller's model (P') with type I and type II cuts, on HiGHS. */
    CUTS,
    /** De Matta and Miller's Lagrangian heuristic. */
    LAGRANGIAN;

    /** The name on the command line and in a schedule file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
