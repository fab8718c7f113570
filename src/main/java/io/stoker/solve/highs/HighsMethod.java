package io.stoker.solve.highs;

import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Tables;

/** Model (P) as printed, on HiGHS alone with its default settings and one thread: the baseline. */
public final class HighsMethod {
    private HighsMethod() {}

    public static void run(Tables tables, Incumbent incumbent) {
        alone(tables, incumbent).form(Form.PRINTED).prove(Budget.leftOf(incumbent));
    }

    /** A search that has no help from the other methods. Only a published plan is a warm start. */
    public static Exact alone(Tables tables, Incumbent incumbent) {
        Incumbent.Found best = incumbent.best();
        boolean published = best != null && !tables.problem.previous().isEmpty();
        return new Exact(tables, incumbent)
                .from(best != null && published ? tables.gridOf(best.plan()) : null)
                .withoutCutoff()
                .gap(incumbent.limits().gap());
    }
}
