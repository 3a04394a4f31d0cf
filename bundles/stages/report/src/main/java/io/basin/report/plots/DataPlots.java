package io.basin.report.plots;

import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The data alone, for when there is no field to show. */
public final class DataPlots {
    private static final int MOST_ROWS = 2500;

    /** Columns that get a figure of their own. */
    private static final int MOST_COLUMNS = 6;

    private DataPlots() {}

    /** Shows rows that were refused before a field was learned. */
    public static Gallery refused(Recording recording) {
        if (recording.stretches().isEmpty()) {
            return new Gallery(Panel.of("", "There are no data to show.", List.of()), List.of(), Optional.empty());
        }
        List<State> columns = recording.columns();
        int d = Math.min(MOST_COLUMNS, columns.size());
        boolean timed = recording.stretches().get(0).times().size() > 0;
        int total = recording.stretches().stream()
                .mapToInt(stretch -> stretch.states().rows())
                .sum();
        double[][] rows = someRows(recording, d, total);
        String name = total > MOST_ROWS ? "Rows (" + MOST_ROWS + " of " + total + ")" : "Rows";
        IntFunction<String> label = k -> Scene.label(columns.get(k));
        List<Figure> each = IntStream.range(0, d)
                .mapToObj(
                        k -> scatter(Figure.Size.WIDE, timed ? "Time" : "Row", rows[d], label.apply(k), rows[k], name))
                .toList();
        String caption = "No field was learned, so this shows the data as they were read.";
        return d == 1
                ? new Gallery(Panel.of("", caption, each), List.of(), Optional.empty())
                : new Gallery(
                        Panel.of(
                                "",
                                caption + (d > 2 ? " These are the first two columns." : ""),
                                List.of(scatter(
                                        Figure.Size.LARGE, label.apply(0), rows[0], label.apply(1), rows[1], name))),
                        List.of(Panel.of("The columns", "Look for jumps, gaps, and columns that are alike.", each)),
                        Optional.empty());
    }

    /** Returns evenly spread rows by column, with their times or their numbers last. */
    private static double[][] someRows(Recording recording, int d, int total) {
        int[] chosen = Indices.spread(total, MOST_ROWS);
        double[][] rows = new double[d + 1][chosen.length];
        int next = 0;
        int first = 0;
        for (Recording.Stretch stretch : recording.stretches()) {
            for (;
                    next < chosen.length
                            && chosen[next] < first + stretch.states().rows();
                    next++) {
                int row = chosen[next] - first;
                for (int k = 0; k < d; k++) {
                    rows[k][next] = stretch.states().get(row, k);
                }
                rows[d][next] = stretch.times().size() > 0 ? stretch.times().get(row) : chosen[next] + 1;
            }
            first += stretch.states().rows();
        }
        return rows;
    }

    /** Shows the samples of a field that cannot be evaluated. */
    public static Gallery withoutKernels(Scene scene) {
        Points states = scene.samples().states();
        boolean line = states.dimension() == 1;
        return new Gallery(
                Panel.of(
                        "",
                        "This shows the samples alone, because a kernel of the analysis was no longer installed when"
                                + " the report was saved. Install it, and save the result again.",
                        List.of(scatter(
                                Figure.Size.LARGE,
                                scene.axis(0).label(),
                                states.axis(0),
                                line ? scene.rateName(0) : scene.axis(1).label(),
                                line ? scene.samples().derivatives().axis(0) : states.axis(1),
                                scene.samples().name(states.size())))),
                List.of(),
                Optional.empty());
    }

    private static Figure scatter(Figure.Size size, String across, double[] x, String up, double[] y, String name) {
        return new Figure(
                size,
                "",
                Axis.around(across, x),
                Axis.around(up, y),
                List.of(new Layer(x.length < MOST_ROWS / 10 ? Style.MEASURED : Style.SAMPLES, name, new Curve(x, y))));
    }
}
