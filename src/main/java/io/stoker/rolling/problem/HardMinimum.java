package io.stoker.rolling.problem;

import io.stoker.format.text.Figures;
import io.stoker.model.Breach;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import io.stoker.rolling.Heat;
import io.stoker.rolling.Solution;
import io.stoker.rolling.Wording;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A plan pays any price to restore a minimum that has no {@code belowMinCost}. If that lights a line, this says what it costs. */
final class HardMinimum {
    private final Problem base;
    private final Plan plan;

    private HardMinimum(Problem base, Plan plan) {
        this.base = base;
        this.plan = plan;
    }

    /** Sets the plan against the published one, or a first plan against the best that restarts no line. */
    static Optional<String> note(Problem base, Solution solution, Limits quick) {
        HardMinimum minimum = new HardMinimum(base, solution.schedule().plan());
        if (!minimum.mayApply()) {
            return Optional.empty();
        }
        Schedule kept = solution.kept();
        return minimum.against(kept == null ? minimum.withNoRestart(quick) : kept.plan());
    }

    private boolean mayApply() {
        return base.plant().lines().stream()
                        .anyMatch(line -> restarts(line).findAny().isPresent())
                && base.plant().products().stream()
                        .anyMatch(product -> product.belowMinCost() == null
                                && IntStream.range(0, base.weeks()).anyMatch(t -> base.minimumOf(product, t) > 0));
    }

    private IntStream restarts(Line line) {
        List<LineWeek> weeks = plan.of(line.id());
        return IntStream.range(0, weeks.size()).filter(t -> {
            LineWeek before = t == 0 ? base.stateBefore(line.id()) : weeks.get(t - 1);
            return before != null && Heat.of(before) != Heat.HOT && Heat.of(weeks.get(t)) == Heat.HOT;
        });
    }

    private Plan withNoRestart(Limits quick) {
        List<FixedWeek> fixed = new ArrayList<>(base.fixed());
        for (Line line : base.plant().lines()) {
            if (LineWeek.DOWN.equals(base.stateBefore(line.id()))) {
                Set<Integer> own = base.fixedOf(line.id()).keySet();
                IntStream.range(0, base.weeks())
                        .filter(t -> !own.contains(t))
                        .forEach(t -> fixed.add(Heat.COLD.fixed(line.id(), base.week(t))));
            }
        }
        return fixed.equals(base.fixed())
                ? plan
                : Solver.solve(base.withFixed(fixed), quick).plan();
    }

    /** Only a dip counts: a minimum that is missed by most in the last week needs the line anyway. */
    private Optional<String> against(Plan other) {
        Evaluation own = Evaluator.evaluate(base, plan);
        Evaluation its = Evaluator.evaluate(base, other);
        List<String> lit = base.plant().lines().stream()
                .filter(line ->
                        restarts(line).anyMatch(t -> Heat.of(other.of(line.id()).get(t)) != Heat.HOT))
                .map(Line::id)
                .toList();
        List<Breach> dips = dips(its);
        double restored = sum(dips) - sum(dips(own));
        double extra = net(own) - net(its);
        if (lit.isEmpty()
                || restored <= Evaluator.TOLERANCE
                || extra <= 0
                || its.score().backlog() > own.score().backlog() + Evaluator.TOLERANCE) {
            return Optional.empty();
        }
        Breach deepest = Collections.max(
                dips, Comparator.comparingDouble(Breach::quantity).thenComparing(Breach::week));
        if (deepest.week().equals(base.week(base.weeks() - 1))) {
            return Optional.empty();
        }
        List<Week> weeks = dips.stream().map(Breach::week).sorted().toList();
        String products =
                Wording.list(dips.stream().map(Breach::product).distinct().toList());
        return Optional.of("Restoring the hard minimum of " + products + " restarts " + Wording.list(lit)
                + ", and costs about " + Figures.brief(extra) + ". Without that, stock would be at most "
                + Figures.brief(deepest.quantity()) + " below the minimum "
                + Wording.span(weeks.get(0), weeks.get(weeks.size() - 1))
                + ". To make the minimum soft, give it a belowMinCost: this plan pays "
                + Figures.brief(extra / restored)
                + " for each unit and week that it restores.");
    }

    private static List<Breach> dips(Evaluation plan) {
        return plan.breaches().stream()
                .filter(breach -> breach.kind() == Breach.Kind.BELOW_MIN && !breach.priced())
                .toList();
    }

    private static double sum(List<Breach> dips) {
        return dips.stream().mapToDouble(Breach::quantity).sum();
    }

    /** What is paid, less what the closing stock would cost to make. */
    private double net(Evaluation plan) {
        double net = plan.cost().paid().total();
        Week last = base.week(base.weeks() - 1);
        for (Product product : base.plant().products()) {
            net -= HorizonEnd.closing(plan, product.id())
                    * base.plant().lines().stream()
                            .map(line -> line.making(product.id()))
                            .filter(Objects::nonNull)
                            .mapToDouble(row -> row.unitCost() + base.plant().priceOf(row.use(), last) / row.rate())
                            .min()
                            .orElse(0);
        }
        return net;
    }
}
