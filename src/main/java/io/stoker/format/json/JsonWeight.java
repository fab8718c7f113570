package io.stoker.format.json;

import io.stoker.model.BadInputException;

/**
 * Bounds the heap that reading an event can take. Bytes alone do not: three bytes, <code>{},</code>, become an object
 * and a fault for each missing field, and an event that blew the heap would do so again after every restart.
 */
public final class JsonWeight {
    public static final int MAX_CONTAINERS = 250_000;
    public static final int MAX_VALUES = 1_000_000;

    private JsonWeight() {}

    /** @throws BadInputException if the text has too many parts, whether or not it is JSON */
    public static byte[] checked(byte[] json) {
        int containers = 0;
        int commas = 0;
        boolean inText = false;
        for (int k = 0; k < json.length; k++) {
            byte c = json[k];
            if (c == '"') {
                inText = !inText;
            } else if (inText) {
                k += c == '\\' ? 1 : 0;
            } else if (c == '{' || c == '[') {
                containers++;
            } else if (c == ',') {
                commas++;
            }
        }
        if (containers > MAX_CONTAINERS || commas >= MAX_VALUES) {
            throw new BadInputException(
                    "",
                    "The event has " + containers + " objects and lists, nested or not, and " + (commas + 1)
                            + " values; the limits are " + MAX_CONTAINERS + " and " + MAX_VALUES
                            + ". Maybe split it into several.");
        }
        return json;
    }
}
