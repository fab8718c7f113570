package io.stoker;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.ProblemJson;
import io.stoker.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The synthetic problems under {@code src/test/resources/problems}. */
public final class Samples {
    private Samples() {}

    /** A problem by name, such as "paper-01-plant1-13w". */
    public static Problem problem(String name) {
        return ProblemJson.read(Json.parse(bytes(name + ".json")));
    }

    /** The 80 tiny problems, each {@code {"expected": ..., "problem": ...}} with its optimum by enumeration. */
    public static List<JsonNode> edgeCases() {
        return lines("edge-cases.jsonl");
    }

    /** The 100 tiny problems with kiln rules, each also with an {@code optimalPlan} by line. */
    public static List<JsonNode> kilnEdgeCases() {
        return lines("kiln-edge-cases.jsonl");
    }

    /**
     * The 27 tiny problems with HOT weeks, stock targets and turndown in which no week has a load, not even in the
     * optimal plan. Their optimum is therefore the same without turndown, which is read as an unknown field.
     */
    public static List<JsonNode> fullRateEdgeCases() {
        return lines("turndown-edge-cases.jsonl").stream()
                .filter(edge -> edge.findValue("load") == null)
                .toList();
    }

    private static List<JsonNode> lines(String file) {
        return new String(bytes(file), StandardCharsets.UTF_8)
                .lines()
                .map(Json::parse)
                .toList();
    }

    public static byte[] bytes(String file) {
        try (InputStream in = Samples.class.getResourceAsStream("/problems/" + file)) {
            return Objects.requireNonNull(in, file).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
