package io.stoker.web.api;

import io.stoker.kafka.view.News;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One client's stream of server-sent events. It never blocks the sender: a client that falls too far behind is cut
 * off, and catches up when it connects again.
 */
final class EventStream {
    /** A stream ends after this long, so that a token that has expired or been withdrawn stops working. */
    private static final Duration LIFE = Duration.ofMinutes(15);

    private static final int MOST_UNSENT = 1000;
    private static final int RETRY_MILLIS = 2000;

    private final Sse sse;
    private final SseEventSink sink;
    /** The plant whose replans are sent, with their revisions as ids; null for all the news of all plants. */
    private final @Nullable String plantId;

    private final long openedNanos = System.nanoTime();
    private final AtomicInteger unsent = new AtomicInteger();
    /** Changes already announced since the last {@link #flush}: a burst of them is told once, and once more after. */
    private final Set<News> told = new HashSet<>();

    private final Set<News> owed = new LinkedHashSet<>();
    /** What arrives while the backlog is being read; null afterwards. */
    private @Nullable List<News> waiting = new ArrayList<>();

    private long lastRevision;

    EventStream(Sse sse, SseEventSink sink, @Nullable String plantId) {
        this.sse = sse;
        this.sink = sink;
        this.plantId = plantId;
    }

    /** Sends the backlog, then what has arrived meanwhile, with no revision twice. */
    synchronized void begin(List<News> backlog) {
        List<News> arrived = Objects.requireNonNull(waiting);
        waiting = null;
        send(sse.newEventBuilder()
                .comment("connected")
                .reconnectDelay(RETRY_MILLIS)
                .build());
        backlog.forEach(this::offer);
        arrived.forEach(this::offer);
    }

    synchronized void offer(News news) {
        boolean mere = news.kind() == News.Kind.STATUS || news.kind() == News.Kind.DEAD_LETTER;
        if (plantId != null && (mere || !plantId.equals(news.plantId()))) {
            return;
        }
        if (waiting != null) {
            waiting.add(news);
        } else if (mere && !told.add(news)) {
            owed.add(news);
        } else if (plantId == null || news.kind() == News.Kind.FAILURE) {
            send(event(news).build());
        } else if (news.revision() > lastRevision) {
            lastRevision = news.revision();
            send(event(news).id(String.valueOf(lastRevision)).build());
        }
    }

    synchronized void flush() {
        owed.forEach(news -> send(event(news).build()));
        owed.clear();
        told.clear();
    }

    /** Shows the client that the stream is alive, and whether this instance still reaches Kafka. */
    synchronized void beat(boolean kafkaAnswers) {
        if (System.nanoTime() - openedNanos > LIFE.toNanos()) {
            sink.close();
        } else if (waiting == null && plantId == null) {
            send(sse.newEvent("heartbeat", "{\"kafka\":" + kafkaAnswers + "}"));
        } else if (waiting == null) {
            send(sse.newEventBuilder().comment("heartbeat").build());
        }
    }

    boolean isClosed() {
        return sink.isClosed();
    }

    private OutboundSseEvent.Builder event(News news) {
        String name = news.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
        return sse.newEventBuilder().name(name).data(news.data().toString());
    }

    private void send(OutboundSseEvent event) {
        if (unsent.incrementAndGet() > MOST_UNSENT) {
            sink.close();
        } else if (!sink.isClosed()) {
            sink.send(event).whenComplete((sent, failure) -> unsent.decrementAndGet());
        }
    }
}
