package io.basin.blocks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Holds the plain loops to their formulas, and the vector loops to the plain ones' very bits. */
class BlockLoopsTest {
    private static final int LENGTH = 100;

    /** Every value is a sum of a few dozen terms of size 1 at the most. */
    private static final double ROUNDING = 1e-13;

    /** What the output holds beforehand. */
    private static final double BEFORE = 0.5;

    @Property(seed = "1", tries = 200)
    void truncatedPolynomials(
            @ForAll @IntRange(max = LENGTH) int count,
            @ForAll @IntRange(min = 1, max = 10) int terms,
            @ForAll @IntRange(min = 1, max = 20) int power,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] q = random.doubles(terms).toArray();
        double[] r = random.doubles(LENGTH, 0, 1.2).toArray();
        r[random.nextInt(LENGTH)] = Double.POSITIVE_INFINITY;
        r[random.nextInt(LENGTH)] = Double.NaN;
        check(
                count,
                (loops, out) -> loops.truncatedPolynomial(q, power, r, count, out),
                i -> r[i] >= 1 ? 0 : Math.pow(1 - r[i], power) * sum(terms, j -> q[j] * Math.pow(r[i], j)));
    }

    @Property(seed = "2", tries = 100)
    void offsets(@ForAll @IntRange(max = LENGTH) int count, @ForAll @IntRange(min = 1, max = 7) int d) {
        double[][] x = rows(d, 1);
        double[][] b = rows(d, 2);
        double[] q = rows(1, 3)[0];
        double[] unused = new double[LENGTH];
        IntToDoubleFunction distance = i -> Math.sqrt(sum(d, k -> Math.pow(x[k][i] - q[k], 2)));
        check(count, (loops, r) -> loops.offsets(x, q, b[0], count, r, unused), distance);
        check(count, (loops, r) -> loops.offsets(x, q, b, count, r, unused), distance);
        check(
                count,
                (loops, s) -> loops.offsets(x, q, b[0], count, unused, s),
                i -> sum(d, k -> (x[k][i] - q[k]) * b[0][k]));
        check(
                count,
                (loops, s) -> loops.offsets(x, q, b, count, unused, s),
                i -> sum(d, k -> (x[k][i] - q[k]) * b[k][i]));
    }

    @Property(seed = "3", tries = 100)
    void sums(@ForAll @IntRange(max = LENGTH - 9) int count, @ForAll @IntRange(max = 9) int offset) {
        double[][] u = rows(3, 4);
        check(
                count,
                (loops, out) -> loops.addDifference(0.3, u[0], u[1], u[2], count, out),
                i -> BEFORE + 0.3 * u[0][i] - u[1][i] * u[2][i]);
        check(
                count,
                (loops, out) -> loops.addSlope(u[0], u[1], 0.3, 0.7, u[2], count, out),
                i -> BEFORE + u[0][i] * (u[1][i] - 0.3) - 0.7 * u[2][i]);
        check(
                count,
                (loops, out) -> loops.addScaled(0.3, u[0], offset, count, out),
                i -> BEFORE + 0.3 * u[0][offset + i]);
        for (BlockLoops loops : List.of(new PlainLoops(), new VectorLoops())) {
            assertEquals(sum(count, i -> u[0][offset + i] * u[1][i]), loops.dot(u[0], offset, u[1], count), ROUNDING);
        }
    }

    @Property(seed = "4", tries = 100)
    void combinations(@ForAll @IntRange(max = LENGTH) int count, @ForAll @IntRange(max = 11) int terms) {
        double[][] functions = rows(11, 5);
        double[][] rows = {rows(1, 6)[0], rows(1, 7)[0]};
        rows[0] = Arrays.copyOf(rows[0], 11);
        rows[1] = Arrays.copyOf(rows[1], terms);
        check(
                count,
                (loops, out) -> loops.combine(rows, functions, count, new double[][] {new double[LENGTH], out}),
                i -> sum(terms, j -> rows[1][j] * functions[j][i]));
    }

    private static void check(int count, BiConsumer<BlockLoops, double[]> loop, IntToDoubleFunction formula) {
        double[] expected = new double[LENGTH];
        double[] plain = new double[LENGTH];
        double[] vector = new double[LENGTH];
        Arrays.setAll(expected, i -> i < count ? formula.applyAsDouble(i) : BEFORE);
        Arrays.fill(plain, BEFORE);
        Arrays.fill(vector, BEFORE);
        loop.accept(new PlainLoops(), plain);
        loop.accept(new VectorLoops(), vector);
        assertArrayEquals(expected, plain, ROUNDING);
        assertArrayEquals(plain, vector);
    }

    private static double[][] rows(int count, long seed) {
        Random random = new Random(seed);
        return Stream.generate(() -> random.doubles(LENGTH, -1, 1).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }
}
