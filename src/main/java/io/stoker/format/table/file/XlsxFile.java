package io.stoker.format.table.file;

import static io.stoker.format.table.file.XlsxParts.attribute;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An .xlsx workbook, read as a stream. A formula reads as its saved result, and as "=" and its text if it has none.
 *
 * <p>The XML is read here because fastexcel's reader refuses Strict Open XML and ISO dates, knows no merged cells, and
 * cannot tell an empty result from a missing one.
 */
public final class XlsxFile {
    public static final int MAX_UNZIPPED_BYTES = 512 << 20;

    private static final int LONG_TEXT = 250;
    private static final Pattern ESCAPED = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XlsxParts parts;
    private final List<String> strings = new ArrayList<>();
    private final List<String> formatOfStyle = new ArrayList<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private CellFormats formats = new CellFormats(false);

    /** Of the texts that the sheet being read has in its cells. A reader may keep any of them, and only long ones add up to much. */
    private long longTexts;

    private XlsxFile(XlsxParts parts) {
        this.parts = parts;
        String book = parts.relationsOf("").stream()
                .filter(relation -> relation.type().equals("officeDocument"))
                .map(XlsxParts.Relation::target)
                .findFirst()
                .orElse("xl/workbook.xml");
        if (!book.matches(".*workbook\\d*\\.xml") || !parts.names().contains(book)) {
            throw FileFormat.ofZip(parts.names());
        }
        List<XlsxParts.Relation> relations = parts.relationsOf(book);
        readSheets(book, relations);
        for (XlsxParts.Relation relation : relations) {
            if (relation.type().equals("sharedStrings") && parts.names().contains(relation.target())) {
                readStrings(relation.target());
                break;
            }
        }
        relations.stream()
                .filter(relation -> relation.type().equals("styles"))
                .findFirst()
                .ifPresent(relation -> readStyles(relation.target()));
        if (sheets.isEmpty()) {
            throw FileFormat.damaged(".xlsx");
        }
    }

    public static List<Sheet> open(byte[] bytes) {
        try {
            return new XlsxFile(new XlsxParts(bytes)).sheets;
        } catch (IOException | IllegalArgumentException e) {
            throw FileFormat.damaged(".xlsx");
        }
    }

    private void readSheets(String book, List<XlsxParts.Relation> relations) {
        Map<String, String> targets = new HashMap<>();
        relations.forEach(relation -> targets.putIfAbsent(relation.id(), relation.target()));
        parts.readList(book, (tag, xml) -> {
            if (tag.equals("workbookPr") && attribute(xml, "date1904").matches("1|true")) {
                formats = new CellFormats(true);
            } else if (tag.equals("sheet")) {
                String name = attribute(xml, "name");
                String part = targets.get(attribute(xml, "id"));
                boolean hidden = !attribute(xml, "state").matches("|visible");
                if (part != null) {
                    sheets.add(new Sheet(name, '\0', hidden, parts.limits(), visitor -> scan(name, part, visitor)));
                }
            }
            return true;
        });
    }

    /** Measures them first, and keeps them only if all fit. */
    private void readStrings(String part) {
        int[] count = {0};
        long[] bytes = {0};
        parts.read(part, (tag, xml) -> {
            if (tag.equals("si")) {
                Limits.require(
                        ++count[0], Limits.SHARED_STRINGS, "", "shared strings, the different texts of a workbook");
                bytes[0] += Limits.STRING_BYTES + richText(xml).length();
            }
            return true;
        });
        parts.limits().hold(bytes[0]);
        parts.read(part, (tag, xml) -> !tag.equals("si") || strings.add(richText(xml)));
    }

    private void readStyles(String part) {
        Map<String, String> codes = new HashMap<>();
        boolean[] ofCells = {false};
        parts.readList(part, (tag, xml) -> {
            String id = attribute(xml, "numFmtId");
            switch (tag) {
                case "numFmt" -> codes.putIfAbsent(id, attribute(xml, "formatCode"));
                case "xf" -> {
                    if (ofCells[0]) {
                        formatOfStyle.add(
                                formats.bare(id.isEmpty() ? 0 : Integer.parseInt(id), codes.getOrDefault(id, "")));
                    }
                }
                default -> ofCells[0] = tag.equals("cellXfs") || (ofCells[0] && !tag.equals("cellStyleXfs"));
            }
            return true;
        });
    }

    private void scan(String name, String part, Predicate<Row> visitor) {
        RowBuilder builder = new RowBuilder(name);
        MergedCells merged = new MergedCells(parts.mergesOf(part));
        int[] number = {0};
        longTexts = 0;
        parts.read(part, (tag, xml) -> {
            if (!tag.equals("row")) {
                return true;
            }
            int column = 0;
            try {
                String stated = attribute(xml, "r");
                number[0] = stated.isEmpty() ? number[0] + 1 : Integer.parseInt(stated);
                for (; toChild(xml, "row"); column++) {
                    String reference = attribute(xml, "r");
                    column = reference.isEmpty() ? column : XlsxParts.column(reference);
                    if (xml.getLocalName().equals("c")) {
                        readCell(xml, builder, number[0], column);
                    }
                }
            } catch (BoundedXml.TooLong e) {
                throw Limits.longCell(builder.place(number[0], column));
            } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException | DateTimeException e) {
                throw FileFormat.damaged(".xlsx");
            }
            Row row = merged.finish(builder, number[0]);
            return row == null || visitor.test(row);
        });
    }

    private void readCell(XMLStreamReader xml, RowBuilder row, int number, int column) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        String formula = null;
        String value = null;
        while (toChild(xml, "c")) {
            if (xml.getLocalName().equals("f")) {
                formula = xml.getElementText();
            } else if (xml.getLocalName().equals("v")) {
                value = xml.getElementText();
            } else if (xml.getLocalName().equals("is")) {
                value = richText(xml);
            }
        }
        int length = value != null && !value.isEmpty() ? value.length() : formula == null ? 0 : formula.length();
        if (length > Limits.NUMBER_DIGITS && value != null && !value.isEmpty() && type.matches("n?")) {
            throw Limits.exceeded(Limits.NUMBER_DIGITS, row.place(number, column), "digits in one number");
        } else if (length > Limits.CELL_CHARACTERS) {
            throw new BoundedXml.TooLong();
        } else if (length > LONG_TEXT) {
            longTexts += length;
            parts.limits().requireRoom(longTexts);
        }
        if (value == null || (value.isEmpty() && !type.equals("str"))) {
            row.put(column, formula == null ? "" : "=" + formula, Cell.Stored.TEXT);
            return;
        }
        int index = style.isEmpty() ? 0 : Integer.parseInt(style);
        String format = index < formatOfStyle.size() ? formatOfStyle.get(index) : "";
        switch (type) {
            case "", "n" -> formats.putNumber(row, column, new BigDecimal(value.strip()), format);
            case "s" -> row.put(column, strings.get(Integer.parseInt(value.strip())), Cell.Stored.TEXT);
            case "b" -> row.put(column, Boolean.toString(value.matches("1|true")), Cell.Stored.TEXT);
            default -> {
                if (type.equals("d") && value.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
                    LocalTime time = value.matches(".{10}T\\d\\d:\\d\\d.*")
                            ? LocalTime.parse(value.substring(11, 16))
                            : LocalTime.MIDNIGHT;
                    formats.putDate(
                            row, column, LocalDate.parse(value.substring(0, 10)).atTime(time), format);
                } else {
                    row.put(column, value, Cell.Stored.TEXT);
                }
            }
        }
    }

    /** The runs of a text, without the reading aids that Japanese text carries. */
    private static String richText(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean aid = false;
        while (toChild(xml, element)) {
            aid |= xml.getLocalName().equals("rPh");
            if (!aid && xml.getLocalName().equals("t")) {
                text.append(xml.getElementText());
            }
            if (text.length() > Limits.CELL_CHARACTERS) {
                throw new BoundedXml.TooLong();
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPED.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Moves to the next opening tag inside the element; false at its end. */
    private static boolean toChild(XMLStreamReader xml, String element) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamReader.START_ELEMENT) {
                return true;
            } else if (event == XMLStreamReader.END_ELEMENT
                    && xml.getLocalName().equals(element)) {
                break;
            }
        }
        return false;
    }
}
