package io.basin.source.hdf5;

import io.basin.api.InvalidInputException;
import io.basin.api.spi.Work;
import io.basin.files.arrays.ArrayTables;
import io.basin.files.arrays.Axis;
import io.basin.files.arrays.Notes;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Excerpt;
import io.basin.files.read.Limit;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Walks the groups and data sets of one file, with MATLAB's conventions where they have its attributes. Links are not followed.
 * A member that cannot be read is listed, and does not keep the others from being read.
 */
final class Nodes {
    /** Where MATLAB keeps the members of cell arrays and of arrays of structs, and the insides of objects. */
    private static final String REFERRED = "#refs#";

    private static final String SUBSYSTEM = "#subsystem#";

    /** The attributes with which libraries keep their own books. */
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "MATLAB_.*|H5PATH|_Netcdf4.*|_NCProperties|_nc3_strict|CLASS|NAME|(DIMENSION|REFERENCE)_LIST");

    private static final Limit NODES =
            new Limit(1_000_000, "groups and data sets", "Save only the arrays that are needed.");

    private final Blocks file;
    private final Work work;
    private final Datasets datasets;
    private final boolean matlab;
    private final Set<String> unusedAttributes = new TreeSet<>();

    /** The addresses of the nodes that enclose the one being read. */
    private final Set<Long> enclosing = new HashSet<>();

    private int count;

    private Nodes(Blocks file, Node root, Notes notes, Work work) {
        this.file = file;
        this.work = work;
        matlab = Links.of(file, root.header()).containsKey(REFERRED);
        datasets = new Datasets(file, root.attributes().has("_NCProperties"), notes, work);
    }

    static Stored read(Blocks file, long rootAddress, Notes notes, Work work) {
        Node root = Node.at(file, rootAddress);
        Nodes nodes = new Nodes(file, root, notes, work);
        Stored content = nodes.stored("", root, NetcdfDimensions.NONE);
        if (!nodes.unusedAttributes.isEmpty()) {
            notes.add(
                    Notes.Subject.SETTING,
                    "These attributes are not used: " + Excerpt.of(nodes.unusedAttributes) + ".");
        }
        return content;
    }

    private Stored listingFailure(Supplier<Stored> reading) {
        try {
            return reading.get();
        } catch (RuntimeException e) {
            return listed(e);
        }
    }

    /** Returns what is said of a member that failed. A limit that was passed, or a cancelled job, ends the whole reading. */
    private Stored listed(RuntimeException failure) {
        work.checkpoint();
        if (failure instanceof InvalidInputException) {
            throw failure;
        }
        String cause = Objects.requireNonNullElse(
                failure.getMessage(), failure.getClass().getSimpleName());
        return new Stored.Unread(
                failure instanceof UnreadableException
                        ? cause
                        : "damaged, or uses a part of the format that Basin lacks (" + Excerpt.of(cause)
                                + "), and is left out. Copy or save the file again");
    }

    private Stored stored(String place, Node node, NetcdfDimensions dimensions) {
        work.checkpoint();
        ArrayTables.DEPTH.check(enclosing.size(), file.name());
        NODES.check(++count, file.name());
        Attributes attributes = node.attributes();
        attributes.names().stream()
                .filter(name -> !BOOKKEEPING.matcher(name).matches())
                .filter(name -> !(node.isDataset() && CfEncoding.ATTRIBUTES.contains(name)))
                .forEach(unusedAttributes::add);
        if (attributes.hasHuge()) {
            unusedAttributes.add("those of several kilobytes");
        }
        if (attributes.has("MATLAB_object_decode")) {
            return Stored.object(node.matlabClass());
        }
        if (attributes.has("MATLAB_sparse")) {
            return new Stored.Unread("sparse. Save full arrays");
        }
        if (!enclosing.add(node.header().address())) {
            return new Stored.Unread("a link to a group that holds it");
        }
        try {
            return node.isDataset() ? dataset(place, node, dimensions) : group(place, node);
        } finally {
            enclosing.remove(node.header().address());
        }
    }

    private Stored group(String place, Node group) {
        Map<String, Stored> members = new TreeMap<>();
        Map<String, Node> children = new TreeMap<>();
        Links.of(file, group.header()).forEach((link, address) -> {
            if (!(place.isEmpty() && (link.equals(REFERRED) || link.equals(SUBSYSTEM)))) {
                open(NetcdfDimensions.variableName(link), address, children, members);
            }
        });
        NetcdfDimensions dimensions = new NetcdfDimensions(children.values());
        children.forEach((key, child) -> members.put(
                key, listingFailure(() -> stored(place.isEmpty() ? key : place + "." + key, child, dimensions))));
        // In an array of structs, each field is a list that has no class.
        boolean structs = group.matlabClass().equals("struct")
                && !members.isEmpty()
                && members.values().stream().allMatch(Stored.Items.class::isInstance)
                && children.values().stream()
                        .allMatch(child -> child.matlabClass().isEmpty());
        return structs ? structs(members) : new Stored.Fields(members);
    }

    /** Adds a member to the children if it may hold data, or to the unread if it cannot be opened. */
    private void open(String key, OptionalLong address, Map<String, Node> children, Map<String, Stored> unread) {
        if (address.isEmpty()) {
            unread.put(key, new Stored.Unread("a link, which is not followed"));
            return;
        }
        try {
            Node node = Node.at(file, address.getAsLong());
            boolean namedDatatype = !node.isDataset() && node.header().has(ObjectHeader.Type.DATATYPE);
            if (!namedDatatype && !NetcdfDimensions.isBare(node)) {
                children.put(key, node);
            }
        } catch (RuntimeException e) {
            unread.put(key, listed(e));
        }
    }

    private static Stored structs(Map<String, Stored> fields) {
        int length =
                ((Stored.Items) fields.values().iterator().next()).members().size();
        return new Stored.Items(IntStream.range(0, length)
                .<Stored>mapToObj(i -> {
                    Map<String, Stored> one = new TreeMap<>(fields);
                    one.replaceAll(
                            (key, list) -> ((Stored.Items) list).members().get(i));
                    return new Stored.Fields(one);
                })
                .toList());
    }

    private Stored dataset(String place, Node node, NetcdfDimensions dimensions) {
        List<Integer> shape = dimensions.shape(node);
        boolean nothing = shape.isEmpty() ? node.header().space().getTotalLength() == 0 : shape.contains(0);
        if (nothing || node.attributes().has("MATLAB_empty")) {
            return Stored.Numbers.EMPTY;
        }
        if (matlab
                && Datatypes.classOf(node.header().get(ObjectHeader.Type.DATATYPE)) == Datatypes.TypeClass.REFERENCE) {
            return cells(place, node, shape);
        }
        String matlabClass = node.matlabClass();
        Stored stored = datasets.read(place, node, shape, !matlabClass.isEmpty());
        return matlabClass.equals("char") && stored instanceof Stored.Numbers codes ? text(codes) : stored;
    }

    private Stored cells(String place, Node node, List<Integer> shape) {
        Elements references = new Elements(
                file, node.header(), Datatypes.read(node.header().get(ObjectHeader.Type.DATATYPE)), shape, work);
        ByteBuffer addresses = ByteBuffer.wrap(references.content()).order(ByteOrder.LITTLE_ENDIAN);
        List<Stored> members = new ArrayList<>();
        for (int k = 1; k <= references.count(); k++) {
            long address = file.address(addresses);
            String within = place + "{" + k + "}";
            members.add(listingFailure(() -> stored(within, Node.at(file, address), NetcdfDimensions.NONE)));
        }
        return new Stored.Items(shape.isEmpty() ? 1 : shape.get(shape.size() - 1), members);
    }

    /** Only a row of characters can be a label. */
    private static Stored text(Stored.Numbers codes) {
        Axis row = codes.squeezed().size() == 1
                ? codes.squeezed().get(0)
                : new Axis(codes.squeezed().isEmpty() ? 1 : 0, 0);
        return new Stored.Text(IntStream.range(0, row.length())
                .mapToObj(i -> Character.toString((int) codes.entries().applyAsDouble(i * row.stride())))
                .collect(Collectors.joining()));
    }
}
