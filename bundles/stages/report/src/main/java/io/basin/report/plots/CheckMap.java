package io.basin.report.plots;

import io.basin.core.claim.Region;
import io.basin.core.dynamics.FieldModel;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Contours;
import io.basin.report.geometry.Slice;
import java.util.Arrays;
import java.util.List;

/** Where the decrease condition passes and fails. */
final class CheckMap {
    /** Only a region settles β. Without one, the map takes a value that is usual. */
    private static final double USUAL_BETA = 3.5;

    /** The condition fails just beyond the region, so a straight line between nodes would put failures within it. */
    private static final int HALVINGS = 4;

    private CheckMap() {}

    private static double beta(Scene scene) {
        return scene.region().map(Region::beta).orElse(scene.exact() ? 0 : USUAL_BETA);
    }

    static String caption(Scene scene) {
        String beyond =
                (scene.operating().ranges().axes().isEmpty() ? "" : " It must do so for every value of the ranges.")
                        + (scene.region().isEmpty()
                                ? ""
                                : " Every state between the core and the region's edge must pass, so the region ends at the first"
                                        + " failure that it meets. Beyond that edge V was not meant to fall, and a pass there"
                                        + " claims nothing. This figure is coarser than the check itself.");
        if (scene.exact()) {
            return "A state passes if V falls there." + beyond
                    + (scene.field() instanceof FieldModel.Fit
                            ? " The check asked the system itself, whereas the figures show a fit to its samples."
                            : "");
        }
        return "A state passes if it is near data, and V falls there by more than " + Wording.number(beta(scene))
                + " standard deviations of its rate." + beyond
                + (scene.region().isPresent()
                        ? ""
                        : " That margin is a usual one, since no region was found to settle it.");
    }

    static Figure plane(Evaluator model, Scene.View view, SetOutlines sets) {
        Scene scene = model.scene;
        Slice slice = view.slice();
        Evaluator.Change change = model.change(slice.states(view.lattice().points()));
        return scene.on(
                slice,
                Figure.Size.LARGE,
                "",
                List.of(
                        new Layer(Style.PASSES, "Passes", view.lattice().rim()),
                        new Layer(
                                Style.DOUBTFUL,
                                "Fails: V falls, but within the noise",
                                scene.exact() ? List.of() : failures(model, view, change, beta(scene))),
                        new Layer(Style.FAILS, "Fails: V rises", failures(model, view, change, 0)),
                        view.farFromData(),
                        model.barred(view),
                        sets.edgeLayer(),
                        new Layer(Style.SOLID_CORE, "Core, which need not pass", sets.core()),
                        scene.landmarks().limit(scene, slice)));
    }

    private static List<Curve> failures(Evaluator model, Scene.View view, Evaluator.Change atNodes, double beta) {
        return new Contours(view.lattice(), falls(atNodes, beta), 0)
                .bisected(points -> falls(model.change(view.slice().states(points)), beta), HALVINGS);
    }

    private static double[] falls(Evaluator.Change change, double beta) {
        double[] falls = change.raised(beta);
        Loops.scale(-1, falls);
        return falls;
    }

    static Figure line(Evaluator model, Scene.View view, SetOutlines sets) {
        Scene scene = model.scene;
        double[] x = view.lattice().x();
        Evaluator.Change change = model.change(Points.byAxis(x));
        double[] highest = change.raised(beta(scene));
        // The scale is that of the region, if there is one: beyond it the rate may be huge.
        double[] heights = scene.region().isEmpty() ? new double[x.length] : model.heights(Points.byAxis(x));
        double level = scene.region().map(region -> region.set().level()).orElse(0.0);
        double[] within = Indices.select(change.rates(), Indices.where(x.length, i -> heights[i] <= level));
        double size = Arrays.stream(within).map(Math::abs).max().orElse(1);
        return new Figure(
                Figure.Size.WIDE,
                "",
                scene.axis(0),
                Axis.around("Rate of change of V", new double[] {-size, size / 2}),
                List.of(
                        view.farFromData(),
                        sets.regionLayer(),
                        sets.coreLayer(),
                        new Layer(Style.GUIDE, "No change", Curve.level(scene.axis(0), 0)),
                        new Layer(Style.CURVE, "Along the field", new Curve(x, change.rates())),
                        new Layer(
                                Style.BAND,
                                "Margin for noise: it passes where this stays below 0",
                                scene.exact() ? List.of() : List.of(Curve.band(x, change.rates(), highest)))));
    }
}
