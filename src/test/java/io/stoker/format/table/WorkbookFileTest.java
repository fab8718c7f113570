package io.stoker.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookFileTest {
    static byte[] workbook(Consumer<Workbook> sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            sheets.accept(workbook);
        }
        return out.toByteArray();
    }

    private static void fill(Worksheet sheet, String dateFormat) {
        sheet.value(0, 0, "Sales plan");
        sheet.value(2, 1, "SKU");
        sheet.value(2, 2, LocalDate.of(2027, 2, 1));
        sheet.style(2, 2).format(dateFormat).set();
        sheet.value(3, 1, 7);
        sheet.style(3, 1).format("000").set();
        sheet.value(3, 2, 1.236);
        sheet.style(3, 2).format("#,##0.0 \"yd\"").set();
    }

    @Test
    void aCellsFormatSaysWhetherItIsADayAMonthOrAPaddedId() throws IOException {
        byte[] day = workbook(book -> fill(book.newWorksheet("Plan"), "dd/mm/yyyy"));
        assertThat(DemandTable.read(day, ReadOptions.NONE).byProduct()).hasToString("{007={2027-W05=1.236}}");
        byte[] month = workbook(book -> fill(book.newWorksheet("Plan"), "[$-409]mmm\\-yy"));
        assertThat(DemandTable.read(month, ReadOptions.NONE)
                        .byProduct()
                        .get("007")
                        .values())
                .containsExactly(0.309, 0.309, 0.309, 0.309);
    }

    @Test
    void theSheetWithATableIsFoundAndTwoNeedAFlag() throws IOException {
        byte[] one = workbook(book -> {
            book.newWorksheet("Cover").value(0, 0, "For Ann");
            fill(book.newWorksheet("Plan"), "yyyy-mm-dd");
        });
        assertThat(DemandTable.read(one, ReadOptions.NONE).byProduct()).containsOnlyKeys("007");
        byte[] two = workbook(book -> {
            fill(book.newWorksheet("High"), "yyyy-mm-dd");
            fill(book.newWorksheet("Low"), "yyyy-mm-dd");
        });
        assertThatThrownBy(() -> DemandTable.read(two, ReadOptions.NONE)).hasMessageContainingAll("\"Low\"", "--sheet");
        assertThat(DemandTable.read(two, DemandTableTest.options("sheet", "low"))
                        .byProduct())
                .hasSize(1);
    }

    @Test
    void aFormulaWithNoResultIsNotAnEmptyCell() throws IOException {
        byte[] bytes = workbook(book -> {
            Worksheet sheet = book.newWorksheet("Plan");
            fill(sheet, "yyyy-mm-dd");
            sheet.value(4, 1, "B");
            sheet.formula(4, 2, "C4*2");
        });
        assertThatThrownBy(() -> DemandTable.read(bytes, ReadOptions.NONE))
                .hasMessageContainingAll("Plan!C5", "formula");
    }

    @Test
    void whatIsNoWorkbookIsRefusedInWords() throws IOException {
        byte[] whole = workbook(book -> fill(book.newWorksheet("Plan"), "yyyy-mm-dd"));
        assertThatThrownBy(() -> DemandTable.read(Arrays.copyOf(whole, whole.length / 2), ReadOptions.NONE))
                .hasMessageContaining("damaged");
        byte[] old = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0};
        assertThatThrownBy(() -> DemandTable.read(old, ReadOptions.NONE)).hasMessageContaining(".xls");
        assertThatThrownBy(() -> DemandTable.read(new byte[0], ReadOptions.NONE))
                .hasMessageContaining("nothing");
    }

    @Test
    void theLimitsOnSizeHold() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            byte[] megabyte = new byte[1 << 20];
            for (int k = 0; k <= TableFile.MAX_UNZIPPED_BYTES >> 20; k++) {
                zip.write(megabyte);
            }
        }
        assertThatThrownBy(() -> DemandTable.read(out.toByteArray(), ReadOptions.NONE))
                .hasMessageContaining("unzips to more than the limit of 256 MB");
        byte[] cells = ("1,".repeat(999) + "1\n").repeat(3001).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> DemandTable.read(cells, ReadOptions.NONE)).hasMessageContaining("3,000,000 cells");
    }
}
