package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.core.data.DataSupport;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.PhaseVariables;
import io.basin.field.estimate.Timeline;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The smoothed states and derivatives of an estimate, as samples for the stages that take such. */
final class EstimatedStates {
    /** Later stages get about so many at the most, in blocks of so many instants. */
    private static final int MOST = 1 << 15;

    private static final int BLOCK = 64;

    /** The distance between samples along the path, in scaled states. */
    private static final double SPACING = 0.02;

    /** A place that holds this share of a log was surely visited, as when rest lies at a wall. */
    private static final double DWELLING = 0.01;

    private final Estimate estimate;
    private final Samples samples;
    private final int[] stretches;

    /** Takes the user's domain, in scaled states. */
    EstimatedStates(Estimate estimate, Optional<Box> domain) {
        this.estimate = estimate;
        Timeline timeline = estimate.timeline();
        Points states = estimate.sites().firstAxes(estimate.variables().states());
        int[] usable = Arrays.stream(estimate.known())
                .filter(i -> domain.map(box -> box.contains(states.point(i))).orElse(true))
                .toArray();
        int[] numbers = new int[usable.length];
        for (int j = 1; j < usable.length; j++) {
            numbers[j] = numbers[j - 1] + (usable[j] == usable[j - 1] + 1 && timeline.continues(usable[j]) ? 0 : 1);
        }
        // Blocks are kept whole, since a chord across skipped instants would leave the path.
        int stride = (usable.length + MOST - 1) / MOST;
        int[] some = Indices.where(usable.length, j -> j / BLOCK % stride == 0);
        Arrays.setAll(numbers, j -> numbers[j] + (stride > 1 ? j / BLOCK : 0));
        this.stretches = Arrays.stream(some).map(j -> numbers[j]).toArray();
        this.samples = at(estimate, Arrays.stream(some).map(j -> usable[j]).toArray());
    }

    /** Returns the samples at some instants. Their derivatives are the field's, with the process noise that the readings suggest. */
    static Samples at(Estimate estimate, int[] instants) {
        PhaseVariables variables = estimate.variables();
        int d = variables.states();
        int[] velocities = IntStream.range(0, variables.arguments())
                .map(k -> k < d ? variables.velocity(k) : k)
                .toArray();
        return new Samples(
                estimate.sites().select(instants),
                estimate.derivatives().select(instants).withAxes(Points.zeros(velocities.length - d, instants.length)),
                Points.filled(velocities.length, instants.length, 1),
                Points.NONE,
                estimate.timeline().origins(instants),
                velocities);
    }

    Samples samples() {
        return samples;
    }

    /** Returns the rule by which a state is near data if it is near the path. */
    DataSupport support(Box box) {
        Points states = samples.sites().firstAxes(box.dimension());
        if (estimate.timeline().recording().isMap()) {
            return new DataSupport(states.toMatrix(), samples.runs(), box);
        }
        List<double[]> path = new ArrayList<>();
        IntStream.Builder numbers = IntStream.builder();
        for (int i = 0; i < states.size(); i++) {
            Vector from = Vector.of(states.point(i));
            Vector to = Vector.of(states.point(i + 1 < states.size() && stretches[i + 1] == stretches[i] ? i + 1 : i));
            int parts = 1
                    + (int) (Loops.norm(Vector.of(from.size(), k -> to.get(k) - from.get(k))
                                    .toArray())
                            / SPACING);
            for (int part = 0; part < parts; part++) {
                double share = (double) part / parts;
                path.add(Vector.of(from.size(), k -> from.get(k) + share * (to.get(k) - from.get(k)))
                        .toArray());
                numbers.add(stretches[i]);
            }
        }
        return new DataSupport(
                Points.of(box.dimension(), path).toMatrix(), numbers.build().toArray(), box);
    }

    /** Returns samples that are evenly spaced along the path, so that a long rest counts no more than a short one. */
    Samples alongThePath() {
        Points states = samples.sites().firstAxes(estimate.variables().states());
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0, last = -1; i < states.size(); i++) {
            if (last < 0 || states.distance(i, last) > SPACING) {
                kept.add(i);
                last = i;
            }
        }
        return samples.select(kept.build().toArray());
    }

    /** Returns the smallest box around the states, less some noise on each side. The outermost of many estimates lies beyond the true states. */
    Box visited(Vector noise) {
        Box box = StateChecks.box(samples);
        IntFunction<double[]> axis = samples.sites()::axis;
        return new Box(
                Vector.of(
                        noise.size(),
                        k -> Math.min(box.lower().get(k) + noise.get(k), Indices.quantile(axis.apply(k), DWELLING))),
                Vector.of(
                        noise.size(),
                        k -> Math.max(
                                box.upper().get(k) - noise.get(k), Indices.quantile(axis.apply(k), 1 - DWELLING))));
    }
}
