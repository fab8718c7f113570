package io.stoker.format.json;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Suggests the name that a user probably meant. */
public final class Spelling {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private Spelling() {}

    /** A sentence such as {@code  Maybe you meant "holdingCost".}, or nothing when no name is close. */
    public static String hint(String typed, Collection<String> names) {
        String plain = plain(typed);
        int allowed = plain.length() < 4 ? 0 : plain.length() < 8 ? 1 : 2;
        return names.stream()
                .filter(name -> Math.abs(plain(name).length() - plain.length()) <= allowed)
                .filter(name -> distance(plain, plain(name)) <= allowed)
                .min(Comparator.comparingInt(name -> distance(plain, plain(name))))
                .map(name -> " Maybe you meant \"" + name + "\".")
                .orElse("");
    }

    /** The id that the text names: itself, else the only one that differs in case or spacing, else null. */
    public static @Nullable String match(String text, Collection<String> ids) {
        if (ids.contains(text)) {
            return text;
        }
        String folded = folded(text);
        List<String> close =
                ids.stream().filter(id -> folded(id).equals(folded)).toList();
        return close.size() == 1 ? close.get(0) : null;
    }

    /** An id without its case and spacing. Punctuation counts: A-1 and A1 may be two products. */
    public static String folded(String id) {
        String spaced =
                SPACES.matcher(Normalizer.normalize(id, Normalizer.Form.NFC)).replaceAll(" ");
        return spaced.strip().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int k = 1; k <= b.length(); k++) {
                int replace = diagonal + (a.charAt(i - 1) == b.charAt(k - 1) ? 0 : 1);
                diagonal = row[k];
                row[k] = Math.min(replace, Math.min(row[k], row[k - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
