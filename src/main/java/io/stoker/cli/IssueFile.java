package io.stoker.cli;

import io.stoker.format.json.Json;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.rolling.event.Event;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file of dated forecast or price events, one to a line, as a replay takes it. */
final class IssueFile {
    private IssueFile() {}

    /** The plant's own events. A file that is all of one other plant is taken for this one, with a notice. */
    static <T extends Event> List<T> read(
            byte[] bytes,
            EventKind kind,
            Class<T> type,
            Function<T, @Nullable Instant> issuedAt,
            String plantId,
            Consumer<Fault> notices) {
        List<T> events = new ArrayList<>();
        List<String> lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
        for (int k = 0; k < lines.size(); k++) {
            if (lines.get(k).isBlank()) {
                continue;
            }
            try {
                T event = type.cast(EventJson.read(kind, Json.parse(lines.get(k))));
                if (issuedAt.apply(event) == null) {
                    throw new BadInputException(
                            "issuedAt", "is missing; a replay must know when each forecast was made.");
                }
                events.add(event);
            } catch (BadInputException e) {
                String place = "line " + (k + 1);
                throw new BadInputException(e.faults().stream()
                        .map(fault -> new Fault(place, fault.toString()))
                        .toList());
            }
        }
        List<String> plants = events.stream().map(Event::plantId).distinct().toList();
        if (plants.contains(plantId)) {
            if (events.removeIf(event -> !event.plantId().equals(plantId))) {
                notices.accept(new Fault("", "Only the events of " + plantId + " are used."));
            }
        } else if (plants.size() == 1) {
            notices.accept(
                    new Fault("", "The events are of " + plants.get(0) + ", and are taken for " + plantId + "."));
        } else {
            throw new BadInputException(
                    "plantId",
                    "is " + String.join(" or ", plants.stream().limit(10).toList()) + ", and never " + plantId
                            + ". Maybe keep only the lines of one plant.");
        }
        return events;
    }
}
