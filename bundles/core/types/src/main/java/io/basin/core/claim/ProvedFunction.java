package io.basin.core.claim;

import io.basin.api.Box;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Spline;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.util.Arrays;

/**
 * The V that a proved model shows. A certificate says nothing of its spline beyond its cells, where the spline may be low:
 * past a wall, or in another well. There V is raised to a floor above the level, so V ≤ level holds in the region alone.
 *
 * @param spline the V that was proved
 * @param region the region, whose shape is the certificate's cells
 */
public record ProvedFunction(Spline spline, SublevelSet region) {
    /** The floor is above the level by this share of the way from the core's level: little, but plain in printed digits. */
    private static final double CLEARANCE = 0.01;

    /** Returns the least value of V outside the region's cells. */
    public double floor() {
        return Math.nextUp(region.level() + CLEARANCE * (region.level() - region.coreLevel()));
    }

    /** A state with a NaN in it gets the floor, since a test for V > level would let a NaN pass. */
    public double value(double[] x) {
        return raised(x, spline.value(x));
    }

    public double[] values(Points states, Work work) {
        return states.measure(
                work, block -> block.stream().mapToDouble(this::value).toArray());
    }

    private double raised(double[] x, double value) {
        return region.shape().mayHold(x) || value > floor() ? value : floor();
    }

    /** Takes the spline's values and gradients at some states, and returns those of V. */
    public Jets raised(Points states, Jets ofSpline) {
        double[] values = new double[states.size()];
        Arrays.setAll(values, i -> raised(states.point(i), ofSpline.value(i)));
        Box box = spline.grid().box();
        return new Jets(
                Points.of(states.size(), states.dimension(), (i, k) -> {
                    double x = states.get(i, k);
                    boolean flat = values[i] != ofSpline.value(i)
                            || x < box.lower().get(k)
                            || x > box.upper().get(k);
                    return flat ? 0 : ofSpline.gradient(i)[k];
                }),
                values);
    }
}
