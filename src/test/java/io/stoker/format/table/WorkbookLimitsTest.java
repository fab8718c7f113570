package io.stoker.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stoker.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;

class WorkbookLimitsTest {
    private static final String HEADINGS = "<row>" + text("sku") + text("week") + text("qty") + text("note") + "</row>";

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String row(String quantity, String note) {
        return HEADINGS + "<row>" + text("A") + text("2027-W01") + "<c><v>" + quantity + "</v></c>" + note + "</row>";
    }

    private static byte[] xlsx(String rows, String strings) throws IOException {
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<workbook><sheets><sheet name='Plan' id='1'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<r><r Id='1' Type='worksheet' Target='sheet.xml'/><r Id='2' Type='sharedStrings' Target='strings.xml'/></r>",
                "xl/sheet.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
                "xl/strings.xml",
                "<sst>" + strings + "</sst>");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(1);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return out.toByteArray();
    }

    private static void assertRefused(byte[] file, String message) {
        assertThatThrownBy(() -> DemandTable.read(file, ReadOptions.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessage(message);
    }

    @Test
    void whatIsJustWithinTheLimitsIsRead() throws IOException {
        byte[] file = xlsx(row("5." + "0".repeat(998), text("&#x4e2d;".repeat(100_000))), "");
        assertThat(DemandTable.read(file, ReadOptions.NONE).byProduct()).hasToString("{A={2027-W01=5.0}}");
    }

    @Test
    void aNumberOfTooManyDigitsIsRefused() throws IOException {
        assertRefused(
                xlsx(row("7".repeat(2_000_000), ""), ""),
                "Plan!C2: There are more than the limit of 1,000 digits in one number.");
    }

    @Test
    void aLongCellIsRefusedHoweverItIsWritten() throws IOException {
        String tooLong = ": There are more than the limit of 100,000 characters in one cell.";
        for (String cell : List.of(
                text("x".repeat(100_001)),
                text("<![CDATA[" + "<".repeat(5_000_000) + "]]>"),
                "<c t='inlineStr'><is>" + "<r><t>xx</t></r>".repeat(60_000) + "</is></c>",
                "<c><f>" + "1+".repeat(60_000) + "</f></c>")) {
            assertRefused(xlsx(row("5", cell), ""), "Plan!D2" + tooLong);
        }
        assertRefused(xlsx(row("5", ""), "<si><t>" + "x".repeat(5_000_000) + "</t></si>"), "xl/strings.xml" + tooLong);
        assertRefused(
                ("sku,week,qty\nA,2027-W01," + "7".repeat(100_001)).getBytes(StandardCharsets.UTF_8),
                "cell C2" + tooLong);
    }

    @Test
    void tooManySharedStringsAreRefused() throws IOException {
        assertRefused(
                xlsx(row("5", ""), "<si/>".repeat(10_000_001)),
                "There are more than the limit of 10,000,000 shared strings, the different texts of a workbook.");
    }

    @Test
    void oneLongTextCannotBeUsedWithoutEnd() throws IOException {
        assertRefused(
                xlsx(row("5", "<c t='s'><v>0</v></c>".repeat(200)), "<si><t>" + "x".repeat(100_000) + "</t></si>"),
                "Plan: There are more than the limit of 16,000,000 characters in one row.");
    }

    @Test
    void anOldWorkbookOfTooManyCellsIsNotCalledDamaged() throws IOException {
        short length = 6 + 6 * 250;
        ByteBuffer records = ByteBuffer.allocate(20_001 * (4 + length)).order(ByteOrder.LITTLE_ENDIAN);
        while (records.hasRemaining()) {
            records.putShort((short) 0xbd).putShort(length).put(new byte[length]);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (POIFSFileSystem container = new POIFSFileSystem()) {
            container.createDocument(new ByteArrayInputStream(records.array()), "Workbook");
            container.writeFilesystem(out);
        }
        assertRefused(
                out.toByteArray(),
                "There are more than the limit of 5,000,000 cells and other records in this .xls workbook. Save it as .xlsx or as CSV.");
    }

    @Test
    void aReadingEndsWhenItsThreadIsInterrupted() {
        byte[] file = "sku,week,qty\nA,2027-W01,5".getBytes(StandardCharsets.UTF_8);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> DemandTable.read(file, ReadOptions.NONE))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
