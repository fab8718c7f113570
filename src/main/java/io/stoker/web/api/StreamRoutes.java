package io.stoker.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.smallrye.common.annotation.Blocking;
import io.stoker.kafka.view.News;
import io.stoker.kafka.view.PlantView;
import io.stoker.web.Refusal;
import io.stoker.web.access.Role;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Server-sent events. */
@Path("/api/v1")
@Produces(MediaType.SERVER_SENT_EVENTS)
@RolesAllowed(Role.VIEWER)
@Blocking
class StreamRoutes {
    private static final int MOST_STREAMS = 500;
    private static final int MOST_RESENT = 500;
    private static final int HEARTBEAT_SECONDS = 5;

    private final Plants plants;
    /** Each open stream, with what stops its news. */
    private final Map<EventStream, Runnable> streams = new ConcurrentHashMap<>();

    StreamRoutes(Plants plants) {
        this.plants = plants;
        plants.every(1, 1, this::flush);
        plants.every(HEARTBEAT_SECONDS, HEARTBEAT_SECONDS, this::beat);
    }

    @GET
    @Path("stream")
    public void everything(@Context Sse sse, @Context SseEventSink sink) {
        plants.current();
        open(new EventStream(sse, sink, null), List::of);
    }

    @GET
    @Path("plants/{plantId}/replans/stream")
    public void replans(
            @RestPath String plantId,
            @RestQuery @Nullable String after,
            @RestHeader("Last-Event-ID") @Nullable String lastEventId,
            @Context Sse sse,
            @Context SseEventSink sink) {
        String seen = lastEventId == null ? after : lastEventId;
        Long last = seen == null
                ? null
                : Query.whole(lastEventId == null ? "after" : "Last-Event-ID", seen, 0, Long.MAX_VALUE);
        plants.current();
        open(new EventStream(sse, sink, plantId), () -> last == null ? List.of() : since(plantId, last));
    }

    /** Listens before it reads the backlog, so that nothing falls between the two. */
    private void open(EventStream stream, Supplier<List<News>> backlog) {
        if (streams.size() >= MOST_STREAMS) {
            throw new Refusal(429, "This instance has " + MOST_STREAMS + " streams open already.");
        }
        Runnable stop = plants.view().listen(stream::offer);
        try {
            stream.begin(backlog.get());
            streams.put(stream, stop);
        } catch (RuntimeException e) {
            stop.run();
            throw e;
        }
    }

    private List<News> since(String plantId, long seen) {
        PlantView view = plants.current();
        long latest = view.latestRevision(plantId);
        List<News> missed = new ArrayList<>();
        for (ObjectNode digest : view.replans(plantId, Math.max(seen, latest - MOST_RESENT) + 1, latest)) {
            missed.add(
                    new News(News.Kind.REPLAN, plantId, digest.path("revision").asLong(), digest));
        }
        Collections.reverse(missed);
        return missed;
    }

    private void flush() {
        streams.forEach((stream, stop) -> {
            if (stream.isClosed()) {
                stop.run();
                streams.remove(stream);
            } else {
                stream.flush();
            }
        });
    }

    private void beat() {
        if (!streams.isEmpty()) {
            boolean kafkaAnswers = plants.view().catchUp();
            streams.keySet().forEach(stream -> stream.beat(kafkaAnswers));
        }
    }
}
