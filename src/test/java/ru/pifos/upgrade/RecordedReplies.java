package ru.pifos.upgrade;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Holds a reply of this build against the one that a release gave. A reply may gain fields, and its words may change; nothing else may. */
final class RecordedReplies {

    /** Stands in a recorded reply for a value that depends on the language. */
    private static final String WORDS = "…";

    private RecordedReplies() {}

    /** Each as "place: then → now". */
    static List<String> differences(String place, JsonNode then, JsonNode now) {
        List<String> found = new ArrayList<>();
        if (then.isObject() && now.isObject()) {
            then.properties()
                    .forEach(field -> found.addAll(
                            differences(place + "." + field.getKey(), field.getValue(), now.path(field.getKey()))));
        } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
            IntStream.range(0, then.size())
                    .forEach(i -> found.addAll(differences(place + "[" + i + "]", then.get(i), now.get(i))));
        } else if (!then.equals(now) && !(isWords(then) && now.isString())) {
            found.add(place + ": " + brief(then) + " → " + brief(now));
        }
        return found;
    }

    private static boolean isWords(JsonNode value) {
        return value.isString() && value.asString().equals(WORDS);
    }

    private static String brief(JsonNode value) {
        if (value.isMissingNode()) {
            return "nothing";
        }
        return value.isArray() ? value.size() + " items" : value.toString();
    }
}
