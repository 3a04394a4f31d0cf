package io.basin.field.estimate;

import io.basin.api.Vector;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The noise of each column, on the scaled states. Each variance is that at rest, and grows in proportion to 1 + growth · speed².
 * So do the errors from a clock's jitter or an uneven encoder, and most forces that a model misses.
 *
 * @param white the variance of what is new in each row
 * @param sensorGrowth the growth of the sensor's noise
 * @param process the intensity of the white noise that drives the column's learned derivative
 * @param processGrowth its growth
 * @param lasting the variance of the sensor's noise that has a memory; or no entries, if there is none
 * @param memory the time in which that noise's correlation falls to 1 / e
 */
public record NoiseModel(
        Vector white, Vector sensorGrowth, Vector process, Vector processGrowth, Vector lasting, Vector memory) {
    /** Neither its memory nor fast motion adds more than this share of the range to a sensor's noise. The readings so always hold the state. */
    static final double LOUDEST = 0.05;

    /** Returns a model in which all noise has one growth. */
    static NoiseModel of(Vector white, Vector process, double growth, Vector lasting, Vector memory) {
        Vector each = Vector.of(white.size(), c -> growth);
        return new NoiseModel(white, each, process, each, lasting, memory);
    }

    /** Returns the factor by which the variance of a column's sensor is above that at rest, at the square of some speed. */
    double loudness(int column, double square) {
        double atRest = white.get(column) + (hasMemory() ? lasting.get(column) : 0);
        return 1 + Math.min(square * sensorGrowth.get(column), LOUDEST * LOUDEST / atRest);
    }

    public boolean hasMemory() {
        return lasting.size() > 0;
    }

    /** Returns the logarithms of all its numbers, in their order. */
    double[] logarithms() {
        return Stream.of(white, sensorGrowth, process, processGrowth, lasting, memory)
                .flatMapToDouble(Vector::stream)
                .map(Math::log)
                .toArray();
    }

    /** Returns the model of the same form that has these logarithms. */
    NoiseModel with(double[] logarithms) {
        int c = white.size();
        IntFunction<Vector> part =
                j -> Vector.of(j * c < logarithms.length ? c : 0, k -> Math.exp(logarithms[j * c + k]));
        return new NoiseModel(part.apply(0), part.apply(1), part.apply(2), part.apply(3), part.apply(4), part.apply(5));
    }
}
