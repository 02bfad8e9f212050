package ru.pifos.tables;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import ru.pifos.common.Reason;

/** An element of an XML file, with its line. Document types are refused, and with them every entity trick. */
public record XmlElement(
        String name, int line, Map<String, String> attributes, List<XmlElement> children, String text) {

    private static final int DEEPEST = 32;

    public static XmlElement parse(SourceFile file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            XMLStreamReader reader =
                    factory.createXMLStreamReader(new StringReader(file.text().stripLeading()));
            reader.nextTag();
            return read(reader, 0);
        } catch (XMLStreamException e) {
            throw SourceFile.unreadable(Reason.of("file.badXml")
                    .at(
                            e.getLocation() == null
                                    ? 1
                                    : Math.max(1, e.getLocation().getLineNumber())));
        }
    }

    public List<XmlElement> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The attributes, and the text of each child by its name. */
    public Map<String, String> values() {
        Map<String, String> values = new HashMap<>(attributes);
        children.forEach(child -> values.put(child.name, child.text));
        return values;
    }

    private static XmlElement read(XMLStreamReader reader, int depth) throws XMLStreamException {
        if (depth > DEEPEST) {
            throw new XMLStreamException("Nested too deeply", reader.getLocation());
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
                children.add(read(reader, depth + 1));
            } else if (reader.isCharacters()) {
                text.append(reader.getText());
            }
        }
        return new XmlElement(name, line, attributes, children, text.toString().strip());
    }
}
