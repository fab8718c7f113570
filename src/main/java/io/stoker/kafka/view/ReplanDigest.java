package io.stoker.kafka.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.analysis.AnalysisJson;
import io.stoker.analysis.Decision;
import io.stoker.format.json.Json;
import io.stoker.model.LineStatus;
import io.stoker.rolling.Replan;
import java.util.List;
import java.util.stream.Stream;

/** A replan or a proposal without its problem, schedule and changes: what a list or a stream shows of it. */
final class ReplanDigest {
    private static final int MOST_DECISIONS = 12;

    private ReplanDigest() {}

    static ObjectNode of(byte[] value) {
        JsonNode replan = Json.parse(value);
        ObjectNode digest = Json.object();
        replan.properties().forEach(field -> digest.set(field.getKey(), field.getValue()));
        digest.remove(List.of("problem", "schedule", "changes"));
        digest.put("changeCount", replan.path("changes").size());
        JsonNode schedule = replan.path("schedule");
        for (String name : List.of("firstWeek", "weeks", "status", "cost", "gap", "solver")) {
            digest.set(name, schedule.get(name));
        }
        digest.put("shortfallCount", schedule.path("shortfalls").size());
        digest.put("lineCount", schedule.path("lines").size());
        ObjectNode lineWeeks = digest.putObject("lineWeeks");
        Stream.of(LineStatus.values()).forEach(status -> lineWeeks.put(status.name(), 0));
        for (JsonNode line : schedule.path("lines")) {
            for (JsonNode week : line.path("weeks")) {
                String status = week.path("status").asText();
                lineWeeks.put(status, lineWeeks.path(status).asInt() + 1);
            }
        }
        // A proposal has decisions of its own: those that need approval.
        return replan.has("proposalId") ? digest : digest.setAll(reading(Replan.fromJson(replan)));
    }

    private static ObjectNode reading(Replan replan) {
        List<Decision> coming =
                Decision.coming(replan.problem(), replan.schedule().plan());
        return AnalysisJson.status(replan.problem(), replan.schedule())
                .put("decisionCount", coming.size())
                .set("decisions", AnalysisJson.decisions(coming.subList(0, Math.min(MOST_DECISIONS, coming.size()))));
    }
}
