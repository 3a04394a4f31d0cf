package io.basin.source.fmi;

import io.basin.api.InvalidInputException;
import io.basin.files.read.Excerpt;
import io.basin.files.read.ParameterValue;
import io.basin.source.fmi.protocol.Assignment;
import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.protocol.ModelDescription.Variable;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Checks the text that the user gives for a parameter or an input, and turns it into what C takes. */
record AssignmentParser(Variable variable, String text, String file) {
    private static final Pattern WHOLE_TYPE = Pattern.compile("(U?)Int(8|16|32|64)");

    static List<Assignment> all(ModelDescription model, Map<String, String> parameters, String name) {
        List<Assignment> assignments = new ArrayList<>();
        new TreeMap<>(parameters).forEach((parameter, text) -> {
            assignments.add(new AssignmentParser(settable(model, parameter, name), text, name).parse(model.version()));
        });
        return assignments;
    }

    /** Returns the variables that are to be given at each call. */
    static List<Variable> driven(ModelDescription model, List<String> inputs, String name) {
        List<Variable> driven =
                inputs.stream().map(input -> settable(model, input, name)).toList();
        driven.stream().filter(variable -> !variable.isReal()).findFirst().ifPresent(variable -> {
            throw new InvalidInputException(
                    name + ": " + Excerpt.of(variable.name())
                            + " is not one real number in double precision, so it can have no range and no law. Give it a value with --set.");
        });
        return driven;
    }

    private static Variable settable(ModelDescription model, String parameter, String name) {
        Variable variable = model.settable().get(parameter);
        if (variable == null) {
            throw new InvalidInputException(name + ": it has no parameter or input " + Excerpt.of(parameter)
                    + ". It has: " + Excerpt.of(model.settable().keySet()) + ".");
        }
        return variable;
    }

    private Assignment parse(int version) {
        int size = variable.elements().size();
        String[] items = size == 1 ? new String[] {text} : text.strip().split("[\\s,;]+");
        if (items.length != size) {
            throw refused(size + " values with spaces between them");
        }
        String type = variable.type().equals("Enumeration") ? (version == 2 ? "Integer" : "Int64") : variable.type();
        return new Assignment(
                variable,
                type,
                switch (type) {
                    case "String" -> items;
                    case "Real", "Float64" ->
                        Stream.of(items).mapToDouble(this::real).toArray();
                    case "Float32" -> singles(items);
                    case "Boolean" ->
                        packed(
                                Stream.of(items).mapToLong(this::truth).toArray(),
                                version == 2 ? Integer.SIZE : Byte.SIZE);
                    default -> wholes(items, type.equals("Integer") ? "Int32" : type);
                });
    }

    private double real(String item) {
        double value = ParameterValue.number(file, variable.name(), item);
        if (value < variable.min() || value > variable.max()) {
            throw refused("a value from " + variable.min() + " to " + variable.max());
        }
        return value;
    }

    private float[] singles(String[] items) {
        float[] values = new float[items.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) real(items[i]);
            if (Float.isInfinite(values[i])) {
                throw refused("a number that fits in single precision");
            }
        }
        return values;
    }

    private long truth(String item) {
        return switch (item.strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> 1;
            case "false", "0" -> 0;
            default -> throw refused("true or false");
        };
    }

    private byte[] wholes(String[] items, String type) {
        Matcher match = WHOLE_TYPE.matcher(type);
        if (!match.matches()) {
            throw refused("no value for a variable of type " + Excerpt.printable(type));
        }
        int bits = Integer.parseInt(match.group(2));
        boolean signed = match.group(1).isEmpty();
        long[] values = new long[items.length];
        for (int i = 0; i < values.length; i++) {
            real(items[i]);
            BigInteger whole = items[i].strip().matches("[-+]?\\d+") ? new BigInteger(items[i].strip()) : null;
            if (whole == null || whole.bitLength() > (signed ? bits - 1 : bits) || (!signed && whole.signum() < 0)) {
                throw refused("a whole number that fits in " + type);
            }
            values[i] = whole.longValue();
        }
        return packed(values, bits);
    }

    /** Returns the bytes of a C array of integers of this width. */
    private static byte[] packed(long[] values, int bits) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * bits / Byte.SIZE).order(ByteOrder.nativeOrder());
        for (long value : values) {
            switch (bits) {
                case Byte.SIZE -> bytes.put((byte) value);
                case Short.SIZE -> bytes.putShort((short) value);
                case Integer.SIZE -> bytes.putInt((int) value);
                default -> bytes.putLong(value);
            }
        }
        return bytes.array();
    }

    private InvalidInputException refused(String wanted) {
        return ParameterValue.refused(file, variable.name(), text, wanted);
    }
}
