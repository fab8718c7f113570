package io.stoker.rolling.state;

import io.stoker.rolling.RecordCodec;
import io.stoker.rolling.Step;
import io.stoker.rolling.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every book needs in one step: the plant's store, header, master data, names and flags, the outbox, and the time. */
public final class PlantState {
    private final Store store;
    private final Instant now;
    private final PlantHeader header;
    private final NameBook nameBook;
    private final FlagBook flags;
    private final Outbox outbox;
    private final TypedStore<MasterDataVersion> master;
    private final byte @Nullable [] storedHeader;
    private @Nullable MasterDataVersion masterData;
    private PlantHeader headerToStore;

    public PlantState(Store store, Instant now) {
        this.store = store;
        this.now = now;
        storedHeader = store.get(PlantHeader.KEY);
        header = PlantHeader.decode(storedHeader);
        headerToStore = header;
        master = new TypedStore<>(store, KeyPrefix.MASTER_DATA, MasterDataVersion.class);
        nameBook = new NameBook(store, header);
        flags = new FlagBook(store, header);
        outbox = new Outbox(store, header);
    }

    /** Puts a copy of a plant in the place of all that the store holds. */
    public static PlantState restored(Store store, Store copy, Instant now) {
        empty(store);
        copy.scan("", (key, value) -> {
            RecordCodec.requireKnown(Byte.toUnsignedInt(value[0]));
            store.put(key, value);
        });
        return new PlantState(store, now);
    }

    public <T> TypedStore<T> records(KeyPrefix prefix, Class<T> type) {
        return new TypedStore<>(store, prefix, type);
    }

    public Instant now() {
        return now;
    }

    public PlantHeader header() {
        return header;
    }

    public NameBook nameBook() {
        return nameBook;
    }

    public Names names() {
        return nameBook.get();
    }

    public FlagBook flags() {
        return flags;
    }

    public Outbox outbox() {
        return outbox;
    }

    public MasterDataVersion masterData() {
        if (masterData == null) {
            masterData = master.require(TypedStore.ONLY);
        }
        return masterData;
    }

    public void define(MasterDataVersion version) {
        master.put(TypedStore.ONLY, version);
        masterData = version;
    }

    /** A stored time after this outranks nothing. */
    public Instant latestTime() {
        return WeekRangeCheck.latestTime(now, header.calendar().week());
    }

    /** Removes every record, but for a header that remembers the deletion. Only {@link #finish} may follow. */
    public void delete(Instant recordedAt) {
        empty(store);
        headerToStore = header.afterDeletion(recordedAt);
    }

    public boolean isDeleted() {
        return headerToStore != header;
    }

    public Step finish() {
        byte[] bytes = RecordCodec.encode(headerToStore);
        if (!header.plantId().isEmpty() && (isDeleted() || !Arrays.equals(bytes, storedHeader))) {
            store.put(PlantHeader.KEY, bytes);
        }
        return new Step(outbox.effects(), headerToStore.wakeAt());
    }

    private static void empty(Store store) {
        List<String> keys = new ArrayList<>();
        store.scan("", (key, value) -> keys.add(key));
        keys.forEach(store::delete);
    }
}
