package io.stoker.format.table.cell;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The known words in one text, looked up in {@code words.txt}. */
public final class Words {
    /** A term with a star: it fits where {@code text} occurs among words that have a space on each side. */
    private record Fragment(String text, Word word) {}

    private static final int LONGEST_TERM = 5;
    private static final int MAX_LENGTH = 200;
    private static final Map<String, Set<Word>> WHOLE = new HashMap<>();
    private static final Map<String, Set<Word>> WITHIN = new HashMap<>();
    private static final List<Fragment> FRAGMENTS = new ArrayList<>();

    static {
        try (InputStream in = Objects.requireNonNull(Words.class.getResourceAsStream("words.txt"))) {
            Word word = Word.PRODUCT;
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (line.startsWith("[")) {
                    word = Word.valueOf(line.substring(1, line.length() - 1));
                } else if (!line.isEmpty() && !line.startsWith("#")) {
                    for (String term : line.split(" ")) {
                        learn(term, word);
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private final List<String> list;
    private final Set<Word> whole;
    private final Set<Word> within = EnumSet.noneOf(Word.class);

    private Words(String text) {
        list = split(text);
        whole = WHOLE.getOrDefault(
                text.indexOf('(') < 0 && text.indexOf('[') < 0 ? String.join("", list) : Names.key(text), Set.of());
        within.addAll(whole);
        for (int from = 0; from < list.size(); from++) {
            String term = "";
            for (int to = from; to < Math.min(list.size(), from + LONGEST_TERM); to++) {
                term += list.get(to);
                within.addAll(WITHIN.getOrDefault(term, Set.of()));
            }
        }
        list.forEach(this::unglue);
        String spaced = " " + String.join(" ", list) + " ";
        for (Fragment fragment : FRAGMENTS) {
            if (spaced.contains(fragment.text())) {
                within.add(fragment.word());
            }
        }
        if (text.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL)) {
            within.add(Word.CURRENCY);
        }
        if (text.indexOf('%') >= 0) {
            within.add(Word.NOT_QUANTITY);
        }
    }

    public static Words of(String text) {
        return new Words(text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) : text);
    }

    /** The terms in Chinese, Japanese and Korean. To find one in a text shows its code page. */
    public static List<String> ofEastAsia() {
        return WHOLE.keySet().stream()
                .map(term -> Normalizer.normalize(term, Normalizer.Form.NFC))
                .filter(term -> term.length() > 1 && term.charAt(0) >= '\u3000')
                .toList();
    }

    /** What one term, in lower case and without accents, means by itself. */
    static Set<Word> meanings(String term) {
        return WHOLE.getOrDefault(term, Set.of());
    }

    /** Whether the whole text, less what is in brackets, is a term for one of these. */
    public boolean is(Word... any) {
        return containsAny(whole, any);
    }

    public boolean has(Word... any) {
        return containsAny(within, any);
    }

    /** In lower case and without accents. */
    public List<String> list() {
        return list;
    }

    /** Databases write ORDERDATE and UNITPRICE, with nothing between the words. */
    private void unglue(String word) {
        for (int at = 3; !WHOLE.containsKey(word) && at <= word.length() - 3; at++) {
            Set<Word> first = WHOLE.get(word.substring(0, at));
            Set<Word> second = first == null ? null : WITHIN.get(word.substring(at));
            if (second != null) {
                within.addAll(WITHIN.getOrDefault(word.substring(0, at), Set.of()));
                within.addAll(second);
            }
        }
    }

    private static boolean containsAny(Set<Word> found, Word[] any) {
        for (Word word : any) {
            if (found.contains(word)) {
                return true;
            }
        }
        return false;
    }

    /** Cuts at punctuation, and where camelCase or a number starts a new word. */
    private static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        char last = ' ';
        for (char c : (plain(text) + " ").toCharArray()) {
            boolean starts = Character.isDigit(c) != Character.isDigit(last)
                    || (Character.isUpperCase(c) && Character.isLowerCase(last));
            if (!word.isEmpty() && (starts || !Character.isLetterOrDigit(c))) {
                words.add(word.toString());
                word.setLength(0);
            }
            if (Character.isLetterOrDigit(c)) {
                word.append(Character.toLowerCase(c));
            }
            last = c;
        }
        return words;
    }

    private static String plain(String text) {
        if (text.chars().allMatch(c -> c < 128)) {
            return text;
        }
        StringBuilder plain = new StringBuilder();
        Normalizer.normalize(text, Normalizer.Form.NFKD)
                .chars()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .forEach(c -> plain.append(c == 'ł' ? 'l' : c == 'ı' ? 'i' : (char) c));
        return plain.toString();
    }

    private static void learn(String written, Word word) {
        String term = plain(written.replace("=", "").replace("*", ""));
        WHOLE.computeIfAbsent(term, key -> EnumSet.noneOf(Word.class)).add(word);
        if (written.contains("*")) {
            FRAGMENTS.add(new Fragment(
                    (written.startsWith("*") ? "" : " ") + term + (written.endsWith("*") ? "" : " "), word));
        } else if (!written.startsWith("=")) {
            WITHIN.computeIfAbsent(term, key -> EnumSet.noneOf(Word.class)).add(word);
        }
    }
}
