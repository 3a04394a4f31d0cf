package io.basin.shell.sweep;

import io.basin.api.SweepCase;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Markup;
import io.basin.files.figure.Style;
import io.basin.files.figure.Svg;
import io.basin.files.write.ResultFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One page with no script: the margins against the first name that is varied, for each value of the others, and the table. */
final class SweepPage {
    /** More sets of plots than these would not be looked at. The table has every case. */
    private static final int MOST_GROUPS = 24;

    private static final String HEAD = """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Basin sweep</title>
        <style>body{font:15px/1.45 Helvetica,Arial,sans-serif;max-width:84em;margin:1em auto;padding:0 1em}
        body>svg{max-width:100%;height:auto}table{border-collapse:collapse;display:block;overflow-x:auto}
        pre{white-space:pre-wrap}td,th{padding:.2em .7em;border-bottom:1px solid #ccc;text-align:left;vertical-align:top}</style></head><body>
        """;

    private static final String TERMS = """
            <p>Each case is an analysis of its own, and claims nothing of the values between. A margin is how far one state alone may be
            moved down or up from rest and stay in the region. One that is marked "wall" is limited only by the box that was searched.
            Click a mark or a verdict for that case's report.</p>
            """;

    private static final Map<String, String> EVIDENCE = Map.of(
            "statistical", "evidence from data, and no proof",
            "fitted", "a numerical check of fitted equations, which reaches beyond the data",
            "numerical", "a numerical check of the model, and no proof",
            "proof", "a proof about the equations, and not about the plant");

    private SweepPage() {}

    static String of(Overview sweep, Study.Request request) {
        StringBuilder page = new StringBuilder(HEAD)
                .append("<h1>From how far does "
                        + Markup.text(request.files().stream()
                                .map(file -> Path.of(file).getFileName().toString())
                                .collect(Collectors.joining(", ")))
                        + " come back to rest?</h1>\n");
        sweep.answers().stream()
                .filter(answer -> answer.verdict() == Answer.Verdict.REGION)
                .map(Answer::evidence)
                .distinct()
                .forEach(word -> page.append(
                        "<p>Regions here rest on " + EVIDENCE.getOrDefault(word, Markup.text(word)) + ".</p>\n"));
        page.append(TERMS);
        String first = sweep.varied().get(0);
        Map<String, List<Integer>> groups = IntStream.range(0, sweep.cases().size())
                .boxed()
                .filter(i -> Double.isFinite(along(sweep, i)))
                .sorted(Comparator.comparingDouble(i -> along(sweep, i)))
                .collect(Collectors.groupingBy(
                        i -> others(sweep.cases().get(i), first), LinkedHashMap::new, Collectors.toList()));
        groups.entrySet().stream().limit(MOST_GROUPS).forEach(group -> {
            page.append(group.getKey().isEmpty() ? "" : "<h2>" + Markup.text(group.getKey()) + "</h2>\n");
            plots(sweep, group.getValue())
                    .forEach(figure -> page.append(Svg.linked(figure, links(sweep, group.getValue(), figure))));
        });
        page.append(groups.size() > MOST_GROUPS ? "<p>The other cases are in the table alone.</p>\n" : "");
        return page.append(table(sweep))
                .append("<h2>To repeat the sweep</h2>\n<pre>basin sweep ")
                .append(Markup.text(Slurm.quoted(request.options()) + " -- " + Slurm.quoted(request.files())))
                .append("</pre>\n</body></html>\n")
                .toString();
    }

    /** Returns a link on each mark of a finished case. Every curve of a plot has a point for each of the rows. */
    private static List<Svg.Link> links(Overview sweep, List<Integer> rows, Figure figure) {
        return figure.layers().stream()
                .filter(layer -> layer.style() != Style.GUIDE)
                .flatMap(layer -> layer.curves().stream())
                .flatMap(curve -> IntStream.range(0, rows.size())
                        .filter(j -> Double.isFinite(curve.y()[j])
                                && sweep.answers().get(rows.get(j)).verdict().isFinished())
                        .mapToObj(j -> new Svg.Link(
                                curve.x()[j],
                                curve.y()[j],
                                report(sweep.cases().get(rows.get(j))),
                                sweep.cases().get(rows.get(j)).toString())))
                .toList();
    }

    private static String report(SweepCase of) {
        return "./" + Study.folderOf(of).replace("%", "%25") + "/" + ResultFiles.PAGE;
    }

    /** Orders the rows by each varied value in turn: numbers by their size, and then words as they were given. */
    private static int[] sorted(Overview sweep) {
        return IntStream.range(0, sweep.cases().size())
                .boxed()
                .sorted(Comparator.comparing(
                        i -> sweep.cases().get(i).values().values().stream()
                                .mapToDouble(Overview::number)
                                .toArray(),
                        Arrays::compare))
                .mapToInt(i -> i)
                .toArray();
    }

    private static double along(Overview sweep, int row) {
        return Overview.number(
                sweep.cases().get(row).values().values().iterator().next());
    }

    private static String others(SweepCase of, String first) {
        Map<String, String> values = new LinkedHashMap<>(of.values());
        values.remove(first);
        return new SweepCase(values).toString();
    }

    private static List<Figure> plots(Overview sweep, List<Integer> rows) {
        double[] x = rows.stream().mapToDouble(i -> along(sweep, i)).toArray();
        IntFunction<Curve> figure = f -> new Curve(
                x,
                rows.stream().mapToDouble(i -> sweep.answers().get(i).figure(f)).toArray());
        Function<Answer.Verdict, Curve> marks = verdict -> new Curve(
                x,
                rows.stream()
                        .mapToDouble(i -> sweep.answers().get(i).verdict() == verdict ? 0 : Double.NaN)
                        .toArray());
        List<Figure> plots = new ArrayList<>();
        for (int k = -1; k < sweep.states().size(); k++) {
            List<Curve> curves = k < 0
                    ? List.of(figure.apply(0))
                    : List.of(negated(figure.apply(1 + 2 * k)), figure.apply(2 + 2 * k));
            plots.add(new Figure(
                    Figure.Size.SMALL,
                    k < 0
                            ? "Volume of the region"
                            : "Margins of " + sweep.states().get(k),
                    Axis.around(sweep.varied().get(0), x),
                    Axis.around(
                            k < 0 ? "volume" : "down and up from rest",
                            new double[] {0},
                            curves.get(0).y(),
                            curves.get(curves.size() - 1).y()),
                    List.of(
                            new Layer(Style.GUIDE, "between cases: not claimed", curves),
                            new Layer(Style.STABLE, "a region", curves),
                            new Layer(Style.SADDLE, "no region", drawn(marks.apply(Answer.Verdict.NONE))),
                            new Layer(Style.LIMIT, "failed", drawn(marks.apply(Answer.Verdict.FAILED))))));
        }
        for (String name : sweep.limits()) {
            Curve curve = new Curve(
                    x,
                    rows.stream()
                            .mapToDouble(i -> sweep.answers().get(i).limits().getOrDefault(name, Double.NaN))
                            .map(value -> Double.isFinite(value) ? value : Double.NaN)
                            .toArray());
            plots.add(new Figure(
                    Figure.Size.SMALL,
                    name,
                    Axis.around(sweep.varied().get(0), x),
                    Axis.around("safe value", new double[] {0}, curve.y()),
                    List.of(
                            new Layer(Style.GUIDE, "between cases: not claimed", curve),
                            new Layer(Style.STABLE, "a case with a finite value", curve))));
        }
        return plots;
    }

    private static List<Curve> drawn(Curve curve) {
        return Arrays.stream(curve.y()).allMatch(Double::isNaN) ? List.of() : List.of(curve);
    }

    private static Curve negated(Curve curve) {
        return new Curve(curve.x(), Arrays.stream(curve.y()).map(y -> -y).toArray());
    }

    private static String table(Overview sweep) {
        List<String> figures = sweep.figures();
        StringBuilder table = new StringBuilder("<table>\n<tr>");
        Stream.of(sweep.varied(), List.of("verdict"), figures, List.of("why not"))
                .flatMap(List::stream)
                .forEach(name -> table.append("<th>" + Markup.text(name)));
        for (int i : sorted(sweep)) {
            Answer answer = sweep.answers().get(i);
            SweepCase row = sweep.cases().get(i);
            table.append("\n<tr>");
            row.values().values().forEach(value -> table.append("<td>" + Markup.text(value)));
            table.append(
                    answer.verdict().isFinished()
                            ? "<td><a href='" + report(row) + "'>"
                                    + answer.verdict().word() + "</a>"
                            : "<td>" + answer.verdict().word());
            figures.forEach(
                    name -> table.append("<td>" + Markup.text(answer.quoted().getOrDefault(name, ""))));
            table.append("<td>").append(answer.verdict() == Answer.Verdict.REGION ? "" : Markup.text(answer.reason()));
        }
        return table.append("\n</table>\n").toString();
    }
}
