package io.basin.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Points;
import io.basin.core.space.State;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WitnessesTest {
    private final Random random = new Random(1);

    private static Recording log(List<double[]> others, double[]... states) {
        Matrix x = Points.byAxis(states).toMatrix();
        Matrix none = Matrix.of(x.rows(), 0, (i, k) -> 0);
        return new Recording(
                IntStream.range(0, states.length)
                        .mapToObj(k -> new State("x" + k, ""))
                        .toList(),
                Collections.nCopies(states.length, 1),
                List.of(),
                IntStream.range(0, others.size()).mapToObj(k -> "u" + k).toList(),
                List.of(new Recording.Stretch(
                        0, "log", Vector.of(x.rows(), i -> i), x, none, none, (i, k) -> others.get(k)[i])),
                Recording.Form.FLOW,
                false,
                "");
    }

    private double[] noisy(int rows, IntToDoubleFunction clean) {
        return Vector.of(rows, i -> clean.applyAsDouble(i) + 0.01 * random.nextGaussian())
                .toArray();
    }

    private static List<String> doubts(double... x) {
        return new Diagnosis().doubts(log(List.of(), x));
    }

    @Test
    void aSeamIsNoticedButAStepIsNot() {
        assertTrue(doubts(330, 340, 350, 0, 10, 20).get(0).endsWith("add --angles x0:360."));
        assertEquals(List.of(), doubts(330, 340, 350, 30, 20, 10));
    }

    @Test
    void aSwingWithFourRowsInATurnIsTooSparseAndNoiseIsNot() {
        assertTrue(doubts(noisy(200, i -> Math.cos(1.5 * i) * Math.exp(-0.01 * i)))
                .get(0)
                .contains("--discrete"));
        assertEquals(Optional.empty(), SparseRows.in(log(List.of(), noisy(200, i -> 0))));
    }

    @Test
    void anInputIsToldFromASecondSensorAndFromAnUnrelatedColumn() {
        double[] levels = random.doubles(200).toArray();
        double[] input = Vector.of(2000, i -> levels[i / 40]).toArray();
        double[] lag = new double[input.length];
        IntStream.range(1, lag.length).forEach(i -> lag[i] = 0.97 * lag[i - 1] + 0.03 * input[i - 1]);
        double[] state = noisy(lag.length, i -> lag[i]);
        double[] unrelated = Vector.of(lag.length, i -> levels[100 + i / 40]).toArray();
        assertEquals(
                Optional.of("u2"),
                LoggedInputs.in(log(List.of(lag, unrelated, input), state), Work.serial())
                        .map(Finding::subject));
        assertEquals(Optional.empty(), LoggedInputs.in(log(List.of(lag, unrelated), state), Work.serial()));
    }

    @Test
    void aSumIsConservedWithinItsNoiseButTwoRatesOfDecayAreNot() {
        double[] falling = noisy(300, i -> Math.exp(-i / 60.0));
        Function<double[], Optional<Finding>> beside =
                other -> Runs.of(log(List.of(), falling, other)).flatMap(runs -> Conservation.in(runs, false));
        String seen = beside.apply(noisy(300, i -> 3 - Math.exp(-i / 60.0)))
                .orElseThrow()
                .seen();
        assertTrue(seen.matches("x0 \\+ (0.99 )?x1 is always (3|2.9).*"), seen);
        assertEquals(Optional.empty(), beside.apply(noisy(300, i -> Math.exp(-i / 20.0))));
    }

    @Test
    void aRunEndsOnlyIfItHasStoppedDrifting() {
        IntFunction<List<Endings.End>> ends =
                lasting -> Endings.of(Runs.of(log(List.of(), noisy(300, i -> Math.exp(-i / (double) lasting))))
                        .orElseThrow());
        assertEquals(1, ends.apply(40).size());
        assertEquals(List.of(), ends.apply(300));
    }
}
