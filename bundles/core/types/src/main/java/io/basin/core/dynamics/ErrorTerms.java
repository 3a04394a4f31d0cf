package io.basin.core.dynamics;

import io.basin.api.Matrix;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.Uncertainty;
import io.basin.core.numerics.Points;
import java.util.stream.Stream;

/** Ways to widen the error of a learned component. */
public final class ErrorTerms {
    /** Of a misfit that is known, this much counts as one standard deviation. The check allows for three or more. */
    public static final double SHARE_OF_MISFIT = 0.5;

    private ErrorTerms() {}

    /** Multiplies the error by a factor. */
    public static LearnedComponent times(LearnedComponent component, double factor) {
        Uncertainty error = component.uncertainty();
        Matrix rows = error.factor();
        return with(
                component,
                new Uncertainty(
                        error.radii(),
                        error.centres(),
                        Matrix.of(rows.rows(), rows.columns(), (i, j) -> factor * rows.get(i, j)),
                        error.floor(),
                        error.groups()));
    }

    /** Adds an independent error that allows for a known misfit. Centres that the error lacks join its own. */
    public static LearnedComponent plus(LearnedComponent component, KernelExpansion misfit) {
        Uncertainty error = component.uncertainty();
        int affine = 1 + misfit.dimension();
        boolean shared = misfit.centres().rows() == 0
                || (misfit.centres().equals(error.centres()) && misfit.groups().equals(error.groups()));
        int first = affine + (shared ? 0 : error.centres().rows());
        double[] row = new double
                [Math.max(error.factor().columns(), first + misfit.centres().rows())];
        row[0] = misfit.trend().constant();
        System.arraycopy(misfit.trend().linear().toArray(), 0, row, 1, affine - 1);
        System.arraycopy(
                misfit.weights().toArray(), 0, row, first, misfit.centres().rows());
        Matrix rows = error.factor();
        return with(
                component,
                new Uncertainty(
                        error.radii(),
                        shared
                                ? error.centres()
                                : Points.of(error.centres())
                                        .concat(Points.of(misfit.centres()))
                                        .toMatrix(),
                        Matrix.of(
                                rows.rows() + 1,
                                row.length,
                                (i, j) -> i == 0
                                        ? SHARE_OF_MISFIT * row[j]
                                        : j < rows.columns() ? rows.get(i - 1, j) : 0),
                        error.floor(),
                        shared
                                ? error.groups()
                                : Stream.concat(error.groups().stream(), misfit.groups().stream())
                                        .toList()));
    }

    /** Returns the same function with another error. */
    public static LearnedComponent with(LearnedComponent component, Uncertainty error) {
        return new LearnedComponent(
                component.mean(), error, component.lambda(), component.noise(), component.residualDegreesOfFreedom());
    }
}
