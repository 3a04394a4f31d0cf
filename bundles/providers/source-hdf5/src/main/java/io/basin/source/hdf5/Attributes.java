package io.basin.source.hdf5;

import io.basin.files.arrays.ElementType;
import io.basin.files.arrays.NumberFormat;
import io.jhdf.GlobalHeap;
import io.jhdf.Utils;
import io.jhdf.object.message.DataSpace;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The attributes of a group or a data set. None is decoded until it is asked for. */
final class Attributes {
    /** The value of a numeric attribute, and how it was stored. */
    record Values(NumberFormat format, List<Double> numbers) {}

    private record Attribute(int flags, ByteBuffer type, ByteBuffer space, ByteBuffer data) {}

    private final Blocks file;
    private final Map<String, Attribute> byName = new HashMap<>();
    private boolean huge;

    Attributes(Blocks file, ObjectHeader header) {
        this.file = file;
        header.all(ObjectHeader.Type.ATTRIBUTE).forEach(this::add);
        header.find(ObjectHeader.Type.ATTRIBUTE_INFO).ifPresent(this::addDense);
    }

    /** An attribute of some kilobytes does not say how to read an array, so it is only counted. */
    private void addDense(ByteBuffer info) {
        boolean ordered = (Blocks.skip(info, 1).get() & 1) != 0;
        long heapAddress = file.address(Blocks.skip(info, ordered ? Short.BYTES : 0));
        if (heapAddress != Blocks.UNDEFINED) {
            FractalHeap heap = new FractalHeap(file, heapAddress);
            // A record begins with the ID in the heap.
            BTree2.visit(file, file.address(info), id -> {
                if (FractalHeap.isManaged(id)) {
                    add(heap.object(id));
                } else {
                    huge = true;
                }
            });
        }
    }

    private void add(ByteBuffer message) {
        int version = message.get();
        int flags = message.get();
        int nameBytes = Blocks.unsigned(message, 2);
        int typeBytes = Blocks.unsigned(message, 2);
        int spaceBytes = Blocks.unsigned(message, 2);
        Blocks.skip(message, version >= 3 ? 1 : 0);
        String name = Utils.readUntilNull(field(message, nameBytes, version));
        ByteBuffer type = field(message, typeBytes, version);
        ByteBuffer space = field(message, spaceBytes, version);
        byName.put(name, new Attribute(version == 1 ? 0 : flags, type, space, Blocks.view(message)));
    }

    private static ByteBuffer field(ByteBuffer message, int bytes, int version) {
        return Blocks.take(message, bytes + (version == 1 ? Blocks.padding(bytes) : 0));
    }

    Set<String> names() {
        return byName.keySet();
    }

    /** Says whether there are large attributes beside those that are named. */
    boolean hasHuge() {
        return huge;
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    /** Returns an attribute that holds at least one number. */
    Optional<Values> numbers(String name) {
        return numbers(name, UnaryOperator.identity());
    }

    /** Takes what gives the format to read an attribute in, from the one that it declares. */
    Optional<Values> numbers(String name, UnaryOperator<NumberFormat> reading) {
        Attribute attribute = byName.get(name);
        if (attribute == null
                || count(attribute) == 0
                || !(Datatypes.read(type(attribute)) instanceof ElementType.Real real)) {
            return Optional.empty();
        }
        NumberFormat format = reading.apply(real.format());
        ByteBuffer data = attribute.data.slice().order(format.order());
        return Optional.of(new Values(
                format,
                IntStream.range(0, count(attribute))
                        .mapToObj(i -> format.read(data, i * format.bytes()))
                        .toList()));
    }

    /** Returns an attribute's first string, or the empty one. */
    String text(String name) {
        Attribute attribute = byName.get(name);
        if (attribute == null || count(attribute) == 0) {
            return "";
        }
        ByteBuffer type = type(attribute);
        ByteBuffer data = Blocks.view(attribute.data);
        ByteBuffer characters = switch (Datatypes.classOf(type)) {
            case STRING -> Blocks.take(data, Datatypes.read(type).bytes());
            case VARIABLE_LENGTH -> sequence(data);
            default -> ByteBuffer.allocate(0);
        };
        return StandardCharsets.UTF_8
                .decode(characters)
                .toString()
                .split("\0", -1)[0]
                .strip();
    }

    /** Returns the first address of each sequence of references in an attribute, or {@link Blocks#UNDEFINED} for an empty one. */
    List<Long> firstReferences(String name) {
        Attribute attribute = byName.get(name);
        if (attribute == null || Datatypes.classOf(type(attribute)) != Datatypes.TypeClass.VARIABLE_LENGTH) {
            return List.of();
        }
        ByteBuffer data = Blocks.view(attribute.data);
        return IntStream.range(0, count(attribute))
                .mapToObj(i -> sequence(data))
                .map(references -> references.hasRemaining() ? file.address(references) : Blocks.UNDEFINED)
                .toList();
    }

    /** A value of variable length is its length, and its place in a global heap. */
    private ByteBuffer sequence(ByteBuffer data) {
        int length = data.getInt();
        long heap = file.address(data);
        int index = data.getInt();
        return length == 0
                ? ByteBuffer.allocate(0)
                : Blocks.view(new GlobalHeap(file.storage(), heap).getObjectData(index));
    }

    private ByteBuffer type(Attribute attribute) {
        return (attribute.flags & 1) != 0
                ? ObjectHeader.shared(file, attribute.type, ObjectHeader.Type.DATATYPE)
                : Blocks.view(attribute.type);
    }

    private int count(Attribute attribute) {
        ByteBuffer space = (attribute.flags & 2) != 0
                ? ObjectHeader.shared(file, attribute.space, ObjectHeader.Type.DATASPACE)
                : Blocks.view(attribute.space);
        return Math.toIntExact(
                DataSpace.readDataSpace(space, file.storage().getSuperblock()).getTotalLength());
    }
}
