package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    Path directory;

    @Test
    void tellsItsStoryKeepsServingAndRunsAgainOnTheSameData() {
        try (StokerProcess demo = new StokerProcess(directory, "demo").start()) {
            demo.until("end of the story", () -> demo.log().contains("still serving"));
            assertThat(demo.log())
                    .containsSubsequence(
                            "Console: " + demo.uri("/"),
                            "tileworks, revision 1",
                            "demand slump",
                            "waits for approval",
                            "shuts down in",
                            "Trigger",
                            "Changed",
                            "-> down",
                            "Cost",
                            "A planner approves it",
                            "approved by demo",
                            "rush order",
                            "SO-1017",
                            "kiln outage",
                            "relining",
                            "gas price spike",
                            "New prices for gas",
                            " close.",
                            "tileworks, revision")
                    .doesNotContain("ERROR", "Exception");
            // A plan that is only kept while a proposal waits may fall short, but the one that the story ends on does
            // not.
            assertThat(demo.log().substring(demo.log().lastIndexOf("tileworks, revision")))
                    .doesNotContain("shortfall");
            assertThat(demo.isReady()).isTrue();

            demo.stop();
            demo.start().until("second telling", () -> demo.log().contains("tileworks-2, revision 2"));
        }
    }
}
