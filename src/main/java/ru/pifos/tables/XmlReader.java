package ru.pifos.tables;

import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.util.StreamReaderDelegate;
import org.apache.commons.io.input.ProxyReader;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;

/**
 * A reader of XML whose memory is bounded whatever the file. The parser holds a tag, a comment or a CDATA section whole, and remembers
 * every name and every open element, so each of those has a limit. Document types are not read, and so no entity is expanded.
 */
final class XmlReader extends StreamReaderDelegate {
    static final int DEEPEST = 32;

    /** In characters. */
    static final int LONGEST_PART = 1_000_000;

    private static final int MOST_NAMES = 10_000;

    private final Set<String> names = new HashSet<>();
    private long characters;
    private long partStart;
    private int depth;
    private int wholeAtDepth;

    XmlReader(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        setParent(factory.createXMLStreamReader(new ProxyReader(text) {
            @Override
            protected void afterRead(int count) {
                characters += Math.max(count, 0);
                if (characters - partStart > LONGEST_PART) {
                    throw refusal(Reason.of("file.longElement", LONGEST_PART));
                }
            }
        }));
    }

    /** Counts the element that has just begun as one part, for one that another reader will hold whole. */
    void limitAsWhole() {
        wholeAtDepth = wholeAtDepth == 0 ? depth : wholeAtDepth;
    }

    @Override
    public int next() throws XMLStreamException {
        if (wholeAtDepth == 0) {
            partStart = characters;
        }
        int event = super.next();
        if (event == START_ELEMENT) {
            names.add(getLocalName());
            for (int i = 0; i < getAttributeCount(); i++) {
                names.add(getAttributeLocalName(i));
            }
            if (++depth > DEEPEST + 1 || names.size() > MOST_NAMES) {
                throw refusal(Reason.of("file.tooDeep", DEEPEST, MOST_NAMES));
            }
        } else if (event == END_ELEMENT && depth-- == wholeAtDepth) {
            wholeAtDepth = 0;
        }
        return event;
    }

    /** A refusal at the line that is being read. */
    Refusal refusal(Reason reason) {
        return SourceFile.unreadable(
                reason.at(getParent() == null ? 1 : Math.max(1, getLocation().getLineNumber())));
    }
}
