package io.basin.core.numerics;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block of points, or of one vector at each of some points. It is held by axis, which is how the inner loops read it.
 * Only the code that makes a block writes to it, before it hands it on.
 */
public final class Points {
    /** Points in a block of work: enough to hide a call's cost, and few enough for the work to stay in the first cache. */
    public static final int BLOCK = 256;

    /** Stands for vectors that are not known. It has no axes. */
    public static final Points NONE = byAxis();

    private final double[][] axes;

    private Points(double[][] axes) {
        this.axes = axes;
    }

    /** Returns the points with these coordinates along each axis. The arrays are shared, not copied. */
    public static Points byAxis(double[]... axes) {
        return new Points(axes);
    }

    public static Points byAxis(int dimension, IntFunction<double[]> axis) {
        return new Points(IntStream.range(0, dimension).mapToObj(axis).toArray(double[][]::new));
    }

    public static Points zeros(int dimension, int size) {
        return new Points(new double[dimension][size]);
    }

    public static Points filled(int dimension, int size, double value) {
        return of(size, dimension, (i, k) -> value);
    }

    public static Points single(double[] point) {
        return of(point.length, List.of(point));
    }

    public static Points of(int dimension, List<double[]> points) {
        return of(points.size(), dimension, (i, k) -> points.get(i)[k]);
    }

    public static Points of(int size, int dimension, Matrix.Entries entries) {
        double[][] axes = new double[dimension][size];
        for (int k = 0; k < dimension; k++) {
            for (int i = 0; i < size; i++) {
                axes[k][i] = entries.at(i, k);
            }
        }
        return new Points(axes);
    }

    /** Returns a matrix's rows. */
    public static Points of(Matrix points) {
        return new Points(points.toColumnArrays());
    }

    /** Returns at most {@code most} of a matrix's rows, evenly spread. */
    public static Points some(Matrix points, int most) {
        int[] rows = Indices.spread(points.rows(), most);
        return of(rows.length, points.columns(), (i, k) -> points.get(rows[i], k));
    }

    /** Returns the points of some blocks, one block after another. */
    public static Points join(int dimension, List<Points> blocks) {
        return byAxis(
                dimension,
                k -> Indices.join(blocks.stream().map(block -> block.axes[k]).toList()));
    }

    public int size() {
        return axes[0].length;
    }

    public int dimension() {
        return axes.length;
    }

    public double get(int point, int axis) {
        return axes[axis][point];
    }

    public double[] point(int index) {
        double[] point = new double[axes.length];
        for (int k = 0; k < point.length; k++) {
            point[k] = axes[k][index];
        }
        return point;
    }

    public Stream<double[]> stream() {
        return IntStream.range(0, size()).mapToObj(this::point);
    }

    /** Returns every point's coordinate along one axis, without a copy. */
    public double[] axis(int axis) {
        return axes[axis];
    }

    public double[][] axes() {
        return axes;
    }

    public Points select(int[] indices) {
        return byAxis(axes.length, k -> Indices.select(axes[k], indices));
    }

    /** Returns a copy of a range of the points. Past the last one it holds zeros. */
    public Points slice(int from, int to) {
        return byAxis(axes.length, k -> Arrays.copyOfRange(axes[k], from, to));
    }

    /** Returns the points' shadows on their first axes, without a copy. */
    public Points firstAxes(int count) {
        return byAxis(count, this::axis);
    }

    /** Returns the points' shadows on some axes, without a copy. */
    public Points on(List<Integer> some) {
        return byAxis(some.size(), k -> axis(some.get(k)));
    }

    /** Returns the states that have these points' coordinates on some axes, and those of one state on the others. */
    public Points within(List<Integer> some, double[] state) {
        return of(size(), state.length, (i, k) -> some.contains(k) ? get(i, some.indexOf(k)) : state[k]);
    }

    /** Returns the same points with further coordinates, without a copy. */
    public Points withAxes(Points more) {
        return byAxis(axes.length + more.axes.length, k -> k < axes.length ? axes[k] : more.axes[k - axes.length]);
    }

    public Points plus(Points moves) {
        return of(size(), axes.length, (i, k) -> axes[k][i] + moves.axes[k][i]);
    }

    public Points concat(Points more) {
        return join(axes.length, List.of(this, more));
    }

    /** Returns the distance between two of the points. */
    public double distance(int a, int b) {
        double sum = 0;
        for (double[] axis : axes) {
            sum += (axis[a] - axis[b]) * (axis[a] - axis[b]);
        }
        return Math.sqrt(sum);
    }

    public Matrix toMatrix() {
        return Matrix.ofColumns(Arrays.stream(axes).map(Vector::of).toList());
    }

    /** Returns what a function makes of each block of at most this many points, working on all cores. */
    public <T> List<T> inBlocks(int block, Work work, Function<Points, T> function) {
        List<T> parts = new ArrayList<>(Collections.nCopies((size() + block - 1) / block, null));
        work.forEach(
                parts.size(), b -> parts.set(b, function.apply(slice(b * block, Math.min(size(), (b + 1) * block)))));
        return parts;
    }

    /** Returns a size of block that halves a small set, so that it is still shared between cores. */
    public int sharedBlock() {
        return Math.max(32, Math.min(BLOCK, (size() + 1) / 2));
    }

    /** Returns a vector for each point, from a function of blocks. */
    public Points map(int outputs, Work work, UnaryOperator<Points> function) {
        return join(outputs, inBlocks(BLOCK, work, function));
    }

    /** Returns a number for each point, from a function of blocks. */
    public double[] measure(Work work, Function<Points, double[]> function) {
        return Indices.join(inBlocks(BLOCK, work, function));
    }
}
