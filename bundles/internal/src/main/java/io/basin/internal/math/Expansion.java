package io.basin.internal.math;

import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import java.util.Arrays;

/**
 * A {@link KernelExpansion} with its kernel, evaluated on blocks of points. With e = (x − q) / R and s = ⟨e, b / R⟩, a
 * centre adds a ψ − ψ₁ s to the value, and [(a ψ₁ − ψ₂ s) e − ψ₁ b / R] / R to the gradient.
 */
public final class Expansion {
    private final KernelExpansion data;
    private final RadialProfile kernel;
    private final KernelCentres centres;
    private final double[][] dipoles;

    public Expansion(KernelExpansion data, RadialProfile kernel) {
        this.data = data;
        this.kernel = kernel;
        this.centres = new KernelCentres(data.radii(), data.centres());
        this.dipoles = new double[data.dipoles().rows()][data.dimension()];
        for (int j = 0; j < dipoles.length; j++) {
            for (int k = 0; k < data.dimension(); k++) {
                dipoles[j][k] = data.dipoles().get(j, k) / data.radii().get(k);
            }
        }
    }

    public KernelExpansion data() {
        return data;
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
        int n = PointSets.size(block);
        double[][] x = centres.reduce(block);
        double[][] out = new double[d + 1][n];
        double[] r = new double[n];
        double[] psi = new double[n];
        double[] psi1 = new double[n];
        double[] s = new double[n];
        double[] radial = new double[n];
        for (int j = 0; j < centres.size(); j++) {
            double[] q = centres.centre(j);
            double a = data.weights().get(j);
            Loops.distances(x, q, r);
            if (a != 0) {
                kernel.values(r, n, psi);
                Loops.addScaled(a, psi, out[d]);
            }
            if (withGradient || dipoles.length > 0) {
                kernel.firsts(r, n, psi1);
            }
            if (dipoles.length > 0) {
                Arrays.fill(s, 0);
                for (int k = 0; k < d; k++) {
                    Loops.addScaledOffset(dipoles[j][k], x[k], q[k], s);
                }
                Loops.addProduct(-1, psi1, s, out[d]);
            }
            if (withGradient) {
                Arrays.fill(radial, 0);
                Loops.addScaled(a, psi1, radial);
                if (dipoles.length > 0) {
                    kernel.seconds(r, n, psi);
                    Loops.addProduct(-1, psi, s, radial);
                }
                for (int k = 0; k < d; k++) {
                    addSlope(radial, x[k], q[k], psi1, dipoles.length > 0 ? dipoles[j][k] : 0, out[k]);
                }
            }
        }
        for (int k = 0; k < d; k++) {
            Loops.scale(1 / centres.radius(k), out[k]);
        }
        addTrend(block, out);
        return out;
    }

    private static void addSlope(double[] radial, double[] x, double q, double[] psi1, double dipole, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += radial[i] * (x[i] - q) - dipole * psi1[i];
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
