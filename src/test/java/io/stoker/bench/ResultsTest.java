package io.stoker.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
    @TempDir
    Path folder;

    @Test
    void marksAreReadOffOneRunAndPiecesAddUp() {
        new Results(folder).add(trial("a-1", "slow", 60, step(2, 110, 55), step(50, 101, 90.9)));
        new Results(folder).add(trial("a-1", "fast", 0.6, step(0.1, 120, 0)));
        new Results(folder).add(trial("a-1", "fast", 0.6, step(0.1, 100, 100)));

        assertThat(report(List.of(1.0, 5.0)))
                .contains("| problem | reference | slow 1 s | slow 5 s | slow 60 s | fast 0.6 s |")
                .contains("| a-1 | 100.00 | none | 10.00% (50.00%) | 1.00% (10.00%) | 0.00% (0.00%) |");
    }

    @Test
    void aMissingScheduleCountsAgainstTheMedianButNotTheMean() {
        Results results = new Results(folder);
        results.add(trial("a-1", "m", 5, step(1, 101, 101)));
        results.add(trial("a-2", "m", 5, step(2, 103, 0)));
        results.add(trial("a-3", "m", 5));

        assertThat(report(List.of()))
                .contains("| m | 5 s | 2/3 | 1 | 2.00% | 3.00% | 3.00% | 50.00% | 2.00 s | 5.00 s |");
    }

    @Test
    void namesStayTextInTheTableAndThePlot() throws Exception {
        new Results(folder).add(trial("<b>&|\u001b-1", "m", 5, step(1, 101, 0)));

        assertThat(report(List.of())).contains("\\<b>&\\|").doesNotContain("\u001b");
        var plot = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("cost-against-time.svg").toFile());
        assertThat(plot.getDocumentElement().getTextContent()).contains("<b>&|");
        assertThat(plot.getElementsByTagName("circle").getLength()).isOne();
    }

    @Test
    void resultsThatAreNewerOrBrokenAreRefusedByLine() throws IOException {
        Files.writeString(folder.resolve("trials.jsonl"), "{\"format\": 2}\n");
        assertThatThrownBy(() -> new Results(folder)).hasMessageContainingAll("line 1", "newer");
        Files.writeString(folder.resolve("trials.jsonl"), "\n{\"format\": 1, \"tri");
        assertThatThrownBy(() -> new Results(folder)).hasMessageContainingAll("line 2", "not a trial");
    }

    private String report(List<Double> marks) {
        return new Results(folder).report(name -> true, marks).replaceAll(" +", " ");
    }

    private static Trial.Step step(double seconds, double cost, double bound) {
        return new Trial.Step(seconds, cost, bound);
    }

    private static Trial trial(String problem, String method, double limit, Trial.Step... steps) {
        return new Trial(Trial.Kind.RACE, problem, 100.0, method, limit, 1, limit, List.of(steps), null, Map.of());
    }
}
