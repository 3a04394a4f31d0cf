package io.basin.files.decode;

import io.basin.api.InvalidInputException;
import io.basin.files.read.Limit;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks through XML element by element, in bounded memory. It ignores namespaces, and reads no DTD or external entity. */
public final class XmlCursor implements Closeable {
    private static final int MOST_DEPTH = 100;
    private static final Limit PIECE =
            new Limit(Limit.LINE_LENGTH.most(), "characters in one tag or text", "Save or export the file again.");

    private final Reader source;
    private final String place;
    private final XMLStreamReader xml;
    private int depth;
    private long pieceLength;

    XmlCursor(Reader source, String place) {
        this.source = source;
        this.place = place;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
        // Without a DTD these would only count escapes such as &amp;, of which newer JDKs allow few.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        try {
            xml = factory.createXMLStreamReader(new FilterReader(source) {
                @Override
                public int read(char[] buffer, int offset, int length) throws IOException {
                    int read = super.read(buffer, offset, length);
                    pieceLength += read;
                    PIECE.check(pieceLength, place);
                    return read;
                }
            });
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    /** Moves to the next element of the document, and says whether there is one. */
    public boolean next() {
        return nextWithin(0);
    }

    /** Moves to the next element inside the open one at this depth, or returns false at that one's end. */
    public boolean nextWithin(int outer) {
        while (depth >= outer && xml.getEventType() != XMLStreamConstants.END_DOCUMENT) {
            if (advance() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** Returns the depth of the current element: 1 for the root. */
    public int depth() {
        return depth;
    }

    public String name() {
        return xml.getLocalName();
    }

    /** Returns an attribute of the current element, or the empty string. */
    public String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Returns the text in the current element, and moves to its end. */
    public String text() {
        StringBuilder text = new StringBuilder();
        int outer = depth;
        while (depth >= outer) {
            if (advance() == XMLStreamConstants.CHARACTERS) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                PIECE.check(text.length(), place);
            }
        }
        return text.toString();
    }

    private int advance() {
        try {
            pieceLength = 0;
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            }
            return event;
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    private InvalidInputException malformed(XMLStreamException cause) {
        String line = cause.getLocation() == null
                ? ""
                : ", line " + cause.getLocation().getLineNumber();
        return new InvalidInputException(
                place + line + ": the XML is malformed. Save or export the file again.", cause);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
