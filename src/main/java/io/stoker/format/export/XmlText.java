package io.stoker.format.export;

/** Text for XML 1.0, which has no way at all to write most control characters. */
final class XmlText {
    private XmlText() {}

    /** Each such character becomes U+FFFD. */
    static String legal(String text) {
        StringBuilder legal = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            boolean barred =
                    (c < ' ' && c != '\t' && c != '\n') || (c >= 0xd800 && c <= 0xdfff) || c == 0xfffe || c == 0xffff;
            legal.appendCodePoint(barred ? 0xfffd : c);
        });
        return legal.toString();
    }
}
