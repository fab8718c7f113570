package io.stoker.format.table;

import io.stoker.format.table.cell.Findings;
import io.stoker.format.table.cell.Names;
import io.stoker.format.table.cell.Question;
import io.stoker.format.table.cell.Words;
import io.stoker.format.table.file.CsvFile;
import io.stoker.format.table.file.FileFormat;
import io.stoker.format.table.file.Sheet;
import io.stoker.format.table.file.XlsFile;
import io.stoker.format.table.file.XlsxFile;
import io.stoker.format.table.layout.Reading;
import io.stoker.format.table.layout.StreamedTable;
import io.stoker.format.text.Decoding;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Opens a file by what is in it, whatever its name. */
public final class TableFile {
    public static final int MAX_BYTES = 128 << 20;
    public static final int MAX_UNZIPPED_BYTES = XlsxFile.MAX_UNZIPPED_BYTES;

    /** Of a sheet that is held whole, as those of a plant are. Demand, orders and prices are read as a stream. */
    public static final int MAX_CELLS = Sheet.MAX_CELLS;

    private TableFile() {}

    /** Whether the bytes are a spreadsheet program's own file, of a kind that can be read or not. */
    public static boolean isWorkbook(byte[] bytes) {
        return FileFormat.isZip(bytes) || FileFormat.isOldOffice(bytes);
    }

    /** Whether a row near the top of any sheet has these headings, as {@link Reading#headings} gives them. */
    public static boolean hasHeadings(byte[] bytes, ReadOptions options, List<String> headings) {
        try {
            return sheets(bytes, options, new Findings()).stream()
                    .filter(sheet -> sheet.name().isEmpty()
                            || options.get("sheet") == null
                            || sheet.name().equalsIgnoreCase(options.get("sheet")))
                    .flatMap(sheet -> sheet.head().stream())
                    .anyMatch(row -> row.filled().size() >= headings.size()
                            && Reading.signature(row).equals(headings));
        } catch (BadInputException e) {
            return false;
        }
    }

    static List<Sheet> sheets(byte[] bytes, ReadOptions options, Findings findings) {
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException("", "The file is larger than the limit of " + (MAX_BYTES >> 20) + " MB.");
        } else if (isWorkbook(bytes)) {
            return FileFormat.isZip(bytes) ? XlsxFile.open(bytes) : XlsFile.open(bytes);
        }
        FileFormat.requireNoOther(bytes);
        return List.of(CsvFile.open(bytes, charset(bytes, options, findings), options.delimiter(), options.quote()));
    }

    private static Charset charset(byte[] bytes, ReadOptions options, Findings findings) {
        List<String> expected = Stream.concat(options.known().ids().stream(), Words.ofEastAsia().stream())
                .toList();
        try {
            return Decoding.charset(bytes, options.encoding(), expected, findings::notice);
        } catch (BadInputException e) {
            List<Question.Choice> choices = new ArrayList<>();
            Decoding.readings(bytes)
                    .forEach((name, sample) ->
                            choices.add(new Question.Choice("encoding", name, "as in \"" + sample + "\"")));
            choices.add(new Question.Choice("encoding", "NAME", "any other"));
            Fault fault = e.faults().get(0);
            throw findings.stop(new Question(fault.place(), fault.cause().replaceFirst("(?<=\\.) .*", ""), choices));
        }
    }

    /** The table of demand, orders or prices in a file. A plant workbook names the plant that it is for. */
    static StreamedTable table(byte[] bytes, List<String> usualNames, ReadOptions options, Reading reading) {
        List<Sheet> sheets = sheets(bytes, options, reading.findings());
        if (options.get("sheet") == null
                && DownloadSheet.in(sheets) != null
                && sheets.stream().noneMatch(each -> usualNames.contains(Names.key(each.name())))) {
            throw new BadInputException("", "This workbook holds a plant's master data. Import it as a plant.");
        }
        Sheet sheet = choose(
                sheets,
                options,
                reading.findings(),
                usualNames,
                candidate -> StreamedTable.isIn(candidate, options.known()));
        List<Sheet> others = sheets.stream()
                .filter(other -> other != sheet && !other.head().isEmpty())
                .toList();
        if (!others.isEmpty()) {
            reading.tell("Sheets not read: " + names(others) + "; --sheet chooses another.");
        }
        return new StreamedTable(sheet, PlantWorkbook.withPlantOf(sheets, options), options.known(), reading);
    }

    /** The sheet that the user names, else the one with a usual name, else the only one that {@code fits}. */
    static Sheet choose(
            List<Sheet> sheets,
            ReadOptions options,
            Findings findings,
            List<String> usualNames,
            Predicate<Sheet> fits) {
        String told = options.get("sheet");
        if (told != null && !sheets.get(0).name().isEmpty()) {
            return filled(sheets.stream()
                    .filter(sheet -> sheet.name().equalsIgnoreCase(told))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "--sheet", "The workbook has no sheet \"" + told + "\". It has " + names(sheets) + ".")));
        }
        List<Sheet> left = sheets;
        List<Predicate<Sheet>> sieves = List.of(
                sheet -> !sheet.head().isEmpty(),
                sheet -> !sheet.hidden(),
                sheet -> usualNames.contains(Names.key(sheet.name())),
                fits);
        for (Predicate<Sheet> sieve : sieves) {
            List<Sheet> kept =
                    left.size() == 1 ? left : left.stream().filter(sieve).toList();
            left = kept.isEmpty() ? left : kept;
        }
        if (left.size() > 1 && !left.get(0).head().isEmpty()) {
            throw findings.stop(new Question(
                    "",
                    "The workbook has the sheets " + names(left) + ".",
                    Stream.concat(left.stream(), sheets.stream())
                            .distinct()
                            .filter(sheet -> !sheet.head().isEmpty())
                            .map(sheet -> new Question.Choice("sheet", sheet.name(), ""))
                            .toList()));
        }
        return filled(left.get(0));
    }

    private static Sheet filled(Sheet sheet) {
        if (sheet.head().isEmpty()) {
            throw new BadInputException(sheet.name(), "There is nothing in it.");
        }
        return sheet;
    }

    private static String names(List<Sheet> sheets) {
        return Names.list(sheets.stream().map(Sheet::name).toList());
    }
}
