package io.basin.field.scan;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Compares late data with early, and each run with the others. A part of the data shows a change if an affine function
 * explains most of its residuals, and the other samples at the same states do not share it.
 */
public final class ChangeScan {
    /** The chance that noise alone shows a change. */
    private static final double FALSE_ALARM = 0.002;

    /** A part needs this many samples for each term. */
    private static final int SAMPLES_PER_TERM = 4;

    /** A part is judged by at most this many of its samples, and compared with at most as many others. */
    private static final int MOST_SAMPLES = 8192;

    private static final int COMPARED = 512;

    /** Huber's limit, in standard deviations. With it the fit follows most of a part, and not a brief disturbance. */
    private static final double HUBER = 1.5;

    private static final int REWEIGHTINGS = 20;

    /** A term counts if it stands out by this many standard deviations: the others would only be extrapolated noise. */
    private static final double TERM = 3;

    private final Samples samples;
    private final Points residuals;
    private final Points deviations;

    /**
     * A part of the data whose field differs from the fit.
     *
     * @param component in which component
     * @param difference by how much: a constant, and then a slope along each state
     * @param size the root mean square of that, over all samples
     * @param score how many standard deviations it stands out by
     * @param firstRow the row at which the part starts
     * @param toTheEnd whether it lasts to the end of the data, and not just of its run
     */
    public record Change(int component, Vector difference, double size, double score, int firstRow, boolean toTheEnd) {}

    /** The samples from one row to below another. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Part(int[] members, int fromRow, int toRow) {}

    private ChangeScan(Samples samples, Points residuals, Points deviations) {
        this.samples = samples;
        this.residuals = residuals;
        this.deviations = deviations;
    }

    /** Returns the changes, of which several may be the same one, seen in different parts. */
    public static List<Change> of(Samples samples, Points residuals, Points deviations, Work work) {
        ChangeScan scan = new ChangeScan(samples, residuals, deviations);
        List<Part> parts = scan.parts();
        int[] unknown = samples.unknown();
        ChiSquared chance = new ChiSquared(samples.dimension() + 1, FALSE_ALARM / unknown.length / (parts.size() + 1));
        return Arrays.stream(unknown)
                .boxed()
                .flatMap(k -> parts.stream().flatMap(part -> {
                    work.checkpoint();
                    return scan.change(part, k, chance).stream();
                }))
                .toList();
    }

    /** Returns the last half of the samples, the last quarter and so on, and each run. */
    private List<Part> parts() {
        int[] rows = samples.origins().rows();
        int n = rows.length;
        int least = SAMPLES_PER_TERM * (samples.dimension() + 1);
        int[] inOrder = samples.hasRuns() ? IntStream.range(0, n).toArray() : byRow(rows);
        List<Part> parts = new ArrayList<>();
        for (int size = n / 2; size >= least; size /= 2) {
            parts.add(part(inOrder, n - size, n));
        }
        int[] runs = samples.runs();
        for (int from = 0, to = 0; from < runs.length; from = to) {
            while (to < n && runs[to] == runs[from]) {
                to++;
            }
            if (to - from >= least && to - from < n) {
                parts.add(part(inOrder, from, to));
            }
        }
        return parts;
    }

    /** Unrelated samples have a row each, so they can be put in order by their place. */
    private static int[] byRow(int[] rows) {
        int[] places = new int[Arrays.stream(rows).max().orElseThrow() + 1];
        for (int i = 0; i < rows.length; i++) {
            places[rows[i]] = i + 1;
        }
        return Arrays.stream(places)
                .filter(place -> place > 0)
                .map(place -> place - 1)
                .toArray();
    }

    private Part part(int[] inOrder, int from, int to) {
        int[] rows = samples.origins().rows();
        return new Part(
                Arrays.stream(Indices.spread(to - from, MOST_SAMPLES))
                        .map(i -> inOrder[from + i])
                        .toArray(),
                rows[inOrder[from]],
                to == inOrder.length ? Integer.MAX_VALUE : rows[inOrder[to]]);
    }

    private Optional<Change> change(Part part, int k, ChiSquared chance) {
        int[] members = part.members();
        Points sites = samples.sites().select(members);
        double[] weights = Arrays.stream(members)
                .mapToDouble(i -> 1 / deviations.get(i, k))
                .toArray();
        double[] scores = Arrays.stream(members)
                .mapToDouble(i -> residuals.get(i, k) / deviations.get(i, k))
                .toArray();
        AffineBasis basis = new AffineBasis(sites, weights, sites.dimension());
        double[] limited = basis.project(
                Arrays.stream(scores).map(PooledResiduals::limited).toArray());
        if (chance.excess(Loops.dot(limited, limited), basis.size()) <= 0) {
            return Optional.empty();
        }
        double[] coordinates = basis.project(weighted(robustFit(sites, weights, scores), sites, weights));
        // The part's own scatter counts, in case it is noisier than the rest.
        double[] left = basis.values(coordinates);
        Arrays.setAll(left, j -> PooledResiduals.limited(scores[j] - left[j]));
        double scatter = Math.max(1, Loops.norm(left) / Math.sqrt(left.length - basis.size()));
        Arrays.setAll(coordinates, j -> Math.abs(coordinates[j]) > TERM * scatter ? coordinates[j] : 0);
        double score = Loops.norm(coordinates) / scatter;
        double[] difference = basis.coefficients(coordinates);
        if (chance.excess(score * score, basis.size()) <= 0 || !contradicted(part, k, difference)) {
            return Optional.empty();
        }
        return Optional.of(new Change(
                k,
                Vector.of(difference),
                size(difference, samples.sites()),
                score,
                part.fromRow(),
                part.toRow() == Integer.MAX_VALUE));
    }

    /** Returns the root mean square of an affine function over some sites. */
    static double size(double[] function, Points sites) {
        double[] values = values(function, sites.select(Indices.spread(sites.size(), COMPARED)));
        return Loops.norm(values) / Math.sqrt(values.length);
    }

    private static double[] robustFit(Points sites, double[] weights, double[] scores) {
        double[] fit = new double[sites.dimension() + 1];
        for (int pass = 0; pass < REWEIGHTINGS; pass++) {
            double[] explained = weighted(fit, sites, weights);
            double[] reweighted = new double[weights.length];
            double[] targets = new double[weights.length];
            for (int j = 0; j < weights.length; j++) {
                double factor = Math.sqrt(HUBER / Math.max(HUBER, Math.abs(scores[j] - explained[j])));
                reweighted[j] = factor * weights[j];
                targets[j] = factor * scores[j];
            }
            AffineBasis basis = new AffineBasis(sites, reweighted, sites.dimension());
            fit = basis.coefficients(basis.project(targets));
        }
        return fit;
    }

    private static double[] values(double[] function, Points sites) {
        double[] values = new double[sites.size()];
        Arrays.fill(values, function[0]);
        for (int k = 0; k < sites.dimension(); k++) {
            Loops.addScaled(function[k + 1], sites.axis(k), values);
        }
        return values;
    }

    private static double[] weighted(double[] function, Points sites, double[] weights) {
        double[] weighted = new double[weights.length];
        Loops.addProduct(1, weights, values(function, sites), weighted);
        return weighted;
    }

    /** Says whether other samples visit most of a part's states, and differ from it there by more than half of its difference. */
    private boolean contradicted(Part part, int k, double[] difference) {
        int[] rows = samples.origins().rows();
        int[] others = Arrays.stream(Indices.spread(rows.length, 2 * MOST_SAMPLES))
                .filter(i -> rows[i] < part.fromRow() || rows[i] >= part.toRow())
                .toArray();

        int[] members = Arrays.stream(Indices.spread(part.members().length, COMPARED))
                .map(j -> part.members()[j])
                .toArray();
        Points own = samples.sites().select(members);
        int[] counterparts =
                Counterparts.of(own, samples.sites().select(others)).orElse(new int[0]);
        double[] expected = values(difference, own);
        double found = 0;
        double whole = 0;
        for (int j = 0; j < counterparts.length; j++) {
            if (counterparts[j] >= 0) {
                int other = others[counterparts[j]];
                double variance = deviations.get(other, k) * deviations.get(other, k)
                        + deviations.get(members[j], k) * deviations.get(members[j], k);
                double limit = 2 * Math.abs(expected[j]) + Measurements.Scores.LIMIT * Math.sqrt(variance);
                double weight = expected[j] / variance;
                found += weight
                        * Math.max(-limit, Math.min(limit, residuals.get(members[j], k) - residuals.get(other, k)));
                whole += weight * expected[j];
            }
        }
        return 2 * found > whole;
    }
}
