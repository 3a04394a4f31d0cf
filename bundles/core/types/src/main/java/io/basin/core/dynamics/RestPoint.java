package io.basin.core.dynamics;

import io.basin.api.Box;
import io.basin.api.Equilibrium;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.SmallMatrix;
import io.basin.core.space.StateSpace;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Where a field comes to rest: an equilibrium or, as with dry friction or a dead zone, the middle of a set of them.
 *
 * @param equilibrium the state, with the eigenvalues of the slope
 * @param slope the Jacobian or, if the radius is not 0, the field's mean slope across that radius
 * @param radius the distance, in units of the box, within which a state counts as at rest
 * @param discrete whether the field is the step of a map
 * @param hunting how far each state was seen to move from it, if it repels and yet trajectories stay near
 */
public record RestPoint(
        Equilibrium equilibrium, Matrix slope, double radius, boolean discrete, Optional<Vector> hunting) {
    /** A real part below this share of the slope's size is rounding. */
    private static final double ROUNDING = 1e-9;

    private static final int NEWTON_STEPS = 30;

    private static final double SETTLED = 1e-6;

    /** A flat kernel's values carry rounding noise, which can keep Newton's steps from shrinking below this. */
    private static final double STALLED = 1e-4;

    /** Where there is no such noise, Newton's method has settled long before this many steps. */
    private static final int AMPLE_STEPS = 25;

    /** Takes the slope by rows, and the box whose widths balance it. */
    public static RestPoint of(double[] state, double[][] slope, double radius, Box box, boolean discrete) {
        int d = state.length;
        // Rounding is told from growth in a balanced matrix of size 1.
        SmallMatrix balanced = SmallMatrix.of(d, d, (k, l) -> slope[k][l] * box.width(l) / box.width(k));
        double size = balanced.norm();
        List<Equilibrium.Eigenvalue> eigenvalues = balanced.times(size > 0 ? 1 / size : 0).eigenvalues().stream()
                .map(z -> discrete
                        ? logarithm(size * z.real() + 1, size * z.imaginary())
                        : new Equilibrium.Eigenvalue(
                                Math.abs(z.real()) < ROUNDING ? 0 : size * z.real(), size * z.imaginary() + 0.0))
                .sorted(Comparator.comparingDouble(Equilibrium.Eigenvalue::real)
                        .thenComparingDouble(Equilibrium.Eigenvalue::imaginary)
                        .reversed())
                .toList();
        return new RestPoint(
                new Equilibrium(Vector.of(state), eigenvalues),
                Matrix.ofRows(slope),
                radius,
                discrete,
                Optional.empty());
    }

    private static Equilibrium.Eigenvalue logarithm(double real, double imaginary) {
        double growth = Math.log(Math.max(Math.hypot(real, imaginary), Math.ulp(1.0)));
        return new Equilibrium.Eigenvalue(Math.abs(growth) < ROUNDING ? 0 : growth, Math.atan2(imaginary + 0.0, real));
    }

    /** Returns where a like field comes to rest near here, if Newton's method finds a place. */
    public Optional<RestPoint> under(Dynamics other, StateSpace space) {
        double[] x = state().toArray();
        for (int step = 0; step < NEWTON_STEPS && space.box().contains(x); step++) {
            Optional<double[]> move = (radius > 0
                            ? SmallMatrix.of(x.length, x.length, slope::get)
                            : SmallMatrix.ofRows(other.jacobian(x)))
                    .solve(other.at(x));
            if (move.isEmpty()) {
                break;
            }
            double[] before = x.clone();
            Loops.addScaled(-1, move.get(), x);
            if (space.distance(x, before) < Math.max(settledBelow(step), radius)) {
                return Optional.of(
                        radius > 0
                                ? new RestPoint(
                                        new Equilibrium(Vector.of(x), equilibrium.eigenvalues()),
                                        slope,
                                        radius,
                                        discrete,
                                        hunting)
                                : of(x, other.jacobian(x), 0, space.box(), discrete));
            }
        }
        return Optional.empty();
    }

    public Vector state() {
        return equilibrium.state();
    }

    public boolean isStable() {
        return equilibrium.type() == Equilibrium.Type.STABLE;
    }

    /** Says whether the Jacobian itself shows it to be stable. */
    public boolean isRegularAndStable() {
        return radius == 0 && isStable();
    }

    public RestPoint huntingBy(Vector amplitude) {
        return new RestPoint(equilibrium, slope, radius, discrete, Optional.of(amplitude));
    }

    /** Returns the field that the slope alone gives at a state. */
    public double[] linearFlow(double[] state) {
        double[] offset = state.clone();
        Loops.addScaled(-1, state().toArray(), offset);
        return Vector.of(offset.length, k -> Loops.dot(slope.row(k).toArray(), offset))
                .toArray();
    }

    /** Returns the largest real part of an eigenvalue. */
    public double growth() {
        return equilibrium.eigenvalues().get(0).real();
    }

    /** Says whether a state is so close that no function need fall there. The set's ends were only estimated. */
    public boolean holds(double[] other, StateSpace space) {
        return radius > 0 && space.distance(other, state().toArray()) <= 2 * radius;
    }

    /** Returns the length of a move at which Newton's method ends, after so many steps. */
    public static double settledBelow(int steps) {
        return steps < AMPLE_STEPS ? SETTLED : STALLED;
    }
}
