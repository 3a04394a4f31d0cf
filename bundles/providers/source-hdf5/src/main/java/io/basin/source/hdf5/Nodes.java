package io.basin.source.hdf5;

import io.basin.api.spi.Work;
import io.basin.files.arrays.ArrayTables;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Heap;
import io.basin.files.read.Limit;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.Reference;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the groups and data sets of one file, with MATLAB's conventions where they have its attributes. Links are not followed. */
final class Nodes {
    private static final String CLASS = "MATLAB_class";

    /** Where MATLAB keeps the members of cell arrays and of arrays of structs. */
    private static final String REFERRED = "#refs#";

    private static final Limit NODES =
            new Limit(1_000_000, "groups and data sets", "Save only the arrays that are needed.");

    private final Map<Long, Node> referred = new HashMap<>();
    private final String name;
    private final Work work;
    private int count;

    Nodes(HdfFile file, String name, Work work) {
        this.name = name;
        this.work = work;
        if (file.getChildren().get(REFERRED) instanceof Group members) {
            members.getChildren().values().stream()
                    .filter(node -> !node.isLink())
                    .forEach(node -> referred.put(node.getAddress(), node));
        }
    }

    Stored of(Node node, int depth) {
        work.checkpoint();
        ArrayTables.DEPTH.check(depth, name);
        NODES.check(++count, name);
        if (node.isLink()) {
            return new Stored.Unread("a link, which is not followed");
        }
        if (node.getAttribute("MATLAB_object_decode") != null) {
            return Stored.object(matlabClass(node));
        }
        if (node.getAttribute("MATLAB_sparse") != null) {
            return new Stored.Unread("sparse. Save full arrays");
        }
        return node instanceof Dataset data
                ? dataset(data, depth)
                : node instanceof Group group ? group(group, depth) : new Stored.Unread("no data set");
    }

    private static String matlabClass(Node node) {
        Attribute type = node.getAttribute(CLASS);
        return type == null ? "" : String.valueOf(type.getData());
    }

    private Stored group(Group group, int depth) {
        Map<String, Stored> members = new TreeMap<>();
        group.getChildren().forEach((key, child) -> {
            if (!key.startsWith("#")) {
                members.put(key, of(child, depth + 1));
            }
        });
        // In an array of structs, each field is a list that has no class.
        if (matlabClass(group).equals("struct")
                && !members.isEmpty()
                && members.values().stream().allMatch(Stored.Items.class::isInstance)
                && group.getChildren().values().stream()
                        .allMatch(child -> matlabClass(child).isEmpty())) {
            return new Stored.Items(IntStream.range(
                            0,
                            ((Stored.Items) members.values().iterator().next())
                                    .members()
                                    .size())
                    .<Stored>mapToObj(i -> {
                        Map<String, Stored> one = new TreeMap<>(members);
                        one.replaceAll(
                                (key, list) -> ((Stored.Items) list).members().get(i));
                        return new Stored.Fields(one);
                    })
                    .toList());
        }
        return new Stored.Fields(members);
    }

    private Stored dataset(Dataset data, int depth) {
        if (data.isEmpty() || data.getSize() == 0 || data.getAttribute("MATLAB_empty") != null) {
            return new Stored.Numbers(List.of(0), i -> Double.NaN);
        }
        if (data.isVariableLength() || data.getJavaType() == String.class) {
            return new Stored.Unread("text, or of varying length");
        }
        // It is held as chunks, as bytes and as numbers.
        Heap.require(Math.multiplyExact(3, Math.max(data.getSize(), data.getSizeInBytes())), name);
        List<Integer> sides =
                new ArrayList<>(Arrays.stream(data.getDimensions()).boxed().toList());
        Collections.reverse(sides);
        Object flat = data.getDataFlat();
        if (data.getDataType() instanceof Reference && flat instanceof long[] addresses) {
            return new Stored.Items(Arrays.stream(addresses)
                    .mapToObj(referred::get)
                    .map(member -> member == null ? new Stored.Unread("a reference") : of(member, depth + 1))
                    .toList());
        }
        Stored stored = array(flat, sides, !matlabClass(data).isEmpty());
        return matlabClass(data).equals("char") && stored instanceof Stored.Numbers codes
                ? new Stored.Text(IntStream.range(0, (int) data.getSize())
                        .mapToObj(i -> Character.toString((int) codes.entries().applyAsDouble(i)))
                        .collect(Collectors.joining()))
                : stored;
    }

    /** Records give a column for each field, but those of MATLAB are complex numbers. */
    private static Stored array(Object flat, List<Integer> sides, boolean matlab) {
        if (flat instanceof Map<?, ?> fields) {
            if (matlab || fields.keySet().equals(Set.of("r", "i"))) {
                return new Stored.Unread("complex. Save real arrays");
            }
            Map<String, Stored> members = new LinkedHashMap<>();
            fields.forEach((key, field) -> members.put(String.valueOf(key), array(field, sides, false)));
            return new Stored.Fields(members);
        }
        if (flat instanceof double[] numbers) {
            return new Stored.Numbers(sides, i -> numbers[i]);
        }
        if (flat instanceof Number number) {
            return new Stored.Numbers(sides, i -> number.doubleValue());
        }
        if (flat instanceof Number[] numbers) {
            return new Stored.Numbers(sides, i -> numbers[i].doubleValue());
        }
        Class<?> entry = flat.getClass().getComponentType();
        return entry != null && entry.isPrimitive() && entry != boolean.class
                ? new Stored.Numbers(sides, i -> Array.getDouble(flat, i))
                : new Stored.Unread("not of plain numbers");
    }
}
