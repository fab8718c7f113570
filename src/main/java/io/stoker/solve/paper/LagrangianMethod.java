package io.stoker.solve.paper;

import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.FixedWeek;
import io.stoker.model.Line;
import io.stoker.model.Problem;
import io.stoker.model.Resource;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Tables;
import io.stoker.solve.highs.Needs;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The second approach of de Matta and Miller (1996), section 4.2 and appendix B. Each iteration solves the Lagrangian
 * problem ({@link Dual}), repairs it by {@link Auction}, makes {@link ForwardMoves}, and then chooses between idling
 * and shutting down ({@link IdleOrShutdown}). The best schedule of all iterations stands.
 */
public final class LagrangianMethod {
    private static final String SOURCE = "lagrangian";

    private LagrangianMethod() {}

    /**
     * The heuristic's settings.
     *
     * @param stepConstant the subgradient's first step, as a share of the gap between the bounds
     * @param patience the step is halved after this many iterations without a better dual value
     * @param urgentShare the share of jobs, earliest first, that each bid places before it looks at their values
     */
    public record Parameters(int iterations, double stepConstant, int patience, double urgentShare) {
        public static final Parameters PAPER = new Parameters(200, 1, 27, 0.3);
    }

    /** @throws BadInputException naming each rule of the problem that the heuristic cannot honour */
    public static void run(Tables tables, Incumbent incumbent) {
        run(tables, incumbent, Parameters.PAPER);
    }

    public static void run(Tables tables, Incumbent incumbent, Parameters parameters) {
        List<Fault> faults = refusals(tables);
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        Effort effort = new Effort(incumbent);
        Needs[] needs = IntStream.range(0, tables.products.length)
                .mapToObj(i -> new Needs(tables, i))
                .toArray(Needs[]::new);
        Dual dual = new Dual(tables, needs, effort);
        double step = parameters.stepConstant();
        double bestDual = Double.NEGATIVE_INFINITY;
        double bestDraft = Double.POSITIVE_INFINITY;
        int stale = 0;
        for (int iteration = 0; iteration < parameters.iterations() && !effort.isDone(); iteration++) {
            Dual.Solution relaxed = dual.solve();
            if (relaxed == null) {
                return;
            }
            incumbent.raiseBound(relaxed.bound());
            Draft draft = new Draft(tables, needs, relaxed.grid());
            boolean feasible = new Auction(draft, dual, parameters.urgentShare(), effort).run();
            if (feasible) {
                ForwardMoves.improve(draft, effort);
                bestDraft = Math.min(bestDraft, draft.cost());
            }
            if (feasible || incumbent.feasibleCost() == Double.POSITIVE_INFINITY) {
                incumbent.offer(tables.planOf(IdleOrShutdown.decide(tables, draft.grid)), SOURCE);
            }
            stale = relaxed.value() > bestDual ? 0 : stale + 1;
            bestDual = Math.max(bestDual, relaxed.value());
            if (stale == parameters.patience()) {
                step /= 2;
                stale = 0;
            }
            // Until the auction succeeds there is no upper bound to aim at, so aim a little above the dual.
            double target = bestDraft < Double.POSITIVE_INFINITY ? bestDraft : bestDual + 0.1 * Math.abs(bestDual) + 1;
            dual.move(relaxed, step * (target - relaxed.value()));
        }
    }

    /**
     * The stages place single weeks on one line at a time, treat every stock limit as hard, and shut a line down
     * whenever it has no work.
     */
    public static List<Fault> refusals(Tables tables) {
        Problem problem = tables.problem;
        Refusals refusals = new Refusals(problem, SOURCE);
        for (int j = 0; j < tables.lines.length; j++) {
            Line line = tables.lines[j].line;
            String place = "plant.lines[" + j + "]";
            refusals.refuseIf(line.minRunWeeks() > 1, place, "minRunWeeks");
            refusals.refuseIf(line.minDownWeeks() > 1, place, "minDownWeeks");
            refusals.refuseIf(!line.canShutDown(), place, "canShutDown");
            refusals.refuseIf(line.heatUpWeeks() > 0, place, "heatUpWeeks");
        }
        refusals.refusePartWeeks();
        for (int i = 0; i < tables.products.length; i++) {
            String place = "plant.products[" + i + "]";
            refusals.refuseIf(!tables.products[i].hardMin, place, "belowMinCost");
            refusals.refuseIf(!tables.products[i].hardBacklog, place, "backlogCost");
            refusals.refuseIf(tables.products[i].targetCost.length > 0, place, "stockTargets");
        }
        List<Resource> resources = problem.plant().resources();
        for (int r = 0; r < resources.size(); r++) {
            refusals.refuseIf(
                    refusals.inSomeWeek(resources.get(r).limit(), Double::isFinite),
                    "plant.resources[" + r + "]",
                    "limit");
        }
        for (int k = 0; k < problem.fixed().size(); k++) {
            FixedWeek pin = problem.fixed().get(k);
            refusals.refuseIf(pin.heating(), "fixed[" + k + "]", "heating");
            refusals.refuseIf(pin.status() == FixedWeek.Status.HOT, "fixed[" + k + "]", "status", "a HOT week");
        }
        return refusals.faults();
    }
}
