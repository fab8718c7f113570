package io.stoker.rolling.event;

import io.stoker.model.Week;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of an order, or of one of its lines, whole. Only a cancellation may leave out {@code product} and {@code due}.
 *
 * @param shipments null for an order that is taken as shipped in its due week; a list, even empty, tracks it
 * @param unit of the quantity, and of each shipment that has none
 * @param deleted whether the cancellation is the removal of a row, which has no newer version to give
 * @param keepShipments whether the shipments stay as they were, since the sender could not give them
 */
public record OrderEvent(
        String plantId,
        String orderId,
        @Nullable Long version,
        @Nullable String product,
        @Nullable When due,
        double quantity,
        boolean cancelled,
        @Nullable List<Shipment> shipments,
        @Nullable String orderLine,
        @Nullable String unit,
        boolean deleted,
        boolean keepShipments,
        @Nullable SourcePosition sourcePosition)
        implements Event {

    /** A part of the order that left the plant, or that came back if it is negative. */
    public record Shipment(
            When week, double quantity, @Nullable String unit) {
        public Shipment(When week, double quantity) {
            this(week, quantity, null);
        }
    }

    public OrderEvent {
        shipments = shipments == null ? null : List.copyOf(shipments);
    }

    public OrderEvent(
            String plantId,
            String orderId,
            @Nullable Long version,
            @Nullable String product,
            @Nullable When due,
            double quantity,
            boolean cancelled,
            @Nullable List<Shipment> shipments) {
        this(plantId, orderId, version, product, due, quantity, cancelled, shipments, null, null);
    }

    public OrderEvent(
            String plantId,
            String orderId,
            @Nullable Long version,
            @Nullable String product,
            @Nullable When due,
            double quantity,
            boolean cancelled,
            @Nullable List<Shipment> shipments,
            @Nullable String orderLine,
            @Nullable String unit) {
        this(plantId, orderId, version, product, due, quantity, cancelled, shipments, orderLine, unit, false);
    }

    public OrderEvent(
            String plantId,
            String orderId,
            @Nullable Long version,
            @Nullable String product,
            @Nullable When due,
            double quantity,
            boolean cancelled,
            @Nullable List<Shipment> shipments,
            @Nullable String orderLine,
            @Nullable String unit,
            boolean deleted) {
        this(
                plantId, orderId, version, product, due, quantity, cancelled, shipments, orderLine, unit, deleted,
                false, null);
    }

    /** Cancels every line of the order. What has shipped stays shipped. */
    public static OrderEvent cancelling(String plantId, String orderId, @Nullable Long version) {
        return new OrderEvent(plantId, orderId, version, null, null, 0, true, null);
    }

    public static OrderEvent of(
            String plantId, String orderId, long version, String product, Week due, double quantity) {
        return new OrderEvent(plantId, orderId, version, product, When.of(due), quantity, false, null);
    }

    public OrderEvent withShipments(List<Shipment> others) {
        return new OrderEvent(
                plantId,
                orderId,
                version,
                product,
                due,
                quantity,
                cancelled,
                others,
                orderLine,
                unit,
                deleted,
                keepShipments,
                sourcePosition);
    }

    public OrderEvent withLine(@Nullable String other) {
        return new OrderEvent(
                plantId,
                orderId,
                version,
                product,
                due,
                quantity,
                cancelled,
                shipments,
                other,
                unit,
                deleted,
                keepShipments,
                sourcePosition);
    }

    @Override
    public EventKind kind() {
        return EventKind.ORDER;
    }
}
