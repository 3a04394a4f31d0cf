package io.basin.source.numpy;

import io.basin.files.arrays.ElementType;
import io.basin.files.arrays.NumberFormat;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code descr} of an npy header: a type string of the array interface, or a list of fields. */
final class Dtypes {
    /** Python's objects are stored as a pickle, of no size that the header gives. */
    static final ElementType PICKLE = new ElementType.Other(
            0,
            "a pickle of Python objects, which Basin never loads. Save arrays of numbers, one for each name, with numpy.savez");

    private static final Pattern TYPE = Pattern.compile(
            "(?<order>[<>|=]?)(?<kind>[a-zA-Z])(?<size>\\d{0,8})(?:\\[(?<count>\\d{0,9})(?<tick>\\w+)])?");

    /** Months and years have no fixed length, and are not here. */
    private static final Map<String, Double> SECONDS = Map.ofEntries(
            Map.entry("as", 1e-18),
            Map.entry("fs", 1e-15),
            Map.entry("ps", 1e-12),
            Map.entry("ns", 1e-9),
            Map.entry("us", 1e-6),
            Map.entry("ms", 1e-3),
            Map.entry("s", 1.0),
            Map.entry("m", 60.0),
            Map.entry("h", 3600.0),
            Map.entry("D", 86_400.0),
            Map.entry("W", 604_800.0));

    private Dtypes() {}

    static ElementType of(Literal descr) {
        if (descr instanceof Literal.Quoted quoted) {
            return plain(quoted.text());
        }
        List<ElementType.Member> members = new ArrayList<>();
        int offset = 0;
        for (Literal field : items(descr)) {
            List<Literal> parts = items(field);
            ElementType base = of(parts.get(1));
            if (base.equals(PICKLE)) {
                return PICKLE;
            }
            ElementType type = parts.size() > 2 ? new ElementType.Subarray(shape(parts.get(2)), base) : base;
            String name = name(parts.get(0));
            // Padding is written as a field of raw bytes without a name.
            if (!name.isEmpty() || !(type instanceof ElementType.Other)) {
                members.add(new ElementType.Member(name.isEmpty() ? "f" + members.size() : name, offset, type));
            }
            offset = Math.addExact(offset, type.bytes());
        }
        return new ElementType.Compound(offset, members);
    }

    /** Python 2 wrote long integers with an L. */
    static List<Integer> shape(Literal tuple) {
        return (tuple instanceof Literal.Bare ? List.of(tuple) : items(tuple))
                .stream()
                        .map(side -> side instanceof Literal.Bare bare ? bare.text() : "")
                        .map(side -> Integer.valueOf(side.replaceFirst("L$", "")))
                        .toList();
    }

    static List<Literal> items(Literal literal) {
        if (literal instanceof Literal.Bracketed bracketed) {
            return bracketed.items();
        }
        throw new IllegalArgumentException("an array's header lacks a bracket");
    }

    /** A field with a title is named by the pair (title, name). */
    private static String name(Literal literal) {
        return literal instanceof Literal.Quoted quoted
                ? quoted.text()
                : name(items(literal).get(1));
    }

    private static ElementType plain(String text) {
        Matcher type = TYPE.matcher(text);
        if (!type.matches()
                || (type.group("size").isEmpty() && !type.group("kind").equals("O"))) {
            throw new IllegalArgumentException("an array has the unknown type " + text);
        }
        if (type.group("kind").equals("O")) {
            return PICKLE;
        }
        ByteOrder order = type.group("order").equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        int size = Integer.parseInt(type.group("size"));
        return switch (type.group("kind") + size) {
            case "f2", "f4", "f8" -> new ElementType.Real(NumberFormat.Floating.ieee(size, order), "");
            case "i1", "i2", "i4", "i8" -> new ElementType.Real(new NumberFormat.Integral(size, order, true), "");
            case "b1", "u1", "u2", "u4", "u8" ->
                new ElementType.Real(new NumberFormat.Integral(size, order, false), "");
            case "m8", "M8" -> time(type, order);
            default ->
                switch (type.group("kind")) {
                    case "c" -> ElementType.Other.complex(size);
                    case "U" -> new ElementType.Other(Integer.BYTES * size, "text");
                    case "S", "a" -> new ElementType.Other(size, "text");
                    default -> new ElementType.Other(size, "of the type " + text + ". Save it as float64");
                };
        };
    }

    private static ElementType time(Matcher type, ByteOrder order) {
        Double seconds = SECONDS.get(Objects.requireNonNullElse(type.group("tick"), ""));
        if (seconds == null) {
            return new ElementType.Other(Long.BYTES, "a time in units of no fixed length. Save it in seconds");
        }
        int count = type.group("count").isEmpty() ? 1 : Integer.parseInt(type.group("count"));
        return new ElementType.Real(new NumberFormat.Ticks(order, count * seconds), "s");
    }
}
