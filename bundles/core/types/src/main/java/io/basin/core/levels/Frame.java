package io.basin.core.levels;

import io.basin.api.Box;
import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.core.numerics.SmallMatrix;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Coordinates in which V's levels near rest are round. A stiff system has long thin horns, which searches along the axes miss. */
public final class Frame {
    /** V's curvature is read at this share of the way to the region's edge. */
    private static final double NEAR = 0.05;

    /** A root of the curvature with a smaller pivot than this is mostly rounding. */
    private static final double FLATTEST = 1e-5;

    /** The rows of the lower triangle L, with L Lᵀ the curvature, and of its inverse. */
    private final double[][] lower;

    private final double[][] inverse;

    private Frame(SmallMatrix root, double[] extents) {
        int d = extents.length;
        SmallMatrix back = root.inverseOfLower();
        this.lower = Matrix.of(d, d, (l, k) -> root.get(k, l) / extents[k]).toColumnArrays();
        this.inverse = Matrix.of(d, d, (l, k) -> back.get(k, l) * extents[l]).toColumnArrays();
    }

    /** Returns the coordinates in which a box is a cube. */
    static Frame of(Box box) {
        return new Frame(
                SmallMatrix.identity(box.dimension()),
                Vector.of(box.dimension(), box::width).toArray());
    }

    /** Takes how far the region reaches along each axis, which also stands in where the curvature is not positive. */
    public static Frame of(double[] rest, Expansion function, double[] extents) {
        int d = rest.length;
        Points slopes = function.jets(Points.of(
                        2 * d, d, (i, k) -> rest[k] + (i / 2 != k ? 0 : i % 2 == 0 ? -NEAR : NEAR) * extents[k]))
                .gradients();
        Matrix raw = Matrix.of(d, d, (k, l) -> (slopes.get(2 * l + 1, k) - slopes.get(2 * l, k)) * extents[k]);
        double size =
                IntStream.range(0, d).mapToDouble(k -> raw.get(k, k)).average().orElseThrow();
        return new Frame(
                SmallMatrix.of(d, d, (k, l) -> (raw.get(k, l) + raw.get(l, k)) / (2 * size))
                        .cholesky()
                        .filter(root -> IntStream.range(0, d).allMatch(k -> root.get(k, k) > FLATTEST))
                        .orElse(SmallMatrix.identity(d)),
                extents);
    }

    /** Returns the offset from rest that has these round coordinates. */
    public double[] offset(double[] round) {
        double[] offset = new double[round.length];
        Loops.addCombination(round, inverse, offset);
        return offset;
    }

    /** Returns offsets in directions that are evenly spread in round coordinates. */
    public Points directions(int count, SplittableRandom random) {
        return Points.of(
                lower.length,
                Stream.generate(() -> offset(Vector.of(lower.length, k -> random.nextGaussian())
                                .toArray()))
                        .limit(count)
                        .toList());
    }

    /** Returns the principal axes of a function's quadratic part at offset 0, as offsets of some length in round coordinates. */
    public Points principalAxes(Function<Points, double[]> ofOffsets, double length) {
        int d = lower.length;
        // For each k and l, the four offsets ± k ± l. The rest of the function cancels among them.
        double[] values = ofOffsets.apply(Points.of(
                d,
                IntStream.range(0, 4 * d * d)
                        .mapToObj(i -> {
                            double[] round = new double[d];
                            round[i / 4 / d] += i % 2 == 0 ? length : -length;
                            round[i / 4 % d] += i % 4 < 2 ? length : -length;
                            return offset(round);
                        })
                        .toList()));
        SmallMatrix form = SmallMatrix.of(d, d, (k, l) -> {
            int i = 4 * (Math.min(k, l) * d + Math.max(k, l));
            double entry = (values[i] - values[i + 1] - values[i + 2] + values[i + 3]) / (length * length);
            return Double.isFinite(entry) ? entry : 0;
        });
        return Points.of(
                d,
                form.modes().stream()
                        .map(mode -> offset(
                                mode.vector().stream().map(x -> length * x).toArray()))
                        .toList());
    }

    public double length(double[] offset) {
        double[] round = new double[offset.length];
        Loops.addCombination(offset, lower, round);
        return Loops.norm(round);
    }

    /** Returns a gradient in round coordinates. */
    public double[] slope(double[] gradient) {
        double[] round = new double[gradient.length];
        for (int k = 0; k < round.length; k++) {
            round[k] = Loops.dot(inverse[k], gradient);
        }
        return round;
    }
}
