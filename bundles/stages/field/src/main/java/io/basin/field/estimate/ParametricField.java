package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.dynamics.ParametricSystem;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A {@link ParametricSystem} with some parameters, on the scaled states and inputs. Its slopes are central differences, so equations and
 * simulators are alike to it, and it has them along the states alone.
 *
 * @param scaling of the states and then the inputs
 * @param first the position among the system's values of this field's first component
 * @param components the scaling of each component
 */
record ParametricField(ParametricSystem system, Vector parameters, Scaling scaling, int first, Scaling components)
        implements Dynamics {
    /** Near the cube root of the rounding. */
    static final double STEP = 1e-5;

    /** Returns the system's field. */
    static ParametricField of(ParametricSystem system, Vector parameters, Scaling scaling) {
        int d = system.states().size();
        return new ParametricField(
                system,
                parameters,
                scaling,
                0,
                new Scaling(Vector.of(new double[d]), scaling.part(0, d).scale()));
    }

    /** Returns the system's outputs, given their scaling. */
    ParametricField outputs(Scaling ofOutputs) {
        return new ParametricField(system, parameters, scaling, system.states().size(), ofOutputs);
    }

    ParametricField with(Vector others) {
        return new ParametricField(system, others, scaling, first, components);
    }

    @Override
    public int dimension() {
        return components.scale().size();
    }

    @Override
    public boolean isMap() {
        return system.map();
    }

    @Override
    public Points values(Points block) {
        Points all = system.at(scaling.toUser(block), parameters);
        return components.toScaled(Points.byAxis(dimension(), k -> all.axis(first + k)));
    }

    @Override
    public List<Jets> jets(Points block) {
        Points values = values(block);
        List<Points> slopes = IntStream.range(0, system.states().size())
                .mapToObj(l -> difference(values(moved(block, l, STEP)), values(moved(block, l, -STEP)), 2 * STEP))
                .toList();
        return IntStream.range(0, dimension())
                .mapToObj(k ->
                        new Jets(Points.byAxis(slopes.size(), l -> slopes.get(l).axis(k)), values.axis(k)))
                .toList();
    }

    /** Returns the derivative of each component in a parameter, which is measured in some unit. */
    Points sensitivity(Points sites, int parameter, double unit, Work work) {
        DoubleFunction<Points> at =
                step -> with(Vector.of(parameters.size(), j -> parameters.get(j) + (j == parameter ? step * unit : 0)))
                        .values(sites, work);
        return difference(at.apply(STEP), at.apply(-STEP), 2 * STEP);
    }

    private static Points moved(Points block, int axis, double step) {
        double[] moved = block.axis(axis).clone();
        Arrays.setAll(moved, i -> moved[i] + step);
        return Points.byAxis(block.dimension(), k -> k == axis ? moved : block.axis(k));
    }

    private static Points difference(Points up, Points down, double step) {
        for (int k = 0; k < up.dimension(); k++) {
            Loops.addScaled(-1, down.axis(k), up.axis(k));
            Loops.scale(1 / step, up.axis(k));
        }
        return up;
    }
}
