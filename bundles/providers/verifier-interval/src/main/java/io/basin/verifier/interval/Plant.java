package io.basin.verifier.interval;

import io.basin.core.dynamics.FieldModel;
import io.basin.core.dynamics.Operating;
import io.basin.core.dynamics.RangeGrid;
import io.basin.expression.Enclosure;
import io.basin.expression.Equations;
import io.basin.expression.Interval;
import io.basin.expression.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** The user's equations and limits over boxes, in the user's units. A box has the states, and then the ranges. */
final class Plant {
    final FieldModel.Formulas formulas;
    final Operating operating;
    final int d;
    private final Equations field;
    private final Equations limits;
    private final boolean switches;

    Plant(FieldModel.Formulas formulas, Operating operating, int d) {
        this.formulas = formulas;
        this.operating = operating;
        this.d = d;
        Scope scope = Scope.ofFile(
                formulas.text(),
                formulas.name(),
                values(),
                operating.feedback(),
                operating.ranges().names());
        field = scope.fieldAsWritten();
        limits = scope.excesses(operating.limits());
        switches = field.operations().stream()
                .anyMatch(operation -> Set.of("sign", "floor", "ceil", "round", "choose", "atan2")
                        .contains(operation.operator()));
    }

    /** Returns the values that replace the text's own. */
    Map<String, String> values() {
        Map<String, String> values = new TreeMap<>(formulas.parameters());
        values.putAll(operating.values());
        values.keySet().removeAll(operating.ranges().names());
        return values;
    }

    boolean isMap() {
        return field.isDiscrete();
    }

    List<Interval> ranges() {
        return operating.ranges().axes().stream()
                .map(RangeGrid.Axis::range)
                .map(range -> Interval.ofDecimal(Double.toString(range.low()))
                        .hull(Interval.ofDecimal(Double.toString(range.high()))))
                .toList();
    }

    /** Bounds f, which for a map is its step. */
    Enclosure over(Interval[] box) {
        return field.enclose(ends(box, Interval::low), ends(box, Interval::high));
    }

    /** Returns the calls that may jump in a box. */
    List<String> jumps(Interval[] box) {
        return switches ? field.switches(ends(box, Interval::low), ends(box, Interval::high)) : List.of();
    }

    /** Returns a clause on why f may not be Lipschitz in a box, if it may not. */
    Optional<String> fault(Interval[] box, Enclosure bounds) {
        List<String> jumps = jumps(box);
        if (!jumps.isEmpty()) {
            return Optional.of(String.join(" and ", jumps) + " may jump");
        }
        for (int k = 0; k < d; k++) {
            double width = bounds.values().get(k).width();
            for (Interval slope : bounds.slopes().get(k)) {
                width += slope.width();
            }
            if (!Double.isFinite(width)) {
                return Optional.of(
                        "the equation of " + field.states().get(k) + " may be undefined or infinitely steep");
            }
        }
        return Optional.empty();
    }

    boolean keepsTheLimits(Interval[] box) {
        return operating.limits().isEmpty()
                || limits.enclose(ends(box, Interval::low), ends(box, Interval::high)).values().stream()
                        .allMatch(excess -> excess.high() < 0);
    }

    private static double[] ends(Interval[] box, ToDoubleFunction<Interval> end) {
        double[] ends = new double[box.length];
        Arrays.setAll(ends, k -> end.applyAsDouble(box[k]));
        return ends;
    }
}
