package io.stoker.model;

import java.util.List;
import java.util.stream.Collectors;

/** Input that cannot be used, with every fault found in it. */
public final class BadInputException extends RuntimeException {
    private final List<Fault> faults;

    public BadInputException(List<Fault> faults) {
        super(faults.stream().map(Fault::toString).collect(Collectors.joining("\n")));
        this.faults = List.copyOf(faults);
    }

    public BadInputException(String place, String cause) {
        this(List.of(new Fault(place, cause)));
    }

    public List<Fault> faults() {
        return faults;
    }
}
