package ru.pifos.depository.api;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Writes JSON as XML: a field is an element, a list's member is an {@code item}, and a null is left out. */
final class Xml {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cntrl}&&[^\\t\\r\\n]]|[\\ufffe\\uffff]");

    private Xml() {}

    /** Copies one JSON object, a token at a time. */
    static void write(String root, String namespace, JsonParser json, OutputStream out) throws IOException {
        try (json;
                Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8))) {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement(root);
            xml.writeDefaultNamespace(namespace);
            json.nextToken();
            fill(xml, json);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** Fills the element that is open with the value that begins at the current token, and closes it. */
    private static void fill(XMLStreamWriter xml, JsonParser json) throws XMLStreamException {
        if (json.currentToken().isScalarValue()) {
            xml.writeCharacters(NOT_XML.matcher(json.getString()).replaceAll(""));
        } else {
            while (!json.nextToken().isStructEnd()) {
                String name = "item";
                if (json.hasToken(JsonToken.PROPERTY_NAME)) {
                    name = json.currentName();
                    json.nextToken();
                }
                if (!json.hasToken(JsonToken.VALUE_NULL)) {
                    xml.writeStartElement(name);
                    fill(xml, json);
                }
            }
        }
        xml.writeEndElement();
    }
}
