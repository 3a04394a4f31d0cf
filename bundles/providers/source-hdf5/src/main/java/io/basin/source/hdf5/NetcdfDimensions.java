package io.basin.source.hdf5;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The dimensions that the variables of a group share. Along an unlimited one, netCDF stores each variable only as far as it was
 * written, and gives all of them the length of the longest.
 */
final class NetcdfDimensions {
    static final NetcdfDimensions NONE = new NetcdfDimensions(List.of());

    /** What netCDF puts before the name of a variable that is named like a dimension, and is not its coordinate. */
    private static final String PREFIX = "_nc4_non_coord_";

    /** The lengths by the address of the dimension's own data set. */
    private final Map<Long, Long> lengths = new HashMap<>();

    NetcdfDimensions(Collection<Node> members) {
        for (Node node :
                members.stream().filter(NetcdfDimensions::hasDimensions).toList()) {
            long[] extent = node.header().space().getDimensionsAsLong();
            unlimited(node).forEach((axis, dimension) -> lengths.merge(dimension, extent[axis], Math::max));
        }
    }

    private static boolean hasDimensions(Node node) {
        return node.isDataset()
                && (node.attributes().has("DIMENSION_LIST") || node.attributes().has("_Netcdf4Dimid"));
    }

    /** A dimension without a coordinate variable is stored as a data set that holds nothing. */
    static boolean isBare(Node node) {
        return node.attributes().text("NAME").startsWith("This is a netCDF dimension but not a netCDF variable");
    }

    static String variableName(String link) {
        return link.startsWith(PREFIX) ? link.substring(PREFIX.length()) : link;
    }

    List<Integer> shape(Node dataset) {
        long[] extent = dataset.header().space().getDimensionsAsLong();
        if (hasDimensions(dataset)) {
            unlimited(dataset)
                    .forEach((axis, dimension) ->
                            extent[axis] = Math.max(extent[axis], lengths.getOrDefault(dimension, 0L)));
        }
        return IntStream.range(0, extent.length)
                .mapToObj(axis -> Math.toIntExact(extent[axis]))
                .toList();
    }

    /** Returns the dimension of each unlimited axis. */
    private static Map<Integer, Long> unlimited(Node node) {
        long[] maximum = node.header().space().getMaxSizes();
        List<Long> dimensions = node.attributes().text("CLASS").equals("DIMENSION_SCALE")
                ? List.of(node.header().address())
                : node.attributes().firstReferences("DIMENSION_LIST");
        Map<Integer, Long> found = new HashMap<>();
        for (int axis = 0; axis < Math.min(maximum.length, dimensions.size()); axis++) {
            if (maximum[axis] == ChunkGrid.UNLIMITED && dimensions.get(axis) != Blocks.UNDEFINED) {
                found.put(axis, dimensions.get(axis));
            }
        }
        return found;
    }
}
