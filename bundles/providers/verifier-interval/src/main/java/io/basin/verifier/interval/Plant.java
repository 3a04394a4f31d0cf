package io.basin.verifier.interval;

import io.basin.api.Range;
import io.basin.api.spi.Conjecture;
import io.basin.expression.Enclosure;
import io.basin.expression.Equations;
import io.basin.expression.Interval;
import io.basin.expression.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The user's equations and limits over boxes, in the user's units. A box has the states, and then the ranges. */
final class Plant {

    final int d;
    private final Equations field;
    private final Equations limits;
    private final boolean switches;
    private final boolean limited;
    private final List<Range> ranges;

    Plant(Conjecture stated) {
        d = stated.centre().size();
        ranges = List.copyOf(stated.ranges().values());
        limited = !stated.limits().isEmpty();
        Scope scope = Scope.ofFile(
                stated.equations(),
                stated.name(),
                stated.values(),
                stated.laws(),
                List.copyOf(stated.ranges().keySet()));
        field = scope.fieldAsWritten();
        limits = scope.excesses(stated.limits());
        switches = field.operations().stream()
                .anyMatch(operation -> Set.of("sign", "floor", "ceil", "round", "choose", "atan2")
                        .contains(operation.operator()));
    }

    boolean isMap() {
        return field.isDiscrete();
    }

    List<Interval> ranges() {
        return ranges.stream()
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
        return !limited
                || limits.enclose(ends(box, Interval::low), ends(box, Interval::high)).values().stream()
                        .allMatch(excess -> excess.high() < 0);
    }

    private static double[] ends(Interval[] box, ToDoubleFunction<Interval> end) {
        double[] ends = new double[box.length];
        Arrays.setAll(ends, k -> end.applyAsDouble(box[k]));
        return ends;
    }
}
