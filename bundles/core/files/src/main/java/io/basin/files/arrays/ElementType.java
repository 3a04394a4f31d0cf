package io.basin.files.arrays;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** How the bytes of one element of an array are to be read: a dtype of NumPy, or a datatype of HDF5. */
public sealed interface ElementType {
    int bytes();

    /**
     * Returns an array of such elements, without copying them.
     *
     * @param offset where the first element starts in the content
     * @param axes the array's axes, with strides in bytes
     * @param missing says whether the element that holds a byte of the content is missing
     */
    Stored array(byte[] content, int offset, List<Axis> axes, IntPredicate missing);

    /** A real number, in a unit or with the empty string for none. */
    record Real(NumberFormat format, String unit) implements ElementType {
        @Override
        public int bytes() {
            return format.bytes();
        }

        @Override
        public Stored.Numbers array(byte[] content, int offset, List<Axis> axes, IntPredicate missing) {
            ByteBuffer buffer = ByteBuffer.wrap(content).order(format.order());
            return new Stored.Numbers(
                    axes, at -> missing.test(offset + at) ? Double.NaN : format.read(buffer, offset + at), unit);
        }
    }

    /** A member of a record, which starts so many bytes into it. */
    record Member(String name, int offset, ElementType type) {}

    /** A record, which may have padding between its members. */
    record Compound(int bytes, List<Member> members) implements ElementType {
        public Compound {
            if (members.stream()
                    .anyMatch(member -> member.offset() < 0
                            || member.offset() > bytes - member.type().bytes())) {
                throw new IllegalArgumentException("a member lies outside its record");
            }
        }

        @Override
        public Stored array(byte[] content, int offset, List<Axis> axes, IntPredicate missing) {
            Map<String, Stored> fields = new LinkedHashMap<>();
            members.forEach(member ->
                    fields.put(member.name(), member.type().array(content, offset + member.offset(), axes, missing)));
            return new Stored.Fields(fields);
        }
    }

    /** An array of a fixed shape within each element, whose last index varies fastest. */
    record Subarray(List<Integer> shape, ElementType base) implements ElementType {
        @Override
        public int bytes() {
            return shape.stream().reduce(base.bytes(), Math::multiplyExact);
        }

        @Override
        public Stored array(byte[] content, int offset, List<Axis> axes, IntPredicate missing) {
            return base.array(
                    content,
                    offset,
                    Stream.concat(axes.stream(), Axis.rowMajor(shape, base.bytes()).stream())
                            .toList(),
                    missing);
        }
    }

    /** Anything else, with a phrase as for {@link Stored.Unread}. */
    record Other(int bytes, String what) implements ElementType {
        public static Other complex(int bytes) {
            return new Other(bytes, "complex. Save real arrays");
        }

        @Override
        public Stored array(byte[] content, int offset, List<Axis> axes, IntPredicate missing) {
            return new Stored.Unread(what);
        }
    }
}
