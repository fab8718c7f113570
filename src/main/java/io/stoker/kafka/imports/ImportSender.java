package io.stoker.kafka.imports;

import io.stoker.format.imports.Import;
import io.stoker.format.text.Figures;
import io.stoker.kafka.EventSender;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.state.PlantLimits;

/** Checks and sends the events of a file. */
public final class ImportSender {
    private ImportSender() {}

    /** Each event passes the service's own reader, so that none of a file's is refused after the rest were taken. */
    public static Import checked(Import read) {
        EventKind kind = switch (read.kind()) {
            case FORECAST -> EventKind.FORECAST;
            case ORDERS -> EventKind.ORDER;
            case PLANT -> EventKind.PLANT;
            case PRICES -> EventKind.PRICE;
        };
        read.events().forEach(event -> EventJson.read(kind, event));
        return read;
    }

    /** In one transaction. */
    public static void send(Import read, EventSender sender) {
        Topic topic = switch (read.kind()) {
            case FORECAST -> Topic.FORECASTS;
            case ORDERS -> Topic.ORDERS;
            case PLANT -> Topic.PLANTS;
            case PRICES -> Topic.PRICES;
        };
        if (topic == Topic.ORDERS && read.events().size() > PlantLimits.MAX_ORDERS) {
            throw new BadInputException(
                    "",
                    "The file has " + Figures.quantity(read.events().size())
                            + " order lines, and a plant holds at most " + Figures.quantity(PlantLimits.MAX_ORDERS)
                            + ". Maybe export only the open ones.");
        }
        if (!read.events().isEmpty()) {
            sender.sendAll(topic, read.events());
        }
    }
}
