package io.basin.core.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A node of a JSON tree, which knows its place for messages. A getter throws {@link IllegalArgumentException} if the
 * value is of another kind.
 */
public record JsonValue(String path, JsonNode value) {
    public static JsonValue read(InputStream in) throws IOException {
        return new JsonValue("", Json.MAPPER.readValue(in, JsonNode.class));
    }

    private IllegalArgumentException isNot(String kind) {
        return new IllegalArgumentException((path.isEmpty() ? "The file" : path) + " is not " + kind + ".");
    }

    public Map<String, JsonValue> members() {
        if (!value.isObject()) {
            throw isNot("an object");
        }
        Map<String, JsonValue> members = new LinkedHashMap<>();
        value.forEachEntry((name, member) -> members.put(name, new JsonValue(path + "/" + name, member)));
        return members;
    }

    public Optional<JsonValue> find(String name) {
        return Optional.ofNullable(members().get(name));
    }

    /** Returns a member, unless it is absent or null. */
    public Optional<JsonValue> given(String name) {
        return find(name).flatMap(JsonValue::unlessNull);
    }

    public JsonValue get(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException(path + "/" + name + " is missing."));
    }

    public Optional<JsonValue> unlessNull() {
        return value.isNull() ? Optional.empty() : Optional.of(this);
    }

    public List<JsonValue> elements() {
        if (!value.isArray()) {
            throw isNot("a list");
        }
        return IntStream.range(0, value.size())
                .mapToObj(i -> new JsonValue(path + "/" + i, value.get(i)))
                .toList();
    }

    public String text() {
        if (!value.isTextual()) {
            throw isNot("a text");
        }
        return value.textValue();
    }

    public double number() {
        if (!isFinite(value)) {
            throw isNot("a finite number");
        }
        return value.doubleValue();
    }

    private static boolean isFinite(JsonNode node) {
        return node.isNumber() && Double.isFinite(node.doubleValue());
    }

    public int integer() {
        if (number() != (int) number()) {
            throw isNot("a whole number");
        }
        return (int) number();
    }

    public Vector vector() {
        if (!value.isArray() || !value.valueStream().allMatch(JsonValue::isFinite)) {
            throw isNot("a list of finite numbers");
        }
        return Vector.of(value.size(), i -> value.get(i).doubleValue());
    }

    /** Reads rows of this many numbers or, if {@code ragged}, rows that stop before their zeros. */
    public Matrix matrix(int columns, boolean ragged) {
        List<Vector> rows = elements().stream().map(JsonValue::vector).toList();
        if (rows.stream().anyMatch(row -> ragged ? row.size() > columns : row.size() != columns)) {
            throw isNot("a list of rows of " + columns + " numbers");
        }
        return Matrix.of(
                rows.size(),
                columns,
                (i, j) -> j < rows.get(i).size() ? rows.get(i).get(j) : 0);
    }

    public Map<String, String> texts() {
        return members().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().text()));
    }

    public List<String> lines() {
        return elements().stream().map(JsonValue::text).toList();
    }
}
