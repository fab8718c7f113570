package io.stoker.format.text;

import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells whether bytes could be everyday Chinese or Korean. Both write a common character as two bytes above 0xA0, in
 * nearly the same rows, so a few names do not show which it is, and statistics take them for Cyrillic or for accents.
 */
final class DoubleByte {
    private static final String CHINESE = "GBK";
    private static final String KOREAN = "x-windows-949";
    private static final int LAST_CHINESE_ROW = 0xd7;
    private static final int LAST_KOREAN_ROW = 0xc8;

    private DoubleByte() {}

    /** The code pages in which most of the characters are common ones. Korean is first, as it has fewer of them. */
    static List<String> fitting(byte[] lines) {
        return Stream.of(KOREAN, CHINESE)
                .filter(name -> isCommon(lines, name.equals(KOREAN) ? LAST_KOREAN_ROW : LAST_CHINESE_ROW))
                .filter(name ->
                        Charset.isSupported(name) && new String(lines, Charset.forName(name)).indexOf(0xfffd) < 0)
                .toList();
    }

    /** Whether a detector's answer is not to be trusted, given the code pages that fit. */
    static boolean contradicts(List<String> fitting, String detected) {
        return !fitting.isEmpty()
                && !detected.matches(fitting.contains(KOREAN) ? KOREAN + "|EUC-JP" : "GB18030|EUC-JP|BIG5");
    }

    /** Whether letters of two scripts stand side by side, as they do in no word. */
    static boolean isJumble(String text) {
        return IntStream.range(1, text.length()).anyMatch(k -> {
            char one = text.charAt(k - 1);
            char other = text.charAt(k);
            return Math.min(one, other) > 0xbf
                    && Math.max(one, other) < 0x800
                    && UnicodeScript.of(other) != UnicodeScript.INHERITED
                    && UnicodeScript.of(one) != UnicodeScript.of(other);
        });
    }

    private static boolean isCommon(byte[] lines, int lastRow) {
        int characters = 0;
        int common = 0;
        int beyond = 0;
        boolean apart = false;
        for (int k = 0; k + 1 < lines.length; k++) {
            int row = lines[k] & 0xff;
            if (row > 0x7f) {
                characters++;
                beyond += row > lastRow ? 1 : 0;
                common += (lines[k + 1] & 0xff) > 0xa0 && (row == 0xa3 || (row >= 0xb0 && row <= lastRow)) ? 1 : 0;
                // Two accented capitals inside a word, as in Portuguese, are such a pair too.
                apart |= !isLetter(lines, k - 1) || !isLetter(lines, k + 2);
                k++;
            }
        }
        // Korean has next to nothing in the later rows, where Chinese has a third of its characters.
        return apart && 3 * common >= 2 * characters && (lastRow > LAST_KOREAN_ROW || 20 * beyond <= characters);
    }

    private static boolean isLetter(byte[] lines, int at) {
        return at >= 0 && at < lines.length && lines[at] > 0 && Character.isLetter(lines[at]);
    }
}
