package io.basin.report.plots;

import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.files.figure.Curve;
import io.basin.files.write.Csv;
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
            Points states = slice.isLine() ? ends(ring) : slice.states(ring.closed());
            curves++;
            for (int i = 0; i < states.size(); i++) {
                text.append(Csv.numbers(Vector.of(states.point(i))));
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

    private static Points ends(Curve band) {
        return Points.byAxis(new double[] {Indices.quantile(band.x(), 0), Indices.quantile(band.x(), 1)});
    }

    String text() {
        return text.toString();
    }
}
