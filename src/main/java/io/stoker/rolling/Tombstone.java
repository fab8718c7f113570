package io.stoker.rolling;

/** Asks for a tombstone in place of a record that was published: of a reopened week, an empty page or a deleted plant. */
public record Tombstone(String plantId, Table table, String key) implements Effect {
    /** Where the record is. A line's schedule has {@link LineRemoved}. */
    public enum Table {
        /** The latest {@link Replan}, in every form that is kept of it. */
        PLANS,
        STATUS,
        OUTLOOKS,
        LEDGER,
        BOOKS,
        PROPOSALS
    }

    public static Tombstone of(String plantId, Table table) {
        return new Tombstone(plantId, table, plantId);
    }

    public static Tombstone of(String plantId, Table table, Object part) {
        return new Tombstone(plantId, table, plantId + "/" + part);
    }
}
