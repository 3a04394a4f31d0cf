package io.basin.blocks;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainLoops} on the Vector API, with the same operations in the same order. None is fused, because a fused
 * multiply-add is emulated, very slowly, on a processor that has none.
 *
 * <p>No method of ours takes or returns a vector. The compiler may decline to inline one, and every vector that crossed
 * it would then be allocated.
 */
final class VectorLoops implements BlockLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /**
     * The class of our vectors. One that comes out of a loop is cast to it before it is stored. Java 17's compiler may
     * otherwise lose its shape, depending on what ran before, and then allocates it and stores it lane by lane.
     */
    private static final Class<? extends DoubleVector> EXACT =
            broadcast(SPECIES, 0).getClass();

    /** Says whether the processor has vectors at all. */
    static boolean pays() {
        return LANES > 1;
    }

    /** Takes two vectors at a time, since each step of Horner's rule waits for the one before. */
    @Override
    public void truncatedPolynomial(double[] q, int power, double[] r, int count, double[] out) {
        DoubleVector one = broadcast(SPECIES, 1);
        int i = 0;
        for (; i <= count - 2 * LANES; i += 2 * LANES) {
            DoubleVector x = fromArray(SPECIES, r, i);
            DoubleVector y = fromArray(SPECIES, r, i + LANES);
            x = x.blend(one, one.lt(x));
            y = y.blend(one, one.lt(y));
            DoubleVector atX = broadcast(SPECIES, q[q.length - 1]);
            DoubleVector atY = atX;
            for (int j = q.length - 2; j >= 0; j--) {
                DoubleVector coefficient = broadcast(SPECIES, q[j]);
                atX = atX.mul(x).add(coefficient);
                atY = atY.mul(y).add(coefficient);
            }
            x = one.sub(x);
            y = one.sub(y);
            DoubleVector squareX = x.mul(x);
            DoubleVector squareY = y.mul(y);
            DoubleVector fourthX = squareX.mul(squareX);
            DoubleVector fourthY = squareY.mul(squareY);
            for (int left = power; left >= 4; left -= 4) {
                atX = atX.mul(fourthX);
                atY = atY.mul(fourthY);
            }
            for (int left = power % 4; left > 0; left--) {
                atX = atX.mul(x);
                atY = atY.mul(y);
            }
            EXACT.cast(atX).intoArray(out, i);
            EXACT.cast(atY).intoArray(out, i + LANES);
        }
        if (i < count) {
            PlainLoops.truncatedPolynomial(q, power, r, i, count, out);
        }
    }

    @Override
    public void offsets(double[][] x, double[] q, double[] b, int count, double[] r, double[] s) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            DoubleVector square = broadcast(SPECIES, 0);
            DoubleVector along = square;
            for (int k = 0; k < x.length; k++) {
                DoubleVector offset = fromArray(SPECIES, x[k], i).sub(broadcast(SPECIES, q[k]));
                square = square.add(offset.mul(offset));
                along = along.add(offset.mul(broadcast(SPECIES, b[k])));
            }
            EXACT.cast(square.sqrt()).intoArray(r, i);
            EXACT.cast(along).intoArray(s, i);
        }
        if (i < count) {
            PlainLoops.offsets(x, q, b, i, count, r, s);
        }
    }

    @Override
    public void offsets(double[][] x, double[] q, double[][] b, int count, double[] r, double[] s) {
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            DoubleVector square = broadcast(SPECIES, 0);
            DoubleVector along = square;
            for (int k = 0; k < x.length; k++) {
                DoubleVector offset = fromArray(SPECIES, x[k], i).sub(broadcast(SPECIES, q[k]));
                square = square.add(offset.mul(offset));
                along = along.add(offset.mul(fromArray(SPECIES, b[k], i)));
            }
            EXACT.cast(square.sqrt()).intoArray(r, i);
            EXACT.cast(along).intoArray(s, i);
        }
        if (i < count) {
            PlainLoops.offsets(x, q, b, i, count, r, s);
        }
    }

    @Override
    public void addDifference(double a, double[] u, double[] v, double[] w, int count, double[] out) {
        DoubleVector factor = broadcast(SPECIES, a);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            DoubleVector term = factor.mul(fromArray(SPECIES, u, i))
                    .sub(fromArray(SPECIES, v, i).mul(fromArray(SPECIES, w, i)));
            fromArray(SPECIES, out, i).add(term).intoArray(out, i);
        }
        if (i < count) {
            PlainLoops.addDifference(a, u, v, w, i, count, out);
        }
    }

    @Override
    public void addSlope(double[] radial, double[] x, double q, double b, double[] u, int count, double[] out) {
        DoubleVector centre = broadcast(SPECIES, q);
        DoubleVector factor = broadcast(SPECIES, b);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            DoubleVector term = fromArray(SPECIES, radial, i)
                    .mul(fromArray(SPECIES, x, i).sub(centre))
                    .sub(factor.mul(fromArray(SPECIES, u, i)));
            fromArray(SPECIES, out, i).add(term).intoArray(out, i);
        }
        if (i < count) {
            PlainLoops.addSlope(radial, x, q, b, u, i, count, out);
        }
    }

    @Override
    public void combine(double[][] rows, double[][] functions, int count, double[][] out) {
        int bound = count - count % (4 * LANES);
        // A strip of the functions stays in the first cache while every row passes over it.
        for (int i = 0; i < bound; i += 4 * LANES) {
            for (int row = 0; row < rows.length; row++) {
                combineStrip(rows[row], functions, i, out[row]);
            }
        }
        for (int row = 0; bound < count && row < rows.length; row++) {
            PlainLoops.combine(rows[row], functions, bound, count, out[row]);
        }
    }

    private static void combineStrip(double[] row, double[][] functions, int i, double[] out) {
        DoubleVector first = broadcast(SPECIES, 0);
        DoubleVector second = first;
        DoubleVector third = first;
        DoubleVector fourth = first;
        for (int j = 0; j < row.length; j++) {
            DoubleVector a = broadcast(SPECIES, row[j]);
            double[] f = functions[j];
            first = first.add(a.mul(fromArray(SPECIES, f, i)));
            second = second.add(a.mul(fromArray(SPECIES, f, i + LANES)));
            third = third.add(a.mul(fromArray(SPECIES, f, i + 2 * LANES)));
            fourth = fourth.add(a.mul(fromArray(SPECIES, f, i + 3 * LANES)));
        }
        EXACT.cast(first).intoArray(out, i);
        EXACT.cast(second).intoArray(out, i + LANES);
        EXACT.cast(third).intoArray(out, i + 2 * LANES);
        EXACT.cast(fourth).intoArray(out, i + 3 * LANES);
    }

    @Override
    public void addScaled(double a, double[] x, int offset, int count, double[] y) {
        DoubleVector factor = broadcast(SPECIES, a);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            fromArray(SPECIES, y, i)
                    .add(factor.mul(fromArray(SPECIES, x, offset + i)))
                    .intoArray(y, i);
        }
        PlainLoops.addScaled(a, x, offset, i, count, y);
    }

    @Override
    public double dot(double[] x, int offset, double[] y, int count) {
        DoubleVector even = broadcast(SPECIES, 0);
        DoubleVector odd = even;
        int i = 0;
        for (; i <= count - 2 * LANES; i += 2 * LANES) {
            even = even.add(fromArray(SPECIES, x, offset + i).mul(fromArray(SPECIES, y, i)));
            odd = odd.add(fromArray(SPECIES, x, offset + i + LANES).mul(fromArray(SPECIES, y, i + LANES)));
        }
        return even.add(odd).reduceLanes(VectorOperators.ADD) + PlainLoops.dot(x, offset, y, i, count);
    }
}
