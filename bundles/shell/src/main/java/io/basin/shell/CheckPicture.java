package io.basin.shell;

import io.basin.api.RunCheck;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Style;
import io.basin.files.figure.Svg;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Draws V along each run of a log, beside the levels of the region and its core. */
final class CheckPicture {
    /** Far outside the region V means nothing, and would flatten the rest. */
    private static final double HIGHEST = 1.5;

    private static final int MOST_RUNS = 200;

    private CheckPicture() {}

    static String of(List<RunCheck> all) {
        List<RunCheck> runs = all.stream()
                .sorted(Comparator.comparing(RunCheck::agrees))
                .limit(MOST_RUNS)
                .toList();
        Axis time = Axis.around(
                "time",
                runs.stream()
                        .flatMapToDouble(run -> run.course().column(0).stream())
                        .toArray());
        double[] leaving =
                runs.stream().flatMapToDouble(run -> run.leaves().stream()).toArray();
        String title = all.stream().filter(RunCheck::agrees).count() + " of " + all.size()
                + " runs agree with the model" + (runs.size() < all.size() ? "; " + runs.size() + " are drawn" : "");
        return Svg.document(
                title,
                List.of(new Figure(
                        Figure.Size.LARGE,
                        title,
                        time,
                        Axis.around(
                                "V, from 0 at the core's edge to 1 at the region's",
                                new double[] {0, HIGHEST},
                                runs.stream()
                                        .flatMapToDouble(
                                                run -> Arrays.stream(curve(run).y()))
                                        .toArray()),
                        List.of(
                                new Layer(
                                        Style.REGION,
                                        "In the region",
                                        Curve.band(
                                                new double[] {time.lower(), time.upper()},
                                                new double[2],
                                                new double[] {1, 1})),
                                new Layer(
                                        Style.TRACE,
                                        "A run that agrees",
                                        runs.stream()
                                                .filter(RunCheck::agrees)
                                                .map(CheckPicture::curve)
                                                .toList()),
                                new Layer(
                                        Style.DOUBTED,
                                        "A run that does not",
                                        runs.stream()
                                                .filter(run -> !run.agrees())
                                                .map(CheckPicture::curve)
                                                .toList()),
                                new Layer(
                                        Style.LIMIT,
                                        "Leaves the region",
                                        Arrays.stream(leaving)
                                                .mapToObj(at -> Curve.point(at, 1))
                                                .toList())))));
    }

    private static Curve curve(RunCheck run) {
        return new Curve(
                run.course().column(0).toArray(),
                run.course().column(1).stream()
                        .map(height -> Math.min(HIGHEST, height))
                        .toArray());
    }
}
