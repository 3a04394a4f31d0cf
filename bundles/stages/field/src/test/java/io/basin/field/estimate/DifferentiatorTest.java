package io.basin.field.estimate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import io.basin.core.space.State;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.junit.jupiter.api.Test;

class DifferentiatorTest {
    private static final double DECAY = 0.03;
    private static final double FREQUENCY = 8;

    @Test
    void findsWeakDampingOnUnevenTimeSteps() {
        Random random = new Random(1);
        double[] times = new double[6000];
        Arrays.setAll(times, i -> 0.01 * (i + 0.6 * random.nextDouble()));
        Matrix positions = Matrix.of(times.length, 1, (i, k) -> position(times[i]) + 1e-4 * random.nextGaussian());
        Samples samples = samples(recording(times, positions, true));

        assertArrayEquals(new int[] {1, -1}, samples.velocities());
        // q'' = −(ω² + δ²) q − 2δ q'. A forward difference would give ten times this decay.
        double[] fitted = new QRDecomposition(
                        MatrixUtils.createRealMatrix(samples.sites().axes()).transpose())
                .getSolver()
                .solve(new ArrayRealVector(samples.values().axis(1)))
                .toArray();
        assertEquals(-FREQUENCY * FREQUENCY, fitted[0], 0.1);
        assertEquals(-2 * DECAY, fitted[1], 0.1 * 2 * DECAY);
    }

    /** With 4,000 readings the noise is known to about 1%. */
    @Test
    void findsTheNoiseOfEachColumn() {
        Random random = new Random(2);
        double[] times = IntStream.range(0, 6000).mapToDouble(i -> 0.005 * i).toArray();
        Matrix states = Matrix.of(
                times.length, 2, (i, k) -> position(times[i] + k) + (k == 0 ? 1e-3 : 3e-2) * random.nextGaussian());
        Vector noise = new Differentiator(recording(times, states, false), Spring.KERNEL, Work.serial()).noise();
        assertArrayEquals(new double[] {1, 1}, new double[] {noise.get(0) / 1e-3, noise.get(1) / 3e-2}, 0.05);
    }

    private static Samples samples(Recording log) {
        return new Differentiator(log, Spring.KERNEL, Work.serial())
                .samples(List.of(InputSignal.HELD))
                .get(0);
    }

    private static double position(double time) {
        return Math.exp(-DECAY * time) * Math.cos(FREQUENCY * time);
    }

    private static Recording recording(double[] times, Matrix states, boolean secondOrder) {
        return new Recording(
                IntStream.range(0, states.columns())
                        .mapToObj(k -> new State("x" + k, ""))
                        .toList(),
                Collections.nCopies(states.columns(), secondOrder ? 2 : 1),
                List.of(),
                List.of(),
                List.of(Recording.Stretch.of(0, "log", Vector.of(times), states)),
                Recording.Form.FLOW,
                false,
                "");
    }

    /** For x' = u the input that goes with a sample is that sample's derivative, however wildly it varies. */
    @Test
    void aHeldInputGoesThroughTheFilterOfTheDerivative() {
        Random random = new Random(1);
        Vector times = Vector.of(400, i -> 0.1 * i);
        Vector input = Vector.of(times.size(), i -> random.nextGaussian());
        Matrix sums = Matrix.of(
                times.size(), 1, (i, k) -> 0.1 * input.stream().limit(i).sum());
        Recording log = new Recording(
                List.of(new State("x", "")),
                List.of(1),
                List.of(new State("u", "")),
                List.of(),
                List.of(new Recording.Stretch(
                        0,
                        "log",
                        times,
                        sums,
                        Matrix.of(times.size(), 0, (i, k) -> 0),
                        Matrix.ofColumns(List.of(input)),
                        (i, k) -> 0)),
                Recording.Form.FLOW,
                false,
                "");
        Samples samples = samples(log);
        assertTrue(samples.size() > 5);
        assertArrayEquals(samples.values().axis(0), samples.sites().axis(1), 0.01);
    }
}
