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

    /** Short enough for a swing to look smooth, in units of the frame. */
    private static final double STRIDE = 0.02;

    private static final int MOST_STEPS = 2500;

    private TrackPlots() {}

    static Panel simulations(Evaluator model) {
        Scene scene = model.scene;
        List<Figure> figures = new ArrayList<>();
        for (KnownField.Track track : scene.tracks().compared()) {
            double[] times = track.times().toArray();
            Points measured = Points.of(track.states());
            Points simulated = simulate(model, measured.point(0), times[times.length - 1]);
            for (int k = 0; k < measured.dimension(); k++) {
                figures.add(new Figure(
                        Figure.Size.SMALL,
                        track.heldOut() ? "A stretch that the fit did not see" : "A stretch that the fit used",
                        Axis.around(TIME, times),
                        Axis.around(scene.axis(k).label(), measured.axis(k), simulated.axis(k)),
                        List.of(
                                new Layer(
                                        Style.TRACE,
                                        "Simulated",
                                        new Curve(simulated.axis(measured.dimension()), simulated.axis(k))),
                                new Layer(Style.MEASURED, "Measured", new Curve(times, measured.axis(k))))));
            }
        }
        return Panel.of(
                "Measured against simulated trajectories",
                (figures.isEmpty()
                                ? "The data hold no trajectory to compare."
                                : "Each simulation starts at the first measured state, and then follows the learned field"
                                        + " alone. Where Basin estimated the derivatives, the measured states are the smoothed"
                                        + " ones.")
                        + otherInputs(scene),
                figures);
    }

    private static String otherInputs(Scene scene) {
        return scene.operating().inputs().isEmpty()
                ? ""
                : " Runs under other inputs than those of the claim are not shown.";
    }

    /** Returns a row for each state, and then a row of times. */
    private static Points simulate(Evaluator model, double[] start, double end) {
        int d = start.length;
        List<double[]> rows = new ArrayList<>();
        rows.add(Arrays.copyOf(start, d + 1));
        model.motion(model.scene.frame(), STRIDE)
                .follow(
                        Points.single(start),
                        MOST_STEPS,
                        (trajectory, from, to, duration) -> {
                            double[] row = Arrays.copyOf(to, d + 1);
                            row[d] = rows.get(rows.size() - 1)[d] + duration;
                            rows.add(row);
                            return row[d] < end && model.scene.frame().contains(to);
                        },
                        model.work);
        return Points.of(d + 1, rows);
    }

    static Panel heldOut(Evaluator model, Region region) {
        SublevelSet set = region.set();
        List<Curve> curves = new ArrayList<>();
        for (KnownField.Track track : model.scene.tracks().heldOut()) {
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
        String heading = "V along held-out runs";
        if (curves.isEmpty()) {
            return Panel.of(
                    heading,
                    "No trajectory that was held out of the fit passes through the region. Basin holds some out only"
                            + " where the data have enough of them." + otherInputs(model.scene),
                    List.of());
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
                "Stretches of measured trajectory that the fit did not see, each from where it is first in the region."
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
