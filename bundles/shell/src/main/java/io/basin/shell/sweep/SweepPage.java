package io.basin.shell.sweep;

import io.basin.api.SweepCase;
import io.basin.api.Vector;
import io.basin.files.figure.Axis;
import io.basin.files.figure.Curve;
import io.basin.files.figure.Figure;
import io.basin.files.figure.Layer;
import io.basin.files.figure.Markup;
import io.basin.files.figure.Style;
import io.basin.files.figure.Svg;
import io.basin.files.write.ResultFiles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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
        td,th{padding:.2em .7em;border-bottom:1px solid #ccc;text-align:left;vertical-align:top}</style></head><body>
        <h1>From how far does it come back to rest?</h1>
        <p>Each case is an analysis of its own, and claims nothing of the values between. A margin is how far one state
        alone may be moved down or up from rest and stay in the region.</p>
        """;

    private SweepPage() {}

    static String of(Overview sweep) {
        StringBuilder page = new StringBuilder(HEAD);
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
                    .forEach(figure -> page.append(Svg.document(figure.title(), List.of(figure))));
        });
        page.append(groups.size() > MOST_GROUPS ? "<p>The other cases are in the table alone.</p>\n" : "");
        return page.append(table(sweep)).append("</body></html>\n").toString();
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
        for (int i = 0; i < sweep.cases().size(); i++) {
            Answer answer = sweep.answers().get(i);
            SweepCase row = sweep.cases().get(i);
            table.append("\n<tr>");
            row.values().values().forEach(value -> table.append("<td>" + Markup.text(value)));
            table.append(
                    answer.verdict().isFinished()
                            ? "<td><a href='./" + Study.folderOf(row).replace("%", "%25") + "/" + ResultFiles.PAGE
                                    + "'>" + answer.verdict().word() + "</a>"
                            : "<td>" + answer.verdict().word());
            Vector values = Overview.figures(answer, figures);
            IntStream.range(0, figures.size())
                    .forEach(f -> table.append("<td>" + roundedInwards(values.get(f), figures.get(f))));
            table.append("<td>").append(answer.verdict() == Answer.Verdict.REGION ? "" : Markup.text(answer.reason()));
        }
        return table.append("\n</table>\n").toString();
    }

    private static String roundedInwards(double value, String name) {
        if (Double.isInfinite(value)) {
            return "no limit";
        }
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(
                                4, name.startsWith("lowestStep") ? RoundingMode.CEILING : RoundingMode.FLOOR))
                        .toString()
                : "";
    }
}
