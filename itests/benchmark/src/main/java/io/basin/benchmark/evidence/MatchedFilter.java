package io.basin.benchmark.evidence;

import io.basin.api.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The evidence for a feature: the distance, in standard deviations of the noise, from the noise-free data to the
 * nearest data that the system could give without it. The best test, which knows both the base system and the feature,
 * stands that far from zero on average. Each sample has an energy e, the sum of its components' squared distances.
 *
 * <ul>
 *   <li>For pairs the distance of a component is feature / noise.
 *   <li>For runs the noise is on the states, and nobody knows where a run truly began. So each whole run is compared
 *       with the base system's trajectory that is nearest to it in least squares. A lasting displacement counts in every
 *       row that shows it, and whatever another start would explain does not count.
 *   <li>With drift the comparison is with the constant damping that fits best, since only change is evidence of drift.
 * </ul>
 *
 * @param strength √(Σ e)
 * @param carriers (Σ e)² / Σ e², the number of samples that carry the feature
 */
record MatchedFilter(double strength, double carriers) {
    static MatchedFilter of(Recording recording, Vector noise) {
        double share = recording.onset().drifts() ? bestShare(recording, noise) : 0;
        double[] energies = energies(recording, noise, share);
        double total = Arrays.stream(energies).sum();
        return new MatchedFilter(Math.sqrt(total), total > 0 ? total * total / States.dot(energies, energies) : 0);
    }

    /** The energy is quadratic in the share for pairs, and nearly so for runs, which a narrower parabola mends. */
    private static double bestShare(Recording recording, Vector noise) {
        DoubleUnaryOperator energy =
                share -> Arrays.stream(energies(recording, noise, share)).sum();
        return vertex(energy, vertex(energy, 0.5, 0.5), 0.05);
    }

    private static double vertex(DoubleUnaryOperator f, double middle, double spacing) {
        double below = f.applyAsDouble(middle - spacing);
        double above = f.applyAsDouble(middle + spacing);
        return middle - spacing * (above - below) / (2 * (above + below - 2 * f.applyAsDouble(middle)));
    }

    private static double[] energies(Recording recording, Vector noise, double share) {
        Flow steady = new Flow(recording.latest().base(), recording.latest().feature(), share);
        if (recording.pairs()) {
            return recording.runs().stream()
                    .flatMap(List::stream)
                    .map(sample -> States.plus(
                            sample.derivative(), -1, steady.field(sample.state().toArray())))
                    .mapToDouble(difference -> Vector.of(noise.size(), k -> difference[k] / noise.get(k)).stream()
                            .map(z -> z * z)
                            .sum())
                    .toArray();
        }
        return recording.runs().stream()
                .map(run -> new NearestTrajectory(
                        steady, run.stream().map(Recording.Sample::state).toList(), noise))
                .flatMapToDouble(nearest -> Arrays.stream(nearest.energies()))
                .toArray();
    }
}
