package io.basin.field.estimate;

import io.basin.core.data.Recording;
import io.basin.core.dynamics.InputSignal;
import java.util.function.UnaryOperator;

/**
 * Brings an estimate to its greatest likelihood, and adds the parts of the model that the likelihood asks for.
 *
 * @param step a Gauss–Newton step in the field's coefficients or parameters
 */
record Refinement(UnaryOperator<Estimate> step) {
    private static final int MOST_STEPS = 10;

    /** A gain of log likelihood for each reading that is not worth another step, and a loss that is no divergence. */
    private static final double SETTLED = 2e-4;

    private static final double SETBACK = 0.01;

    /** Leaving out the worst interruptions lowers the noise, and uncovers smaller ones. */
    private static final int UNMASKINGS = 3;

    /** An input's delay is sought up to so many radians of the motion, and to this share of a row. */
    static final double LONGEST_DELAY = 2;

    static final double FINEST_DELAY = 0.1;

    /** Returns the loss of log likelihood up to which a step from an estimate is taken. */
    static double slack(Estimate from) {
        return SETBACK * from.filtered.innovations().count(0, from.timeline().size()) + Estimator.CLEAR_GAIN;
    }

    /** Finds how the inputs act, what to leave out, and whether the noise has a memory. */
    Estimate completed(Estimate start) {
        return withMemory(uninterrupted(withSignal(start)));
    }

    /** Takes steps for as long as they gain. */
    Estimate settled(Estimate start) {
        Estimate estimate = start;
        double enough = 1 + SETTLED * start.timeline().size();
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            double before = estimate.logLikelihood();
            estimate = step.apply(estimate);
            // The first step in another basis may lose what the old one had overfitted.
            double gain = estimate.logLikelihood() - before;
            if ((steps == 0 ? Math.abs(gain) : gain) < enough) {
                Estimate loud = estimate.withLoudSensors();
                if (loud.logLikelihood() < estimate.logLikelihood() + Estimator.CLEAR_GAIN) {
                    break;
                }
                estimate = loud;
            }
        }
        return estimate;
    }

    /** Leaves out the spikes and the disturbances. */
    Estimate uninterrupted(Estimate start) {
        Estimate estimate = start;
        for (int round = 0; round < UNMASKINGS; round++) {
            Estimate quiet =
                    Forecasts.of(estimate).stream().anyMatch(column -> column.unexplained() > Forecasts.MATERIAL)
                            ? estimate.withQuietNoise()
                            : estimate;
            Estimate beyondQuiet = quiet.withoutInterruptions();
            // What most of a log shares is its noise, however quiet the rest is.
            Estimate without = beyondQuiet.disturbedShare() > Estimator.MOST_DISTURBED
                    ? estimate.withoutInterruptions()
                    : beyondQuiet;
            if (without.interruptions().equals(estimate.interruptions()) || without.known().length == 0) {
                break;
            }
            estimate = settled(without);
        }
        return estimate;
    }

    /** Finds whether the inputs are held or smooth, and how late they act. */
    private Estimate withSignal(Estimate start) {
        Recording recording = start.timeline().recording();
        if (recording.isMap() || recording.hasSteadyInputs()) {
            return start;
        }
        LogScales scales = start.scales();
        Estimate prompt = likelier(start, settled(start.with(new InputSignal(false, 0))), 0);
        Estimate best = prompt;
        double longest = LONGEST_DELAY / scales.rate();
        double move = scales.interval() / 2;
        // The moves double for as long as they gain, and then halve.
        for (boolean growing = true; move > FINEST_DELAY * scales.interval(); move *= growing ? 2 : 0.5) {
            Estimate before = best;
            for (double delay : growing
                    ? new double[] {before.signal().delay() + move}
                    : new double[] {
                        before.signal().delay() + move, before.signal().delay() - move
                    }) {
                if (delay >= 0 && delay <= longest) {
                    best = likelier(
                            best,
                            step.apply(
                                    before.with(new InputSignal(before.signal().held(), delay))),
                            0);
                }
            }
            growing &= !best.equals(before);
        }
        return likelier(prompt, settled(best), Estimator.CLEAR_GAIN);
    }

    /** Gives the sensors' noise a memory, if the likelihood asks for one. */
    private Estimate withMemory(Estimate start) {
        return likelier(start, settled(start.withMemory()), Estimator.CLEAR_GAIN);
    }

    static Estimate likelier(Estimate first, Estimate second, double gain) {
        return second.logLikelihood() > first.logLikelihood() + gain ? second : first;
    }
}
