package io.stoker.solve.highs;

/** How the model is written. All three have the same schedules and costs; their relaxations differ. */
public enum Form {
    /** Model (P) of de Matta and Miller (1996), with plain rows for the rules that it lacks. */
    PRINTED,
    /** Their model (P'): stock limits become whole weeks of production, for products that have one rate. */
    ROUNDED,
    /** Changeovers as flows, rounded cumulative demand and start-up covers. */
    TIGHT
}
