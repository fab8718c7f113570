package io.stoker.format.text;

import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Turns a saved file into text. Unicode is recognised; a legacy code page can only be guessed, so a notice says so. */
public final class Decoding {
    private static final List<String> WESTERN = List.of("windows-1252", "IBM850", "x-MacRoman");
    private static final List<String> OTHERS = List.of(
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-31j",
            "GBK",
            "Big5",
            "x-windows-949");
    private static final String CREDIBLE = "WINDOWS-125\\d|ISO-8859-7|SHIFT_JIS|GB18030|BIG5|x-windows-949|EUC-JP";
    private static final String USUAL = "àáâãäåæçèéêëíîïñóôõöøùúûüßÀÁÂÄÅÆÇÈÉÊÍÑÓÔÖØÚÜ²³°€£\u00a0–";
    private static final String RARER = "ìòýÿœšžðþÃËÌÎÏÒÕÙÛŒŠŽ’‘“”„«»™®©…—•½¼¾µ×±§ºª¥";
    private static final int SAMPLE_BYTES = 1 << 20;

    private Decoding() {}

    /**
     * @param told the encoding, if the user gave one; a byte-order mark overrules it
     * @param expected names that the text probably holds, which settle a code page better than any statistics
     */
    public static String text(
            byte[] bytes, @Nullable Charset told, Collection<String> expected, Consumer<Fault> notices) {
        String text = new String(bytes, charset(bytes, told, expected, notices));
        if (text.indexOf(0) >= 0 && text.stripTrailing().replaceAll("\0+$", "").indexOf(0) >= 0) {
            throw new BadInputException("", "This is a binary file, not text or a workbook.");
        }
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == '\uFEFF') {
            start++;
        }
        // Old DOS programs end a file with Ctrl-Z.
        while (end > start && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
            end--;
        }
        return text.substring(start, end);
    }

    /** The encoding that {@link #text} would use, for a file that is too large to hold as text. */
    public static Charset charset(
            byte[] bytes, @Nullable Charset told, Collection<String> expected, Consumer<Fault> notices) {
        Charset marked = marked(bytes);
        Charset stated = marked != null ? marked : told != null ? told : unmarkedUtf16(bytes);
        Charset charset = Objects.requireNonNullElse(stated, StandardCharsets.UTF_8);
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(1 << 13);
        CoderResult result = CoderResult.OVERFLOW;
        while (result.isOverflow()) {
            result = decoder.decode(buffer, scratch.clear(), true);
        }
        if (!result.isError()) {
            return stated == null ? unlessByChance(bytes, expected, notices) : charset;
        } else if (stated != null) {
            throw new BadInputException("byte " + buffer.position(), "is not " + charset + " text.");
        }
        return told(guess(bytes, buffer.position(), expected), bytes, notices);
    }

    /** Each usual code page in which the bytes are text, with a sample of how they then read. */
    public static Map<String, String> readings(byte[] bytes) {
        byte[] lines = unusualLines(bytes);
        Map<String, String> readings = new LinkedHashMap<>();
        Stream.of(DoubleByte.fitting(lines), List.of("UTF-8"), WESTERN, OTHERS)
                .flatMap(List::stream)
                .filter(name -> isText(decode(lines, name)))
                .forEach(name -> readings.put(name, sample(decode(lines, name))));
        return readings;
    }

    private static boolean isText(String decoded) {
        return !decoded.isEmpty() && decoded.indexOf(0xfffd) < 0;
    }

    /** A few Chinese or Korean characters may happen to be UTF-8, and then read as a jumble of other scripts. */
    private static Charset unlessByChance(byte[] bytes, Collection<String> expected, Consumer<Fault> notices) {
        byte[] lines = unusualLines(Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE_BYTES)));
        String text = new String(lines, StandardCharsets.UTF_8);
        List<String> fitting = DoubleByte.fitting(lines);
        if (fitting.isEmpty() || found(expected, text) > 0) {
            return StandardCharsets.UTF_8;
        }
        for (String name : fitting) {
            if (found(expected, decode(lines, name)) > 0) {
                return told(Charset.forName(name), bytes, notices);
            }
        }
        if (DoubleByte.isJumble(text)) {
            throw new BadInputException("", "The text may be UTF-8 or " + fitting.get(0) + ". Give --encoding.");
        }
        return StandardCharsets.UTF_8;
    }

    private static Charset told(Charset guess, byte[] bytes, Consumer<Fault> notices) {
        notices.accept(new Fault(
                "",
                "The text is not UTF-8, and was read as " + guess + ", as in \""
                        + sample(new String(unusualLines(bytes), guess))
                        + "\". If that is wrong, give --encoding or save it as UTF-8."));
        return guess;
    }

    private static @Nullable Charset marked(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
        if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32");
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16;
        }
        return start.startsWith("\u00ef\u00bb\u00bf") ? StandardCharsets.UTF_8 : null;
    }

    /** Digits and separators in UTF-16 leave a zero in every other byte. */
    private static @Nullable Charset unmarkedUtf16(byte[] bytes) {
        int length = Math.min(bytes.length, 2000);
        int[] zeros = new int[2];
        for (int k = 0; k < length; k++) {
            zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= length / 4 || Math.min(zeros[0], zeros[1]) > length / 20) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static Charset guess(byte[] bytes, int firstBad, Collection<String> expected) {
        byte[] sample = unusualLines(bytes);
        List<String> western = new ArrayList<>(WESTERN);
        western.sort(Comparator.comparingLong(name -> -plausibility(decode(sample, name))));

        Optional<String> known = Stream.concat(western.stream(), OTHERS.stream())
                .filter(name -> isText(decode(sample, name)))
                .max(Comparator.comparingLong(name -> found(expected, decode(sample, name))))
                .filter(name -> found(expected, decode(sample, name)) > 0);
        if (known.isPresent()) {
            return Charset.forName(known.get());
        }
        String row = "line "
                + (new String(bytes, 0, firstBad, StandardCharsets.UTF_8) + ".")
                        .lines()
                        .count();
        String lenient = new String(sample, StandardCharsets.UTF_8);
        List<String> fitting = DoubleByte.fitting(sample);
        if (fitting.isEmpty()
                && lenient.chars().filter(c -> c > 127).count()
                        >= 2 * lenient.chars().filter(c -> c == 0xfffd).count()) {
            throw new BadInputException(row, "is not UTF-8, though other text is. Type it again, or give --encoding.");
        } else if (fitting.isEmpty() && looksLatin(sample) && !mayBeDoubleByte(sample, western.get(0))) {
            // The detector knows other scripts well, but takes a few Western accents for one of them.
            return Charset.forName(western.get(0));
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String detected = detector.getDetectedCharset();
        // Windows adds syllables to EUC-KR.
        detected = detected == null ? "" : Map.of("EUC-KR", "x-windows-949").getOrDefault(detected, detected);
        if (!detected.matches(CREDIBLE)
                || !isText(decode(sample, detected))
                || DoubleByte.contradicts(fitting, detected)
                || (detected.equals("WINDOWS-1252") && mayBeDoubleByte(sample, detected))) {
            throw new BadInputException(
                    row, "is not UTF-8, and its encoding cannot be told. Give --encoding, or save it as UTF-8.");
        }
        return Charset.forName(detected);
    }

    private static long found(Collection<String> names, String text) {
        return names.stream()
                .filter(name -> name.chars().anyMatch(c -> c > 127) && text.contains(name))
                .count();
    }

    /** The distinct lines that are not ASCII, which are all that tells one code page from another. */
    private static byte[] unusualLines(byte[] bytes) {
        String lines = new String(bytes, StandardCharsets.ISO_8859_1)
                .lines()
                .filter(line -> line.chars().anyMatch(c -> c > 127))
                .distinct()
                .limit(5000)
                .collect(Collectors.joining("\n"));
        int end = lines.length() <= SAMPLE_BYTES ? lines.length() : lines.lastIndexOf('\n', SAMPLE_BYTES);
        return lines.substring(0, end < 0 ? SAMPLE_BYTES : end).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** In Latin scripts three accented letters in a row are rare. */
    private static boolean looksLatin(byte[] bytes) {
        int high = 0;
        int thirds = 0;
        for (int k = 0; k < bytes.length; k++) {
            high += bytes[k] < 0 ? 1 : 0;
            thirds += bytes[k] < 0 && k > 1 && bytes[k - 1] < 0 && bytes[k - 2] < 0 ? 1 : 0;
        }
        return thirds * 6 < high;
    }

    /** Rare Chinese and Korean characters pass for accents, but for odd ones. */
    private static boolean mayBeDoubleByte(byte[] sample, String western) {
        String text = decode(sample, western);
        long usual = plausibility(text)
                + text.chars().filter(c -> RARER.indexOf(c) >= 0).count();
        return 4 * usual < 3 * text.chars().filter(c -> c > 127).count()
                && Stream.of("GBK", "x-windows-949").anyMatch(name -> isText(decode(sample, name)));
    }

    private static long plausibility(String text) {
        return IntStream.range(0, text.length())
                .filter(k -> USUAL.indexOf(text.charAt(k)) >= 0)
                .filter(k ->
                        k == 0 || !Character.isUpperCase(text.charAt(k)) || !Character.isLowerCase(text.charAt(k - 1)))
                .count();
    }

    private static String decode(byte[] bytes, String charset) {
        return Charset.isSupported(charset) ? new String(bytes, Charset.forName(charset)) : "";
    }

    private static String sample(String text) {
        int at = IntStream.range(0, text.length())
                .filter(k -> text.charAt(k) > 127)
                .findFirst()
                .orElse(0);
        int from = at;
        int to = at + 1;
        while (from > Math.max(0, at - 15) && Character.isLetterOrDigit(text.charAt(from - 1))) {
            from--;
        }
        while (to < Math.min(text.length(), at + 15) && Character.isLetterOrDigit(text.charAt(to))) {
            to++;
        }
        return text.substring(from, to);
    }
}
