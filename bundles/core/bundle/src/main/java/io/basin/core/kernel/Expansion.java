package io.basin.core.kernel;

import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.PointSets;
import java.util.Arrays;

/**
 * A {@link KernelExpansion} with its kernel, evaluated on blocks of points. With e = (x − q) / R and s = ⟨e, b / R⟩, a
 * centre adds a ψ − ψ₁ s to the value, and [(a ψ₁ − ψ₂ s) e − ψ₁ b / R] / R to the gradient.
 */
public final class Expansion {
    private final KernelExpansion data;
    private final RadialProfile kernel;
    private final KernelCentres centres;
    private final double[] weights;
    private final double[][] dipoles;
    private final boolean hasDipoles;

    public Expansion(KernelExpansion data, RadialProfile kernel) {
        this.data = data;
        this.kernel = kernel;
        this.centres = new KernelCentres(data.radii(), data.centres());
        this.hasDipoles = data.dipoles().rows() > 0;
        this.weights = data.weights().toArray();
        this.dipoles = new double[weights.length][data.dimension()];
        for (int j = 0; hasDipoles && j < dipoles.length; j++) {
            for (int k = 0; k < data.dimension(); k++) {
                dipoles[j][k] = data.dipoles().get(j, k) / data.radii().get(k);
            }
        }
    }

    public KernelExpansion data() {
        return data;
    }

    public RadialProfile kernel() {
        return kernel;
    }

    public double value(double[] point) {
        return values(PointSets.single(point))[0];
    }

    public double[] values(double[][] points, Work work) {
        return PointSets.map(points, 1, work, block -> new double[][] {values(block)})[0];
    }

    /** Returns the values on one block. */
    public double[] values(double[][] block) {
        return evaluate(block, false)[data.dimension()];
    }

    public double[][] jets(double[][] points, Work work) {
        return PointSets.map(points, data.dimension() + 1, work, this::jets);
    }

    /** Returns, for one block, a row for each component of the gradient and then a row of values. */
    public double[][] jets(double[][] block) {
        return evaluate(block, true);
    }

    private double[][] evaluate(double[][] block, boolean withGradient) {
        int d = data.dimension();
        Sums sums = new Sums(block);
        for (int j = 0; j < weights.length; j++) {
            sums.add(j, withGradient);
        }
        double[][] out = PointSets.slice(sums.out, 0, PointSets.size(block));
        for (int k = 0; k < d; k++) {
            Loops.scale(1 / centres.radius(k), out[k]);
        }
        addTrend(block, out);
        return out;
    }

    /** The kernel part on one block. A profile that is not needed is not asked for, and its array is multiplied by 0. */
    private final class Sums {
        final int n;
        final double[][] x;
        final double[][] out;
        final double[] r;
        final double[] s;
        final double[] psi;
        final double[] psi1;
        final double[] psi2;
        final double[] radial;

        Sums(double[][] block) {
            n = Loops.padded(PointSets.size(block));
            x = centres.reduce(block, n);
            out = new double[x.length + 1][n];
            r = new double[n];
            s = new double[n];
            psi = new double[n];
            psi1 = new double[n];
            psi2 = new double[n];
            radial = new double[n];
        }

        void add(int j, boolean withGradient) {
            double[] q = centres.centre(j);
            Loops.BLOCKS.offsets(x, q, dipoles[j], n, r, s);
            if (weights[j] != 0) {
                kernel.values(r, n, psi);
            }
            if (withGradient || hasDipoles) {
                kernel.firsts(r, n, psi1);
            }
            Loops.BLOCKS.addDifference(weights[j], psi, psi1, s, n, out[q.length]);
            if (withGradient) {
                if (hasDipoles) {
                    kernel.seconds(r, n, psi2);
                }
                Arrays.fill(radial, 0);
                Loops.BLOCKS.addDifference(weights[j], psi1, psi2, s, n, radial);
                for (int k = 0; k < q.length; k++) {
                    Loops.BLOCKS.addSlope(radial, x[k], q[k], dipoles[j][k], psi1, n, out[k]);
                }
            }
        }
    }

    private void addTrend(double[][] x, double[][] out) {
        Polynomial trend = data.trend();
        int d = data.dimension();
        for (int i = 0; i < out[d].length; i++) {
            out[d][i] += trend.constant();
        }
        for (int k = 0; k < d; k++) {
            double slope = trend.linear().get(k);
            for (int i = 0; i < out[k].length; i++) {
                out[k][i] += slope;
            }
            Loops.addScaled(slope, x[k], out[d]);
            for (int l = 0; l < d; l++) {
                double curvature = trend.quadratic().get(k, l);
                if (curvature != 0) {
                    Loops.addScaled(2 * curvature, x[l], out[k]);
                    Loops.addProduct(curvature, x[k], x[l], out[d]);
                }
            }
        }
    }
}
