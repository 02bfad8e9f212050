package ru.pifos.tables;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** An element of an XML file, with its line. Document types are refused, and with them every entity trick. */
public record XmlElement(
        String name, int line, Map<String, String> attributes, List<XmlElement> children, String text) {

    public static XmlElement parse(SourceFile file) {
        return parse(file, List.of(), (element, parent) -> {});
    }

    /**
     * The tree without the elements at the end of a path, of which there may be any number. They are handed out one at a time instead,
     * each with its parent's place, from zero, among {@link #all} the parents.
     */
    public static XmlElement parse(SourceFile file, List<String> path, ObjIntConsumer<XmlElement> reader) {
        return XmlTree.read(file, path, reader);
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
}
