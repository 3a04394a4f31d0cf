package io.basin.source.fmi.runner;

import io.basin.source.fmi.protocol.ModelDescription;
import io.basin.source.fmi.runner.ShortRun.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An FMU that has its own solver, as a field: the derivative is that of a {@link ShortRun}. Long runs show whether the
 * states are all that it remembers.
 */
final class SteppedField {
    /** A run goes on as a fresh one would, to this share of the largest derivative. */
    private static final double SAME = 2e-3;

    private static final int TRIALS = 8;
    private static final int MOST_STEPS = 20_000;

    private final Starter fmu;
    private final int dimension;
    private final ModelDescription.Stepping stepping;
    private final double[] scale;
    private final DoubleSummaryStatistics[] asked;
    private @Nullable StepChoice choice;
    private long answers;

    SteppedField(Starter fmu, ModelDescription.Stepping stepping) {
        this.fmu = fmu;
        this.stepping = stepping;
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
        if (choice == null) {
            choice = new StepChoice(
                    fmu,
                    stepping,
                    rows.stream().filter(SwitchedField::finite).limit(TRIALS).toList());
        }
        StepChoice steps = choice;
        double[] derivatives = new double[block.length];
        Arrays.fill(derivatives, Double.NaN);
        List<double[]> due = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            Optional<Estimate> estimate = SwitchedField.finite(row) ? steps.at(row) : Optional.empty();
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
        due.forEach(row -> follow(row, steps.usual()));
        return derivatives;
    }

    /** Runs on while among the states that were asked, and at ever longer times compares the motion with a fresh start's. */
    private void follow(double[] whole, ShortRun run) {
        fmu.start(whole);
        List<List<double[]>> visits = new ArrayList<>();
        double[] state = Arrays.copyOf(whole, dimension);
        long runs = (long) Math.min(MOST_STEPS, Math.max(fmu.duration() / run.length(), 4 * run.steps())) / run.steps();
        for (long count = 0; count <= runs && (count < 2 || isAmongTheAsked(state)); count++) {
            Optional<List<double[]>> states = run.run(fmu, state);
            if (states.isEmpty()) {
                break;
            }
            if (Long.bitCount(count) == 1 || count == runs) {
                visits.add(states.get());
            }
            state = states.get().get(run.steps());
        }
        visits.forEach(visit -> compare(visit, whole, run));
    }

    private boolean isAmongTheAsked(double[] state) {
        return IntStream.range(0, dimension)
                .allMatch(k -> asked[k].getMin() <= state[k] && state[k] <= asked[k].getMax());
    }

    private void compare(List<double[]> visit, double[] whole, ShortRun run) {
        double[] again = whole.clone();
        System.arraycopy(visit.get(0), 0, again, 0, dimension);
        Estimate running = run.estimate(visit);
        if (run.fresh(fmu, again)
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
