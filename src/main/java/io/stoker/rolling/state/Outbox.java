package io.stoker.rolling.state;

import io.stoker.rolling.BookPage;
import io.stoker.rolling.Effect;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.PlantStatus;
import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Store;
import io.stoker.rolling.Tombstone;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The messages of one step. It remembers a digest of those that restate something, so that each is sent only when it changes. */
public final class Outbox {
    private static final String PAGES = "book/";

    private final PlantHeader header;
    private final TypedStore<String> sent;
    private final List<Effect> effects = new ArrayList<>();

    Outbox(Store store, PlantHeader header) {
        this.header = header;
        sent = new TypedStore<>(store, KeyPrefix.SENT, String.class);
    }

    public void send(Effect effect) {
        effects.add(effect);
    }

    public void sendOutlook(Outlook outlook) {
        sendIfChanged("outlook", outlook, outlook);
    }

    public void sendStatus(PlantStatus status) {
        sendIfChanged("status", status, status);
    }

    public void sendPage(String page, Record content) {
        sendIfChanged(PAGES + page, content, new BookPage(header.plantId(), page, content));
    }

    public boolean hasSentPage(String page) {
        return sent.has(PAGES + page);
    }

    /** Lets the pages that will not change any more stay on their topic, with nothing remembered of them. */
    public void releasePages(Predicate<String> isFinal) {
        sent.under(PAGES).keys().stream().filter(isFinal).forEach(page -> sent.delete(PAGES + page));
    }

    /** Tombstones every page but these. */
    public void retainPages(Set<String> inUse) {
        for (String page : sent.under(PAGES).keys()) {
            if (!inUse.contains(page)) {
                sent.delete(PAGES + page);
                send(Tombstone.of(header.plantId(), Tombstone.Table.BOOKS, page));
            }
        }
    }

    /** Has everything sent again. The keys stay, since a page that is no longer wanted needs its key to get a tombstone. */
    public void forgetSent() {
        sent.keys().forEach(name -> sent.put(name, ""));
    }

    List<Effect> effects() {
        return effects;
    }

    private void sendIfChanged(String name, Object content, Effect message) {
        String digest = RecordCodec.digest(content);
        if (!digest.equals(sent.get(name))) {
            sent.put(name, digest);
            send(message);
        }
    }
}
