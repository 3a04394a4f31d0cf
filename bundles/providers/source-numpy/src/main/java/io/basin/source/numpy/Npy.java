package io.basin.source.numpy;

import io.basin.files.arrays.Stored;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One array in the format of {@code numpy.lib.format}, versions 1 to 3: a Python dictionary, and then the entries. */
final class Npy {
    static final String MAGIC = "\223NUMPY";

    private static final Limit HEADER =
            new Limit(1 << 20, "bytes in an array's header", "Check that the file is whole.");
    private static final Limit BYTES =
            new Limit(2_000_000_000, "bytes in one array", "Split it, or keep every tenth row.");

    private static final String TYPE = "'([<>|=])([a-zA-Z])(\\d{0,6})(\\[\\w+])?'";
    private static final Pattern PLAIN = Pattern.compile("'descr': *()" + TYPE);
    private static final Pattern FIELD = Pattern.compile("\\('([^']*)', *" + TYPE + "\\)");
    private static final Pattern RECORD = Pattern.compile("'descr': *\\[(.*)]");
    private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]*)\\)");

    private static final Map<String, Double> SECONDS =
            Map.of("[ns]", 1e-9, "[us]", 1e-6, "[ms]", 1e-3, "[s]", 1.0, "[m]", 60.0, "[h]", 3600.0, "[D]", 86_400.0);

    /** A field of a record, or the one type of a plain array. */
    private record Field(String name, ByteOrder order, char kind, int bytes, String unit) {
        static Field of(MatchResult match) {
            char kind = match.group(3).charAt(0);
            int count = match.group(4).isEmpty() ? 0 : Integer.parseInt(match.group(4));
            return new Field(
                    match.group(1),
                    match.group(2).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                    kind,
                    kind == 'U' ? 4 * count : count,
                    Objects.requireNonNullElse(match.group(5), ""));
        }

        /** Returns what gives the number at an offset, if the field holds one. Times and dates become seconds. */
        Optional<IntToDoubleFunction> reader(byte[] content) {
            ByteBuffer data = ByteBuffer.wrap(content).order(order);
            double seconds = SECONDS.getOrDefault(unit, Double.NaN);
            return Optional.ofNullable(
                    switch (kind + "" + bytes) {
                        case "f8" -> data::getDouble;
                        case "f4" -> data::getFloat;
                        case "i8" -> at -> (double) data.getLong(at);
                        case "i4" -> data::getInt;
                        case "i2" -> data::getShort;
                        case "i1", "b1" -> data::get;
                        case "u8" -> at -> 2.0 * (double) (data.getLong(at) >>> 1) + (double) (data.getLong(at) & 1);
                        case "u4" -> at -> (double) Integer.toUnsignedLong(data.getInt(at));
                        case "u2" -> at -> Short.toUnsignedInt(data.getShort(at));
                        case "u1" -> at -> Byte.toUnsignedInt(data.get(at));
                        case "m8", "M8" ->
                            at -> data.getLong(at) == Long.MIN_VALUE ? Double.NaN : seconds * (double) data.getLong(at);
                        default -> null;
                    });
        }
    }

    private Npy() {}

    static Stored read(InputStream source, String name) throws IOException {
        DataInputStream bytes = new DataInputStream(source);
        if (!new String(bytes.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC)) {
            throw new IOException("an array has no signature");
        }
        int version = bytes.readUnsignedShort() >> 8;
        long length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(bytes.readShort()))
                : Integer.toUnsignedLong(Integer.reverseBytes(bytes.readInt()));
        HEADER.check(length, name);
        String header = new String(
                bytes.readNBytes((int) length), version < 3 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
        List<Field> fields = fields(header);
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw new IOException("an array has no shape");
        }
        if (fields.stream().anyMatch(field -> field.kind() == 'O')) {
            return new Stored.Unread(
                    "a pickle of Python objects, which Basin never loads. Save arrays of numbers, one for each name, with numpy.savez");
        }
        if (fields.isEmpty()) {
            return new Stored.Unread("of records within records. Save each field as an array");
        }
        List<Integer> sides = new ArrayList<>(Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(side -> Integer.valueOf(side.group()))
                .toList());
        if (!header.contains("'fortran_order': True")) {
            Collections.reverse(sides);
        }
        int stride = fields.stream().mapToInt(Field::bytes).reduce(0, Math::addExact);
        long size = sides.stream().mapToLong(side -> side).reduce(stride, Math::multiplyExact);
        BYTES.check(size, name);
        Heap.require(size, name);
        byte[] content = new byte[(int) size];
        bytes.readFully(content);
        // An archive checks its sum at the end.
        bytes.readNBytes(1);
        Map<String, Stored> members = new LinkedHashMap<>();
        int offset = 0;
        for (Field field : fields) {
            int start = offset;
            members.put(
                    field.name(),
                    field.reader(content)
                            .<Stored>map(at -> new Stored.Numbers(sides, i -> at.applyAsDouble(start + i * stride)))
                            .orElse(new Stored.Unread("not of real numbers of a usual size")));
            offset += field.bytes();
        }
        return members.size() == 1 ? members.getOrDefault("", new Stored.Fields(members)) : new Stored.Fields(members);
    }

    /** Returns the fields, or none if they are not all of plain types. */
    private static List<Field> fields(String header) throws IOException {
        Matcher plain = PLAIN.matcher(header);
        if (plain.find()) {
            return List.of(Field.of(plain));
        }
        Matcher record = RECORD.matcher(header);
        if (!record.find()) {
            throw new IOException("an array has no type");
        }
        return FIELD.matcher(record.group(1)).replaceAll("").matches("[, ]*")
                ? FIELD.matcher(record.group(1)).results().map(Field::of).toList()
                : List.of();
    }
}
