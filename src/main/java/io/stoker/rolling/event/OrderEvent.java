package io.stoker.rolling.event;

import io.stoker.model.Week;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of an order, whole. Only a cancellation may leave out {@code product} and {@code due}.
 *
 * @param shipments null for an order that is taken as shipped in its due week; a list, even empty, tracks it
 */
public record OrderEvent(
        String plantId,
        String orderId,
        @Nullable Long version,
        @Nullable String product,
        @Nullable When due,
        double quantity,
        boolean cancelled,
        @Nullable List<Shipment> shipments)
        implements Event {

    /** A part of the order that left the plant. */
    public record Shipment(When week, double quantity) {}

    public OrderEvent {
        shipments = shipments == null ? null : List.copyOf(shipments);
    }

    public static OrderEvent of(
            String plantId, String orderId, long version, String product, Week due, double quantity) {
        return new OrderEvent(plantId, orderId, version, product, When.of(due), quantity, false, null);
    }

    public OrderEvent withShipments(List<Shipment> others) {
        return new OrderEvent(plantId, orderId, version, product, due, quantity, cancelled, others);
    }

    @Override
    public EventKind kind() {
        return EventKind.ORDER;
    }
}
