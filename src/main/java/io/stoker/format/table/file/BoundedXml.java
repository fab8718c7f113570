package io.stoker.format.table.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.util.StreamReaderDelegate;

/** An XML reader that gives up on a text, a tag or a nesting too large for any workbook, while the parser gathers it. */
final class BoundedXml extends StreamReaderDelegate {
    /** A cell at its limit, with every character escaped, takes less. */
    private static final int MAX_EVENT_BYTES = 24 * Limits.CELL_CHARACTERS;

    private static final int MAX_DEPTH = 200;

    /** Whoever catches it knows the place. */
    static final class TooLong extends RuntimeException {}

    private int sinceEvent;
    private int depth;

    BoundedXml(XMLInputFactory factory, InputStream source) throws XMLStreamException {
        setParent(factory.createXMLStreamReader(new FilterInputStream(source) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                sinceEvent += read;
                if (sinceEvent > MAX_EVENT_BYTES) {
                    throw new TooLong();
                }
                return read;
            }
        }));
    }

    @Override
    public int next() throws XMLStreamException {
        sinceEvent = 0;
        int event = super.next();
        depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
        Limits.require(depth, MAX_DEPTH, "", "levels in the workbook's XML");
        return event;
    }

    @Override
    public String getElementText() throws XMLStreamException {
        depth--;
        return super.getElementText();
    }
}
