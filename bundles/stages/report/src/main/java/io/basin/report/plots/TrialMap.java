package io.basin.report.plots;

import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.report.geometry.Slice;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The places where the samples contradict the fit, beside the region. */
final class TrialMap {
    private static final int CORNERS = 48;

    /** An anomaly with no end along an axis is drawn this many frames long. */
    private static final double ENDLESS = 15;

    private TrialMap() {}

    static String caption(Scene scene) {
        int places = scene.field().anomalies().size();
        return "A fit can be sure of places where it is wrong, so Basin looks for samples that agree with each other and not with it. "
                + (places == 0
                        ? "It found none."
                        : "It found " + (places == 1 ? "one such place" : places + " such places, which may overlap")
                                + ". The field counts as uncertain there, so V must fall by more, or the region must go round, or the core must cover it.")
                + scene.region()
                        .map(
                                region -> region.trial().objections().isEmpty()
                                        ? " The samples along V's levels, and any runs in the region, do not contradict the claim."
                                        : " The region was also made smaller, or its core larger, where the data contradict the fit. The warnings say where.")
                        .orElse("")
                + " A feature that too few samples touch cannot be seen.";
    }

    /** Returns no figure if there is nothing to mark. */
    static List<Figure> of(Scene scene, Scene.View view, SetOutlines sets) {
        Slice slice = view.slice();
        if (scene.field().anomalies().isEmpty() || slice.isLine()) {
            return List.of();
        }
        return List.of(scene.on(
                slice,
                Figure.Size.LARGE,
                "",
                List.of(
                        view.farFromData(),
                        sets.regionLayer(),
                        sets.coreLayer(),
                        Portrait.samples(scene.samples(), slice),
                        new Layer(
                                Style.ANOMALY,
                                "Samples contradict the fit"
                                        + (slice.isPartial() ? " (those places that the slice cuts)" : ""),
                                scene.field().anomalies().stream()
                                        .flatMap(anomaly -> section(scene, slice, anomaly).stream())
                                        .toList()))));
    }

    /** Returns the ellipse in which a slice cuts an anomaly, if it does. */
    private static Optional<Curve> section(Scene scene, Slice slice, Anomaly anomaly) {
        int d = scene.states().size();
        Anomaly own = anomaly.onFirstAxes(scene.field().components().size()).overAPeriod(1, d);
        Vector centre = scene.scaling().toUser(own.centre());
        Vector sharpness = Vector.of(
                d, k -> own.sharpness().get(k) / scene.scaling().scale().get(k));
        double left = 1
                - IntStream.range(0, d)
                        .filter(k -> !slice.shows(k))
                        .mapToDouble(k -> Math.pow((slice.anchor().get(k) - centre.get(k)) * sharpness.get(k), 2))
                        .sum();
        IntFunction<double[]> along = k -> {
            double radius = Math.min(
                    Math.sqrt(left) / sharpness.get(k), ENDLESS * scene.frame().width(k));
            double phase = k == slice.across() ? 0 : Math.PI / 2;
            return Vector.of(CORNERS, i -> centre.get(k) + radius * Math.cos(2 * Math.PI * i / CORNERS - phase))
                    .toArray();
        };
        return left > 0
                ? Optional.of(new Curve(along.apply(slice.across()), along.apply(slice.up())))
                : Optional.empty();
    }
}
