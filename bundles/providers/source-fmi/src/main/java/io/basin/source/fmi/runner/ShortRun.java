package io.basin.source.fmi.runner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Some equal steps of an FMU's solver, which give the derivative at their start by Newton's series Δ − Δ²/2 + Δ³/3 − …
 * A first difference alone would add damping that is not there.
 *
 * @param length that of each step
 * @param steps how many there are, and so how many terms
 */
record ShortRun(double length, int steps) {
    private static final int STEPS = 4;

    /** A derivative, and the size of the last term of its series. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Estimate(double[] rates, double[] doubts) {}

    /** Returns the runs in an FMU's own step. Further terms make up for a step that is long and cannot be shortened. */
    static List<ShortRun> own(double step, boolean fixed) {
        return (fixed ? Stream.of(STEPS, 2 * STEPS, 4 * STEPS) : Stream.of(STEPS))
                .map(steps -> new ShortRun(step, steps))
                .toList();
    }

    /** Returns runs in shorter steps, and then in longer ones, for a solver that moves only at every few of its own. */
    static List<ShortRun> others(double step) {
        return DoubleStream.of(0.25, 0.0625, 0.01, 0.001, 2, 5, 10, 100)
                .mapToObj(multiple -> new ShortRun(multiple * step, STEPS))
                .toList();
    }

    /** Starts the FMU anew from states that are followed by the driven variables, and returns nothing if it gives up. */
    Optional<Estimate> fresh(Starter fmu, double[] whole) {
        fmu.start(whole);
        return run(fmu, Arrays.copyOf(whole, fmu.states().length)).map(this::estimate);
    }

    /** Returns the present state, and those after each of the next steps. */
    Optional<List<double[]>> run(Starter fmu, double[] from) {
        List<double[]> states = new ArrayList<>(List.of(from));
        while (states.size() <= steps) {
            Optional<double[]> next = fmu.step(length);
            if (next.isEmpty()) {
                return Optional.empty();
            }
            states.add(next.get());
        }
        return Optional.of(states);
    }

    Estimate estimate(List<double[]> states) {
        int dimension = states.get(0).length;
        Estimate estimate = new Estimate(new double[dimension], new double[dimension]);
        for (int k = 0; k < dimension; k++) {
            int state = k;
            double[] differences = states.stream().mapToDouble(x -> x[state]).toArray();
            for (int order = 1; order <= steps; order++) {
                for (int i = 0; i <= steps - order; i++) {
                    differences[i] = differences[i + 1] - differences[i];
                }
                estimate.rates()[k] += (order % 2 == 0 ? -1 : 1) * differences[0] / (order * length);
            }
            estimate.doubts()[k] = Math.abs(differences[0]) / (steps * length);
        }
        return estimate;
    }
}
