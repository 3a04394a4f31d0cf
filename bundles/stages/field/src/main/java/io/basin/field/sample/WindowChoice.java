package io.basin.field.sample;

import io.basin.api.Vector;
import io.basin.core.data.Recording;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The window and the degree that give the field the least error. Noise averages out over the samples and truncation
 * does not, so the error is the truncation error squared, plus the variance shared among the samples of one parameter.
 *
 * @param length rows in a window
 * @param excess the polynomial's degree, less the order of the derivative
 * @param error that error, relative to the derivatives' mean square
 * @param noiseShare one sample's variance, on the same scale
 * @param decays for each channel, how much smaller each pair of degrees' correction is than the pair's before it
 */
record WindowChoice(int length, int excess, double error, double noiseShare, Vector decays) {
    private static final int[] EXCESSES = {4, 6};
    private static final int TRIAL_WINDOWS = 400;
    private static final double GROWTH = 1.25;

    /** About as many parameters as a smooth field has for each state. */
    private static final double PARAMETERS_PER_STATE = 15;

    /** Jumps and disturbances spoil a few windows of any length. They are left out of the means. */
    private static final double TRIMMED = 0.95;

    /** With more noise than this share of its mean square, a derivative is not worth having many samples of. */
    private static final double TOO_NOISY = 0.01;

    /** Even then, each state needs this many samples. */
    private static final int FEWEST_PER_STATE = 10;

    /** A field that is already known is told from another best by a few precise samples. */
    private static final int COMPARED_PER_STATE = 3;

    /** Returns the fewest samples that still show the shape of a field with this many states. */
    static int enoughSamples(int states) {
        return 75 * states * states;
    }

    /** Returns the shortest window for a degree of this excess. */
    static int shortest(int excess) {
        return excess + 5;
    }

    /**
     * Chooses for some channels together.
     *
     * @param noise the variance of each column's noise
     */
    static WindowChoice best(
            List<Recording.Stretch> stretches,
            List<Channel> targets,
            double[] noise,
            int states,
            Differentiator.Purpose purpose) {
        WindowChoice best = assess(stretches, targets, noise, states, shortest(EXCESSES[0]), EXCESSES[0]);
        int longest = stretches.stream().mapToInt(s -> s.times().size()).max().orElseThrow();
        for (int excess : EXCESSES) {
            double least = Double.POSITIVE_INFINITY;
            int needed = 0;
            for (int length = shortest(excess); length <= longest; length = (int) (GROWTH * length)) {
                if (count(stretches, length) < needed) {
                    break;
                }
                WindowChoice trial = assess(stretches, targets, noise, states, length, excess);
                // Far past the minimum a window spans several turns, and its small corrections mean nothing.
                if (trial.error > 4 * least) {
                    break;
                }
                least = Math.min(least, trial.error);
                // A filtered sensor's noise is not seen from row to row, and shows only in the error.
                needed = purpose == Differentiator.Purpose.COMPARING
                        ? COMPARED_PER_STATE * states
                        : Math.max(trial.noiseShare, trial.error) > TOO_NOISY
                                ? FEWEST_PER_STATE * states
                                : enoughSamples(states);
                best = trial.error < best.error ? trial : best;
            }
        }
        return best;
    }

    static int count(List<Recording.Stretch> stretches, int length) {
        return stretches.stream().mapToInt(s -> Window.count(s, length)).sum();
    }

    private static WindowChoice assess(
            List<Recording.Stretch> stretches,
            List<Channel> targets,
            double[] noise,
            int states,
            int length,
            int excess) {
        List<Window> windows = Window.some(stretches, length, TRIAL_WINDOWS);
        List<WindowFit> fits = windows.stream().map(w -> w.fit(excess + 2)).toList();
        double share = Math.min(1, PARAMETERS_PER_STATE * states / count(stretches, length));
        double[] decays = new double[targets.size()];
        double error = 0;
        double noiseShare = 0;
        for (int t = 0; t < decays.length; t++) {
            int column = targets.get(t).column();
            int order = targets.get(t).order();
            List<WindowFit.Curve> curves = IntStream.range(0, fits.size())
                    .filter(i -> fits.get(i).degree() >= order)
                    .mapToObj(i -> fits.get(i).curve(windows.get(i).stretch().states(), column, order + excess))
                    .toList();
            double signal = meanSquare(curves, c -> c.derivative(order)) + Double.MIN_NORMAL;
            double last = meanSquare(curves, c -> c.correction(order, 0));
            double before = meanSquare(curves, c -> c.correction(order, 1));
            decays[t] = last < before ? Math.sqrt(last / before) : 1;
            double precision = curves.stream()
                    .mapToDouble(c -> 1 / c.variance(order))
                    .average()
                    .orElse(0);
            double variance = noise[column] / precision;
            error += (decays[t] * decays[t] * last + share * variance) / signal;
            noiseShare = Math.max(noiseShare, variance / signal);
        }
        return new WindowChoice(length, excess, error, noiseShare, Vector.of(decays));
    }

    private static double meanSquare(List<WindowFit.Curve> curves, ToDoubleFunction<WindowFit.Curve> quantity) {
        return curves.stream()
                .mapToDouble(quantity)
                .map(x -> x * x)
                .sorted()
                .limit((long) Math.ceil(TRIMMED * curves.size()))
                .average()
                .orElse(0);
    }
}
