package io.stoker.rolling.demand;

import io.stoker.format.text.Figures;
import io.stoker.model.BadInputException;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.When;
import io.stoker.rolling.state.Days;
import io.stoker.rolling.state.FirstFormatIds;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantHeader;
import io.stoker.rolling.state.PlantLimits;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import io.stoker.rolling.state.VersionStamp;
import io.stoker.rolling.state.WeekRangeCheck;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A plant's orders, one record to each order or order line, with their {@link OrderTotals}. */
public final class OrderBook {
    /** An order, or one of its lines. */
    public record Key(String orderId, @Nullable String orderLine) {
        /** The id's length comes first, since an id may hold any character. */
        static String ofLines(String orderId) {
            return orderId.length() + ":" + orderId + "/";
        }

        static Key ofLine(String stored) {
            int from = stored.indexOf(':') + 1;
            int to = from + Integer.parseInt(stored.substring(0, from - 1));
            return new Key(stored.substring(from, to), stored.substring(to + 1));
        }

        String stored() {
            return orderLine == null ? orderId : ofLines(orderId) + orderLine;
        }

        String name() {
            return orderLine == null ? orderId : orderId + " line " + orderLine;
        }
    }

    private final PlantState state;
    private final PlantHeader header;
    private final TypedStore<HeldOrder> whole;
    private final TypedStore<HeldOrder> lines;
    private final OrderTotals totals;

    public OrderBook(PlantState state) {
        this.state = state;
        header = state.header();
        whole = state.records(KeyPrefix.ORDERS, HeldOrder.class);
        lines = state.records(KeyPrefix.ORDER_LINES, HeldOrder.class);
        totals = new OrderTotals(state);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(OrderEvent event, Instant recordedAt) {
        Key key = new Key(event.orderId(), event.orderLine());
        VersionStamp stamp = VersionStamp.ofVersion(event.version(), recordedAt).at(event.sourcePosition());
        HeldOrder old = get(key);
        boolean keeps = event.keepShipments() && event.shipments() == null && !event.cancelled();
        List<HeldOrder.Shipment> shipments = keeps && old != null ? old.shipments() : shipments(event);
        HeldOrder.Terms terms = terms(event, shipments);
        HeldOrder.Cancel cancel = event.cancelled() ? new HeldOrder.Cancel(stamp, shipments) : null;
        Week now = header.calendar().week();
        if (old == null) {
            admit(cancel == null ? terms : null);
        } else if (cancel != null && shipments == null && old.isCancelled() && stamp.isTombstoneOf(old.top())) {
            return null;
        } else if (cancel == null
                && !(old.isCancelled() && stamp.replaces(old.top()))
                && !stamp.isPlacedAgainst(old.stamp())
                && stamp.rank() == old.stamp().rank()
                && terms != null
                && terms.restates(old.terms())
                && state.names().changedBetween(old.stamp(), stamp)) {
            // A repeat must go on meaning what it meant before the master data changed.
            return null;
        }
        OrderFlags flags = new OrderFlags(state.flags(), key.name());
        if (keeps && (old == null || old.terms() == null)) {
            flags.onUnknownShipments();
        }
        HeldOrder base = old != null || key.orderLine() == null ? old : firstOfLine(key, cancel == null);
        HeldOrder next = base == null
                ? new HeldOrder(stamp, now, terms, cancel == null ? null : List.of(cancel), null)
                : withDoubt(base.with(stamp, terms, cancel, now), base, flags.compare(event, stamp, terms, base), key);
        boolean changed = false;
        Map<Key, HeldOrder> itsLines =
                key.orderLine() == null && (cancel != null || old == null) ? linesOf(key) : Map.of();
        if (cancel != null) {
            changed = cancelLines(itsLines, forLines(cancel, next, itsLines.size()));
            if (next.terms() == null && itsLines.size() != 1 && shipments != null && !shipments.isEmpty()) {
                flags.onUnplacedShipments();
                next = next.withDoubt(Flag.Reason.PASSED_OVER);
            }
        } else if (!itsLines.isEmpty() && event.quantity() != 0) {
            flags.onBothForms();
        }
        changed |= put(key, old, next);
        return changed ? describe(key, old, next) : null;
    }

    public OrderTotals totals() {
        return totals;
    }

    public void forEach(BiConsumer<Key, HeldOrder> visitor) {
        whole.forEach((id, order) -> visitor.accept(new Key(id, null), order));
        lines.forEach((key, order) -> visitor.accept(Key.ofLine(key), order));
    }

    /** By product, week and item, what left stock on each day. It reads every order. */
    public Map<String, Map<Week, Map<String, double[]>>> shippedByItem() {
        Map<String, Map<Week, Map<String, double[]>>> shipped = new HashMap<>();
        forEach((key, order) -> totals.forEachLeaving(order, (week, meaning, days) -> {
            if (meaning.item() != null) {
                shipped.computeIfAbsent(meaning.product(), product -> new HashMap<>())
                        .computeIfAbsent(week, each -> new HashMap<>())
                        .merge(meaning.item(), days, Days::plus);
            }
        }));
        return shipped;
    }

    /** After a change to what names mean, or to which weeks are kept. */
    public void addUpAgain() {
        totals.rebuild(visitor -> forEach((key, order) -> visitor.accept(key.orderId(), order)));
    }

    /** For a plant that the first format stored. Says whether an order lost a rank that was far ahead. */
    public boolean upgrade() {
        FirstFormatIds.Outcome outcome =
                FirstFormatIds.mend(whole, HeldOrder::top, order -> order.recordedBy(state.latestTime()));
        header.addOrders(-outcome.dropped());
        return outcome.farAhead();
    }

    /** Drops finished orders that lie wholly before {@code oldest}. An open order stays however late it is. */
    public void prune(Week oldest) {
        Map<Key, HeldOrder> over = new HashMap<>();
        forEach((key, order) -> {
            if (order.received().isBefore(oldest) && isOver(order, oldest)) {
                over.put(key, order);
            }
        });
        over.forEach(this::remove);
        totals.prune(oldest);
    }

    private boolean isOver(HeldOrder order, Week oldest) {
        HeldOrder.Terms terms = order.terms();
        if (terms == null) {
            return true;
        }
        List<HeldOrder.Shipment> shipments = order.shipments();
        if (shipments == null) {
            return terms.due().isBefore(oldest);
        }
        return terms.due().isBefore(oldest)
                && shipments.stream().allMatch(shipment -> shipment.week().isBefore(oldest))
                && totals.unshipped(order).signum() == 0
                && (order.isCancelled()
                        || totals.quantity(order, header.calendar().week()) != null);
    }

    /**
     * Notes why the order is flagged, or that it no longer is. A later event that changes the order with no new doubt
     * settles the flag. A flag that asks for orderLine stays until an event has that field.
     */
    private HeldOrder withDoubt(HeldOrder next, HeldOrder base, Flag.@Nullable Reason doubt, Key key) {
        if (doubt != null) {
            return base.doubt() == Flag.Reason.ORDER_LINES ? next : next.withDoubt(doubt);
        }
        if (base.doubt() != null && base.doubt() != Flag.Reason.ORDER_LINES && !next.countsLike(base)) {
            state.flags().settle(EventKind.ORDER, key.name());
            return next.withDoubt(null);
        }
        return next;
    }

    /** What a new line starts from: the cancellations of its whole order, if any have come. */
    private @Nullable HeldOrder firstOfLine(Key line, boolean open) {
        header.noteOrderLines();
        Key key = new Key(line.orderId(), null);
        HeldOrder order = get(key);
        List<HeldOrder.Cancel> cancels = order == null ? null : order.cancels();
        if (order != null && cancels != null) {
            int count = linesOf(key).size() + 1;
            return HeldOrder.cancelledBy(
                    cancels.stream()
                            .map(cancel -> forLines(cancel, order, count))
                            .toList(),
                    order.received());
        }
        if (order != null && open && order.doubt() == Flag.Reason.ORDER_LINES) {
            // The lines that had erased each other are being sent again, as their flag asked.
            remove(key, order);
            state.flags().settle(EventKind.ORDER, key.name());
        } else if (order != null
                && open
                && Objects.requireNonNull(order.terms()).quantity() != 0) {
            new OrderFlags(state.flags(), key.name()).onBothForms();
        }
        return null;
    }

    /**
     * A whole order's cancellation, as each of its lines takes it. Any shipments that it gives must count only once. They
     * stay with the whole order if that names a product, and otherwise go to its line if it has just one.
     */
    private static HeldOrder.Cancel forLines(HeldOrder.Cancel cancel, HeldOrder order, int lineCount) {
        if (cancel.shipments() == null || cancel.shipments().isEmpty() || (order.terms() == null && lineCount == 1)) {
            return cancel;
        }
        return new HeldOrder.Cancel(cancel.stamp(), order.terms() == null ? null : List.of());
    }

    private boolean cancelLines(Map<Key, HeldOrder> held, HeldOrder.Cancel cancel) {
        boolean changed = false;
        for (Map.Entry<Key, HeldOrder> line : held.entrySet()) {
            HeldOrder next = line.getValue()
                    .with(cancel.stamp(), null, cancel, header.calendar().week());
            if (!next.isCancelled()
                    && !cancel.stamp().isPlacedAgainst(next.stamp())
                    && cancel.stamp().recorded() >= next.stamp().recorded()) {
                new OrderFlags(state.flags(), line.getKey().name()).onOutrankedCancellation();
                next = next.withDoubt(Flag.Reason.PASSED_OVER);
            } else {
                next = withDoubt(next, line.getValue(), null, line.getKey());
            }
            changed |= put(line.getKey(), line.getValue(), next);
        }
        return changed;
    }

    private Map<Key, HeldOrder> linesOf(Key order) {
        Map<Key, HeldOrder> found = new LinkedHashMap<>();
        if (header.hasOrderLines()) {
            lines.under(Key.ofLines(order.orderId()))
                    .forEach((line, held) ->
                            found.put(new Key(order.orderId(), line), held.recordedBy(state.latestTime())));
        }
        return found;
    }

    private @Nullable HeldOrder get(Key key) {
        HeldOrder held = storeOf(key).get(key.stored());
        return held == null ? null : held.recordedBy(state.latestTime());
    }

    /** Says whether the order now counts otherwise. */
    private boolean put(Key key, @Nullable HeldOrder old, HeldOrder next) {
        storeOf(key).put(key.stored(), next);
        if (old != null && next.countsLike(old) && !state.names().changedBetween(old.stamp(), next.stamp())) {
            return false;
        }
        totals.replace(key.orderId(), old, next);
        HeldOrder.Terms terms = next.terms();
        if (old != null
                && !old.isCancelled()
                && next.isCancelled()
                && terms != null
                && next.shipments() == null
                && terms.quantity() > 0
                && terms.due().isBefore(header.calendar().week())) {
            new OrderFlags(state.flags(), key.name()).onUndoneShipment(terms);
        }
        return true;
    }

    private void remove(Key key, HeldOrder order) {
        storeOf(key).delete(key.stored());
        totals.replace(key.orderId(), order, null);
        header.addOrders(-1);
    }

    private TypedStore<HeldOrder> storeOf(Key key) {
        return key.orderLine() == null ? whole : lines;
    }

    private void admit(HeldOrder.@Nullable Terms terms) {
        if (terms != null) {
            // It may be an old version of an order that was pruned, which must not come back to life.
            WeekRangeCheck.requireRetained("due", terms.due(), header.calendar());
        }
        if (header.orders() >= PlantLimits.MAX_ORDERS) {
            throw new BadInputException(
                    "orderId",
                    "The plant already holds " + Figures.brief(PlantLimits.MAX_ORDERS)
                            + " orders, which is the limit.");
        }
        header.addOrders(1);
    }

    /** Null for a cancellation, unless it says what shipped and of what. */
    private HeldOrder.@Nullable Terms terms(OrderEvent event, @Nullable List<HeldOrder.Shipment> shipments) {
        if (event.product() == null
                || event.due() == null
                || (event.cancelled() && (shipments == null || shipments.isEmpty()))) {
            return null;
        }
        Week due = event.due().in(header.calendar().zone());
        WeekRangeCheck.requireNear("due", due, header.calendar());
        Integer day = shipments == null ? dayOf(event.due()) : null;
        return new HeldOrder.Terms(event.product(), due, day, event.quantity(), event.unit(), shipments, null, null);
    }

    private @Nullable List<HeldOrder.Shipment> shipments(OrderEvent event) {
        List<OrderEvent.Shipment> sent = event.shipments();
        if (sent == null) {
            return null;
        }
        List<HeldOrder.Shipment> placed = new ArrayList<>();
        for (int k = 0; k < sent.size(); k++) {
            Week week = sent.get(k).week().in(header.calendar().zone());
            WeekRangeCheck.requireNear("shipments[" + k + "].week", week, header.calendar());
            String unit =
                    sent.get(k).unit() == null ? event.unit() : sent.get(k).unit();
            placed.add(new HeldOrder.Shipment(
                    week, sent.get(k).quantity(), unit, dayOf(sent.get(k).week())));
        }
        return HeldOrder.Shipment.addedUp(placed);
    }

    private @Nullable Integer dayOf(When when) {
        LocalDate date = when.dayIn(header.calendar().zone());
        return date == null ? null : Integer.valueOf(date.getDayOfWeek().getValue());
    }

    private String describe(Key key, @Nullable HeldOrder old, HeldOrder order) {
        HeldOrder.Terms terms = order.terms();
        if (terms == null || order.isCancelled()) {
            return "Order " + key.name() + " was cancelled";
        }
        double shipped = totals.shipped(order, terms.due()).doubleValue();
        return "Order " + key.name() + (old == null || old.isCancelled() ? " is for " : " is now for ")
                + Figures.brief(terms.quantity()) + (terms.unit() == null ? "" : " " + terms.unit())
                + " of " + terms.product() + ", due in " + terms.due()
                + (shipped > 0 ? ", with " + Figures.brief(shipped) + " shipped" : "");
    }
}
