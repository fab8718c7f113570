package io.stoker.format.table.file;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.stoker.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The XML parts in an .xlsx file. Names are compared without their namespace, which differs in Strict Open XML. */
final class XlsxParts {
    /** Called at each opening tag, for as long as it answers true. */
    interface Visitor {
        boolean visit(String tag, XMLStreamReader xml) throws XMLStreamException;
    }

    /** A link from one part to another. */
    record Relation(String id, String type, String target) {}

    private static final Pattern MERGE =
            Pattern.compile("mergeCell\\s+ref=[\"']([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})[\"']");
    private static final int OVERLAP = 64;

    private final XMLInputFactory factory = new InputFactoryImpl();
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
    private final Map<String, Set<MergedCells.Range>> merges = new HashMap<>();
    private final Limits limits = new Limits();
    private long unzipped;
    private int listed;
    private int merged;

    XlsxParts(byte[] bytes) throws IOException {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name =
                    entry.getName().replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
            entries.put(name, entry);
            merges.put(name, skim(entry));
        }
    }

    Set<String> names() {
        return entries.keySet();
    }

    List<MergedCells.Range> mergesOf(String part) {
        return List.copyOf(merges.getOrDefault(part, Set.of()));
    }

    /** The links of a part, or of the whole file for "". */
    List<Relation> relationsOf(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relation> relations = new ArrayList<>();
        if (entries.containsKey(list)) {
            readList(list, (tag, xml) -> {
                String target = attribute(xml, "Target").toLowerCase(Locale.ROOT);
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                return relations.add(new Relation(
                        attribute(xml, "Id"),
                        attribute(xml, "Type").replaceFirst(".*/", ""),
                        path.replaceAll("[^/]+/\\.\\./|\\./", "")));
            });
        }
        return relations;
    }

    void read(String part, Visitor visitor) {
        ZipArchiveEntry entry = entries.get(part);
        if (entry == null) {
            throw FileFormat.damaged(".xlsx");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = new BoundedXml(factory, in);
            boolean more = true;
            while (more && xml.hasNext()) {
                more = xml.next() != XMLStreamReader.START_ELEMENT || visitor.visit(xml.getLocalName(), xml);
            }
        } catch (BoundedXml.TooLong e) {
            throw Limits.longCell(part);
        } catch (IOException | XMLStreamException e) {
            throw FileFormat.damaged(".xlsx");
        }
    }

    /** As {@link #read}, for a part that is kept in memory: the list of sheets, of links or of styles. */
    void readList(String part, Visitor visitor) {
        read(part, (tag, xml) -> {
            Limits.require(++listed, Limits.LISTED, part, "sheets, links and styles");
            for (int k = 0; k < xml.getAttributeCount(); k++) {
                limits.hold(Limits.STRING_BYTES + xml.getAttributeValue(k).length());
            }
            return visitor.visit(tag, xml);
        });
    }

    Limits limits() {
        return limits;
    }

    /** Empty if the tag has none of that name. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int k = 0; k < xml.getAttributeCount(); k++) {
            if (xml.getAttributeLocalName(k).equals(name)) {
                return xml.getAttributeValue(k);
            }
        }
        return "";
    }

    /** The column of a reference such as "AB12", counted from 0. */
    static int column(String reference) {
        int column = 0;
        for (int k = 0; k < Math.min(4, reference.length()) && reference.charAt(k) >= 'A'; k++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(k)) - 'A' + 1;
        }
        return column - 1;
    }

    /**
     * Counts what a part really inflates to, since the sizes that a zip file states may be false. On the way it picks
     * up the merged cells, which a sheet lists only after its rows.
     */
    private Set<MergedCells.Range> skim(ZipArchiveEntry entry) throws IOException {
        Set<MergedCells.Range> ranges = new HashSet<>();
        byte[] buffer = new byte[1 << 16];
        String text = "";
        try (InputStream in = zip.getInputStream(entry)) {
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                unzipped += read;
                if (unzipped > XlsxFile.MAX_UNZIPPED_BYTES) {
                    throw new BadInputException(
                            "",
                            "The workbook unzips to more than the limit of " + (XlsxFile.MAX_UNZIPPED_BYTES >> 20)
                                    + " MB. Maybe save it as CSV.");
                }
                text = text.substring(Math.max(0, text.length() - OVERLAP))
                        + new String(buffer, 0, read, StandardCharsets.ISO_8859_1);
                for (Matcher merge = MERGE.matcher(text.contains("mergeCell") ? text : ""); merge.find(); ) {
                    MergedCells.Range range = new MergedCells.Range(
                            column(merge.group(1)), Integer.parseInt(merge.group(2)), Integer.parseInt(merge.group(3)));
                    if (range.lastRow() > range.firstRow() && ranges.add(range)) {
                        Limits.require(++merged, Limits.LISTED, entry.getName(), "merged cells");
                        limits.hold(3 * Limits.STRING_BYTES);
                    }
                }
            }
        }
        return ranges;
    }
}
