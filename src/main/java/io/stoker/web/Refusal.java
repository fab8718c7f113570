package io.stoker.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.stoker.format.json.Json;
import io.stoker.model.Fault;
import java.util.List;

/** A request that is not served, as RFC 9457 problem details. */
public final class Refusal extends RuntimeException {
    public static final String MEDIA_TYPE = "application/problem+json";

    private final int status;
    private final List<Fault> faults;

    public Refusal(int status, String detail) {
        this(status, detail, List.of());
    }

    public Refusal(int status, String detail, List<Fault> faults) {
        super(detail, null, false, false);
        this.status = status;
        this.faults = List.copyOf(faults);
    }

    public int status() {
        return status;
    }

    public byte[] body(String path) {
        ObjectNode body = Json.object()
                .put("type", "about:blank")
                .put("title", HttpResponseStatus.valueOf(status).reasonPhrase())
                .put("status", status)
                .put("detail", getMessage())
                .put("instance", path);
        if (!faults.isEmpty()) {
            body.set("faults", write(faults));
        }
        return Json.bytes(body);
    }

    public static ArrayNode write(List<Fault> faults) {
        ArrayNode list = Json.array();
        faults.forEach(fault -> list.addObject().put("place", fault.place()).put("cause", fault.cause()));
        return list;
    }
}
