package ru.pifos.tables;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import ru.pifos.common.Reason;

/** An element of an XML file, with its line. Document types are refused, and with them every entity trick. */
public record XmlElement(
        String name, int line, Map<String, String> attributes, List<XmlElement> children, String text) {

    static final int DEEPEST = 32;
    private static final int MOST_ELEMENTS = 3_000_000;

    public static XmlElement parse(SourceFile file) {
        if (file.beginning().toUpperCase(Locale.ROOT).contains("<!DOCTYPE")) {
            throw SourceFile.unreadable(Reason.of("file.doctype").at(1));
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader =
                    factory.createXMLStreamReader(new StringReader(file.text().stripLeading()));
            reader.nextTag();
            return read(reader, 0, new AtomicInteger());
        } catch (XMLStreamException e) {
            throw SourceFile.unreadable(Reason.of("file.badXml")
                    .at(
                            e.getLocation() == null
                                    ? 1
                                    : Math.max(1, e.getLocation().getLineNumber())));
        }
    }

    /** Every element at the end of this path of names. */
    public List<XmlElement> all(String... path) {
        List<XmlElement> found = List.of(this);
        for (String step : path) {
            found = found.stream()
                    .flatMap(each -> each.children.stream())
                    .filter(child -> child.name.equals(step))
                    .toList();
        }
        return found;
    }

    /** The first text at the end of a path. */
    public Optional<String> textAt(String... path) {
        return all(path).stream()
                .map(XmlElement::text)
                .filter(found -> !found.isEmpty())
                .findFirst();
    }

    /** The attributes, and the text of each child by its name. */
    public Map<String, String> values() {
        Map<String, String> values = new HashMap<>(attributes);
        children.forEach(child -> values.put(child.name, child.text));
        return values;
    }

    private static XmlElement read(XMLStreamReader reader, int depth, AtomicInteger count) throws XMLStreamException {
        if (depth > DEEPEST || count.incrementAndGet() > MOST_ELEMENTS) {
            throw SourceFile.unreadable(Reason.of("file.tooIntricate", DEEPEST, MOST_ELEMENTS)
                    .at(reader.getLocation().getLineNumber()));
        }
        String name = reader.getLocalName();
        int line = reader.getLocation().getLineNumber();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(read(reader, depth + 1, count));
            } else if (reader.isCharacters()) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(
                name,
                line,
                Map.copyOf(attributes),
                List.copyOf(children),
                text.toString().strip());
    }
}
