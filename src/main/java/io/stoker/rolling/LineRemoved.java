package io.stoker.rolling;

/** Asks for a tombstone in place of the line's schedule. */
public record LineRemoved(String plantId, String line) implements Effect {
    @Override
    public String key() {
        return plantId + "/" + line;
    }
}
