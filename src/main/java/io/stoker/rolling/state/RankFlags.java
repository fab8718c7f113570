package io.stoker.rolling.state;

import io.stoker.rolling.Flag;
import io.stoker.rolling.event.EventKind;

/** The flag on two different versions of an order or an override, of which neither is plainly the older. */
public final class RankFlags {
    private RankFlags() {}

    /** @param what such as "Order SO-17" */
    public static Flag of(
            EventKind kind, String subject, String what, Flag.Reason doubt, VersionStamp one, VersionStamp other) {
        if (doubt == Flag.Reason.EQUAL_RANK) {
            String rank = one.isImplied() ? "no version and the same timestamp" : "the same version, " + one.rank();
            return Flag.of(
                            kind,
                            doubt,
                            subject,
                            what + " came in two different forms with " + rank + ". The later one counts.")
                    .settledBy("version", "If that is the wrong one, send the right one with a higher version.");
        }
        VersionStamp winner = one.replaces(other) ? one : other;
        String cause = winner.isImplied()
                ? " was sent with version " + Math.min(one.rank(), other.rank())
                        + ", which is passed over: an earlier event had"
                        + " no version, so it ranks by its timestamp, as " + winner.rank() + "."
                : " was sent with no version, so it ranks by its timestamp, and is passed over for version "
                        + winner.rank() + ".";
        String remedy = (winner.isImplied()
                        ? "Send it again with no version, or with one above "
                        : "Send it again with a version above ")
                + winner.rank() + ". Give it a version always or never.";
        return Flag.of(kind, doubt, subject, what + cause).settledBy("version", remedy);
    }
}
