package io.basin.internal.math;

import io.basin.api.spi.LearnedComponent;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import java.util.Arrays;
import java.util.List;

/** A learned field f with its kernel: its values, its Jacobian, and the standard deviation s of each component. */
public final class VectorField {
    private final List<LearnedComponent> components;
    private final List<Expansion> means;
    private final List<Features> errors;

    public VectorField(List<LearnedComponent> components, RadialProfile kernel) {
        this.components = List.copyOf(components);
        this.means =
                components.stream().map(c -> new Expansion(c.mean(), kernel)).toList();
        this.errors = components.stream()
                .map(c -> Features.of(c.uncertainty(), kernel))
                .toList();
    }

    public int dimension() {
        return means.size();
    }

    public List<LearnedComponent> components() {
        return components;
    }

    /** Returns the functions whose Gaussian combinations are one component's error. */
    public Features error(int component) {
        return errors.get(component);
    }

    public double[] at(double[] point) {
        return PointSets.point(values(PointSets.single(point)), 0);
    }

    /** Returns f on one block. */
    public double[][] values(double[][] block) {
        double[][] values = new double[dimension()][];
        Arrays.setAll(values, k -> means.get(k).values(block));
        return values;
    }

    public double[][] values(double[][] points, Work work) {
        return PointSets.map(points, dimension(), work, this::values);
    }

    /** Returns s on one block. */
    public double[][] deviations(double[][] block) {
        double[][] deviations = new double[dimension()][];
        for (int k = 0; k < deviations.length; k++) {
            double floor = components.get(k).uncertainty().floor();
            double[] variance = errors.get(k).squaredNorms(block);
            Arrays.setAll(variance, i -> Math.sqrt(variance[i] + floor));
            deviations[k] = variance;
        }
        return deviations;
    }

    public double[][] deviations(double[][] points, Work work) {
        return PointSets.map(points, dimension(), work, this::deviations);
    }

    /** Returns, for each component, its {@linkplain Expansion#jets(double[][]) gradient and value} on one block. */
    public double[][][] jets(double[][] block) {
        return means.stream().map(mean -> mean.jets(block)).toArray(double[][][]::new);
    }

    /** Returns the Jacobian, from the kernel's own derivatives: differences would drown in a flat kernel's rounding. */
    public double[][] jacobian(double[] point) {
        return Arrays.stream(jets(PointSets.single(point)))
                .map(jet -> Arrays.copyOf(PointSets.point(jet, 0), dimension()))
                .toArray(double[][]::new);
    }
}
