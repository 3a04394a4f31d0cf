package io.basin.core.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A JSON object under construction. Its values are texts, numbers, booleans, vectors, matrices, lists and objects. It
 * stands in for Jackson's own tree, which slows the start of a command by the figures in {@code JsonValue}.
 */
public final class Json {
    private final Map<String, Object> members = new LinkedHashMap<>();

    /** Adds a member. An empty {@link Optional} is written as null, and so is a number that is not finite. */
    public Json with(String name, Object value) {
        members.put(name, value);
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
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.setPrettyPrinter(layout);
            write(this, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            out.writeStartObject();
            for (Map.Entry<String, Object> member : object.members.entrySet()) {
                out.writeFieldName(member.getKey());
                write(member.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object element : list) {
                write(element, out);
            }
            out.writeEndArray();
        } else if (value instanceof Vector vector) {
            write(vector.stream().boxed().toList(), out);
        } else if (value instanceof Matrix matrix) {
            write(IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toList(), out);
        } else if (value instanceof Optional<?> optional) {
            write(optional.isPresent() ? optional.get() : Double.NaN, out);
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            out.writeNull();
        } else {
            out.writeObject(value);
        }
    }

    /** Adds a list, unless it is empty. */
    public Json withAny(String name, List<?> list) {
        return list.isEmpty() ? this : with(name, list);
    }
}
