package io.basin.core.innovations;

import io.basin.api.Vector;
import io.basin.core.dynamics.Anomaly;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a field leaves of some data, as measurements of its error that are independent and have the variance 1. An instant is a
 * step of a log, a sample of the derivative, or a group of such samples. A column is a learned component.
 *
 * @param sites the scaled states and inputs at each instant
 * @param rates the field there
 * @param components for each column, the state whose derivative it is
 * @param axes those along which the instants show places; or none, if they serve only to compare times
 * @param scores by column, the derivative of the log likelihood in a change of the field at each instant
 * @param spreads the standard deviation of each score, or 0 where an instant was left out
 * @param steps the time for which each instant's field acts on the next state; or zeros, for samples
 * @param counts how many samples or steps each instant stands for
 * @param chronology when they were measured, unless each mixes many times
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is never compared.
public record Innovations(
        Points sites,
        Points rates,
        List<Integer> components,
        List<Integer> axes,
        Points scores,
        Points spreads,
        double[] steps,
        double[] counts,
        Optional<Chronology> chronology,
        Regression regression) {
    /** A feature may reach to the next data. No wider gap between data is bridged anyway. */
    private static final double WIDEST_GAP = 0.1;

    public Innovations with(Regression other) {
        return new Innovations(sites, rates, components, axes, scores, spreads, steps, counts, chronology, other);
    }

    public int size() {
        return sites.size();
    }

    /** Returns the number of states, without the inputs. */
    public int states() {
        return rates.dimension();
    }

    /** Returns all the columns. */
    public List<Integer> columns() {
        return IntStream.range(0, components.size()).boxed().toList();
    }

    /** Returns the instants that were not left out. */
    public int[] known() {
        return Indices.where(size(), i -> spreads.get(i, 0) > 0);
    }

    /** Says whether the instants are steps along runs, and not samples. */
    public boolean areSteps() {
        return Arrays.stream(steps).anyMatch(step -> step > 0);
    }

    /** Says whether the step from the instant before ends at this one. */
    public boolean follows(int instant) {
        return instant > 0 && instant < size() && steps[instant - 1] > 0;
    }

    /** Counts the separate looks that some rising instants take at a place: each sample, or each pass of a run. */
    public double looks(int[] instants) {
        return IntStream.range(0, instants.length)
                .filter(j -> j == 0 || instants[j] > instants[j - 1] + 1 || !follows(instants[j]))
                .mapToDouble(j -> counts[instants[j]])
                .sum();
    }

    /** Returns the ball that reaches from the centre of an anomaly to the data around it, which did not show it. A slab stays as it is. */
    public Anomaly widened(Anomaly anomaly) {
        List<Integer> own = axes.stream().filter(k -> k < states()).toList();
        if (own.stream().anyMatch(k -> anomaly.sharpness().get(k) == 0)) {
            return anomaly;
        }
        double[] squares = new double[size()];
        for (int k : own) {
            Arrays.setAll(
                    squares,
                    i -> squares[i]
                            + Math.pow(sites.get(i, k) - anomaly.centre().get(k), 2));
        }
        // A run counts where it comes closest. It is a line, so that fewer runs than samples surround a place.
        double square = Arrays.stream(known())
                .filter(i -> !(follows(i) && squares[i - 1] < squares[i])
                        && !(follows(i + 1) && squares[i + 1] <= squares[i]))
                .filter(i -> anomaly.weight(sites, i) < 0.5)
                .mapToDouble(i -> squares[i])
                .sorted()
                .skip(own.size() - (areSteps() ? 1 : 0))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        double gap = Math.min(WIDEST_GAP, Math.sqrt(square));
        return new Anomaly(
                anomaly.centre(),
                Vector.of(
                        anomaly.sharpness().size(),
                        k -> Math.min(anomaly.sharpness().get(k), 1 / gap)),
                anomaly.deviation(),
                anomaly.residual(),
                anomaly.samples(),
                anomaly.score());
    }
}
