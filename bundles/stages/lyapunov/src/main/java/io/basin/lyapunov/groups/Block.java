package io.basin.lyapunov.groups;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelExpansion;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.Polynomial;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.kernel.Expansion;
import io.basin.core.kernel.Features;
import io.basin.core.kernel.Kernels;
import io.basin.core.kernel.NewtonBasis;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.List;
import java.util.stream.IntStream;

/** Some of the functions that V is made of. Each is 0 at rest, with its gradient. */
sealed interface Block {
    /** Stands for u₀ among the parts. */
    int SHARED = -1;

    /** Returns the part of V that they add to. */
    int part();

    int size();

    /** Returns a row of values for each function. */
    double[][] values(Points states);

    /** Adds their combination to a part. */
    void addTo(Sum sum, double[] coefficients);

    /** The products of two states' offsets, each over its extent. */
    record Products(int part, List<List<Integer>> pairs, Vector rest, Vector extents) implements Block {
        static Products among(int part, List<Integer> axes, Vector rest, Vector extents) {
            return new Products(
                    part,
                    axes.stream()
                            .flatMap(k -> axes.stream().filter(l -> l <= k).map(l -> List.of(k, l)))
                            .toList(),
                    rest,
                    extents);
        }

        @Override
        public int size() {
            return pairs.size();
        }

        @Override
        public double[][] values(Points states) {
            Points offsets =
                    Points.of(states.size(), rest.size(), (i, k) -> (states.get(i, k) - rest.get(k)) / extents.get(k));
            double[][] values = new double[size()][states.size()];
            IntStream.range(0, size())
                    .forEach(j -> Loops.addProduct(
                            1,
                            offsets.axis(pairs.get(j).get(0)),
                            offsets.axis(pairs.get(j).get(1)),
                            values[j]));
            return values;
        }

        @Override
        public void addTo(Sum sum, double[] coefficients) {
            for (int j = 0; j < size(); j++) {
                int k = pairs.get(j).get(0);
                int l = pairs.get(j).get(1);
                sum.addProduct(coefficients[j] / (extents.get(k) * extents.get(l)), k, l);
            }
        }
    }

    /** A Newton basis of the kernel in some of the states. */
    final class Bumps implements Block {
        /** Each function is divided by this power of its size. In the kernel's own norm the later ones would hardly move. */
        private static final double FLATTENING = 0.9;

        /** The kernel's length, in spacings of the centres. In many states those are few, and it must be nearly a polynomial. */
        private static final double LEAST_LENGTH = 1.7;

        private static final double LENGTH_PER_STATE = 0.36;

        /** Functions that leave less of the kernel than this would be mostly rounding. */
        private static final double LEAST_RESIDUAL = 1e-10;

        private final int part;
        private final KernelGroup group;
        private final Matrix centres;
        private final double[][] rows;
        private final Features features;

        /** Takes the places from which at most so many centres are chosen. */
        Bumps(
                int part,
                List<Integer> axes,
                Points places,
                int most,
                Vector rest,
                Vector extents,
                RadialProfile kernel,
                Work work) {
            int d = axes.size();
            double length = 2 * Math.pow(most, -1.0 / d) * Math.max(LEAST_LENGTH, LENGTH_PER_STATE * d);
            Vector radii = Vector.of(d, k -> Kernels.radius(kernel, length * extents.get(axes.get(k))));
            NewtonBasis basis = new NewtonBasis(kernel, radii, places, most, false, work);
            int rank = basis.rankFor(LEAST_RESIDUAL);
            this.part = part;
            this.group = new KernelGroup(axes, radii, rank);
            this.centres = basis.centres(rank);
            this.rows = basis.rows(rank);
            double[] at = axes.stream().mapToDouble(rest::get).toArray();
            List<Jets> single = IntStream.range(0, rank)
                    .mapToObj(j -> new Expansion(
                                    KernelExpansion.of(
                                            radii,
                                            Matrix.ofRows(centres.row(j).toArray()),
                                            Vector.of(1),
                                            Polynomial.zero(d)),
                                    kernel)
                            .jets(Points.single(at)))
                    .toList();
            for (int r = 0; r < rank; r++) {
                double[] row = rows[r];
                Loops.scale(Math.pow(basis.residual(r), -FLATTENING / 2), row);
                for (int j = 0; j <= r; j++) {
                    double[] slope = single.get(j).gradient(0);
                    row[0] -= row[1 + d + j] * (single.get(j).value(0) - Loops.dot(slope, at));
                    for (int k = 0; k < d; k++) {
                        row[1 + k] -= row[1 + d + j] * slope[k];
                    }
                }
            }
            this.features = basis.features(rank, rows);
        }

        @Override
        public int part() {
            return part;
        }

        @Override
        public int size() {
            return rows.length;
        }

        @Override
        public double[][] values(Points states) {
            return features.values(states.on(group.axes()));
        }

        @Override
        public void addTo(Sum sum, double[] coefficients) {
            double[] all = new double[1 + group.axes().size() + size()];
            for (int r = 0; r < size(); r++) {
                Loops.addScaled(coefficients[r], rows[r], 0, rows[r].length, all);
            }
            sum.addKernels(group, centres, all);
        }
    }
}
