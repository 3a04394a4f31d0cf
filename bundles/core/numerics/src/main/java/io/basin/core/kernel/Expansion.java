package io.basin.core.kernel;

import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A {@link KernelExpansion} with its kernel, evaluated on blocks of points. With e = (x − q) / R and s = ⟨e, b / R⟩, a
 * centre adds a ψ − ψ₁ s to the value, and [(a ψ₁ − ψ₂ s) e − ψ₁ b / R] / R to the gradient. A Lyapunov
 * function of many states also has parts uᵢ, and adds their soft maximum ln Σ exp uᵢ.
 */
public final class Expansion {
    private final KernelExpansion data;
    private final RadialProfile kernel;
    private final List<KernelCentres> groups;
    private final List<Expansion> parts;
    private final double[] weights;
    private final double[][] dipoles;
    private final boolean hasDipoles;

    private final Optional<Spline> spline;

    public Expansion(KernelExpansion data, RadialProfile kernel) {
        this(data, List.of(), kernel, Optional.empty());
    }

    /** Takes any parts, and the spline that stands in for the whole if a proof needs one. */
    public Expansion(KernelExpansion data, List<KernelExpansion> parts, RadialProfile kernel, Optional<Spline> spline) {
        this.spline = spline;
        this.data = data;
        this.kernel = kernel;
        this.parts = parts.stream().map(part -> new Expansion(part, kernel)).toList();
        this.groups = KernelCentres.of(data.groups(), data.centres());
        this.hasDipoles = data.dipoles().rows() > 0;
        this.weights = data.weights().toArray();
        this.dipoles = groups.stream()
                .flatMap(group -> IntStream.range(0, group.size()).mapToObj(j -> group.reduce(data.dipoles(), j)))
                .toArray(double[][]::new);
    }

    public List<KernelExpansion> parts() {
        return parts.stream().map(Expansion::data).toList();
    }

    /** Returns, along an axis for each part, how much of a small change of that part shows in the function. */
    public Points shares(Points block) {
        Points shares = Points.byAxis(parts.size(), p -> parts.get(p).values(block));
        if (!parts.isEmpty()) {
            soften(shares, new double[block.size()]);
        }
        return shares;
    }

    /** Adds the soft maximum of some values to a sum, and replaces each by its share. */
    private static void soften(Points values, double[] sum) {
        double[][] rows = values.axes();
        for (int i = 0; i < sum.length; i++) {
            double most = Double.NEGATIVE_INFINITY;
            for (double[] row : rows) {
                most = Math.max(most, row[i]);
            }
            double total = 0;
            for (double[] row : rows) {
                row[i] = Math.exp(row[i] - most);
                total += row[i];
            }
            for (double[] row : rows) {
                row[i] /= total;
            }
            sum[i] += most + Math.log(total);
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
        Jets jets = new Jets(Points.zeros(d, block.size()), new double[block.size()]);
        for (KernelCentres group : groups) {
            Sums sums = new Sums(group, block);
            for (int j = 0; j < group.size(); j++) {
                sums.add(j, withGradient);
            }
            Loops.addScaled(1, sums.out[group.axes.length], 0, block.size(), jets.values());
            for (int k = 0; withGradient && k < group.axes.length; k++) {
                Loops.addScaled(
                        1 / group.radius(k),
                        sums.out[k],
                        0,
                        block.size(),
                        jets.gradients().axis(group.axes[k]));
            }
        }
        addTrend(block, jets.gradients(), jets.values());
        if (!parts.isEmpty()) {
            addParts(block, withGradient, jets);
        }
        return jets;
    }

    private void addParts(Points block, boolean withGradient, Jets jets) {
        List<Jets> own =
                parts.stream().map(part -> part.evaluate(block, withGradient)).toList();
        Points shares = Points.byAxis(own.size(), p -> own.get(p).values());
        soften(shares, jets.values());
        for (int p = 0; withGradient && p < own.size(); p++) {
            for (int k = 0; k < block.dimension(); k++) {
                Loops.addProduct(
                        1,
                        shares.axis(p),
                        own.get(p).gradients().axis(k),
                        jets.gradients().axis(k));
            }
        }
    }

    /** The kernels of one group on one block. A profile that is not needed is not asked for, and its array is multiplied by 0. */
    private final class Sums {
        final KernelCentres centres;
        final int n;
        final double[][] x;
        final double[][] out;
        final double[] r;
        final double[] s;
        final double[] psi;
        final double[] psi1;
        final double[] psi2;
        final double[] radial;

        Sums(KernelCentres centres, Points block) {
            this.centres = centres;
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

        void add(int index, boolean withGradient) {
            int j = centres.first + index;
            double[] q = centres.centre(index);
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
            if (slope != 0) {
                Arrays.setAll(partial, i -> partial[i] + slope);
                Loops.addScaled(slope, x.axis(k), values);
            }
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
