package io.basin.region;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.KnownField;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.RestPoint;
import io.basin.core.levels.RegionProblem;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.FocusedPoints;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.numerics.Sobol;
import io.basin.core.space.Scaling;
import io.basin.core.space.StateSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the zeros of a field by Newton's method from many starts. */
final class Equilibria {

    private static final int STARTS_PER_STATE = 96;

    /** Newton's method finds an equilibrium in a narrow feature only from close by. */
    private static final int SUSPECTS_PER_START = 4;

    private static final int MOST_STEPS = 40;
    private static final double LONGEST_STEP = 0.15;

    static final double SAME_POINT = 1e-3;

    private final KnownField data;
    private final Dynamics field;
    private final StateSpace space;
    private final Box box;

    Equilibria(KnownField data, Dynamics field) {
        this.data = data;
        this.field = field;
        this.space = data.space();
        this.box = data.box();
    }

    List<RestPoint> find(Work work) {
        int count = STARTS_PER_STATE * box.dimension();
        // In many states evenly spread points all lie near the walls.
        Points starts = (box.dimension() > 4
                        ? FocusedPoints.in(box, Scaling.of(box).origin().toArray(), count, box.dimension() / 2.0)
                                .points()
                        : Sobol.in(box, count))
                .concat(Points.some(data.sites(), count / 2)
                        .concat(Points.some(data.suspects(), SUSPECTS_PER_START * count)));
        Points ends = Points.join(box.dimension(), starts.inBlocks(Points.BLOCK / 2, work, this::newton));
        List<double[]> zeros = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            double[] x = ends.point(i);
            if (reached(x) && zeros.stream().allMatch(z -> space.distance(x, z) > SAME_POINT)) {
                zeros.add(x);
            }
        }
        zeros.removeIf(x -> !data.support().covers(x) && !surrounded(x));
        zeros.sort(Arrays::compare);
        return data.isExact()
                ? new RestSets(field, data.space(), work).around(zeros)
                : zeros.stream()
                        .map(x -> RestPoint.of(x, field.jacobian(x), 0, box, field.isMap()))
                        .toList();
    }

    /** Returns where each start ends, or NaN if it does not settle. */
    private Points newton(Points starts) {
        Points ends = Points.filled(starts.dimension(), starts.size(), Double.NaN);
        int[] live = IntStream.range(0, starts.size()).toArray();
        for (int step = 0; step < MOST_STEPS && live.length > 0; step++) {
            List<Jets> jets = field.jets(starts.select(live));
            IntStream.Builder going = IntStream.builder();
            for (int j = 0; j < live.length; j++) {
                double[] move = move(jets, j);
                double length = space.distance(move, new double[move.length]);
                for (int k = 0; k < move.length; k++) {
                    starts.axis(k)[live[j]] -= move[k] * Math.min(1, LONGEST_STEP / length);
                    ends.axis(k)[live[j]] = length < RestPoint.settledBelow(step) ? starts.get(live[j], k) : Double.NaN;
                }
                if (length >= RestPoint.settledBelow(step)) {
                    going.add(live[j]);
                }
            }
            live = going.build().toArray();
        }
        return ends;
    }

    private static double[] move(List<Jets> jets, int point) {
        return SmallMatrix.ofRows(Jets.jacobian(jets, point))
                .solve(Jets.field(jets, point))
                .orElseGet(() -> Vector.of(jets.size(), k -> Double.NaN).toArray());
    }

    private boolean reached(double[] x) {
        return IntStream.range(0, x.length)
                        .allMatch(k ->
                                Math.abs(x[k] - Boxes.clamp(box, k, x[k])) <= RegionProblem.RESOLUTION * box.width(k))
                && data.domain().map(domain -> domain.contains(x)).orElse(true);
    }

    /** Says whether every ray from a state passes near data before it leaves the box. */
    private boolean surrounded(double[] x) {
        Points directions = Sobol.directions(x.length, 16 * x.length);
        double step = data.support().reach() / 2;
        return IntStream.range(0, directions.size())
                .allMatch(i -> IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> Vector.of(x.length, k -> x[k] + n * step * box.width(k) * directions.get(i, k))
                                .toArray())
                        .takeWhile(box::contains)
                        .anyMatch(data.support()::covers));
    }
}
