package io.basin.report.plots;

import io.basin.core.claim.SublevelSet;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The main picture: a phase portrait on a slice or, for one state, the field and V against it. */
final class Portrait {
    /** A slice shows this many samples: those that are nearest to it. */
    private static final int NEAREST = 600;

    /** The band around the field, in standard deviations. */
    private static final double BAND = 2;

    /** V is shown up to this multiple of its range within the region. Beyond the region it may be huge. */
    private static final double HEADROOM = 1.4;

    private Portrait() {}

    static Figure plane(Evaluator model, Scene.View view, SetOutlines sets, Optional<Points> orbit) {
        Scene scene = model.scene;
        Slice slice = view.slice();
        List<Layer> layers = new ArrayList<>();
        layers.add(view.farFromData());
        layers.add(model.barred(view));
        layers.add(sets.regionLayer());
        if (orbit.isPresent()) {
            layers.add(new Layer(
                    Style.ORBIT,
                    "Closed orbit of the " + scene.named("flow").toLowerCase(Locale.ROOT)
                            + (slice.isPartial() ? " (projected)" : ""),
                    slice.shadow(orbit.get())));
        }
        if (scene.samples().total() > 0) {
            layers.add(samples(scene.samples(), slice));
        }
        layers.add(new Layer(Style.LEVELS, "Level lines of V", sets.levels()));
        layers.add(sets.coreLayer());
        layers.add(new Layer(
                Style.FLOW,
                scene.named((scene.operating().discrete() ? "direction of a step" : "flow")
                        + (slice.isPartial() ? " along the slice" : "")),
                Arrows.of(model, view)));
        if (scene.region().isPresent()) {
            layers.add(new Layer(
                    Style.WALLS,
                    "Box that was searched",
                    slice.lattice(scene.walls(), 2).rim()));
        }
        layers.addAll(scene.landmarks().layers(scene, slice));
        return scene.on(slice, Figure.Size.LARGE, "", layers);
    }

    static Layer samples(Scene.Samples samples, Slice slice) {
        if (!slice.isPartial()) {
            return new Layer(Style.SAMPLES, samples.name(samples.states().size()), slice.shadow(samples.states()));
        }
        int[] order = Indices.order(slice.distances(samples.states(), samples.box()));
        int[] nearest = Arrays.copyOf(order, Math.min(NEAREST, order.length / 4));
        return new Layer(
                Style.SAMPLES,
                "Some samples near the slice (projected)",
                slice.shadow(samples.states().select(nearest)));
    }

    static List<Figure> line(Evaluator model, Scene.View view, SetOutlines sets) {
        Scene scene = model.scene;
        double[] x = view.lattice().x();
        double[] f = model.flow(Points.byAxis(x)).axis(0);
        double[] s = model.deviations(Points.byAxis(x)).axis(0);
        double[] measured = scene.samples().derivatives().axis(0);
        double[] low = f.clone();
        double[] high = f.clone();
        Loops.addScaled(-BAND, s, low);
        Loops.addScaled(BAND, s, high);
        List<Layer> layers = new ArrayList<>(List.of(
                view.farFromData(),
                model.barred(view),
                sets.regionLayer(),
                sets.coreLayer(),
                new Layer(Style.GUIDE, "Zero", Curve.level(scene.axis(0), 0))));
        if (measured.length > 0) {
            layers.add(new Layer(
                    Style.SAMPLES,
                    scene.samples().name(measured.length),
                    new Curve(scene.samples().states().axis(0), measured)));
            layers.add(new Layer(
                    Style.BAND, "± " + Wording.number(BAND) + " standard deviations", Curve.band(x, low, high)));
        }
        layers.add(new Layer(
                Style.CURVE, scene.named(scene.operating().discrete() ? "step" : "derivative"), new Curve(x, f)));
        layers.addAll(scene.landmarks().layers(scene, view.slice()));
        Figure field = new Figure(
                Figure.Size.WIDE,
                "",
                scene.axis(0),
                Axis.around(scene.rateName(0), measured.length > 0 ? measured : f, new double[] {0}),
                layers);
        return scene.function().isEmpty() ? List.of(field) : List.of(field, function(model, x, sets));
    }

    private static Figure function(Evaluator model, double[] x, SetOutlines sets) {
        Scene scene = model.scene;
        double[] values = model.values(Points.byAxis(x));
        Axis height = Axis.around("V", values);
        List<Layer> layers = new ArrayList<>(
                List.of(sets.regionLayer(), sets.coreLayer(), new Layer(Style.CURVE, "V", new Curve(x, values))));
        if (scene.region().isPresent()) {
            SublevelSet set = scene.region().get().set();
            double bottom = Math.min(set.coreLevel(), Indices.quantile(model.heights(Points.byAxis(x)), 0));
            height = Axis.around("V", new double[] {bottom, bottom + HEADROOM * (set.level() - bottom)});
            layers.add(new Layer(Style.GUIDE, "Level of the region", Curve.level(scene.axis(0), set.level())));
        }
        return new Figure(Figure.Size.WIDE, "", scene.axis(0), height, layers);
    }
}
