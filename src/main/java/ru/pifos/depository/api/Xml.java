package ru.pifos.depository.api;

import java.io.ByteArrayOutputStream;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import tools.jackson.databind.JsonNode;

/** Writes JSON as XML: a field is an element, a list's member is an {@code item}, and a null is left out. */
final class Xml {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cntrl}&&[^\\t\\r\\n]]|[\\ufffe\\uffff]");

    private Xml() {}

    static byte[] of(String root, String namespace, JsonNode json) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement(root);
            xml.writeDefaultNamespace(namespace);
            write(xml, json);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return out.toByteArray();
    }

    /** Fills the element that is open, and closes it. */
    private static void write(XMLStreamWriter xml, JsonNode node) throws XMLStreamException {
        if (node.isValueNode()) {
            xml.writeCharacters(NOT_XML.matcher(node.asString()).replaceAll(""));
        }
        Collection<Map.Entry<String, JsonNode>> children = node.isArray()
                ? node.valueStream().map(member -> Map.entry("item", member)).toList()
                : node.properties();
        for (Map.Entry<String, JsonNode> child : children) {
            if (!child.getValue().isNull()) {
                xml.writeStartElement(child.getKey());
                write(xml, child.getValue());
            }
        }
        xml.writeEndElement();
    }
}
