package io.stoker.solve.highs;

import io.stoker.model.Breach;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.ShortfallBound;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Tables;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem, or the part of it that a mask leaves open, on HiGHS. Every schedule found is offered to the
 * incumbent, whose bound is left alone: only the caller knows whether a bound holds for the whole problem.
 *
 * <pre>new Exact(tables, incumbent).within(mask).from(grid).cheapest(Budget.ofSeconds(0.5))</pre>
 */
public final class Exact {
    /** How often to solve again when HiGHS's tolerance let in a plan that the evaluator's does not. */
    private static final int RETRIES = 20;

    private final Tables tables;
    private final Incumbent incumbent;
    private Form form = Form.TIGHT;
    private boolean @Nullable [][][] mask;
    private int @Nullable [][] start;
    private boolean cutsOff = true;
    private double gap;
    private String source = "highs";
    private BooleanSupplier stop = () -> false;
    private DoubleConsumer onBound = bound -> {};
    private Consumer<PlantModel> moreRows = model -> {};

    /**
     * The end of a search for the cheapest plan.
     *
     * @param outcome optimal: the best plan within the mask was offered; infeasible: no plan within the mask keeps the
     *     hard limits and costs less than the incumbent did at the start
     * @param bound on every plan within the mask that keeps the hard limits; at most the incumbent's cost at the start,
     *     and infinite only if there is no such plan
     */
    public record Result(Outcome outcome, double bound) {
        /** Whether the mask holds nothing better than the incumbent, to within the gap. */
        public boolean isClosed() {
            return outcome != Outcome.STOPPED;
        }
    }

    /**
     * The end of a search for the least shortfall.
     *
     * @param leastShortfall no plan within the mask has less shortfall than the incumbent
     * @param optimal no plan within the mask is better at all, to within the gap on cost
     */
    public record Stages(boolean leastShortfall, boolean optimal) {}

    /** The size and value of a model's linear relaxation. The bound is negative infinity if it was not reached. */
    public record Relaxation(int rows, double bound) {}

    public Exact(Tables tables, Incumbent incumbent) {
        this.tables = tables;
        this.incumbent = incumbent;
    }

    public Exact form(Form other) {
        form = other;
        return this;
    }

    /** Allows only the cells that are true in {@code [line][week][cell]}. A null at any level allows all below it. */
    public Exact within(boolean @Nullable [][][] allowed) {
        mask = allowed;
        return this;
    }

    /** A warm start. It is passed over if it leaves the mask or breaks a limit. */
    public Exact from(int @Nullable [][] grid) {
        start = grid;
        return this;
    }

    /** Searches without the incumbent's cost as a cutoff. */
    public Exact withoutCutoff() {
        cutsOff = false;
        return this;
    }

    /** The relative gap on cost at which a search counts as optimal; 0 by default. */
    public Exact gap(double fraction) {
        gap = fraction;
        return this;
    }

    /** The name under which schedules are offered. */
    public Exact named(String name) {
        source = name;
        return this;
    }

    /** A reason to stop besides {@link Incumbent#isDone}. It is asked from two threads. */
    public Exact stopWhen(BooleanSupplier condition) {
        stop = condition;
        return this;
    }

    /** Hears each better bound on the cost of plans within the mask and the hard limits. */
    public Exact onBound(DoubleConsumer listener) {
        onBound = listener;
        return this;
    }

    /** Adds rows that every plan within the hard limits keeps. */
    public Exact withRows(Consumer<PlantModel> rows) {
        moreRows = rows;
        return this;
    }

    /** Looks for the cheapest plan within the hard limits. */
    public Result cheapest(Budget budget) {
        return solve(Objective.CHEAPEST, start, budget);
    }

    /** Minimises unpriced backlog, then unpriced stock outside its limits, then cost, each from the incumbent. */
    public Stages leastShortfall(Budget budget) {
        long began = System.nanoTime();
        boolean backlog = stage(Objective.Stage.BACKLOG, budget.half());
        boolean outside = stage(Objective.Stage.OUTSIDE, budget.since(began).half());
        boolean cost = stage(Objective.Stage.COST, budget.since(began));
        return new Stages(backlog && outside, backlog && outside && cost);
    }

    /** The cheapest plan, or else the least shortfall, with no mask, recording in the incumbent what is proved. */
    public void prove(Budget budget) {
        long began = System.nanoTime();
        Result result = onBound(incumbent::raiseBound).cheapest(budget);
        boolean optimal = result.isClosed();
        if (result.bound() == Program.INFINITY) {
            Stages stages = leastShortfall(budget.since(began));
            optimal = stages.optimal();
            if (stages.leastShortfall()) {
                incumbent.proveLeastShortfall();
            }
        }
        if (optimal && gap == 0) {
            incumbent.proveOptimal();
        }
    }

    public Relaxation relaxation(double seconds) {
        try {
            Program program = model(Objective.CHEAPEST, () -> false).program();
            try (Lp lp = Engine.highs().open(program)) {
                double bound = switch (lp.solve(seconds)) {
                    case OPTIMAL -> lp.objective();
                    case INFEASIBLE -> Program.INFINITY;
                    case STOPPED -> -Program.INFINITY;
                };
                return new Relaxation(program.rows(), bound);
            }
        } catch (PlantModel.OverBudget e) {
            return new Relaxation(0, -Program.INFINITY);
        }
    }

    private boolean stage(Objective.Stage stage, Budget budget) {
        Incumbent.Found best = incumbent.best();
        if (best == null) {
            return stage == Objective.Stage.BACKLOG
                    && solve(new Objective(stage, Program.INFINITY, Program.INFINITY), null, budget)
                            .isClosed();
        }
        Objective objective = Objective.after(best.score(), stage);
        return objective.of(best.score()) == 0
                || solve(objective, tables.gridOf(best.plan()), budget).isClosed();
    }

    private Result solve(Objective objective, int @Nullable [][] warm, Budget budget) {
        long began = System.nanoTime();
        Thread caller = Thread.currentThread();
        BooleanSupplier late =
                () -> caller.isInterrupted() || budget.since(began).seconds() <= 0 || isStopped();
        boolean cheapest = objective.equals(Objective.CHEAPEST);
        double known = cutsOff && cheapest ? incumbent.feasibleCost() : Program.INFINITY;
        double[] bound = {-Program.INFINITY};
        double[] work = {0};
        try {
            PlantModel model = model(objective, late);
            DoubleConsumer raise = value -> {
                bound[0] = Math.max(bound[0], safe(value, known, model));
                if (cheapest) {
                    onBound.accept(bound[0]);
                } else if (mask == null && objective.stage() != Objective.Stage.COST && Double.isFinite(bound[0])) {
                    boolean ofBacklog = objective.stage() == Objective.Stage.BACKLOG;
                    incumbent.raiseShortfallBound(
                            new ShortfallBound(ofBacklog ? bound[0] : 0, ofBacklog ? 0 : bound[0]));
                }
            };
            if (form == Form.TIGHT && cheapest) {
                BooleanSupplier spent = () -> {
                    work[0] += model.program().millisPerIteration();
                    return work[0] > budget.work() || late.getAsBoolean();
                };
                if (CoverRounds.tighten(model, known, spent, raise) >= known) {
                    return new Result(Outcome.INFEASIBLE, bound[0]);
                }
            }
            Outcome outcome = work[0] > budget.work() || late.getAsBoolean()
                    ? Outcome.STOPPED
                    : search(model, warm, known, budget.since(began).lessWork(work[0]), raise);
            return new Result(outcome, bound[0]);
        } catch (PlantModel.OverBudget e) {
            return new Result(Outcome.STOPPED, bound[0]);
        }
    }

    private Outcome search(
            PlantModel model, int @Nullable [][] warm, double known, Budget budget, DoubleConsumer raise) {
        long began = System.nanoTime();
        Objective objective = model.objective();
        boolean lean = form == Form.TIGHT && known < Program.INFINITY;
        // A lean run has no heuristics to feed, so the cutoff does all that a start would, and needs no second proof.
        double[] levels = warm == null || lean ? null : model.levelsOf(warm);
        // A warm start that ties with the cutoff would be thrown away.
        double cutoff = levels == null ? known : known * (1 + 1e-8) + model.slack() + 1e-5;
        for (int attempt = 0; attempt <= RETRIES; attempt++) {
            Engine.Run run = new Engine.Run(budget.since(began))
                    .gap(objective.stage() == Objective.Stage.COST ? gap : 0)
                    .seed(incumbent.limits().seed())
                    .cutoff(cutoff)
                    .start(levels)
                    .lean(lean)
                    .stopWhen(this::isStopped)
                    .onBound(raise)
                    .onSolution(solution -> incumbent.offer(tables.planOf(model.gridOf(solution)), source));
            Engine.Result result = Engine.highs().solve(model.program(), run);
            raise.accept(result.bound());
            double[] solution = result.solution();
            if (result.outcome() != Outcome.OPTIMAL || solution == null) {
                return result.outcome();
            }
            Evaluation evaluation = Evaluator.evaluate(tables.problem, tables.planOf(model.gridOf(solution)));
            if (objective.admits(evaluation.score())) {
                double excess = objective.of(evaluation.score()) - result.objective();
                boolean agrees = evaluation.faults().isEmpty()
                        && excess <= 1e-6 * Math.abs(result.objective()) + model.slack() + 1e-5;
                return agrees ? Outcome.OPTIMAL : Outcome.STOPPED;
            }
            exclude(model, solution, evaluation);
        }
        return Outcome.STOPPED;
    }

    private boolean isStopped() {
        return incumbent.isDone() || stop.getAsBoolean();
    }

    private PlantModel model(Objective objective, BooleanSupplier giveUp) {
        PlantModel model = new PlantModel(tables, form, objective, mask, giveUp);
        if (objective.equals(Objective.CHEAPEST)) {
            moreRows.accept(model);
        }
        return model;
    }

    /**
     * Rules out the production of a solution that HiGHS accepts and the evaluator does not. A binary may be a millionth
     * off, which at 50,000 a week is more stock than the evaluator overlooks.
     */
    private void exclude(PlantModel model, double[] solution, Evaluation evaluation) {
        Breach breach = evaluation.breaches().stream()
                .filter(one -> !one.priced())
                .findFirst()
                .orElse(null);
        for (int i = 0; i < tables.products.length; i++) {
            if (breach == null || !model.objective().equals(Objective.CHEAPEST)) {
                model.addDistance(solution, i, tables.weeks - 1);
            } else if (tables.products[i].product.id().equals(breach.product())) {
                model.addDistance(solution, i, tables.problem.firstWeek().until(breach.week()));
            }
        }
        model.program().atLeast(1);
    }

    /** A bound of HiGHS's, less what its tolerances and the evaluator's may have added. */
    private static double safe(double bound, double known, PlantModel model) {
        double capped = Math.min(bound, known);
        return Double.isInfinite(capped) ? capped : capped - 1e-10 * Math.abs(capped) - model.slack();
    }
}
