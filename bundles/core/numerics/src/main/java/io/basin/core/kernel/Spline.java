package io.basin.core.kernel;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.CellGrid;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Points;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A tensor product of uniform cubic B-splines on a grid. Along an axis, cell i has the coefficients i to i + 3. Outside the
 * grid it has the value at the nearest state within.
 *
 * @param coefficients three more along each axis than there are cells, the first axis running fastest
 */
public record Spline(CellGrid grid, Vector coefficients) {
    public Spline {
        if (coefficients.size() != Math.pow(grid.cellsPerAxis() + 3.0, grid.dimension())) {
            throw new IllegalArgumentException("A spline's coefficients do not fit its cells.");
        }
    }

    /** Returns the spline that follows a function's values at the nodes, and equals it if it is a cubic. */
    public static Spline through(Expansion function, CellGrid grid, Work work) {
        int d = grid.dimension();
        int side = grid.cellsPerAxis() + 5;
        int[] strides = IntStream.rangeClosed(0, d)
                .map(k -> (int) Math.round(Math.pow(side, k)))
                .toArray();
        double[] values = function.values(
                Points.of(strides[d], d, (i, k) -> grid.coordinate(k, i / strides[k] % side - 2)), work);
        for (int k = 0; k < d; k++) {
            double[] before = values.clone();
            for (int i = strides[k]; i < values.length - strides[k]; i++) {
                values[i] = (8 * before[i] - before[i - strides[k]] - before[i + strides[k]]) / 6;
            }
        }
        return new Spline(
                grid,
                Vector.of(Indices.select(
                        values,
                        Indices.where(
                                values.length,
                                i -> IntStream.range(0, d).allMatch(k -> i / strides[k] % side % (side - 1) > 0)))));
    }

    /** Returns the 4^d coefficients of one cell, the first axis running fastest. */
    public double[] around(int[] slots) {
        double[] local = new double[1 << (2 * slots.length)];
        Arrays.setAll(local, i -> coefficients.get(index(slots, i)));
        return local;
    }

    /** Returns which coefficient one of those is. */
    public int index(int[] slots, int local) {
        int index = 0;
        for (int k = slots.length - 1; k >= 0; k--) {
            index = index * (grid.cellsPerAxis() + 3) + slots[k] + ((local >> (2 * k)) & 3);
        }
        return index;
    }

    public double value(double[] x) {
        return at(x, -1);
    }

    /** Returns the values on one block, and the gradients or else zeros. */
    Jets jets(Points block, boolean withGradient) {
        return new Jets(
                Points.of(block.size(), block.dimension(), (i, k) -> withGradient ? at(block.point(i), k) : 0),
                block.stream().mapToDouble(this::value).toArray());
    }

    /** Returns the slope along an axis, or the value if that is −1. */
    private double at(double[] x, int along) {
        int[] slots = new int[x.length];
        Arrays.setAll(slots, k -> grid.slot(k, x[k]));
        double[] c = around(slots);
        for (int k = 0, n = c.length / 4; n > 0; k++, n /= 4) {
            double density = grid.cellsPerAxis() / grid.box().width(k);
            double t = Math.max(0, Math.min(1, (x[k] - grid.box().lower().get(k)) * density - slots[k]));
            double u = 1 - t;
            double[] w = k == along
                    ? new double[] {-u * u, t * (3 * t - 4), u * (4 - 3 * u), t * t}
                    : new double[] {u * u * u, 4 + t * t * (3 * t - 6), 4 + u * u * (3 * u - 6), t * t * t};
            for (int i = 0; i < n; i++) {
                c[i] = (w[0] * c[4 * i] + w[1] * c[4 * i + 1] + w[2] * c[4 * i + 2] + w[3] * c[4 * i + 3])
                        * (k == along ? density / 2 : 1 / 6.0);
            }
        }
        return c[0];
    }

    /** Returns how far another order of operations may move a value. */
    public double rounding() {
        return 1e-12 * coefficients.stream().map(Math::abs).reduce(0, Math::max);
    }

    /** Returns the coefficients as big-endian doubles. */
    public byte[] bytes() {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * coefficients.size());
        bytes.asDoubleBuffer().put(coefficients.toArray());
        return bytes.array();
    }

    public static Spline of(CellGrid grid, byte[] bytes) {
        DoubleBuffer numbers = ByteBuffer.wrap(bytes).asDoubleBuffer();
        return new Spline(grid, Vector.of(numbers.capacity(), numbers::get));
    }
}
