package io.basin.field.estimate;

import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.numerics.Jets;
import io.basin.core.numerics.Loops;
import io.basin.core.numerics.Points;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The scaled readings of a log, with their {@link Observation} linearised about some states x̄: y = h(x̄) + C (x − x̄). */
final class Readings {
    /** By column, with NaN where nothing was read. */
    final Points values;

    /** What 1 is in each column's own units. */
    final Vector ranges;

    /** For each column, the states on which it depends. */
    final int[][] states;

    /** The entries of C: by column, by those states and by instant. */
    final double[][][] slopes;

    /** h(x̄) − C x̄, by column and by instant. */
    private final double[][] offsets;

    /** Takes the state and the inputs at each instant. They do not matter where every column reads a state. */
    Readings(Points values, Vector ranges, Observation observation, Points about, Work work) {
        this.values = values;
        this.ranges = ranges;
        int columns = values.dimension();
        double[][] one = Points.filled(1, values.size(), 1).axes();
        double[] zero = new double[values.size()];
        states = new int[columns][];
        slopes = new double[columns][][];
        offsets = new double[columns][];
        Arrays.setAll(states, c -> new int[] {observation.states().get(c)});
        Arrays.fill(slopes, one);
        Arrays.fill(offsets, zero);
        List<List<Jets>> blocks = observation
                .outputs()
                .map(h -> about.inBlocks(Points.BLOCK, work, h::jets))
                .orElse(List.of());
        List<Integer> outputs = observation.ofOutputs();
        for (int c : outputs) {
            List<Jets> own =
                    blocks.stream().map(block -> block.get(outputs.indexOf(c))).toList();
            Jets jets = Jets.join(own.get(0).gradients().dimension(), own);
            states[c] = IntStream.range(0, jets.gradients().dimension()).toArray();
            slopes[c] = jets.gradients().axes();
            offsets[c] = jets.values();
            for (int k : states[c]) {
                Loops.addProduct(-1, slopes[c][k], about.axis(k), offsets[c]);
            }
        }
    }

    /** Returns readings of the first state of each chain. */
    static Readings of(Points values, PhaseVariables variables) {
        return new Readings(
                values,
                Vector.of(values.dimension(), c -> variables.scaling().scale().get(variables.measured(c))),
                Observation.of(variables),
                Points.NONE,
                Work.serial());
    }

    int columns() {
        return states.length;
    }

    /** Returns C v, for the vector that begins at some place in an array. */
    double product(int instant, int column, double[] v, int from) {
        double sum = 0;
        for (int j = 0; j < states[column].length; j++) {
            sum += slopes[column][j][instant] * v[from + states[column][j]];
        }
        return sum;
    }

    /** Returns what a column reads at a state. */
    double at(int instant, int column, double[] state) {
        return offsets[column][instant] + product(instant, column, state, 0);
    }

    /** Adds a multiple of Cᵀ to the vector that begins at some place in an array. */
    void addRow(int instant, int column, double factor, double[] v, int from) {
        for (int j = 0; j < states[column].length; j++) {
            v[from + states[column][j]] += factor * slopes[column][j][instant];
        }
    }
}
