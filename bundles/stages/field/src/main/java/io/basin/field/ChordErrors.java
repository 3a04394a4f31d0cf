package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RangeGrid;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Measures how far the components of a field, and the excesses over its limits, leave their chords between the values at
 * which a range is tried. It looks at random states and values off that grid, since a periodic effect can vanish at every
 * regular one, and then searches around the worst of them with the ranges as further axes.
 */
final class ChordErrors {
    private static final int VALUES = 256;

    /** A simulator is slow to take a new value, so each is asked at this many states for each state. */
    private static final int STATES_PER_STATE = 16;

    private static final int SEARCHES = 8;
    private static final int ROUNDS = 24;

    /** The first round looks this share of each range and state away, and each later one less far by a factor. */
    private static final double FIRST_REACH = 0.03;

    private static final double NARROWING = 0.8;

    /**
     * For each quantity, the most that was found.
     *
     * @param spans of its difference from its value at either end of the range
     * @param errors of its distance from its chord, beyond rounding and the field's standard deviation
     * @param uncovered of that, less the grid's allowance
     */
    record Largest(Vector spans, Vector errors, Vector uncovered) {}

    /** Those three at some states, for one value of each range. */
    private record Probe(Vector values, Points states, Points spans, Points errors, Points uncovered) {}

    private record Place(Vector values, Vector state, double score) {}

    private final RangeGrid grid;
    private final Function<Vector, Dynamics> at;
    private final Function<Vector, UnaryOperator<Points>> limits;
    private final double rounding;
    private final Box box;
    private final Points suspects;
    private final Work work;
    private final SplittableRandom random = new SplittableRandom(1);

    /** Takes the share of a quantity that is rounding, and states at which the field may have a narrow feature. */
    ChordErrors(
            RangeGrid grid,
            Function<Vector, Dynamics> at,
            Function<Vector, UnaryOperator<Points>> limits,
            double rounding,
            Box box,
            Points suspects,
            Work work) {
        this.grid = grid;
        this.at = at;
        this.limits = limits;
        this.rounding = rounding;
        this.box = box;
        this.suspects = suspects;
        this.work = work;
    }

    static Vector with(Vector values, int which, double value) {
        return Vector.of(values.size(), k -> k == which ? value : values.get(k));
    }

    /** Returns those of some states at which the field is defined for two values of the ranges. Any other fails the check by itself. */
    Points whereDefined(Points states, Vector from, Vector to) {
        Points sum = at.apply(from).values(states, work).plus(at.apply(to).values(states, work));
        return states.select(
                Indices.where(states.size(), i -> Arrays.stream(sum.point(i)).allMatch(Double::isFinite)));
    }

    /** Measures along one of the ranges, if it is tried at the values of this axis. */
    Largest along(int which, RangeGrid.Axis axis) {
        int d = box.dimension();
        List<Probe> probes = new ArrayList<>();
        for (int j = 0; j < VALUES; j++) {
            double share = (j + random.nextDouble()) / VALUES;
            Vector values = Vector.of(grid.axes().size(), k -> within(k, k == which ? share : random.nextDouble()));
            Points states = Points.of(
                    STATES_PER_STATE * d, d, (i, k) -> box.lower().get(k) + box.width(k) * random.nextDouble());
            probes.add(probe(which, axis, values, states.concat(suspects)));
        }
        Vector spans = largest(probes, Probe::spans);
        List<Place> starts = probes.stream()
                .map(probe -> worst(probe, spans))
                .sorted(Comparator.comparingDouble(Place::score).reversed())
                .limit(SEARCHES)
                .toList();
        for (Place start : starts) {
            Place best = start;
            for (int round = 0; round < ROUNDS; round++) {
                Probe probe = around(best, FIRST_REACH * Math.pow(NARROWING, round), which, axis);
                probes.add(probe);
                best = Collections.max(List.of(best, worst(probe, spans)), Comparator.comparingDouble(Place::score));
            }
        }
        return new Largest(
                largest(probes, Probe::spans), largest(probes, Probe::errors), largest(probes, Probe::uncovered));
    }

    private double within(int range, double share) {
        Range ends = grid.axes().get(range).range();
        return ends.low() + (ends.high() - ends.low()) * share;
    }

    private Probe around(Place place, double reach, int which, RangeGrid.Axis axis) {
        int d = box.dimension();
        Vector values = Vector.of(grid.axes().size(), k -> {
            Range ends = grid.axes().get(k).range();
            double moved = place.values().get(k) + reach * (ends.high() - ends.low()) * random.nextGaussian();
            return Math.max(ends.low(), Math.min(ends.high(), moved));
        });
        Points states = Points.of(
                STATES_PER_STATE * d,
                d,
                (i, k) -> Boxes.clamp(
                        box, k, place.state().get(k) + (i == 0 ? 0 : reach * box.width(k) * random.nextGaussian())));
        return probe(which, axis, values, states);
    }

    private static Vector largest(List<Probe> probes, Function<Probe, Points> part) {
        return Vector.of(
                probes.get(0).spans().dimension(),
                k -> probes.stream()
                        .flatMapToDouble(
                                probe -> Arrays.stream(part.apply(probe).axis(k)))
                        .filter(Double::isFinite)
                        .reduce(0, Math::max));
    }

    private static Place worst(Probe probe, Vector spans) {
        return IntStream.range(0, probe.states().size())
                .mapToObj(i -> new Place(
                        probe.values(),
                        Vector.of(probe.states().point(i)),
                        IntStream.range(0, spans.size())
                                .filter(k -> spans.get(k) > 0)
                                .mapToDouble(k -> probe.uncovered().get(i, k) / spans.get(k))
                                .filter(Double::isFinite)
                                .max()
                                .orElse(Double.NEGATIVE_INFINITY)))
                .max(Comparator.comparingDouble(Place::score))
                .orElseThrow();
    }

    private Probe probe(int which, RangeGrid.Axis axis, Vector values, Points states) {
        work.checkpoint();
        Range ends = axis.range();
        double place = (values.get(which) - ends.low()) / (ends.high() - ends.low()) * (axis.values() - 1);
        int slot = Math.min(axis.values() - 2, (int) place);
        double share = place - slot;
        Map<Integer, Points> nodes = new HashMap<>();
        IntStream.concat(
                        IntStream.of(0, axis.values() - 1),
                        IntStream.rangeClosed(Math.max(0, slot - 1), Math.min(axis.values() - 1, slot + 2)))
                .forEach(node ->
                        nodes.computeIfAbsent(node, any -> quantities(with(values, which, axis.value(node)), states)));
        IntFunction<Points> node = index -> Objects.requireNonNull(nodes.get(index));
        Points here = quantities(values, states);
        Points noise = at.apply(values).deviations(states, work);
        int n = states.size();
        int count = here.dimension();
        Points beyond = Points.of(
                n,
                count,
                (i, k) -> here.get(i, k)
                        - (1 - share) * node.apply(slot).get(i, k)
                        - share * node.apply(slot + 1).get(i, k));
        Points errors = Points.of(
                n,
                count,
                (i, k) -> Math.abs(beyond.get(i, k))
                        - (k < noise.dimension() ? noise.get(i, k) : 0)
                        - rounding
                                * Math.max(
                                        Math.abs(node.apply(slot).get(i, k)),
                                        Math.abs(node.apply(slot + 1).get(i, k))));
        return new Probe(
                values,
                states,
                Points.of(
                        n,
                        count,
                        (i, k) -> Math.max(
                                Math.abs(here.get(i, k) - node.apply(0).get(i, k)),
                                Math.abs(here.get(i, k)
                                        - node.apply(axis.values() - 1).get(i, k)))),
                errors,
                Points.of(n, count, (i, k) -> {
                    IntToDoubleFunction signed = index ->
                            Math.signum(beyond.get(i, k)) * node.apply(index).get(i, k);
                    return errors.get(i, k)
                            - (1 - share) * axis.allowance(slot, signed)
                            - share * axis.allowance(slot + 1, signed);
                }));
    }

    private Points quantities(Vector values, Points states) {
        return at.apply(values)
                .values(states, work)
                .withAxes(limits.apply(values).apply(states));
    }
}
