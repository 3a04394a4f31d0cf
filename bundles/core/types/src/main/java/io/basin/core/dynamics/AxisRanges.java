package io.basin.core.dynamics;

import io.basin.api.ParameterSet;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.files.read.EquationSyntax;
import io.basin.files.read.PlainSpelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fitted equations as plain ones with ranges, which is how a proof states them. Each parameter is a formula in the coordinates of its
 * {@link ParameterSet}, and each coordinate ranges from −1 to 1. That cube holds the set's ball.
 */
public record AxisRanges(FieldModel.Formulas formulas, Operating operating) {
    /** Returns the same if there are no fitted parameters. */
    public static AxisRanges of(FieldModel.Formulas formulas, Operating operating) {
        return operating.fitted().map(set -> of(formulas, operating, set)).orElse(new AxisRanges(formulas, operating));
    }

    private static AxisRanges of(FieldModel.Formulas formulas, Operating operating, ParameterSet set) {
        String written = formulas.text() + operating.feedback() + operating.limits();
        String stem = Stream.iterate("fit_axis_", name -> name + "_")
                .filter(name -> !written.contains(name))
                .findFirst()
                .orElseThrow();
        List<String> axes =
                IntStream.rangeClosed(1, set.size()).mapToObj(k -> stem + k).toList();
        Map<String, String> others = new HashMap<>(formulas.parameters());
        others.keySet().removeAll(set.names());
        Map<String, String> parameters = IntStream.range(0, set.size())
                .boxed()
                .collect(Collectors.toMap(set.names()::get, j -> formula(set, j, axes)));
        String text = axes.stream().map(axis -> axis + " = 0\n").collect(Collectors.joining())
                + EquationSyntax.redefined(PlainSpelling.ofFile(formulas.text()), parameters);
        return new AxisRanges(
                new FieldModel.Formulas(formulas.name(), text, others),
                operating
                        .at(Vector.of())
                        .with(new RangeGrid(Stream.concat(
                                        operating.ranges().axes().stream(),
                                        axes.stream().map(axis -> new RangeGrid.Axis(axis, new Range(-1, 1), 2)))
                                .map(axis -> new RangeGrid.Axis(axis.name(), axis.range(), 2))
                                .toList())));
    }

    private static String formula(ParameterSet set, int parameter, List<String> axes) {
        double value = set.values().get(parameter);
        boolean logarithmic = set.logarithmic().get(parameter);
        String offset = IntStream.rangeClosed(0, parameter)
                .mapToObj(k ->
                        set.radius() * set.factor().get(parameter, k) / (logarithmic ? value : 1) + "*" + axes.get(k))
                .collect(Collectors.joining(" + "));
        return (logarithmic ? value + "*exp(" + offset + ")" : value + " + " + offset).replace("+ -", "- ");
    }
}
