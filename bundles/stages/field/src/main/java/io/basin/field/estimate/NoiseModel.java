package io.basin.field.estimate;

import io.basin.api.Vector;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The noise of each column and of each chain of states, on the scaled states. Each variance is that at rest, and grows in proportion to 1 + growth · speed².
 * So do the errors from a clock's jitter or an uneven encoder, and most forces that a model misses.
 *
 * @param white the variance of what is new in each row
 * @param sensorGrowth the growth of the sensor's noise
 * @param process the intensity of the white noise that drives a chain's last derivative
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
        return new NoiseModel(
                white,
                Vector.of(white.size(), c -> growth),
                process,
                Vector.of(process.size(), c -> growth),
                lasting,
                memory);
    }

    /** Returns the factor by which the variance of a column's sensor is above that at rest, at the square of some speed. */
    double loudness(int column, double square) {
        double atRest = white.get(column) + (hasMemory() ? lasting.get(column) : 0);
        return 1 + Math.min(square * sensorGrowth.get(column), LOUDEST * LOUDEST / atRest);
    }

    /** Returns the same with the process noise of one chain multiplied by a factor. */
    NoiseModel withProcess(int chain, double factor) {
        return new NoiseModel(
                white,
                sensorGrowth,
                Vector.of(process.size(), c -> process.get(c) * (c == chain ? factor : 1)),
                processGrowth,
                lasting,
                memory);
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
        PrimitiveIterator.OfDouble numbers =
                Arrays.stream(logarithms).map(Math::exp).iterator();
        UnaryOperator<Vector> next = old -> Vector.of(old.size(), k -> numbers.nextDouble());
        return new NoiseModel(
                next.apply(white),
                next.apply(sensorGrowth),
                next.apply(process),
                next.apply(processGrowth),
                next.apply(lasting),
                next.apply(memory));
    }
}
