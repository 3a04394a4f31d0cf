package io.basin.core.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A JSON object under construction. Its values are texts, numbers, booleans, vectors, matrices, lists and objects.
 */
public final class Json {
    /** It refuses repeated names, and text after the end. */
    static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final ObjectNode members = JsonNodeFactory.instance.objectNode();

    /** Adds a member. An empty {@link Optional} is written as null, and so is a number that is not finite. */
    public Json with(String name, Object value) {
        members.set(name, node(value));
        return this;
    }

    public static Json of(Map<String, ?> members) {
        Json json = new Json();
        members.forEach(json::with);
        return json;
    }

    /** Returns the text, with numbers that read back exactly. */
    public String text() {
        return text(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
    }

    /** Returns the text for a script element of a page: on one line, and with nothing that could end the element. */
    public String embedded() {
        return text(new MinimalPrettyPrinter()).replace("<", "\\u003c");
    }

    private String text(PrettyPrinter layout) {
        try {
            return MAPPER.writer(layout).writeValueAsString(members) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode node(Object value) {
        if (value instanceof Json object) {
            return object.members;
        }
        if (value instanceof List<?> list) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(list.stream().map(Json::node).toList());
        }
        if (value instanceof Vector vector) {
            return node(vector.stream().boxed().toList());
        }
        if (value instanceof Matrix matrix) {
            return node(IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList());
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(Json::node).orElse(NullNode.instance);
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? DoubleNode.valueOf(number) : NullNode.instance;
        }
        return value instanceof String text ? TextNode.valueOf(text) : JsonNodeFactory.instance.pojoNode(value);
    }

    /** Adds a list, unless it is empty. */
    public Json withAny(String name, List<?> list) {
        return list.isEmpty() ? this : with(name, list);
    }
}
