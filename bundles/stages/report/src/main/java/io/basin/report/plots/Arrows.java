package io.basin.report.plots;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.files.figure.Curve;
import io.basin.report.geometry.Slice;
import java.util.ArrayList;
import java.util.List;

/** Short curved arrows along the learned flow within a slice, wherever it is near data. */
final class Arrows {
    /** An arrow starts at every third node, and every other row is shifted. */
    private static final int EVERY = 3;

    private static final int STEPS = 4;

    /** In units of the frame. */
    private static final double LENGTH = 0.034;

    /** Where less than this share of the speed is along the slice, that part is what rounding the held states leaves, and has no direction. */
    private static final double ACROSS = 1e-3;

    private Arrows() {}

    static List<Curve> of(Evaluator model, Scene.View view) {
        int columns = view.lattice().x().length;
        Curve nodes = view.lattice().points();
        Points states = view.slice().states(nodes);
        Points flow = model.flow(states);
        int[] starts = Indices.where(nodes.size(), node -> {
            int row = node / columns;
            return row % EVERY == 1
                    && (node % columns + row % 2) % EVERY == 1
                    && view.gaps()[node] <= 1
                    && model.scene.walls().contains(states.point(node))
                    && runsAlong(view.slice(), flow.point(node), model.scene.frame());
        });
        Curve at = new Curve(Indices.select(nodes.x(), starts), Indices.select(nodes.y(), starts));
        List<Curve> arrows = new ArrayList<>();
        for (int i = 0; i < starts.length; i++) {
            arrows.add(new Curve(new double[STEPS + 1], new double[STEPS + 1]));
        }
        for (int step = 0; step <= STEPS; step++) {
            for (int i = 0; i < starts.length; i++) {
                arrows.get(i).x()[step] = at.x()[i];
                arrows.get(i).y()[step] = at.y()[i];
            }
            // The midpoint rule, since Euler's would draw every centre as a spiral outwards.
            at = moved(model, view.slice(), at, moved(model, view.slice(), at, at, LENGTH / STEPS / 2), LENGTH / STEPS);
        }
        return arrows;
    }

    private static boolean runsAlong(Slice slice, double[] flow, Box frame) {
        double[] shares = Vector.of(flow.length, k -> flow[k] / frame.width(k)).toArray();
        return Math.hypot(shares[slice.across()], shares[slice.up()]) > ACROSS * Loops.norm(shares);
    }

    /** Moves some points by a length, in the direction that the flow has at others. */
    private static Curve moved(Evaluator model, Slice slice, Curve from, Curve probes, double length) {
        Curve flow = slice.shadow(model.flow(slice.states(probes)));
        Box frame = model.scene.frame();
        Curve to = new Curve(from.x().clone(), from.y().clone());
        for (int i = 0; i < from.size(); i++) {
            double speed = Math.hypot(flow.x()[i] / frame.width(slice.across()), flow.y()[i] / frame.width(slice.up()));
            to.x()[i] += length * flow.x()[i] / speed;
            to.y()[i] += length * flow.y()[i] / speed;
        }
        return to;
    }
}
