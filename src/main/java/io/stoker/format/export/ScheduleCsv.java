package io.stoker.format.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.stoker.format.text.Figures;
import io.stoker.model.LineWeek;
import io.stoker.model.Schedule;
import io.stoker.model.Week;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A schedule as RFC 4180 CSV in UTF-8, one row for each line and week. */
public final class ScheduleCsv {
    private ScheduleCsv() {}

    public static byte[] write(Schedule schedule) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord("plant", "line", "week", "monday", "status", "product", "quantity");
            for (Schedule.Row row : schedule.lines()) {
                for (int t = 0; t < row.weeks().size(); t++) {
                    Week week = schedule.firstWeek().plus(t);
                    LineWeek state = row.weeks().get(t);
                    csv.writeRecord(
                            asText(schedule.plantId()),
                            asText(row.line()),
                            week.toString(),
                            week.monday().toString(),
                            state.status().name(),
                            asText(Objects.requireNonNullElse(state.product(), "")),
                            Figures.plain(row.quantities().get(t)));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Excel takes a file without a byte-order mark for a legacy code page; ASCII needs none.
        boolean ascii = StandardCharsets.US_ASCII.newEncoder().canEncode(text.getBuffer());
        return ((ascii ? "" : "\uFEFF") + text).getBytes(StandardCharsets.UTF_8);
    }

    /** An apostrophe keeps a spreadsheet from running a name as a formula. */
    private static String asText(String name) {
        return name.matches("(?s)(\\s*[-+=@]|['\t\r]).*") ? "'" + name : name;
    }
}
