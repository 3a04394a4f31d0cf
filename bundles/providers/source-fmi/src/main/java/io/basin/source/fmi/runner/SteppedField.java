package io.basin.source.fmi.runner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An FMU that has its own solver, as a field: the derivative is that of a short run. A first difference would add
 * damping that is not there, so the run has four steps. Long runs show whether the states are all that it remembers.
 */
final class SteppedField {
    private static final int STEPS = 4;

    /** Multiples of the suggested step, in the order in which they are tried. */
    private static final double[] MULTIPLES = {1, 0.25, 0.0625, 0.01, 0.001, 2, 5, 10, 100};

    /** Shares of the derivative that the last term of its series may be: for a step to be kept, and to be usable. */
    private static final double GOOD = 1e-4;

    private static final double USABLE = 1e-2;

    /** A run goes on as a fresh one would, to this share of the largest derivative. */
    private static final double SAME = 2e-3;

    private static final int TRIALS = 8;
    private static final int MOST_STEPS = 20_000;

    /** A derivative, and the size of the last term of its series. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Estimate(double[] rates, double[] doubts) {}

    private final Starter fmu;
    private final int dimension;
    private final double suggested;
    private final double[] scale;
    private final DoubleSummaryStatistics[] asked;
    private double step;
    private long answers;

    SteppedField(Starter fmu, double suggested) {
        this.fmu = fmu;
        this.suggested = suggested;
        dimension = fmu.states().length;
        scale = new double[dimension];
        asked = Stream.generate(DoubleSummaryStatistics::new).limit(dimension).toArray(DoubleSummaryStatistics[]::new);
    }

    /** Returns the derivatives at a block of states, which are NaN where there are none. Both are given row by row. */
    double[] at(double[] block) {
        int width = fmu.width();
        List<double[]> rows = IntStream.range(0, block.length / width)
                .mapToObj(i -> Arrays.copyOfRange(block, i * width, (i + 1) * width))
                .toList();
        if (step == 0) {
            step = chooseStep(
                    rows.stream().filter(SwitchedField::finite).limit(TRIALS).toList());
        }
        double[] derivatives = new double[block.length];
        Arrays.fill(derivatives, Double.NaN);
        List<double[]> due = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            Optional<Estimate> estimate = SwitchedField.finite(row) ? fresh(row, step) : Optional.empty();
            if (estimate.isPresent()) {
                System.arraycopy(Arrays.copyOf(estimate.get().rates(), width), 0, derivatives, i * width, width);
                for (int k = 0; k < dimension; k++) {
                    scale[k] = Math.max(scale[k], Math.abs(estimate.get().rates()[k]));
                    asked[k].accept(row[k]);
                }
                if (++answers <= TRIALS || Long.bitCount(answers) == 1) {
                    due.add(row);
                }
            }
        }
        due.forEach(this::follow);
        return derivatives;
    }

    private double chooseStep(List<double[]> states) {
        double best = suggested;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MULTIPLES.length && least > GOOD; i++) {
            double length = MULTIPLES[i] * suggested;
            List<Estimate> estimates = states.stream()
                    .flatMap(state -> fresh(state, length).stream())
                    .toList();
            double doubt = IntStream.range(0, dimension)
                    .mapToDouble(k ->
                            estimates.stream().mapToDouble(e -> e.doubts()[k]).sum()
                                    / estimates.stream()
                                            .mapToDouble(e -> Math.abs(e.rates()[k]))
                                            .sum())
                    .filter(share -> !Double.isNaN(share))
                    .max()
                    .orElse(Double.POSITIVE_INFINITY);
            best = doubt < least ? length : best;
            least = Math.min(least, doubt);
        }
        if (least > USABLE && Double.isFinite(least)) {
            throw new Refusal("it offers only co-simulation, and no step from " + (float) (suggested / 1000) + " to "
                    + (float) (100 * suggested)
                    + " shows a smooth motion. Export it for model exchange, or with a shorter step for its solver.");
        }
        return best;
    }

    private Optional<Estimate> fresh(double[] whole, double length) {
        fmu.start(whole);
        return run(Arrays.copyOf(whole, dimension), length).map(states -> estimate(states, length));
    }

    /** Returns the present state, and those after each of the next steps. */
    private Optional<List<double[]>> run(double[] from, double length) {
        List<double[]> states = new ArrayList<>(List.of(from));
        while (states.size() <= STEPS) {
            Optional<double[]> next = fmu.step(length);
            if (next.isEmpty()) {
                return Optional.empty();
            }
            states.add(next.get());
        }
        return Optional.of(states);
    }

    /** Sums Newton's series Δ − Δ²/2 + Δ³/3 − Δ⁴/4. */
    private Estimate estimate(List<double[]> states, double length) {
        Estimate estimate = new Estimate(new double[dimension], new double[dimension]);
        for (int k = 0; k < dimension; k++) {
            int state = k;
            double[] differences = states.stream().mapToDouble(x -> x[state]).toArray();
            for (int order = 1; order <= STEPS; order++) {
                for (int i = 0; i <= STEPS - order; i++) {
                    differences[i] = differences[i + 1] - differences[i];
                }
                estimate.rates()[k] += (order % 2 == 0 ? -1 : 1) * differences[0] / (order * length);
            }
            estimate.doubts()[k] = Math.abs(differences[0]) / (STEPS * length);
        }
        return estimate;
    }

    /** Runs on while among the states that were asked, and at ever longer times compares the motion with a fresh start's. */
    private void follow(double[] whole) {
        fmu.start(whole);
        List<List<double[]>> visits = new ArrayList<>();
        double[] state = Arrays.copyOf(whole, dimension);
        long runs = (long) Math.min(MOST_STEPS, Math.max(fmu.duration() / step, 4 * STEPS)) / STEPS;
        for (long count = 0; count <= runs && (count < 2 || isAmongTheAsked(state)); count++) {
            Optional<List<double[]>> states = run(state, step);
            if (states.isEmpty()) {
                break;
            }
            if (Long.bitCount(count) == 1 || count == runs) {
                visits.add(states.get());
            }
            state = states.get().get(STEPS);
        }
        visits.forEach(visit -> compare(visit, whole));
    }

    private boolean isAmongTheAsked(double[] state) {
        return IntStream.range(0, dimension)
                .allMatch(k -> asked[k].getMin() <= state[k] && state[k] <= asked[k].getMax());
    }

    private void compare(List<double[]> visit, double[] whole) {
        double[] again = whole.clone();
        System.arraycopy(visit.get(0), 0, again, 0, dimension);
        Estimate running = estimate(visit, step);
        if (fresh(again, step)
                .filter(fresh -> IntStream.range(0, dimension)
                        .anyMatch(k -> Math.abs(fresh.rates()[k] - running.rates()[k]) > SAME * scale[k]))
                .isPresent()) {
            throw Refusal.notAField(
                    "it moves on from " + fmu.place(again)
                            + " in another way when it has run there than when it starts there. So it has a state that cannot be set, or depends on time",
                    "Export it for model exchange, or with each state as an output and a parameter for its start value.");
        }
    }
}
