package io.basin.lyapunov.groups;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.Polynomial;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers the terms of one part of V. */
final class Sum {
    private final Vector rest;
    private final int d;
    private final double[] linear;
    private final double[][] quadratic;
    private final List<KernelGroup> groups = new ArrayList<>();
    private final List<Points> centres = new ArrayList<>();
    private final List<double[]> weights = new ArrayList<>();
    private double constant;

    Sum(Vector rest, double constant) {
        this.rest = rest;
        this.constant = constant;
        this.d = rest.size();
        this.linear = new double[d];
        this.quadratic = new double[d][d];
    }

    /** Adds a multiple of the product of two states' offsets from rest. */
    void addProduct(double factor, int k, int l) {
        quadratic[k][l] += factor / 2;
        quadratic[l][k] += factor / 2;
        linear[k] -= factor * rest.get(l);
        linear[l] -= factor * rest.get(k);
        constant += factor * rest.get(k) * rest.get(l);
    }

    /** Adds a function of a group's states, given by its coefficients on (1, x, K(x, z₁), …). */
    void addKernels(KernelGroup group, Matrix own, double[] coefficients) {
        int size = group.axes().size();
        constant += coefficients[0];
        IntStream.range(0, size).forEach(k -> linear[group.axes().get(k)] += coefficients[1 + k]);
        groups.add(group);
        centres.add(Points.of(own).within(group.axes(), new double[d]));
        weights.add(Arrays.copyOfRange(coefficients, 1 + size, coefficients.length));
    }

    KernelExpansion expansion() {
        return KernelExpansion.of(
                groups,
                Points.join(d, centres).toMatrix(),
                Vector.of(Indices.join(weights)),
                new Polynomial(constant, Vector.of(linear), Matrix.ofRows(quadratic)));
    }
}
