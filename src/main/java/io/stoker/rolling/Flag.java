package io.stoker.rolling;

import io.stoker.format.text.Figures;
import io.stoker.rolling.event.EventKind;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An event, or a part of one, that was not used as it was sent.
 *
 * @param subject the product, order, override, week or field concerned
 * @param cause what happened, in words
 * @param field the field of an event that would settle it, if there is one
 * @param remedy what to do, in words
 * @param id the same for as long as the same thing is wrong, whatever the figures in {@code cause}
 */
public record Flag(
        EventKind kind,
        String subject,
        String cause,
        Reason reason,
        @Nullable String field,
        String remedy,
        String id,
        boolean acknowledged) {

    private static final int ID_LENGTH = 13;

    /** What kind of thing is wrong. There are few, so that they can label a metric. */
    public enum Reason {
        DEAD_LETTER("Mend the event and send it again. The dead letters have it as it came."),
        UNKNOWN_FIELD("Mend the field's name or its value, or leave it out."),
        WAITING_FOR_PLANT("Send the plant event, or mend the plantId of these events."),
        UNKNOWN_PRODUCT("Add it to the plant: as a product, or under a product's items or formerIds."),
        UNKNOWN_LINE("Add the line or its product to the plant, or give the id under a line's formerIds."),
        UNKNOWN_UNIT("Add the unit under the product's units, or send the quantity in one that it has."),
        NOT_MADE("Give a line a rate for the product."),
        STRANDED_STOCK("If the product was renamed, give its old id under formerIds. If it is gone, count it as 0."),
        EQUAL_RANK("Send the right one again, ranked higher."),
        PASSED_OVER("Send it again, ranked higher, if it is the right one."),
        ORDER_LINES("If these are lines of one order, send each again with its own orderLine."),
        OTHER_DATE("If these are daily figures, send each again under day in place of week."),
        ADDED_UP("If they are not meant to add up, send the right figure alone."),
        NEGATIVE_FORECAST("Send a return as an order with a negative quantity."),
        FUTURE_ACTUAL("If its week is wrong, send it again with withdrawn: true. Use an override to plan ahead."),
        PARTIAL_COUNT(
                "If only some items were counted, send the count again with partial: true. If the others have run out, count them as 0."),
        STOCK_IN_DOUBT("Check the stock, and report a count under closingInventory if it is wrong."),
        SHORT_OUTAGE("If the line stays hot, cancel the override and lower the line's availability in that week."),
        OVERRIDE_CONFLICT("Change or cancel one of the two."),
        NO_EFFECT("Nothing needs doing, unless the event was meant to change the plan."),
        OTHER("Check the event that it names, and send it again if it was wrong."),
        MISSING_DAYS("Report the line's other days, with quantity 0 if it made nothing, or report the whole week."),
        LINE_IN_DOUBT("Report the line's days, each under day."),
        ITEM_UNIT("Give the item the unit that its factor converts, under the product's items."),
        DOUBTFUL_DEMAND("Send 0 for the figures that should not count, or send a full snapshot with replace: true."),
        JUMP("If it is a mistake, send the right figure. If it is right, acknowledge this flag."),
        REJECTED("Mend the data that the proposal rested on, or pin what the plan should do.");

        private final String remedy;

        Reason(String remedy) {
            this.remedy = remedy;
        }
    }

    /** The first format stored only the kind, the subject and the cause. */
    public Flag {
        reason = Objects.requireNonNullElse(reason, Reason.OTHER);
        remedy = Objects.requireNonNullElse(remedy, reason.remedy);
        id = Objects.requireNonNullElse(id, "").isEmpty() ? idOf(kind + "\n" + subject + "\n" + cause) : id;
    }

    public Flag(EventKind kind, String subject, String cause) {
        this(kind, subject, cause, Reason.OTHER, null, Reason.OTHER.remedy, "", false);
    }

    /** Flags of one kind, reason and subject are one flag, unless {@link #about} or their fields tell them apart. */
    public static Flag of(EventKind kind, Reason reason, String subject, String cause) {
        String id = idOf(kind + "\n" + reason + "\n" + subject);
        return new Flag(kind, Wording.clipped(subject), Wording.clipped(cause), reason, null, reason.remedy, id, false);
    }

    public Flag about(Object part) {
        return new Flag(kind, subject, cause, reason, field, remedy, idOf(id + part), acknowledged);
    }

    public Flag settledBy(String otherField) {
        return settledBy(otherField, remedy);
    }

    public Flag settledBy(String otherField, String otherRemedy) {
        return new Flag(kind, subject, cause, reason, otherField, otherRemedy, idOf(id + otherField), acknowledged);
    }

    public Flag withMore(int unlisted) {
        String more = unlisted == 0 ? "" : " Not listed: " + Figures.brief(unlisted) + " more like this.";
        return new Flag(kind, subject, cause + more, reason, field, remedy, id, acknowledged);
    }

    public Flag asAcknowledged() {
        return new Flag(kind, subject, cause, reason, field, remedy, id, true);
    }

    private static String idOf(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, ID_LENGTH);
    }
}
