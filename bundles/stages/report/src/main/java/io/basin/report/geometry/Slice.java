package io.basin.report.geometry;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.files.figure.Curve;
import java.util.ArrayList;
import java.util.List;

/**
 * The plane through a state along two axes. With one state it is the line, and {@code up} is {@link #NONE}: a set then
 * becomes a band across the whole height of any figure.
 */
public record Slice(Vector anchor, int across, int up) {
    public static final int NONE = -1;

    private static final int MOST = 6;

    /** Beyond the ends of any axis, and still finite. */
    private static final double BEYOND = 1e300;

    /** Returns the slice along each pair of axes or, if those are too many, along a few: the heaviest axes in pairs. */
    public static List<Slice> through(Vector anchor, Vector weights) {
        List<Slice> slices = new ArrayList<>();
        if (anchor.size() * (anchor.size() - 1) / 2 > MOST) {
            int[] order = Indices.order(weights.stream().map(weight -> -weight).toArray());
            for (int j = 0; j + 1 < order.length && slices.size() < MOST / 2; j += 2) {
                slices.add(new Slice(anchor, Math.min(order[j], order[j + 1]), Math.max(order[j], order[j + 1])));
            }
            return slices;
        }
        for (int across = 0; across < anchor.size(); across++) {
            for (int up = across + 1; up < anchor.size(); up++) {
                slices.add(new Slice(anchor, across, up));
            }
        }
        return slices.isEmpty() ? List.of(new Slice(anchor, 0, NONE)) : slices;
    }

    /** Says whether there are states that this leaves out. */
    public boolean isPartial() {
        return anchor.size() > 2;
    }

    public boolean isLine() {
        return up == NONE;
    }

    public boolean shows(int axis) {
        return axis == across || axis == up;
    }

    /** Returns a lattice on a box's shadow, with this many nodes along each side of a plane. */
    public Lattice lattice(Box box, int side) {
        double[] x = Lattice.nodes(box.lower().get(across), box.upper().get(across), isLine() ? 8 * side : side);
        double[] y = isLine()
                ? Lattice.nodes(-BEYOND, BEYOND, 2)
                : Lattice.nodes(box.lower().get(up), box.upper().get(up), side);
        return new Lattice(x, y);
    }

    /** Returns the states at points of the plane, by coordinate. */
    public Points states(Curve points) {
        return Points.of(
                points.size(),
                anchor.size(),
                (i, k) -> k == across ? points.x()[i] : k == up && !isLine() ? points.y()[i] : anchor.get(k));
    }

    /** Returns the shadows of states on the plane. On a line they lie at height 0. */
    public Curve shadow(Points states) {
        return new Curve(states.axis(across), isLine() ? new double[states.axis(across).length] : states.axis(up));
    }

    /** Returns how far each state is from the plane, in units of a box's sides. */
    public double[] distances(Points states, Box box) {
        double[] distances = new double[states.size()];
        for (int k = 0; k < states.dimension(); k++) {
            for (int i = 0; i < distances.length && !shows(k); i++) {
                distances[i] = Math.hypot(distances[i], (states.get(i, k) - anchor.get(k)) / box.width(k));
            }
        }
        return distances;
    }
}
