package io.basin.report.plots;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.text.Wording;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Contours;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The standard deviation of each learned derivative. */
final class UncertaintyMap {
    static final String CAPTION = "The standard deviation of each learned derivative, in its state's unit per unit of"
            + " time. Where it is large, more measurements would help.";

    private static final List<Style> SHADES = List.of(Style.SHADE_1, Style.SHADE_2, Style.SHADE_3, Style.SHADE_4);

    /** The shares of the map that lie below each change of shade. */
    private static final double[] STEPS = {0.35, 0.65, 0.9};

    private UncertaintyMap() {}

    static List<Figure> of(Evaluator model, Scene.View view, SetOutlines sets) {
        Scene scene = model.scene;
        Points deviations = model.deviations(view.slice().states(view.lattice().points()));
        List<Figure> figures = new ArrayList<>();
        for (int k : scene.learned()) {
            figures.add(
                    view.slice().isLine()
                            ? line(scene, view, sets, deviations.axis(k))
                            : scene.on(
                                    view.slice(),
                                    Figure.Size.SMALL,
                                    scene.rateName(k),
                                    shades(view, sets, deviations.axis(k))));
        }
        return figures;
    }

    /** Returns the values near data. Far from it they grow without bound, and would set the scale. */
    private static double[] nearData(Scene.View view, double[] values) {
        int[] near = Indices.where(values.length, node -> view.gaps()[node] <= 1);
        return near.length == 0 ? values : Indices.select(values, near);
    }

    private static List<Layer> shades(Scene.View view, SetOutlines sets, double[] deviations) {
        double[] near = nearData(view, deviations);
        List<Layer> layers = new ArrayList<>();
        double before = 0;
        for (double share : STEPS) {
            double level = BigDecimal.valueOf(Indices.quantile(near, share))
                    .round(new MathContext(2))
                    .doubleValue();
            if (layers.isEmpty()) {
                layers.add(new Layer(
                        SHADES.get(0),
                        "Below " + Wording.number(level),
                        view.lattice().rim()));
            }
            if (level > before) {
                layers.add(new Layer(
                        SHADES.get(layers.size()),
                        "Above " + Wording.number(level),
                        Contours.above(view.lattice(), deviations, level)));
            }
            before = level;
        }
        layers.add(view.farFromData());
        layers.add(sets.edgeLayer());
        return layers;
    }

    private static Figure line(Scene scene, Scene.View view, SetOutlines sets, double[] deviations) {
        double[] x = view.lattice().x();
        return new Figure(
                Figure.Size.WIDE,
                "",
                scene.axis(0),
                Axis.around("Standard deviation", nearData(view, deviations), new double[] {0}),
                List.of(
                        view.farFromData(),
                        sets.regionLayer(),
                        new Layer(Style.CURVE, scene.rateName(0), new Curve(x, Arrays.copyOf(deviations, x.length)))));
    }
}
