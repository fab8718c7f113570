package io.stoker.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.json.ProblemJson;
import io.stoker.model.Problem;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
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

    private static List<String> missed(String name, Limits limits) {
        Peer peer = ServiceLoader.load(Peer.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No peer is called " + name + "."));
        List<String> missed = new ArrayList<>();
        for (JsonNode edge : Stream.concat(Samples.edgeCases().stream(), Samples.kilnEdgeCases().stream())
                .toList()) {
            Problem problem = ProblemJson.read(edge.get("problem"));
            Incumbent incumbent = new Incumbent(problem, limits, progress -> {});
            peer.run(new Tables(problem), incumbent);
            double total = edge.get("expected").get("total").asDouble();
            if (incumbent.feasibleCost() < Double.POSITIVE_INFINITY) {
                assertThat(incumbent.bound()).isLessThanOrEqualTo(total + 1e-3);
            }
            if (incumbent.best() == null || Math.abs(incumbent.best().score().cost() - total) > 1e-3) {
                missed.add(problem.plant().id());
            }
        }
        return missed;
    }
}
