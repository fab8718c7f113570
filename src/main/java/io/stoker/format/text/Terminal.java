package io.stoker.format.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;

/**
 * Where text is shown. Java 17 cannot tell which of its streams is a terminal, or how wide, so the launcher says so in
 * the system properties {@code stoker.stdout.columns} and {@code stoker.stderr.columns}.
 *
 * @param interactive whether a person is watching, so that a line may be redrawn
 */
public record Terminal(int columns, boolean colour, boolean interactive) {
    /** A file or a pipe. */
    public static final Terminal PLAIN = new Terminal(120, false, false);

    public static Terminal standardOutput() {
        return of("stoker.stdout.columns");
    }

    public static Terminal standardError() {
        return of("stoker.stderr.columns");
    }

    /** Whether a person can be asked: standard input and standard error are both a terminal. */
    public static boolean canAsk() {
        String told = System.getProperty("stoker.stdin.terminal");
        return told == null
                ? System.console() != null
                : told.equals("true") && standardError().interactive();
    }

    /** The locale's encoding; UTF-8 where the locale names none. */
    public static Charset charset() {
        try {
            Charset charset = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
            return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
        } catch (IllegalArgumentException e) {
            return StandardCharsets.UTF_8;
        }
    }

    /** Users' text with its control characters spelled out, so that it cannot move the cursor or forge a line. */
    public static String safe(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            boolean reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || reorders) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** The text in an ANSI style such as "1" for bold, if this terminal has colour. */
    public String styled(String style, String text) {
        return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
    }

    private static Terminal of(String property) {
        Integer told = Integer.getInteger(property);
        boolean watched = told == null ? System.console() != null : told > 0;
        if (!watched) {
            return PLAIN;
        }
        String kind = Objects.requireNonNullElse(System.getenv("TERM"), "dumb");
        boolean capable = !kind.equals("dumb") || System.getenv("WT_SESSION") != null;
        boolean colour = capable
                && Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty();
        return new Terminal(told == null ? 80 : Math.max(20, told), colour, true);
    }
}
