package io.stoker.format.table;

import io.stoker.format.json.Json;
import io.stoker.format.json.MasterData;
import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.file.Sheet;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The hidden sheet in which a downloaded workbook keeps the plant as it was then, as gzipped JSON in Base64. The service
 * has only the latest version, so this is what tells a planner's own changes from those that others have made since.
 */
public final class DownloadSheet {
    public static final String TITLE = "As downloaded";

    /** A cell of Excel holds 32,767. */
    private static final int CHARACTERS_A_CELL = 8000;

    private static final int MOST_BYTES = 32 << 20;

    private DownloadSheet() {}

    /** The cells of its one column. */
    public static List<String> cells(MasterData data) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(Json.bytes(data.toJson()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = Base64.getEncoder().encodeToString(packed.toByteArray());
        return IntStream.iterate(0, at -> at < text.length(), at -> at + CHARACTERS_A_CELL)
                .mapToObj(at -> text.substring(at, Math.min(text.length(), at + CHARACTERS_A_CELL)))
                .toList();
    }

    /** Whether the file is a workbook that was downloaded from a running plant. */
    public static boolean isIn(byte[] bytes) {
        try {
            return TableFile.isWorkbook(bytes) && in(TableFile.sheets(bytes, ReadOptions.NONE, new Findings())) != null;
        } catch (BadInputException e) {
            return false;
        }
    }

    static @Nullable Sheet in(List<Sheet> sheets) {
        return sheets.stream()
                .filter(sheet -> sheet.name().equals(TITLE))
                .findFirst()
                .orElse(null);
    }

    /** Null if the workbook has no such sheet, or a damaged one. */
    static @Nullable MasterData read(List<Sheet> sheets, Findings findings) {
        Sheet sheet = in(sheets);
        if (sheet == null) {
            return null;
        }
        String text = sheet.rows().stream().map(row -> row.text(0)).collect(Collectors.joining());
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
            return MasterData.fromJson(Json.parse(in.readNBytes(MOST_BYTES)));
        } catch (IOException | IllegalArgumentException | BadInputException e) {
            findings.notice(new Fault(
                    TITLE, "This sheet is damaged, so changes that others made since the download are not marked."));
            return null;
        }
    }
}
