package io.stoker.peers.timefold;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import io.stoker.bench.Peer;
import io.stoker.model.Evaluation;
import io.stoker.model.Evaluator;
import io.stoker.model.Plan;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Tables;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Timefold Solver's local search. Its community edition solves on one thread, so each core runs a seed of its own. */
public final class TimefoldPeer implements Peer {
    private static final long REPORT_MILLIS = 10;
    private static final long MOVES_PER_UNIT_OF_WORK = 200;
    private static final int LATE_ACCEPTANCE_STEPS = 400;
    private static final double TEMPERATURE_PER_CHANGEOVER = 0.3;

    @Override
    public String name() {
        return "timefold";
    }

    @Override
    public void run(Tables tables, Incumbent incumbent) {
        AtomicReference<Board> best = new AtomicReference<>();
        CompletableFuture<Void> searches =
                CompletableFuture.allOf(IntStream.range(0, incumbent.limits().threads())
                        .mapToObj(k -> CompletableFuture.runAsync(
                                () -> search(tables, incumbent, k, best), task -> new Thread(task, "timefold").start()))
                        .toArray(CompletableFuture[]::new));
        // Checking every new best would slow the search down, so the latest is checked now and then.
        Board offered = null;
        for (boolean ended = false; !ended; ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(REPORT_MILLIS));
            ended = searches.isDone();
            Board board = best.get();
            if (board != offered) {
                offer(board, incumbent);
                offered = board;
            }
        }
        searches.join();
    }

    private static void search(Tables tables, Incumbent incumbent, int k, AtomicReference<Board> best) {
        Consumer<Board> keep = board -> best.accumulateAndGet(
                board, (old, found) -> old == null || found.score.compareTo(old.score) > 0 ? found : old);
        var solver = SolverFactory.<Board>create(config(tables, incumbent, k)).buildSolver();
        solver.addEventListener(event -> keep.accept(event.getNewBestSolution()));
        keep.accept(solver.solve(new Board(tables)));
    }

    private static SolverConfig config(Tables tables, Incumbent incumbent, int k) {
        long work = incumbent.limits().work();
        TerminationConfig end = work > 0
                ? new TerminationConfig().withMoveCountLimit(work * MOVES_PER_UNIT_OF_WORK)
                : new TerminationConfig()
                        .withMillisecondsSpentLimit(Math.max(1, (long) (incumbent.secondsLeft() * 1000)));
        return new SolverConfig()
                .withSolutionClass(Board.class)
                .withEntityClasses(Slot.class)
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withRandomSeed(incumbent.limits().seed() + k)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withIncrementalScoreCalculatorClass(BoardScore.class))
                .withTerminationConfig(end)
                .withPhases(new LocalSearchPhaseConfig()
                        .withMoveSelectorConfig(
                                new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(SpanMoves.class))
                        .withAcceptorConfig(acceptor(tables, k))
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)));
    }

    /** Neither annealing nor late acceptance wins on every problem, so the cores take them in turn. */
    private static LocalSearchAcceptorConfig acceptor(Tables tables, int k) {
        if (k % 2 == 1) {
            return new LocalSearchAcceptorConfig().withLateAcceptanceSize(LATE_ACCEPTANCE_STEPS);
        }
        double changeover = Arrays.stream(tables.lines)
                .flatMap(line -> Arrays.stream(line.switchCost))
                .flatMapToDouble(Arrays::stream)
                .filter(cost -> cost > 0)
                .average()
                .orElse(1);
        long temperature = Math.round(TEMPERATURE_PER_CHANGEOVER * changeover * BoardScore.PRECISION);
        return new LocalSearchAcceptorConfig()
                .withSimulatedAnnealingStartingTemperature("[0/0/0]hard/[" + temperature + "]soft");
    }

    /** A model that disagrees with the evaluator would make the comparison worthless, so that is an error. */
    private void offer(Board board, Incumbent incumbent) {
        Plan plan = board.tables.planOf(board.grid());
        Evaluation evaluation = Evaluator.evaluate(incumbent.problem(), plan);
        double cost = -board.score.softScore(0) / BoardScore.PRECISION;
        if (evaluation.faults().isEmpty() != (board.score.hardScore(0) == 0)
                || Math.abs(cost - evaluation.score().cost()) > 0.1 + 1e-7 * cost) {
            throw new IllegalStateException("Timefold's score " + board.score + " is not the evaluator's: "
                    + evaluation.score() + " " + evaluation.faults());
        }
        incumbent.offer(plan, name());
    }
}
