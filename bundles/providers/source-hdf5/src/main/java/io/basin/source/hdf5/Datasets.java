package io.basin.source.hdf5;

import io.basin.api.spi.Work;
import io.basin.files.arrays.ElementType;
import io.basin.files.arrays.Notes;
import io.basin.files.arrays.Stored;
import io.basin.files.read.Excerpt;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads data sets of numbers as the values that they stand for.
 *
 * @param netcdf whether the file says that netCDF wrote it
 */
record Datasets(Blocks file, boolean netcdf, Notes notes, Work work) {
    /** Takes whether the indices are to be reversed, as MATLAB's are. */
    Stored read(String place, Node node, List<Integer> shape, boolean reversed) {
        ElementType type = Datatypes.read(node.header().get(ObjectHeader.Type.DATATYPE));
        if (type instanceof ElementType.Other other) {
            return new Stored.Unread(other.what());
        }
        long rank = shape.stream().filter(side -> side != 1).count();
        if (rank > 2) {
            return Stored.ofRank(rank);
        }
        Elements elements = new Elements(file, node.header(), type, shape, work);
        if (elements.unwritten() == elements.count()) {
            return new Stored.Unread("a data set to which nothing was written");
        }
        if (type instanceof ElementType.Real real) {
            return decoded(place, node, elements, new CfEncoding(node.attributes(), real.format()), reversed);
        }
        if (node.attributes().has("scale_factor") || node.attributes().has("add_offset")) {
            return new Stored.Unread("of records with one scale_factor or add_offset. Save each field as a data set");
        }
        noteMissing(place, elements.unwritten(), elements, "were never written");
        return type.array(elements.content(), 0, elements.axes(reversed), elements.missing());
    }

    private Stored decoded(String place, Node node, Elements elements, CfEncoding encoding, boolean reversed) {
        ElementType.Real real = new ElementType.Real(encoding.format(), "");
        Stored.Numbers stored = real.array(elements.content(), 0, elements.axes(reversed), elements.missing());
        double fill = FillValue.number(node.header(), real);
        List<Double> fills = new ArrayList<>();
        // netCDF declares its default fill value to HDF5, unless the variable is not to be filled. Any byte may then be
        // data.
        encoding.defaultFill()
                .filter(usual -> netcdf && (usual == fill || real.bytes() > 1))
                .ifPresent(fills::add);
        if (isOutlying(fill, stored, elements.count(), real.bytes())) {
            fills.add(fill);
        }
        Stored.Numbers values = encoding.decode(stored, fills);
        if (encoding.isPacked()) {
            notes.add(Notes.Subject.READING, Excerpt.of(place) + " is unpacked with its scale_factor and add_offset.");
        }
        noteMissing(place, elements.unwritten(), elements, "were never written");
        noteMissing(
                place,
                IntStream.range(0, elements.count())
                        .map(k -> k * real.bytes())
                        .filter(at -> Double.isNaN(values.entries().applyAsDouble(at))
                                && !Double.isNaN(stored.entries().applyAsDouble(at)))
                        .count(),
                elements,
                "hold a fill value or are outside the valid range");
        return values;
    }

    /**
     * HDF5's fill value may also be a value that was measured. It marks unwritten elements if it is not the default, 0, and
     * lies further from all the other values than those lie from each other.
     */
    private static boolean isOutlying(double fill, Stored.Numbers stored, int count, int bytes) {
        if (fill == 0 || Double.isNaN(fill)) {
            return false;
        }
        DoubleSummaryStatistics others = IntStream.range(0, count)
                .mapToDouble(k -> stored.entries().applyAsDouble(k * bytes))
                .filter(value -> value != fill && Double.isFinite(value))
                .summaryStatistics();
        double spread = others.getMax() - others.getMin();
        return others.getCount() == 0
                || (spread > 0 && Math.max(others.getMin() - fill, fill - others.getMax()) > spread);
    }

    private void noteMissing(String place, long missing, Elements elements, String why) {
        if (missing > 0) {
            notes.add(
                    Notes.Subject.READING,
                    "In " + Excerpt.of(place) + ", " + missing + " of " + elements.count() + " values " + why
                            + ", and count as missing.");
        }
    }
}
