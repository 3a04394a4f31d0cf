package io.basin.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.basin.api.spi.DenseMatrix;
import io.basin.api.spi.Factorization;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Solver;
import io.basin.api.spi.Work;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A kernel and a solver for the providers that are handed one. */
final class Plain {
    /** ψ(r) = exp(−r² / 2). */
    static final RadialProfile KERNEL = new RadialProfile() {
        @Override
        public double value(double r) {
            return Math.exp(-r * r / 2);
        }

        @Override
        public double first(double r) {
            return -value(r);
        }

        @Override
        public double second(double r) {
            return value(r);
        }

        @Override
        public int smoothness() {
            return Integer.MAX_VALUE;
        }
    };

    static final Solver SOLVER = new Solver() {
        @Override
        public Optional<Factorization> factorize(DenseMatrix matrix) {
            return cholesky(matrix).map(Triangle::new);
        }

        @Override
        public DenseMatrix multiply(DenseMatrix a, DenseMatrix b) {
            return Matrices.product(a, b);
        }

        @Override
        public DenseMatrix gram(DenseMatrix a) {
            return Matrices.gram(a);
        }
    };

    private record Triangle(DenseMatrix lower) implements Factorization {
        @Override
        public double[] solve(double[] b) {
            DenseMatrix column = new DenseMatrix(b.length, 1);
            System.arraycopy(b, 0, column.data(), 0, b.length);
            double[] x = SOLVER.solveLower(lower, column).data();
            for (int i = x.length - 1; i >= 0; i--) {
                for (int j = i + 1; j < x.length; j++) {
                    x[i] -= lower.get(j, i) * x[j];
                }
                x[i] /= lower.get(i, i);
            }
            return x;
        }

        @Override
        public double logDeterminant() {
            return IntStream.range(0, lower.rows())
                    .mapToDouble(i -> 2 * Math.log(lower.get(i, i)))
                    .sum();
        }
    }

    private Plain() {}

    /** Asserts that some work has a checkpoint, and lets its exception through. */
    static void assertCancellable(Consumer<Work> action) {
        Work cancelled = new Work() {
            @Override
            public void checkpoint() {
                throw new CancellationException();
            }

            @Override
            public void forEach(int count, IntConsumer block) {
                checkpoint();
            }

            @Override
            public void progress(double fraction) {}
        };
        assertThrows(
                CancellationException.class,
                () -> action.accept(cancelled),
                "A cancelled job must stop: call work.checkpoint() now and then, and do not catch what it throws");
    }
}
