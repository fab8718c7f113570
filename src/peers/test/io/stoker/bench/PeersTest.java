package io.stoker.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.stoker.Samples;
import io.stoker.format.json.ProblemJson;
import io.stoker.model.Problem;
import io.stoker.solve.Enumeration;
import io.stoker.solve.RandomProblems;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs with {@code mvn -Ppeers -Dquick test -Dtest=PeersTest}. */
class PeersTest {
    @Test
    void cpSatReachesEveryEnumeratedOptimum() {
        assertThat(missed("cp-sat", Limits.ofSeconds(60).withThreads(1))).isEmpty();
    }

    /** The peer itself throws if its score is ever not the evaluator's. */
    @Test
    void timefoldReachesMostEnumeratedOptima() {
        assertThat(missed("timefold", Limits.ofWork(50))).hasSizeLessThan(24);
    }

    /** The edge cases, and random problems for HOT weeks and stock targets, each with the cost of its optimum. */
    private static Map<Problem, Double> cases() {
        Map<Problem, Double> cases = new LinkedHashMap<>();
        Stream.concat(Samples.edgeCases().stream(), Samples.kilnEdgeCases().stream())
                .forEach(edge -> cases.put(
                        ProblemJson.read(edge.get("problem")),
                        edge.at("/expected/total").asDouble()));
        LongStream.range(0, 100)
                .mapToObj(RandomProblems::tinyKiln)
                .forEach(problem ->
                        cases.put(problem, Enumeration.optimum(problem).cost()));
        return cases;
    }

    private static List<String> missed(String name, Limits limits) {
        Peer peer = ServiceLoader.load(Peer.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No peer is called " + name + "."));
        List<String> missed = new ArrayList<>();
        cases().forEach((problem, total) -> {
            Incumbent incumbent = new Incumbent(problem, limits, progress -> {});
            peer.run(new Tables(problem), incumbent);
            if (incumbent.feasibleCost() < Double.POSITIVE_INFINITY) {
                assertThat(incumbent.bound()).isLessThanOrEqualTo(total + 1e-3);
            }
            if (incumbent.best() == null || Math.abs(incumbent.best().score().cost() - total) > 1e-3) {
                missed.add(problem.plant().id());
            }
        });
        return missed;
    }
}
