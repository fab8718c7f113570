package io.stoker.bench;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Plan;
import io.stoker.solve.Method;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Limits;
import io.stoker.solve.highs.Engine;
import io.stoker.solve.highs.HighsMethod;
import io.stoker.solve.paper.CutsMethod;
import io.stoker.solve.paper.LagrangianMethod;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Runs the experiments, one trial at a time unless told otherwise, and files each trial in the results. */
public final class Bench {
    private static final double WARM_UP_SECONDS = 1;

    private final Results results;
    private final Limits limits;
    private final int jobs;
    private final Consumer<String> log;

    /**
     * @param limits the gap, threads and seed of every trial; each contender has its own time
     * @param jobs how many single-threaded trials may run at once
     */
    public Bench(Results results, Limits limits, int jobs, Consumer<String> log) {
        this.results = results;
        this.limits = limits;
        this.jobs = jobs;
        this.log = log;
    }

    /** An unrecorded run of each, so that no trial pays for loading classes and libraries, or for the JIT. */
    public void warmUp(Case sample, List<Contender> contenders) {
        Set<String> warm = new HashSet<>();
        for (Contender contender : contenders) {
            if (warm.add(contender.name())) {
                log.accept("warming up " + contender.name());
                double seconds = Math.min(WARM_UP_SECONDS, contender.seconds());
                measure(Trial.Kind.RACE, sample, new Contender("warm-up", seconds, false, contender.solve()));
            }
        }
    }

    public void race(List<Case> cases, List<Contender> contenders) {
        List<Runnable> single = new ArrayList<>();
        for (Case problem : cases) {
            for (Contender contender : contenders) {
                Runnable trial = () -> file(measure(Trial.Kind.RACE, problem, contender));
                if (contender.singleThreaded() && jobs > 1) {
                    single.add(trial);
                } else {
                    trial.run();
                }
            }
        }
        sideBySide(single);
    }

    /** The paper's table 4: both relaxations, the best integer value in the time limit, and the heuristic's. */
    public void table4(List<Case> cases) {
        sideBySide(cases.stream()
                .<Runnable>map(problem -> () -> table4Row(problem))
                .toList());
    }

    /** Solves, changes one forecast, and solves again: briefly from the first schedule, and in full from nothing. */
    public void replan(List<Case> cases, double warmSeconds) {
        Contender auto = Contender.of(Method.AUTO, limits.seconds());
        for (Case problem : cases) {
            Plan published = Solver.solve(problem.problem(), limits).plan();
            settle();
            Case changed = problem.withForecastChange(limits.seed());
            Case warm = new Case(changed.name(), changed.problem().withPrevious(published.lines(), List.of()), null);
            file(measure(Trial.Kind.REPLAN, warm, new Contender(ReplanTable.WARM, warmSeconds, false, auto.solve())));
            file(measure(
                    Trial.Kind.REPLAN, changed, new Contender(ReplanTable.COLD, auto.seconds(), false, auto.solve())));
        }
    }

    private void table4Row(Case problem) {
        Map<String, Double> figures = Table4.relaxations(problem.problem(), limits);
        Contender exact = figures.containsKey(Table4.CUT_SHARE)
                ? Contender.unaided(Method.CUTS, limits.seconds(), CutsMethod::run)
                : Contender.unaided(Method.HIGHS, limits.seconds(), HighsMethod::run);
        Contender heuristic = Contender.unaided(Method.LAGRANGIAN, limits.seconds(), LagrangianMethod::run);
        file(measure(Trial.Kind.TABLE4, problem, exact).with(figures));
        file(measure(Trial.Kind.TABLE4, problem, heuristic));
    }

    private Trial measure(Trial.Kind kind, Case problem, Contender contender) {
        int threads = contender.singleThreaded() ? 1 : limits.threads();
        Limits own = new Limits(contender.seconds(), limits.gap(), threads, limits.seed(), 0);
        List<Trial.Step> steps = Collections.synchronizedList(new ArrayList<>());
        String refusal = null;
        long start = System.nanoTime();
        try {
            contender.solve().run(problem.problem(), own, progress -> {
                if (progress.score().keepsLimits()) {
                    steps.add(new Trial.Step(since(start), progress.score().cost(), progress.lowerBound()));
                }
            });
        } catch (BadInputException e) {
            refusal = e.faults().get(0).toString();
            steps.clear();
        }
        double seconds = since(start);
        settle();
        return new Trial(
                kind,
                problem.name(),
                problem.reference(),
                contender.name(),
                contender.seconds(),
                threads,
                seconds,
                List.copyOf(steps),
                refusal,
                Map.of());
    }

    /** Frees the cores for the next trial. */
    private void settle() {
        try {
            Engine.highs().awaitIdle();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (jobs == 1) {
            System.gc();
        }
    }

    private void file(Trial trial) {
        results.add(trial);
        Trial.Step last = trial.at(trial.limit());
        String outcome = trial.refusal() != null
                ? "refused"
                : last == null
                        ? "no schedule within the limits"
                        : Figures.money(last.cost()) + ", gap " + Table.percent(last.gap());
        log.accept(trial.problem() + " " + trial.method() + ": " + outcome + ", " + Table.seconds(trial.seconds()));
    }

    private void sideBySide(List<Runnable> trials) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<Future<?>> running = new ArrayList<>();
            trials.forEach(trial -> running.add(pool.submit(trial)));
            for (Future<?> trial : running) {
                trial.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pool.shutdownNow();
        }
    }

    private static double since(long startNanos) {
        return (System.nanoTime() - startNanos) * 1e-9;
    }
}
