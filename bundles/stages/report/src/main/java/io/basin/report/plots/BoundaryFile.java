package io.basin.report.plots;

import io.basin.api.Vector;
import io.basin.core.numerics.PointSets;
import io.basin.core.space.State;
import io.basin.files.write.Csv;
import io.basin.report.figure.Curve;
import io.basin.report.geometry.Slice;
import java.util.ArrayList;
import java.util.List;

/** The outlines of the region and its core as CSV, as docs/report.md describes it. */
final class BoundaryFile {
    private final StringBuilder text;
    private int curves;

    BoundaryFile(List<State> states) {
        List<String> names = new ArrayList<>();
        for (State state : states) {
            names.add(state.name());
        }
        names.addAll(List.of("set", "curve", "slice"));
        text = new StringBuilder(Csv.header(names)).append('\n');
    }

    void add(Slice slice, SetOutlines sets) {
        add(slice, "region", sets.region());
        add(slice, "core", sets.core());
    }

    private void add(Slice slice, String set, List<Curve> rings) {
        String plane = slice.isPartial() ? "states " + (slice.across() + 1) + " and " + (slice.up() + 1) : "";
        for (Curve ring : rings) {
            double[][] states = slice.isLine() ? ends(ring) : slice.states(ring.closed());
            curves++;
            for (int i = 0; i < PointSets.size(states); i++) {
                text.append(Csv.numbers(Vector.of(PointSets.point(states, i))));
                text.append(',')
                        .append(set)
                        .append(',')
                        .append(curves)
                        .append(',')
                        .append(plane)
                        .append('\n');
            }
        }
    }

    private static double[][] ends(Curve band) {
        return new double[][] {{PointSets.quantile(band.x(), 0), PointSets.quantile(band.x(), 1)}};
    }

    String text() {
        return text.toString();
    }
}
