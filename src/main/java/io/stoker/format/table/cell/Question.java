package io.stoker.format.table.cell;

import io.stoker.model.Fault;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a file leaves open, with each answer and the flag that gives it. */
public record Question(String place, String text, List<Choice> choices) {
    private static final Pattern BLANK = Pattern.compile(
            "(?s)(?:(?:product|resource|leave-out|encoding) (?=NAME)|plant (?=ID)|rename .*=(?=PRODUCT)|unit .*=(?=FACTOR)|where (?=COLUMN=VALUE)|where .*=(?=VALUE)|(?:first-week|first-day|header-row|rows|figure-columns) )(NAME|ID|PRODUCT|FACTOR|(?:COLUMN=)?VALUE|WEEK|DATE|N|FROM[-:]TO)");

    /**
     * @param flag without its "--"
     * @param value in capitals, such as FACTOR, where the user has to supply it
     * @param meaning what it would come to; may be empty
     */
    public record Choice(String flag, String value, String meaning) {
        /** The end of the value that the user has to supply, such as FACTOR; empty if the answer is whole. */
        public String blank() {
            Matcher blank = BLANK.matcher(flag + " " + value);
            return blank.matches() ? blank.group(1) : "";
        }

        @Override
        public String toString() {
            String typed = value.matches("[\\p{L}\\p{N}_.=/:-]+")
                    ? value
                    : value.matches("(?s).*[\"$`\\\\!].*")
                            ? "'" + value.replace("'", "'\\''") + "'"
                            : "\"" + value + "\"";
            return "--" + flag + (value.isEmpty() ? "" : " " + typed) + (meaning.isEmpty() ? "" : " (" + meaning + ")");
        }
    }

    public Question {
        choices = List.copyOf(choices);
    }

    public Question(String place, String text, Choice... choices) {
        this(place, text, List.of(choices));
    }

    public Fault fault() {
        return new Fault(
                place,
                text + choices.stream().map(Choice::toString).collect(Collectors.joining(", or ", " Give ", ".")));
    }
}
