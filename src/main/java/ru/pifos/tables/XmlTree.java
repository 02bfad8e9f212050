package ru.pifos.tables;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import ru.pifos.common.Reason;

/** Reads an XML file into elements, and refuses one whose tree would not fit the memory. */
final class XmlTree {
    /** Elements and attributes that are held at once. */
    static final int MOST_VALUES = 2_000_000;

    /** A long text counts as one more value for each so many characters. */
    private static final int CHARACTERS_OF_VALUE = 16;

    private final XmlReader xml;
    private final List<String> streamedPath;
    private final ObjIntConsumer<XmlElement> streamed;
    private final List<String> path = new ArrayList<>();
    private int parents;
    private long values;

    private XmlTree(XmlReader xml, List<String> streamedPath, ObjIntConsumer<XmlElement> streamed) {
        this.xml = xml;
        this.streamedPath = streamedPath;
        this.streamed = streamed;
    }

    static XmlElement read(SourceFile file, List<String> streamedPath, ObjIntConsumer<XmlElement> streamed) {
        if (file.beginning().toUpperCase(Locale.ROOT).contains("<!DOCTYPE")) {
            throw SourceFile.unreadable(Reason.of("file.doctype").at(1));
        }
        try {
            XmlReader xml = new XmlReader(stripLeading(file.text()));
            while (xml.next() != XMLStreamConstants.START_ELEMENT) {
                if (xml.getEventType() == XMLStreamConstants.DTD) {
                    throw xml.refusal(Reason.of("file.badXml"));
                }
            }
            return new XmlTree(xml, streamedPath, streamed).element();
        } catch (XMLStreamException e) {
            throw SourceFile.unreadable(Reason.of("file.badXml")
                    .at(
                            e.getLocation() == null
                                    ? 1
                                    : Math.max(1, e.getLocation().getLineNumber())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The parser refuses anything before the declaration. */
    private static Reader stripLeading(Reader text) throws IOException {
        PushbackReader reader = new PushbackReader(text);
        int first = reader.read();
        while (Character.isWhitespace(first)) {
            first = reader.read();
        }
        if (first >= 0) {
            reader.unread(first);
        }
        return reader;
    }

    private XmlElement element() throws XMLStreamException {
        String name = xml.getLocalName();
        int line = xml.getLocation().getLineNumber();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            String value = xml.getAttributeValue(i);
            attributes.put(xml.getAttributeLocalName(i), value);
            hold(1 + value.length() / CHARACTERS_OF_VALUE);
        }
        hold(1);
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                child(children);
            } else if (xml.isCharacters() && !(text.isEmpty() && xml.isWhiteSpace())) {
                int counted = text.length() / CHARACTERS_OF_VALUE;
                hold(text.append(xml.getText()).length() / CHARACTERS_OF_VALUE - counted);
            }
        }
        return new XmlElement(
                name,
                line,
                Map.copyOf(attributes),
                List.copyOf(children),
                text.isEmpty() ? "" : text.toString().strip());
    }

    private void child(List<XmlElement> siblings) throws XMLStreamException {
        path.add(xml.getLocalName());
        if (path.size() == streamedPath.size() - 1 && path.equals(streamedPath.subList(0, path.size()))) {
            parents++;
        }
        long before = values;
        XmlElement child = element();
        if (path.equals(streamedPath)) {
            streamed.accept(child, parents - 1);
            values = before;
        } else {
            siblings.add(child);
        }
        path.remove(path.size() - 1);
    }

    private void hold(int more) {
        values += more;
        if (values > MOST_VALUES) {
            throw xml.refusal(Reason.of("file.tooIntricate", XmlReader.DEEPEST, MOST_VALUES));
        }
    }
}
