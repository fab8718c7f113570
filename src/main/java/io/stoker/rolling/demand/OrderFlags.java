package io.stoker.rolling.demand;

import io.stoker.format.text.Figures;
import io.stoker.rolling.Flag;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.state.FlagBook;
import io.stoker.rolling.state.RankFlags;
import io.stoker.rolling.state.VersionStamp;
import org.jspecify.annotations.Nullable;

/** The warnings on one order or order line. */
record OrderFlags(FlagBook flags, String name) {
    private static final String LINES = "orderLine";

    /** Raises a flag if the event and what is held contradict each other, and returns its reason. */
    Flag.@Nullable Reason compare(
            OrderEvent event, VersionStamp stamp, HeldOrder.@Nullable Terms terms, HeldOrder held) {
        HeldOrder.Terms old = held.terms();
        if (event.orderLine() == null && !event.cancelled() && terms != null && old != null) {
            boolean otherProduct = !terms.product().equals(old.product());
            boolean unranked = stamp.rank() == held.stamp().rank()
                    || (stamp.isImplied() && held.stamp().isImplied());
            boolean passedOver = !stamp.replaces(held.stamp())
                    && stamp.recorded() >= held.stamp().recorded();
            if ((otherProduct && passedOver)
                    || (unranked && (otherProduct || !terms.due().equals(old.due())))) {
                boolean wins = stamp.replaces(held.stamp());
                warn(
                        Flag.Reason.ORDER_LINES,
                        "counts for " + words(wins ? terms : old) + ", and not also for " + words(wins ? old : terms)
                                + ", since the two events have no orderLine to tell them apart.",
                        LINES,
                        "If they are lines of one order, send each again with its own orderLine. If one corrects the other,"
                                + " give it a higher version.");
                return Flag.Reason.ORDER_LINES;
            }
        }
        boolean differs = event.cancelled() != held.isCancelled()
                || (!event.cancelled() && terms != null && !terms.restates(old));
        if (event.deleted()
                && stamp.replaces(held.top())
                && stamp.rank() == held.top().rank()) {
            return null;
        } else if (!event.cancelled() && followsDeletion(stamp, held)) {
            warn(
                    Flag.Reason.PASSED_OVER,
                    "was deleted at version " + held.top().rank()
                            + ", and is still cancelled, since it came again with version " + stamp.rank() + ".",
                    "version",
                    "If it is a new order under the old id, send it again with a higher version.");
            return Flag.Reason.PASSED_OVER;
        }
        Flag.Reason doubt = differs ? stamp.doubt(held.top()) : null;
        if (doubt != null) {
            Flag flag = RankFlags.of(EventKind.ORDER, name, "Order " + name, doubt, stamp, held.top());
            boolean maybeLines = doubt == Flag.Reason.EQUAL_RANK && event.orderLine() == null && !event.cancelled();
            flags.warn(
                    maybeLines
                            ? flag.settledBy(
                                    "version", flag.remedy() + " If they are two lines, give each an orderLine.")
                            : flag);
        }
        return doubt;
    }

    /** A deletion has the version of what it removed. A lower one that is sent after it may be a new row's first. */
    private static boolean followsDeletion(VersionStamp stamp, HeldOrder held) {
        VersionStamp top = held.top();
        return held.isCancelled()
                && !stamp.isPlacedAgainst(top)
                && held.terms() != null
                && top.rank() == held.stamp().rank()
                && stamp.rank() < top.rank()
                && stamp.recorded() >= top.recorded()
                && !stamp.isImplied()
                && !top.isImplied();
    }

    void onBothForms() {
        warn(
                Flag.Reason.ORDER_LINES,
                "is held both with and without an orderLine, and both count.",
                LINES,
                "If the one without is not meant to, send it again with quantity 0.");
    }

    void onOutrankedCancellation() {
        warn(
                Flag.Reason.PASSED_OVER,
                "stays open, since its version is higher than that of the whole order's cancellation.",
                "version",
                "To cancel it, send the cancellation again with a higher version, or with none.");
    }

    void onUnplacedShipments() {
        warn(
                Flag.Reason.PASSED_OVER,
                "was cancelled with shipments, but no product or orderLine says what shipped, so they do not count yet.",
                LINES,
                "Send the cancellation again with its orderLine, or with product and due.");
    }

    void onUnknownShipments() {
        warn(
                Flag.Reason.STOCK_IN_DOUBT,
                "is to keep its shipments, but none have come. So it is taken to ship when it is due.",
                "shipments",
                "Send it again with its shipments. In PostgreSQL, REPLICA IDENTITY FULL has every update send them.");
    }

    void onUndoneShipment(HeldOrder.Terms terms) {
        warn(
                Flag.Reason.STOCK_IN_DOUBT,
                "had no shipments, and was cancelled after its week had closed. So " + words(terms)
                        + ", is no longer taken to have shipped.",
                "shipments",
                "If it did ship, send the cancellation again with its shipments.");
    }

    private void warn(Flag.Reason reason, String cause, String field, String remedy) {
        flags.warn(Flag.of(EventKind.ORDER, reason, name, "Order " + name + " " + cause)
                .settledBy(field, remedy));
    }

    private static String words(HeldOrder.Terms terms) {
        return Figures.brief(terms.quantity()) + " of " + terms.product() + ", due in " + terms.due();
    }
}
