package io.stoker.rolling.event;

import org.jspecify.annotations.Nullable;

/** A person's yes or no to a proposal. */
public record ApprovalEvent(
        String plantId,
        String proposalId,
        boolean approved,
        @Nullable String author,
        @Nullable String reason) implements Event {

    @Override
    public EventKind kind() {
        return EventKind.APPROVAL;
    }

    /** The author, or a word in place of one. */
    public String by() {
        return author == null || author.isBlank() ? "anonymous" : author;
    }
}
