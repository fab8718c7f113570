package io.stoker.analysis.replay;

import io.stoker.model.Problem;
import io.stoker.solve.core.Limits;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Policies run side by side over the same past. With a work limit, the same input always gives the same outcomes. */
public record Replay(Scenario scenario, Limits limits, List<Outcome> outcomes) {

    public Replay {
        outcomes = List.copyOf(outcomes);
    }

    /** @param progress told, from any thread, how many policy-weeks are done in all */
    public static Replay run(
            Scenario scenario, List<Policy> policies, Limits limits, int threads, IntConsumer progress) {
        AtomicInteger done = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        Runnable weekDone = () -> {
            if (pool.isShutdown()) {
                throw new CancellationException("Another policy failed.");
            }
            progress.accept(done.incrementAndGet());
        };
        try {
            List<CompletableFuture<Outcome>> running = policies.stream()
                    .map(policy -> CompletableFuture.supplyAsync(
                            () -> Outcome.of(scenario, policy, policy.method().run(scenario, limits, weekDone)), pool))
                    .toList();
            return new Replay(
                    scenario,
                    limits,
                    running.stream().map(CompletableFuture::join).toList());
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            pool.shutdownNow();
        }
    }

    Optional<Outcome> outcome(String id) {
        return outcomes.stream().filter(outcome -> outcome.id().equals(id)).findFirst();
    }

    /** What costs are compared with: perfect foresight if it was run, or else the first policy. */
    Outcome yardstick() {
        return outcome(Policy.FORESIGHT).orElse(outcomes.get(0));
    }

    /** How much more {@code outcome} cost than {@code other}, as a fraction. */
    static double excess(Outcome outcome, Outcome other) {
        return other.realisedCost() == 0 ? 0 : outcome.realisedCost() / other.realisedCost() - 1;
    }

    /** The mean absolute error of the forecast this many weeks ahead, as a share of demand. */
    double forecastError(int weeksAhead) {
        Problem past = scenario.past();
        double error = 0;
        double demand = 0;
        for (int t = 0; t + weeksAhead < past.weeks(); t++) {
            Map<String, List<Double>> forecast = scenario.forecaster().at(past.week(t));
            for (String product : past.demand().keySet()) {
                List<Double> series = forecast.getOrDefault(product, List.of());
                if (weeksAhead < series.size()) {
                    error += Math.abs(series.get(weeksAhead) - past.demandOf(product, t + weeksAhead));
                    demand += past.demandOf(product, t + weeksAhead);
                }
            }
        }
        return demand == 0 ? 0 : error / demand;
    }
}
