package ru.pifos.platform;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ru.pifos.common.Reason;
import ru.pifos.common.Refusal;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/**
 * A request's JSON body. A name is a path, such as {@code accounts[0].number}. A property that the route's reader never asks for is refused by
 * name, since leaving it out would change what the request means.
 */
public final class JsonFields extends Fields {

    /** A JSON number with a larger exponent is not written out, which could take all the memory. */
    private static final int LARGEST_EXPONENT = 100;

    private static final int MOST_UNKNOWN = 20;
    private static final int MOST_VALUES = 100_000;
    private static final int MOST_RECORDS = 10_000;

    private final JsonNode body;
    private final Set<JsonPointer> asked = new HashSet<>();
    private final Set<String> ignored = new HashSet<>();
    private boolean choosesEverything;

    public JsonFields(Vocabulary vocabulary, JsonNode body) {
        super(vocabulary, Notation.plain());
        if (!body.isObject()) {
            throw Refusal.invalid(Reason.of("error.body"));
        }
        this.body = body;
    }

    /** Lets the body carry this record's properties unread, so that a client can send back what it was given. */
    public JsonFields ignoring(Class<?> record) {
        for (RecordComponent component : record.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                ignoring(component.getType());
            } else {
                ignored.add(component.getName());
            }
        }
        return this;
    }

    @Override
    public @Nullable String raw(String name) {
        JsonNode node = node(name);
        check(!node.isContainer(), name, "field.notScalar");
        if (node.isNumber()) {
            BigDecimal number = node.decimalValue();
            return Math.abs(number.scale()) > LARGEST_EXPONENT ? number.toString() : number.toPlainString();
        }
        return node.isValueNode() && !node.isNull() ? node.asString() : null;
    }

    @Override
    public List<String> members(String name) {
        return members(name, MOST_VALUES);
    }

    @Override
    public List<String> members(String name, String keyField) {
        return members(name, MOST_RECORDS);
    }

    private List<String> members(String name, int most) {
        JsonNode node = node(name);
        check(node.isArray() || node.isMissingNode() || node.isNull(), name, "field.notList");
        check(node.size() <= most, name, "request.longList", most);
        return IntStream.range(0, node.isArray() && node.size() <= most ? node.size() : 0)
                .mapToObj(index -> name + "[" + index + "]")
                .toList();
    }

    /** The members of a list that narrows a choice. With no list the choice is everything, which an empty list must not come to mean. */
    public List<String> chosenMembers(String name) {
        List<String> members = members(name);
        check(!members.isEmpty() || !node(name).isArray(), name, "field.emptyList");
        choosesEverything = members.isEmpty();
        return members;
    }

    @Override
    protected void checkNothingElse() {
        body.properties().stream()
                .filter(property -> !ignored.contains(property.getKey()))
                .flatMap(property -> unread(
                        property.getKey(), JsonPointer.empty().appendProperty(property.getKey()), property.getValue()))
                .limit(MOST_UNKNOWN)
                .toList()
                .forEach(name -> fault(Reason.of("field.unknown").in(name)));
    }

    /** A null says nothing, so it is let through, unless it may be a misspelt list whose absence chooses everything. */
    private Stream<String> unread(String name, JsonPointer place, JsonNode value) {
        if ((value.isNull() && !choosesEverything) || !isSound(name)) {
            return Stream.empty();
        } else if (!asked.contains(place)) {
            return Stream.of(name);
        } else if (value.isArray()) {
            return IntStream.range(0, value.size())
                    .boxed()
                    .flatMap(index -> unread(name + "[" + index + "]", place.appendIndex(index), value.get(index)));
        }
        return value.propertyStream()
                .flatMap(property -> unread(
                        name + "." + property.getKey(), place.appendProperty(property.getKey()), property.getValue()));
    }

    private JsonNode node(String name) {
        JsonPointer place = JsonPointer.compile("/" + name.replace("]", "").replaceAll("[.\\[]", "/"));
        JsonPointer step = place;
        while (step != null && asked.add(step)) {
            step = step.head();
        }
        return body.at(place);
    }
}
