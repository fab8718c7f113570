package io.stoker.format.table;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import java.util.regex.Pattern;

/** How names in a file are compared and listed. */
final class Names {
    private static final Pattern DECORATION = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*\\]|[^\\p{L}\\p{N}]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern TOTAL =
            Pattern.compile("(grand|sub|row|column)?totals?|sum|summe|gesamt(ergebnis)?|totale|totalgeneral");

    private Names() {}

    /** A heading without its case, accents, punctuation or unit: "Qty. (m²)" is "qty". */
    static String key(String heading) {
        String letters = Normalizer.normalize(heading, Normalizer.Form.NFD);
        return DECORATION.matcher(letters).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** An id without its case and spacing. Punctuation counts: A-1 and A1 may be two products. */
    static String folded(String id) {
        String plain = Normalizer.normalize(id, Normalizer.Form.NFC).strip();
        return SPACES.matcher(plain).replaceAll(" ").toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    static boolean isTotal(String text) {
        return text.length() >= 3
                && Character.isLetter(text.charAt(0))
                && TOTAL.matcher(key(text)).matches();
    }

    /** The id that the text names: itself, else the only one that differs in case or spacing, else null. */
    static @Nullable String match(String text, Collection<String> ids) {
        if (ids.contains(text)) {
            return text;
        }
        // A leading apostrophe keeps a spreadsheet from taking =A for a formula.
        String folded = folded(text.matches("(?s)'[-+=@'].*") ? text.substring(1) : text);
        List<String> close = ids.stream().filter(id -> folded(id).equals(folded)).toList();
        return close.size() == 1 ? close.get(0) : null;
    }

    /** Null unless the text is a yes or a no. */
    static @Nullable Boolean truth(String text) {
        String key = key(text);
        if (key.matches("true|yes|y|x|1|wahr|ja|vrai|oui|si")) {
            return true;
        }
        return key.matches("false|no|n|0|falsch|nein|faux|non") ? Boolean.FALSE : null;
    }

    static String list(Collection<String> names) {
        return names.stream().limit(12).map(name -> "\"" + name + "\"").collect(Collectors.joining(", "))
                + (names.size() > 12 ? " and " + (names.size() - 12) + " more" : "");
    }
}
