package io.stoker.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.json.Json;
import java.util.Map;
import java.util.TreeMap;

/** Reads the proposals that wait, for a command that has no read model. */
public final class Proposals {
    private Proposals() {}

    /** Whether the cluster has their topic, and this login may read it. */
    public static boolean areReadable(Clients clients) {
        try {
            clients.reader(Topic.PROPOSALS).close();
            return true;
        } catch (ClusterException absent) {
            return false;
        }
    }

    /** By plant. */
    public static Map<String, JsonNode> waiting(Clients clients) {
        LatestRecords<byte[]> latest = new LatestRecords<>();
        clients.readAll(record -> latest.offer(record, record::value), Topic.PROPOSALS);
        Map<String, JsonNode> waiting = new TreeMap<>();
        latest.forEach((plantId, value) -> waiting.put(plantId, Json.parse(value)));
        return waiting;
    }
}
