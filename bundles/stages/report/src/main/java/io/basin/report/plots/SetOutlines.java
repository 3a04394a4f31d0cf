package io.basin.report.plots;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.claim.Region;
import io.basin.core.numerics.Indices;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Contours;
import io.basin.report.geometry.Lattice;
import io.basin.report.geometry.Slice;
import java.util.ArrayList;
import java.util.List;

/** The region, its core and level lines of V within one slice. Each is empty if there is no such thing. */
record SetOutlines(List<Curve> region, List<Curve> core, List<Curve> levels) {
    private static final int REGION_SIDE = 64;
    private static final int CORE_SIDE = 20;

    /** With these, a point of an outline is within about 1/10,000 of the set's width from its edge. */
    private static final int HALVINGS = 8;

    private static final int LEVELS = 5;

    /** A set's extents were estimated from points, so its lattice reaches this share of them further. */
    private static final double SLACK = 0.15;

    /** A lattice stops this share short of a wall, so that rounding cannot put its nodes beyond it. */
    private static final double INSET = 1e-6;

    static SetOutlines of(Evaluator model, Scene.View view) {
        Scene scene = model.scene;
        Slice slice = view.slice();
        if (scene.region().isEmpty()) {
            return new SetOutlines(
                    List.of(),
                    List.of(),
                    scene.function().isEmpty()
                            ? List.of()
                            : levels(
                                    view.lattice(),
                                    model.values(slice.states(view.lattice().points())),
                                    Double.MAX_VALUE));
        }
        Region region = scene.region().get();
        Lattice outer = slice.lattice(
                around(scene, region, region.outer().lowest(), region.outer().highest()), REGION_SIDE);
        Lattice inner = slice.lattice(
                around(
                        scene,
                        region,
                        region.core().bounds().lower(),
                        region.core().bounds().upper()),
                CORE_SIDE);
        double[] heights = model.heights(slice.states(outer.points()));
        return new SetOutlines(
                outline(model, slice, outer, heights, region.set().level()),
                outline(
                        model,
                        slice,
                        inner,
                        model.heights(slice.states(inner.points())),
                        region.set().coreLevel()),
                levels(outer, heights, region.set().level()));
    }

    private static Box around(Scene scene, Region region, Vector lowest, Vector highest) {
        Box walls = region.set().shape().box();
        double[] lower = lowest.toArray();
        double[] upper = highest.toArray();
        for (int k = 0; k < lower.length; k++) {
            double inset = INSET * walls.width(k);
            double slack = SLACK * (upper[k] - lower[k]) + 2 * inset;
            lower[k] = Math.max(walls.lower().get(k) + inset, lower[k] - slack);
            upper[k] = Math.min(walls.upper().get(k) - inset, upper[k] + slack);
        }
        return scene.scaling().toUser(new Box(Vector.of(lower), Vector.of(upper)));
    }

    private static List<Curve> outline(Evaluator model, Slice slice, Lattice lattice, double[] heights, double level) {
        return new Contours(lattice, heights, level).bisected(points -> model.heights(slice.states(points)), HALVINGS);
    }

    /** The lines hold areas that grow as squares, and so are evenly spaced however steep V is towards its edge. */
    private static List<Curve> levels(Lattice lattice, double[] values, double top) {
        double[] below = Indices.select(values, Indices.where(values.length, node -> values[node] <= top));
        List<Curve> lines = new ArrayList<>();
        for (int line = 1; line < LEVELS && below.length > 0; line++) {
            double level = Indices.quantile(below, Math.pow((double) line / LEVELS, 2));
            for (Curve ring : Contours.below(lattice, values, level)) {
                lines.add(ring.closed());
            }
        }
        return lines;
    }

    Layer coreLayer() {
        return new Layer(Style.CORE, "Core", core);
    }

    Layer regionLayer() {
        return new Layer(Style.REGION, "Region", region);
    }

    Layer edgeLayer() {
        return new Layer(Style.OUTLINE, "Edge of the region", region);
    }
}
