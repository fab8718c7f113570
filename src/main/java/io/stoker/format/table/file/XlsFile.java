package io.stoker.format.table.file;

import io.stoker.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.DocumentInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;

/** An Excel 97-2003 workbook. No other class names Apache POI, so it loads only when one is opened. */
public final class XlsFile {

    private static final int RUN_OF_NUMBERS = 0xbd;
    private static final int RUN_OF_BLANKS = 0xbe;

    /** What the library's model of a record and our copy of it take on the heap. */
    private static final int RECORD_BYTES = 130;

    private XlsFile() {}

    public static List<Sheet> open(byte[] bytes) {
        try (POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(bytes))) {
            if (container.getRoot().hasEntry("EncryptedPackage")) {
                throw locked();
            } else if (container.getRoot().hasEntry("WordDocument")) {
                throw FileFormat.unread("a Word document (.doc)");
            }
            Limits limits = new Limits();
            measure(container, limits);
            HSSFWorkbook book = new HSSFWorkbook(container, false);
            CellFormats formats = new CellFormats(book.getInternalWorkbook().isUsing1904DateWindowing());
            List<Sheet> sheets = new ArrayList<>();
            for (int k = 0; k < book.getNumberOfSheets(); k++) {
                List<Row> rows = rows(book.getSheetAt(k), formats);
                boolean hidden = book.isSheetHidden(k) || book.isSheetVeryHidden(k);
                sheets.add(new Sheet(
                        book.getSheetName(k),
                        '\0',
                        hidden,
                        limits,
                        visitor -> rows.stream().takeWhile(visitor).forEach(row -> {})));
            }
            if (sheets.isEmpty()) {
                throw FileFormat.damaged(".xls");
            }
            return sheets;
        } catch (EncryptedDocumentException e) {
            throw locked();
        } catch (OldFileFormatException e) {
            throw FileFormat.unread("a workbook of Excel 95 or earlier");
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library meets a damaged part with whichever unchecked exception comes first.
            throw FileFormat.damaged(".xls");
        }
    }

    /** The library holds every record at once, so they are counted first. Each starts with its type and its length. */
    private static void measure(POIFSFileSystem container, Limits limits) throws IOException {
        long records = 0;
        long blanks = 0;
        try (DocumentInputStream in =
                container.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(container.getRoot()))) {
            limits.hold(3L * in.available());
            while (in.available() >= 4) {
                int type = in.readUShort();
                int length = in.readUShort();
                records += type == RUN_OF_NUMBERS ? length / 6 - 1 : 1;
                blanks += type == RUN_OF_BLANKS ? length / 2 : 0;
                Limits.require(
                        records,
                        Limits.XLS_RECORDS,
                        "",
                        "cells and other records in this .xls workbook. Save it as .xlsx or as CSV");
                in.skip(length);
            }
        }
        limits.hold(RECORD_BYTES * (records + blanks / 2));
    }

    private static List<Row> rows(HSSFSheet sheet, CellFormats formats) {
        RowBuilder builder = new RowBuilder(sheet.getSheetName());
        MergedCells merged = new MergedCells(sheet.getMergedRegions().stream()
                .map(range ->
                        new MergedCells.Range(range.getFirstColumn(), range.getFirstRow() + 1, range.getLastRow() + 1))
                .toList());
        List<Row> rows = new ArrayList<>();
        for (var source : sheet) {
            for (var cell : source) {
                int column = cell.getColumnIndex();
                CellType type =
                        cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType();
                if (type == CellType.NUMERIC) {
                    var style = cell.getCellStyle();
                    String format =
                            formats.bare(style.getDataFormat(), Objects.toString(style.getDataFormatString(), ""));
                    formats.putNumber(builder, column, BigDecimal.valueOf(cell.getNumericCellValue()), format);
                } else {
                    String text = switch (type) {
                        case STRING -> cell.getStringCellValue();
                        case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
                        case ERROR ->
                            FormulaError.forInt(cell.getErrorCellValue()).getString();
                        default -> "";
                    };
                    builder.put(column, text, Cell.Stored.TEXT);
                }
            }
            Row row = merged.finish(builder, source.getRowNum() + 1);
            if (row != null) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static BadInputException locked() {
        return new BadInputException("", "This workbook has a password. Save it with none, or as CSV.");
    }
}
