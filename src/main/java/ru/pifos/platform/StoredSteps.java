package ru.pifos.platform;

import java.util.ArrayList;
import java.util.List;
import ru.pifos.common.Text;
import ru.pifos.common.Working;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * The short form in which a working's steps are stored, since they are most of what a day writes.
 *
 * <pre>
 * a step                       [label, value] or [label, value, source]
 * a message                    "column.amount"
 * a message with arguments     ["receipt.payer", argument, argument]
 * any other text, by its kind  {"MONEY": "12892.00"} or {"LIST": [member, member]}
 * </pre>
 */
final class StoredSteps {

    private StoredSteps() {}

    static JacksonModule module() {
        return new SimpleModule()
                .addSerializer(Working.Step.class, new ValueSerializer<>() {
                    @Override
                    public void serialize(Working.Step step, JsonGenerator json, SerializationContext context) {
                        json.writeStartArray();
                        write(step.label(), json);
                        write(step.value(), json);
                        if (step.source() != null) {
                            write(step.source(), json);
                        }
                        json.writeEndArray();
                    }
                })
                .addDeserializer(Working.Step.class, new ValueDeserializer<>() {
                    @Override
                    public Working.Step deserialize(JsonParser json, DeserializationContext context) {
                        List<Text> parts = readToEnd(json);
                        return new Working.Step(parts.get(0), parts.get(1), parts.size() > 2 ? parts.get(2) : null);
                    }
                });
    }

    private static void write(Text text, JsonGenerator json) {
        boolean message = text.kind() == Text.Kind.MESSAGE;
        if (!message) {
            json.writeStartObject().writeName(text.kind().name());
        }
        if (text.parts().isEmpty()) {
            json.writeString(text.value());
        } else {
            json.writeStartArray();
            if (message) {
                json.writeString(text.value());
            }
            for (Text part : text.parts()) {
                write(part, json);
            }
            json.writeEndArray();
        }
        if (!message) {
            json.writeEndObject();
        }
    }

    private static Text read(JsonParser json) {
        if (json.currentToken() == JsonToken.VALUE_STRING) {
            return new Text(Text.Kind.MESSAGE, json.getString(), List.of());
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            return new Text(Text.Kind.MESSAGE, json.nextStringValue(), readToEnd(json));
        }
        Text.Kind kind = Text.Kind.valueOf(json.nextName());
        Text text = json.nextToken() == JsonToken.START_ARRAY
                ? new Text(kind, "", readToEnd(json))
                : new Text(kind, json.getString(), List.of());
        json.nextToken();
        return text;
    }

    private static List<Text> readToEnd(JsonParser json) {
        List<Text> texts = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            texts.add(read(json));
        }
        return texts;
    }
}
