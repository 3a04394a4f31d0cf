package io.basin.field.exact;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Boxes;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A system that answers the same twice, as a field of the scaled states. It is never asked outside its domain. */
final class SystemDynamics implements Dynamics {
    /** The step of the central differences: near the cube root of the rounding, and still of use in single precision. */
    private static final double STEP = 1e-5;

    private final UnaryOperator<Matrix> system;
    private final Box domain;
    private final Scaling scaling;
    private final Optional<Dynamics> standIn;

    /** Takes the system and its domain in the user's units, and another field to follow trajectories in, if any. */
    SystemDynamics(UnaryOperator<Matrix> system, Box domain, Scaling scaling, Optional<Dynamics> standIn) {
        this.system = system;
        this.domain = domain;
        this.scaling = scaling;
        this.standIn = standIn;
    }

    SystemDynamics withStandIn(Optional<Dynamics> other) {
        return new SystemDynamics(system, domain, scaling, other);
    }

    @Override
    public Dynamics forSimulation() {
        return standIn.orElse(this);
    }

    @Override
    public int dimension() {
        return domain.dimension();
    }

    /** Beyond a wall, where an integrator's stage may lie, it gives the value on the wall. */
    @Override
    public Points values(Points block) {
        Points states = scaling.toUser(block);
        int n = states.size();
        int[] asked = Indices.where(n, i -> Arrays.stream(states.axes()).noneMatch(row -> Double.isNaN(row[i])));
        Matrix answers = system.apply(Matrix.of(
                asked.length, dimension(), (j, k) -> Boxes.clamp(domain, k, states.get(asked[j], k))));
        Points values = Points.filled(dimension(), n, Double.NaN);
        for (int k = 0; k < values.dimension(); k++) {

            for (int j = 0; j < asked.length; j++) {
                values.axis(k)[asked[j]] = answers.get(j, k);
            }
        }
        return scaling.ratesToScaled(values);
    }

    @Override
    public List<Jets> jets(Points block) {
        int d = dimension();
        Points values = values(block);
        List<Points> ups = IntStream.range(0, d)
                .mapToObj(l -> values(moved(block, l, STEP)))
                .toList();
        List<Points> downs = IntStream.range(0, d)
                .mapToObj(l -> values(moved(block, l, -STEP)))
                .toList();
        return IntStream.range(0, d)
                .mapToObj(k -> new Jets(
                        Points.of(
                                block.size(),
                                d,
                                (i, l) -> (ups.get(l).get(i, k) - downs.get(l).get(i, k)) * (1 / (2 * STEP))),
                        values.axis(k)))
                .toList();
    }

    private static Points moved(Points block, int axis, double step) {
        return Points.of(block.size(), block.dimension(), (i, k) -> block.get(i, k) + (k == axis ? step : 0));
    }
}
