package io.basin.report.plots;

import io.basin.core.claim.Region;
import io.basin.core.claim.SublevelSet;
import io.basin.core.data.KnownField;
import io.basin.core.numerics.Points;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The figures that need trajectories. */
final class TrackPlots {
    private static final String TIME = "Time since the stretch began";

    private TrackPlots() {}

    static Panel simulations(Scene scene) {
        List<Figure> figures = new ArrayList<>();
        scene.tracks().simulated().ifPresent(run -> {
            double[] times = run.times().toArray();
            for (int c = 0; c < run.columns().size(); c++) {
                double[] measured = run.measured().column(c).toArray();
                double[] simulated = run.simulated().column(c).toArray();
                // The rows set the axis, since a simulation that strays may overflow.
                figures.add(new Figure(
                        Figure.Size.SMALL,
                        "In " + run.label(),
                        Axis.around("Time", times),
                        Axis.around(Scene.label(run.columns().get(c)), measured),
                        List.of(
                                new Layer(Style.TRACE, "Simulated", new Curve(times, simulated)),
                                new Layer(Style.MEASURED, "Measured", new Curve(times, measured)))));
            }
        });
        return Panel.of(
                "Measured against simulated trajectories",
                figures.isEmpty()
                        ? "The data hold no trajectory to compare."
                        : "The simulation starts at the state that was estimated for the first row. It then follows the "
                                + (scene.exact() ? "fitted equations" : "learned field")
                                + " alone, under any inputs as they were logged.",
                figures);
    }

    private static String otherInputs(Scene scene) {
        return scene.operating().inputs().isEmpty()
                ? ""
                : " Runs under other inputs than those of the claim are not shown.";
    }

    static Panel alongRuns(Evaluator model, Region region) {
        SublevelSet set = region.set();
        List<Curve> curves = new ArrayList<>();
        for (KnownField.Track track : model.scene.tracks().runs()) {
            Points states = Points.of(track.states());
            double[] heights = model.heights(states);
            int entry = 0;
            while (entry < heights.length && heights[entry] > set.level()) {
                entry++;
            }
            if (entry < heights.length - 1) {
                curves.add(new Curve(
                        Arrays.copyOfRange(track.times().toArray(), entry, heights.length),
                        model.values(states.slice(entry, heights.length))));
            }
        }
        boolean heldOut = model.scene.tracks().heldOut();
        String heading = heldOut ? "V along held-out runs" : "V along the logged runs";
        if (curves.isEmpty()) {
            return Panel.of(
                    heading, "No such trajectory passes through the region." + otherInputs(model.scene), List.of());
        }
        Axis time = Axis.around(TIME, curves.stream().map(Curve::x).toArray(double[][]::new));
        List<Curve> changes = curves.stream()
                .map(curve -> new Curve(
                        curve.x(),
                        Arrays.stream(curve.y())
                                .map(value -> value - curve.y()[0])
                                .toArray()))
                .toList();
        return Panel.of(
                heading,
                "Stretches of measured trajectory" + (heldOut ? " that the fit did not see" : "")
                        + ", each from where it is first in the region."
                        + " Until it reaches the core's level, each should fall, but for the noise of the measurements.",
                List.of(
                        againstTime(
                                time,
                                "V",
                                List.of(
                                        new Layer(Style.TRACE, "V at the measured states", curves),
                                        new Layer(Style.GUIDE, "Level of the region", Curve.level(time, set.level())),
                                        new Layer(
                                                Style.DOTTED_GUIDE,
                                                "Level of the core",
                                                Curve.level(time, set.coreLevel())))),
                        againstTime(
                                time,
                                "Change in V",
                                List.of(
                                        new Layer(Style.TRACE, "The same, less its first value", changes),
                                        new Layer(Style.GUIDE, "Zero", Curve.level(time, 0))))));
    }

    private static Figure againstTime(Axis time, String label, List<Layer> layers) {
        double[][] heights = layers.stream()
                .flatMap(layer -> layer.curves().stream())
                .map(Curve::y)
                .toArray(double[][]::new);
        return new Figure(Figure.Size.SMALL, "", time, Axis.around(label, heights), layers);
    }
}
