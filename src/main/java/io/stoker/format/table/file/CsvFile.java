package io.stoker.format.table.file;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.stoker.model.BadInputException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Delimited text. */
public final class CsvFile {
    /** The comma is last because it loses a tie: it is the only one that also stands inside numbers. */
    private static final String DELIMITERS = "\t;|,";

    private static final Pattern START =
            Pattern.compile("\uFEFF*(?:\"?sep=([^\"])\"?(?=[\r\n]))?", Pattern.CASE_INSENSITIVE);
    private static final Pattern FIGURE = Pattern.compile("\"?[-+]?\\d[\\d.,/ W-]*\"?");
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final int SAMPLE_ROWS = 200;

    private final byte[] bytes;
    private final Charset charset;
    private final String sample;
    private final int skipped;
    private final char delimiter;
    private final @Nullable Character quote;

    private CsvFile(byte[] bytes, Charset charset, @Nullable Character told, @Nullable Character quote) {
        this.bytes = bytes;
        this.quote = quote;
        this.charset = charset;
        String text = new String(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES), charset);
        FileFormat.requireDelimited(text);
        Matcher start = START.matcher(text);
        skipped = start.lookingAt() ? start.end() : 0;
        sample = text.substring(skipped);
        delimiter =
                told != null ? told : start.group(1) != null ? start.group(1).charAt(0) : sniff();
    }

    public static Sheet open(byte[] bytes, Charset charset, @Nullable Character told) {
        return open(bytes, charset, told, null);
    }

    /** @param quote the character around cells, if the user names one; it may then span any number of lines */
    public static Sheet open(byte[] bytes, Charset charset, @Nullable Character told, @Nullable Character quote) {
        CsvFile file = new CsvFile(bytes, charset, told, quote);
        return new Sheet("", file.delimiter, false, new Limits(), file::scan);
    }

    private void scan(Predicate<Row> visitor) {
        RowBuilder builder = new RowBuilder("");
        int line = 0;
        int width = 0;
        try (Reader text = new BufferedReader(new InputStreamReader(new ByteArrayInputStream(bytes), charset))) {
            text.skip(skipped);
            for (CsvRecord record : records(text, delimiter)) {
                line = (int) record.getStartingLineNumber();
                width = Math.max(width, record.getFieldCount());
                for (int k = 0; k < record.getFieldCount(); k++) {
                    requireClosedQuote(record, record.getField(k), width);
                    if (record.getField(k).length() > Limits.CELL_CHARACTERS) {
                        throw Limits.longCell(builder.place(line, k));
                    }
                    builder.put(k, record.getField(k), Cell.Stored.TEXT);
                }
                Row row = builder.finish(line, record.getFieldCount());
                if (row != null && !visitor.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException | IOException e) {
            throw new BadInputException(
                    "after row " + line,
                    "A quote is out of place, or a row is too long to read. --quote none reads quotes as text.");
        }
    }

    /**
     * A stray quote swallows the rows after it, which would then be lost without a word. A note of several lines is
     * told from them by having no line that could be a row: as many cells, and a figure among them.
     */
    private void requireClosedQuote(CsvRecord record, String field, int width) {
        if (quote != null || (field.indexOf('\n') < 0 && field.indexOf('\r') < 0)) {
            return;
        }
        boolean swallows = field.lines()
                .skip(1)
                .map(line -> line.split(Pattern.quote(String.valueOf(delimiter)), -1))
                .anyMatch(cells -> cells.length >= Math.max(2, record.getFieldCount())
                        && (record.getFieldCount() < width
                                || Stream.of(cells)
                                        .anyMatch(cell ->
                                                FIGURE.matcher(cell.strip()).matches())));
        if (swallows) {
            throw new BadInputException(
                    "row " + record.getStartingLineNumber(),
                    "A quote opens here and takes in the rows below. Close it, or give --quote none (to read quotes as text), or --quote double (if those lines are one cell).");
        }
    }

    /** The delimiter that cuts the most rows into one number of cells. */
    private char sniff() {
        char best = ',';
        double most = 0;
        for (char candidate : DELIMITERS.toCharArray()) {
            Map<Integer, Integer> rowsByWidth = new HashMap<>();
            try {
                records(new StringReader(sample), candidate).stream()
                        .limit(SAMPLE_ROWS)
                        .filter(record -> record.getFieldCount() > 1)
                        .forEach(record -> rowsByWidth.merge(record.getFieldCount(), 1, Integer::sum));
            } catch (CsvParseException e) {
                rowsByWidth.clear();
            }
            double score = rowsByWidth.values().stream().max(Integer::compare).orElse(0)
                    + rowsByWidth.values().stream().mapToInt(Integer::intValue).sum();
            if (score > most * 1.5) {
                best = candidate;
                most = score;
            }
        }
        return best;
    }

    private CsvReader<CsvRecord> records(Reader text, char separator) {
        // The library takes spaces around quotes, or text after a closing quote, but not both.
        boolean spaced = sample.contains(separator + " \"") || sample.contains("\" " + separator);
        return CsvReader.builder()
                .fieldSeparator(separator)
                .quoteCharacter(quote == null ? '"' : quote)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!spaced)
                .trimWhitespacesAroundQuotes(spaced)
                .ofCsvRecord(text);
    }
}
