package io.stoker.rolling.demand;

import io.stoker.model.Catalogue;
import io.stoker.model.Week;
import io.stoker.rolling.Flag;
import io.stoker.rolling.state.VersionStamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one order or order line: its highest version, and the cancellations that outrank it. The two are
 * kept apart, so that a bare cancellation leaves the shipments as they are whichever comes first.
 *
 * @param stamp that of {@code terms}, which are null while only cancellations have come
 * @param cancels null if there are none; else the highest last, after the highest that has shipments of its own
 * @param doubt why the order is flagged, if it is
 */
public record HeldOrder(
        VersionStamp stamp,
        Week received,
        @Nullable Terms terms,
        @Nullable List<Cancel> cancels,
        Flag.@Nullable Reason doubt) {

    /** A null unit is the order's. A null day is the whole week; 1 is Monday. */
    public record Shipment(
            Week week,
            double quantity,
            @Nullable String unit,
            @Nullable Integer day) {
        /** One to each week, day and unit, in order. */
        static List<Shipment> addedUp(List<Shipment> shipments) {
            Map<String, Shipment> placed = new TreeMap<>();
            for (Shipment part : shipments) {
                placed.merge(
                        part.week + Objects.toString(part.unit, "") + (part.day == null ? "" : "/" + part.day),
                        part,
                        (one, other) -> new Shipment(one.week, one.quantity + other.quantity, one.unit, one.day));
            }
            return List.copyOf(placed.values());
        }
    }

    /**
     * An order, placed in weeks.
     *
     * @param day the day of its week on which an untracked order leaves, if it was due on a date
     * @param shipments null unless it is tracked
     * @param shipped how the first format stored the shipments; always null once read
     * @param cancelled how the first format stored a cancellation that had shipments
     */
    public record Terms(
            String product,
            Week due,
            @Nullable Integer day,
            double quantity,
            @Nullable String unit,
            @Nullable List<Shipment> shipments,
            @Nullable Map<Week, Double> shipped,
            @Nullable Boolean cancelled) {
        public Terms {
            if (shipped != null) {
                shipments = new TreeMap<>(shipped)
                        .entrySet().stream()
                                .map(part -> new Shipment(part.getKey(), part.getValue(), null, null))
                                .toList();
                shipped = null;
            }
            product = Catalogue.unpadded(product);
            cancelled = Boolean.TRUE.equals(cancelled) ? Boolean.TRUE : null;
        }

        /** Whether {@code held} is the same order, or is what a format that kept no days made of it. */
        boolean restates(@Nullable Terms held) {
            if (equals(held)) {
                return true;
            }
            List<Shipment> weekly = shipments == null
                    ? null
                    : Shipment.addedUp(shipments.stream()
                            .map(part -> new Shipment(part.week(), part.quantity(), part.unit(), null))
                            .toList());
            return new Terms(product, due, null, quantity, unit, weekly, null, cancelled).equals(held);
        }
    }

    /** {@code shipments} is null for a bare cancellation. */
    record Cancel(VersionStamp stamp, @Nullable List<Shipment> shipments) {}

    public HeldOrder {
        if (cancels == null && (terms == null || terms.cancelled() != null)) {
            cancels = List.of(new Cancel(stamp, null));
        }
    }

    static HeldOrder cancelledBy(List<Cancel> cancels, Week received) {
        return new HeldOrder(cancels.get(cancels.size() - 1).stamp(), received, null, cancels, null);
    }

    public boolean isCancelled() {
        return cancels != null;
    }

    /** The stamp of the event that has the last word. */
    public VersionStamp top() {
        return cancels == null ? stamp : cancels.get(cancels.size() - 1).stamp();
    }

    /** Null unless the order is tracked. */
    public @Nullable List<Shipment> shipments() {
        if (cancels != null && cancels.get(0).shipments() != null) {
            return cancels.get(0).shipments();
        }
        return terms == null ? null : terms.shipments();
    }

    /** Whether the two come to the same demand. */
    boolean countsLike(@Nullable HeldOrder other) {
        return other != null
                && isCancelled() == other.isCancelled()
                && Objects.equals(terms, other.terms)
                && Objects.equals(shipments(), other.shipments());
    }

    /** With a version that has terms, a cancellation, or both. */
    HeldOrder with(VersionStamp theirs, @Nullable Terms offered, @Nullable Cancel cancel, Week now) {
        boolean newTerms = offered != null && (terms == null || theirs.replaces(stamp));
        List<Cancel> kept = new ArrayList<>(cancels == null ? List.of() : cancels);
        kept.removeIf(held -> newTerms && theirs.replaces(held.stamp()));
        if (cancel != null && (terms == null || theirs.replaces(stamp))) {
            kept.add(
                    (int) kept.stream()
                            .filter(held -> theirs.replaces(held.stamp()))
                            .count(),
                    cancel);
        }
        for (int k = kept.size() - 2; k >= 0; k--) {
            if (kept.get(k).shipments() == null || kept.get(k + 1).shipments() != null) {
                kept.remove(k);
            }
        }
        return new HeldOrder(
                newTerms ? theirs : stamp,
                theirs.replaces(top()) ? now : received,
                newTerms ? offered : terms,
                kept.isEmpty() ? null : kept,
                doubt);
    }

    HeldOrder withDoubt(Flag.@Nullable Reason other) {
        return new HeldOrder(stamp, received, terms, cancels, other);
    }

    /** With no record time after {@code latest}. */
    HeldOrder recordedBy(Instant latest) {
        List<Cancel> believed = cancels == null
                ? null
                : cancels.stream()
                        .map(cancel -> new Cancel(cancel.stamp().recordedBy(latest), cancel.shipments()))
                        .toList();
        return new HeldOrder(stamp.recordedBy(latest), received, terms, believed, doubt);
    }
}
