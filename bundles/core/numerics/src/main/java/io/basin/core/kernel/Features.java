package io.basin.core.kernel;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.KernelGroup;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Uncertainty;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The functions M k(x), where k(x) = (1, x₁, …, x_d, K(x, z₁), …, K(x, z_m)). M's rows may stop before their zeros. */
public final class Features {
    /** Rows whose length is a power of two would all compete for the same few lines of the cache. */
    private static final int SKEW = 30;

    private final RadialProfile kernel;
    private final List<KernelCentres> groups;
    private final double[][] rows;
    private final UnaryOperator<Points> first;

    public Features(RadialProfile kernel, List<KernelGroup> groups, Matrix centres, double[][] rows) {
        this.kernel = kernel;
        this.groups = KernelCentres.of(groups, centres);
        this.rows = rows;
        this.first = UnaryOperator.identity();
    }

    private Features(Features of, double[][] rows, UnaryOperator<Points> first) {
        this.kernel = of.kernel;
        this.groups = of.groups;
        this.rows = rows;
        this.first = first;
    }

    /** Returns these functions of what another makes of each point. */
    public Features after(UnaryOperator<Points> other) {
        return new Features(this, rows, block -> first.apply(other.apply(block)));
    }

    public Features times(double factor) {
        return new Features(
                this,
                Arrays.stream(rows)
                        .map(row ->
                                Arrays.stream(row).map(entry -> factor * entry).toArray())
                        .toArray(double[][]::new),
                first);
    }

    /** Returns the functions whose squares sum to an uncertainty's variance, less its floor. */
    public static Features of(Uncertainty uncertainty, RadialProfile kernel) {
        Matrix factor = uncertainty.factor();
        double[][] rows = new double[factor.rows()][];
        Arrays.setAll(rows, i -> withoutTrailingZeros(factor.row(i)));
        return new Features(kernel, uncertainty.groups(), uncertainty.centres(), rows);
    }

    public static double[] withoutTrailingZeros(Vector row) {
        int length = row.size();
        while (length > 0 && row.get(length - 1) == 0) {
            length--;
        }
        return Arrays.copyOf(row.toArray(), length);
    }

    public int size() {
        return rows.length;
    }

    /** Returns a row of values for each function, on one block. */
    public double[][] values(Points block) {
        int n = block.size();
        double[][] values = padded(first.apply(block));
        return n == Loops.padded(n) ? values : Points.byAxis(values).slice(0, n).axes();
    }

    /** Returns the sum of the functions' squares, on one block. */
    public double[] squaredNorms(Points block) {
        double[] sum = new double[block.size()];
        for (double[] value : padded(first.apply(block))) {
            Loops.addProduct(1, value, value, sum);
        }
        return sum;
    }

    private double[][] padded(Points block) {
        int d = block.dimension();
        int n = Loops.padded(block.size());
        double[][] raw =
                new double[1 + d + groups.stream().mapToInt(KernelCentres::size).sum()][n + SKEW];
        Arrays.fill(raw[0], 1);
        for (int k = 0; k < d; k++) {
            System.arraycopy(block.axis(k), 0, raw[1 + k], 0, block.axis(k).length);
        }

        double[] r = new double[n];
        double[] unused = new double[n];
        for (KernelCentres centres : groups) {
            double[][] x = centres.reduce(block, n);
            for (int j = 0; j < centres.size(); j++) {
                Loops.BLOCKS.offsets(x, centres.centre(j), centres.centre(j), n, r, unused);
                kernel.values(r, n, raw[1 + d + centres.first + j]);
            }
        }
        return Loops.combine(rows, raw, n);
    }
}
