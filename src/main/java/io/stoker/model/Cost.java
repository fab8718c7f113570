package io.stoker.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A cost by kind, built with {@link #of} and {@link #plus}. {@code shutdown} includes the restart; {@code change} is
 * the price of changing published weeks; {@code overLimit} is what use above a resource's limit costs on top; {@code risk} is the price of stock below its targets.
 */
public record Cost(
        double production,
        double holding,
        double changeover,
        double idle,
        double shutdown,
        double down,
        double belowMin,
        double backlog,
        double change,
        double heatUp,
        double resources,
        double overLimit,
        double risk) {

    /** The parts, in the order of the components. */
    public enum Kind {
        PRODUCTION("production"),
        HOLDING("holding"),
        CHANGEOVER("changeover"),
        IDLE("idle"),
        SHUTDOWN("shutdown"),
        DOWN("down"),
        BELOW_MIN("belowMin"),
        BACKLOG("backlog"),
        CHANGE("change"),
        HEAT_UP("heatUp"),
        RESOURCES("resources"),
        OVER_LIMIT("overLimit"),
        RISK("risk");

        private final String id;

        Kind(String id) {
            this.id = id;
        }

        /** The part's name in a schedule file. */
        public String id() {
            return id;
        }

        /** False for a price that only steers the plan. */
        public boolean isPaid() {
            return this != CHANGE && this != RISK;
        }
    }

    private static final Kind[] KINDS = Kind.values();

    public static final Cost ZERO = from(new double[KINDS.length]);

    /** A cost without risk. */
    public Cost(
            double production,
            double holding,
            double changeover,
            double idle,
            double shutdown,
            double down,
            double belowMin,
            double backlog,
            double change,
            double heatUp,
            double resources,
            double overLimit) {
        this(
                production,
                holding,
                changeover,
                idle,
                shutdown,
                down,
                belowMin,
                backlog,
                change,
                heatUp,
                resources,
                overLimit,
                0);
    }

    /** A cost without heat-up, resources or risk. */
    public Cost(
            double production,
            double holding,
            double changeover,
            double idle,
            double shutdown,
            double down,
            double belowMin,
            double backlog,
            double change) {
        this(production, holding, changeover, idle, shutdown, down, belowMin, backlog, change, 0, 0, 0);
    }

    public static Cost of(Kind kind, double amount) {
        return ZERO.plus(kind, amount);
    }

    public static Cost of(ToDoubleFunction<Kind> amountOf) {
        double[] parts = new double[KINDS.length];
        for (Kind kind : KINDS) {
            parts[kind.ordinal()] = amountOf.applyAsDouble(kind);
        }
        return from(parts);
    }

    public double get(Kind kind) {
        return parts()[kind.ordinal()];
    }

    public double total() {
        double total = 0;
        for (double part : parts()) {
            total += part;
        }
        return total;
    }

    /** Without the prices that steer the plan and that nobody pays. */
    public Cost paid() {
        return of(kind -> kind.isPaid() ? get(kind) : 0);
    }

    public Cost plus(Kind kind, double amount) {
        if (amount == 0) {
            return this;
        }
        double[] parts = parts();
        parts[kind.ordinal()] += amount;
        return from(parts);
    }

    public Cost plus(Cost other) {
        double[] parts = parts();
        double[] added = other.parts();
        for (int k = 0; k < parts.length; k++) {
            parts[k] += added[k];
        }
        return from(parts);
    }

    /** The parts by their names in a schedule file, without the total. */
    public Map<String, Double> byKind() {
        Map<String, Double> kinds = new LinkedHashMap<>();
        for (Kind kind : KINDS) {
            kinds.put(kind.id(), get(kind));
        }
        return kinds;
    }

    private double[] parts() {
        return new double[] {
            production,
            holding,
            changeover,
            idle,
            shutdown,
            down,
            belowMin,
            backlog,
            change,
            heatUp,
            resources,
            overLimit,
            risk
        };
    }

    private static Cost from(double[] p) {
        return new Cost(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11], p[12]);
    }
}
