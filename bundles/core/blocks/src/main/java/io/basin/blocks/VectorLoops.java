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
     * The class of our vectors, to which each is cast before a method of it is called. Java 17's compiler otherwise takes the class from
     * a profile of the JDK's own methods. A busy process may have none, and then allocates every vector, at a hundred times the cost.
     */
    private static final Class<? extends DoubleVector> V = broadcast(SPECIES, 0).getClass();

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
            x = V.cast(x).blend(one, V.cast(one).lt(x));
            y = V.cast(y).blend(one, V.cast(one).lt(y));
            DoubleVector atX = broadcast(SPECIES, q[q.length - 1]);
            DoubleVector atY = atX;
            for (int j = q.length - 2; j >= 0; j--) {
                DoubleVector coefficient = broadcast(SPECIES, q[j]);
                atX = V.cast(V.cast(atX).mul(x)).add(coefficient);
                atY = V.cast(V.cast(atY).mul(y)).add(coefficient);
            }
            x = V.cast(one).sub(x);
            y = V.cast(one).sub(y);
            DoubleVector squareX = V.cast(x).mul(x);
            DoubleVector squareY = V.cast(y).mul(y);
            DoubleVector fourthX = V.cast(squareX).mul(squareX);
            DoubleVector fourthY = V.cast(squareY).mul(squareY);
            for (int left = power; left >= 4; left -= 4) {
                atX = V.cast(atX).mul(fourthX);
                atY = V.cast(atY).mul(fourthY);
            }
            for (int left = power % 4; left > 0; left--) {
                atX = V.cast(atX).mul(x);
                atY = V.cast(atY).mul(y);
            }
            V.cast(atX).intoArray(out, i);
            V.cast(atY).intoArray(out, i + LANES);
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
                DoubleVector offset = V.cast(fromArray(SPECIES, x[k], i)).sub(broadcast(SPECIES, q[k]));
                square = V.cast(square).add(V.cast(offset).mul(offset));
                along = V.cast(along).add(V.cast(offset).mul(broadcast(SPECIES, b[k])));
            }
            V.cast(V.cast(square).sqrt()).intoArray(r, i);
            V.cast(along).intoArray(s, i);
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
                DoubleVector offset = V.cast(fromArray(SPECIES, x[k], i)).sub(broadcast(SPECIES, q[k]));
                square = V.cast(square).add(V.cast(offset).mul(offset));
                along = V.cast(along).add(V.cast(offset).mul(fromArray(SPECIES, b[k], i)));
            }
            V.cast(V.cast(square).sqrt()).intoArray(r, i);
            V.cast(along).intoArray(s, i);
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
            DoubleVector term = V.cast(V.cast(factor).mul(fromArray(SPECIES, u, i)))
                    .sub(V.cast(fromArray(SPECIES, v, i)).mul(fromArray(SPECIES, w, i)));
            V.cast(V.cast(fromArray(SPECIES, out, i)).add(term)).intoArray(out, i);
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
            DoubleVector term = V.cast(V.cast(fromArray(SPECIES, radial, i))
                            .mul(V.cast(fromArray(SPECIES, x, i)).sub(centre)))
                    .sub(V.cast(factor).mul(fromArray(SPECIES, u, i)));
            V.cast(V.cast(fromArray(SPECIES, out, i)).add(term)).intoArray(out, i);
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
            first = V.cast(first).add(V.cast(a).mul(fromArray(SPECIES, f, i)));
            second = V.cast(second).add(V.cast(a).mul(fromArray(SPECIES, f, i + LANES)));
            third = V.cast(third).add(V.cast(a).mul(fromArray(SPECIES, f, i + 2 * LANES)));
            fourth = V.cast(fourth).add(V.cast(a).mul(fromArray(SPECIES, f, i + 3 * LANES)));
        }
        V.cast(first).intoArray(out, i);
        V.cast(second).intoArray(out, i + LANES);
        V.cast(third).intoArray(out, i + 2 * LANES);
        V.cast(fourth).intoArray(out, i + 3 * LANES);
    }

    @Override
    public void addScaled(double a, double[] x, int offset, int count, double[] y) {
        DoubleVector factor = broadcast(SPECIES, a);
        int i = 0;
        for (; i <= count - LANES; i += LANES) {
            V.cast(V.cast(fromArray(SPECIES, y, i)).add(V.cast(factor).mul(fromArray(SPECIES, x, offset + i))))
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
            even = V.cast(even).add(V.cast(fromArray(SPECIES, x, offset + i)).mul(fromArray(SPECIES, y, i)));
            odd = V.cast(odd)
                    .add(V.cast(fromArray(SPECIES, x, offset + i + LANES)).mul(fromArray(SPECIES, y, i + LANES)));
        }
        return V.cast(V.cast(even).add(odd)).reduceLanes(VectorOperators.ADD) + PlainLoops.dot(x, offset, y, i, count);
    }
}
