package io.basin.core.kernel;

import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.Optional;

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

    private final Optional<Spline> spline;

    public Expansion(KernelExpansion data, RadialProfile kernel) {
        this(data, kernel, Optional.empty());
    }

    /** Takes the spline that stands in for the expansion, if a proof needs one. */
    public Expansion(KernelExpansion data, RadialProfile kernel, Optional<Spline> spline) {
        this.spline = spline;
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

    public Optional<Spline> spline() {
        return spline;
    }

    public RadialProfile kernel() {
        return kernel;
    }

    public double value(double[] point) {
        return values(Points.single(point))[0];
    }

    public double[] values(Points points, Work work) {
        return points.measure(work, this::values);
    }

    /** Returns the values on one block. */
    public double[] values(Points block) {
        return evaluate(block, false).values();
    }

    public Jets jets(Points points, Work work) {
        return Jets.join(data.dimension(), points.inBlocks(points.sharedBlock(), work, this::jets));
    }

    /** Returns the gradients and values on one block. */
    public Jets jets(Points block) {
        return evaluate(block, true);
    }

    private Jets evaluate(Points block, boolean withGradient) {
        if (spline.isPresent()) {
            return spline.get().jets(block, withGradient);
        }
        int d = data.dimension();
        Sums sums = new Sums(block);
        for (int j = 0; j < weights.length; j++) {
            sums.add(j, withGradient);
        }
        Jets jets = new Jets(
                Points.byAxis(d, k -> Arrays.copyOf(sums.out[k], block.size())),
                Arrays.copyOf(sums.out[d], block.size()));
        for (int k = 0; k < d; k++) {
            Loops.scale(1 / centres.radius(k), jets.gradients().axis(k));
        }
        addTrend(block, jets.gradients(), jets.values());
        return jets;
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

        Sums(Points block) {
            n = Loops.padded(block.size());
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

    private void addTrend(Points x, Points gradients, double[] values) {
        Polynomial trend = data.trend();
        Arrays.setAll(values, i -> values[i] + trend.constant());
        for (int k = 0; k < x.dimension(); k++) {
            double slope = trend.linear().get(k);
            double[] partial = gradients.axis(k);
            Arrays.setAll(partial, i -> partial[i] + slope);
            Loops.addScaled(slope, x.axis(k), values);
            for (int l = 0; l < x.dimension(); l++) {
                double curvature = trend.quadratic().get(k, l);
                if (curvature != 0) {
                    Loops.addScaled(2 * curvature, x.axis(l), partial);
                    Loops.addProduct(curvature, x.axis(k), x.axis(l), values);
                }
            }
        }
    }
}
