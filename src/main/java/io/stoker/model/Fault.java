package io.stoker.model;

/** Something wrong with an input: where, such as {@code plant.lines[1].rate} or {@code K2 2027-W03}, and why. */
public record Fault(String place, String cause) {
    @Override
    public String toString() {
        return place.isEmpty() ? cause : place + ": " + cause;
    }
}
