package ru.pifos.platform;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A request's JSON body. A name is a path, such as {@code accounts[0].number}. */
public final class JsonFields extends Fields {

    private final JsonNode body;

    public JsonFields(Vocabulary vocabulary, JsonNode body) {
        super(vocabulary);
        this.body = body;
    }

    @Override
    public @Nullable String raw(String name) {
        JsonNode node = node(name);
        check(!node.isContainer(), name, "field.notScalar");
        return node.isValueNode() && !node.isNull() ? node.asString() : null;
    }

    @Override
    public List<String> members(String name) {
        JsonNode node = node(name);
        check(node.isArray() || node.isMissingNode() || node.isNull(), name, "field.notList");
        return IntStream.range(0, node.isArray() ? node.size() : 0)
                .mapToObj(index -> name + "[" + index + "]")
                .toList();
    }

    private JsonNode node(String name) {
        return body.at("/" + name.replace("]", "").replaceAll("[.\\[]", "/"));
    }
}
