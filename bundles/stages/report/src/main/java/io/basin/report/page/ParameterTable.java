package io.basin.report.page;

import io.basin.api.ParameterSet;
import io.basin.core.data.ParameterFit;
import io.basin.core.text.Wording;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fitted parameters, with their uncertainty and their correlations. */
final class ParameterTable {
    private ParameterTable() {}

    static String of(ParameterFit fit, double confidence) {
        ParameterSet set = fit.set();
        Html html = new Html()
                .element("h2", "Fitted parameters")
                .element(
                        "p",
                        fit.contradictions().isEmpty()
                                ? "With " + Wording.percent(confidence)
                                        + " confidence the data allow each parameter from its least value to its greatest, though not in every combination."
                                        + " A correlation near 1 or −1 means that they fix a combination of two parameters better than either."
                                : "The log contradicts the equations, so these are only their closest fit. Nothing is claimed from them.")
                .raw("<div class='wide'><table id='parameters'>\n<tr>");
        Stream.concat(
                        Stream.of("Parameter", "Estimate", "Standard deviation", "Least", "Greatest"),
                        set.names().stream().map(name -> "Correlation with " + name))
                .forEach(heading -> html.raw("<th scope='col'>").text(heading).raw("</th>"));
        return html.raw("</tr>\n")
                .rows(IntStream.range(0, set.size()).mapToObj(j -> row(set, j)).toList())
                .raw("</table></div>\n")
                .toString();
    }

    private static List<String> row(ParameterSet set, int j) {
        double precision = 100 * set.deviation(j);
        return Stream.concat(
                        Stream.of(
                                set.names().get(j),
                                ParameterFit.value(set, j),
                                Wording.estimate(set.deviation(j)),
                                Wording.digits(
                                        Wording.rounded(set.extreme(j, -1).get(j), precision, RoundingMode.FLOOR)),
                                Wording.digits(
                                        Wording.rounded(set.extreme(j, 1).get(j), precision, RoundingMode.CEILING))),
                        IntStream.range(0, set.size()).mapToObj(k -> Wording.number(set.correlation(j, k), 1)))
                .toList();
    }
}
