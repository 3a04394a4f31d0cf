package io.basin.field.estimate;

import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Loops;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the columns that are the velocity of another, and a coarser record of it than that column's own rows give. With such a
 * column as a state of its own, the whole field would be no better known than that column is.
 */
final class Velocities {
    /** The two differ by at most this share of the velocity, and by at most so many times its noise. */
    private static final double ALIKE = 0.02;

    private static final double WITHIN_NOISE = 2;

    /** The position gives the velocity this many times as precisely, at the pace of the motion. */
    private static final double FINER = 3;

    private Velocities() {}

    /** Returns the chains of states in which each such column follows its position. */
    static List<List<Integer>> chains(Estimate estimate) {
        PhaseVariables variables = estimate.variables();
        List<List<Integer>> chains = new ArrayList<>(variables.chains());
        for (List<Integer> position : variables.chains()) {
            for (List<Integer> velocity : variables.chains()) {
                if (position.size() == 1
                        && !position.equals(velocity)
                        && chains.containsAll(List.of(position, velocity))
                        && follows(estimate, position.get(0), velocity.get(0))) {
                    chains.set(
                            chains.indexOf(position),
                            Stream.concat(position.stream(), velocity.stream()).toList());
                    chains.remove(velocity);
                }
            }
        }
        return List.copyOf(chains);
    }

    private static boolean follows(Estimate estimate, int position, int velocity) {
        Scaling scaling = estimate.variables().scaling();
        int[] known = estimate.known();
        double[] logged = scaling.toUser(estimate.middles().select(known)).axis(velocity);
        double[] difference =
                Indices.select(estimate.filtered.filter().motion.rates.axis(position), known);
        Loops.scale(scaling.scale().get(position), difference);
        Loops.addScaled(-1, logged, difference);
        double noise = noise(estimate, velocity);
        return Loops.norm(difference)
                        < Math.min(ALIKE * Loops.norm(logged), WITHIN_NOISE * noise * Math.sqrt(known.length))
                && FINER * estimate.scales().rate() * noise(estimate, position) < noise;
    }

    /** Returns the root mean square of the noise on a measured state, in the user's units. */
    private static double noise(Estimate estimate, int state) {
        int column = estimate.variables().columnOf(state);
        NoiseModel noise = estimate.noise();
        double loudness = Arrays.stream(estimate.known())
                .mapToDouble(i -> estimate.filtered.filter().loudness(i, column))
                .average()
                .orElse(1);
        return estimate.variables().scaling().scale().get(state)
                * Math.sqrt(loudness
                        * (noise.white().get(column)
                                + (noise.hasMemory() ? noise.lasting().get(column) : 0)));
    }
}
