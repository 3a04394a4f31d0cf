package io.basin.field;

import io.basin.api.Matrix;
import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the stretches of a log that a claim can be replayed along. Their states owe nothing to the fitted field. */
record LoggedRuns(Recording recording, ClaimedInputs inputs) {
    /** The replay reads about so many states at the most. */
    private static final int MOST = 1 << 15;

    /** It takes two states to set a level, and two to contradict it. */
    private static final int SHORTEST = 4;

    /** A disturbance starts and ends gently, so this many states on either side of an outlier count as disturbed too. */
    private static final int FRINGE = 2;

    /**
     * Returns the stretches that have the inputs of the claim.
     *
     * @param states in order of time. Those that are not known are NaN, and end a stretch
     * @param deviations how far noise and random disturbances may have moved each state of each
     * @param outliers those of them that the fit left out
     * @param standstills when runs stood still at their end, beyond the rows that were kept
     */
    List<Measurements.Run> of(
            Samples states, Matrix.Entries deviations, BitSet outliers, Map<Integer, Range> standstills) {
        RowIndex index = new RowIndex(recording);
        int[] rows = states.origins().rows();
        int n = states.size();
        int stride = 1 + n / MOST;
        IntPredicate usable = i -> !Double.isNaN(states.sites().get(i, 0))
                && inputs.asClaimed(states.sites().point(i));
        List<Measurements.Run> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < n; from = Math.max(to, from + 1)) {
            int position = index.position(rows[from]);
            for (to = from; to < n && index.position(rows[to]) == position && usable.test(to); ) {
                to++;
            }
            int first = from;
            int[] some = Arrays.stream(Indices.spread(to - from, Math.max(SHORTEST, (to - from) / stride)))
                    .map(j -> first + j)
                    .toArray();
            if (some.length >= SHORTEST) {
                Recording.Stretch stretch = index.stretch(rows[from]);
                boolean ends = to == n || index.position(rows[to]) != position;
                double wait = Optional.ofNullable(standstills.get(stretch.run()))
                        .filter(still ->
                                ends && stretch.times().get(stretch.times().size() - 1) == still.low())
                        .map(still -> still.high() - still.low())
                        .orElse(0.0);
                runs.add(run(stretch, states, some, wait, deviations, outliers));
            }
        }
        return runs;
    }

    /** After a wait, the last states stand again. */
    private static Measurements.Run run(
            Recording.Stretch stretch,
            Samples states,
            int[] some,
            double wait,
            Matrix.Entries deviations,
            BitSet outliers) {
        int[] all = IntStream.concat(
                        Arrays.stream(some), Arrays.stream(some).skip(wait > 0 ? some.length - SHORTEST : some.length))
                .toArray();
        double end = states.times()[some[some.length - 1]];
        // What never ends is no passing disturbance: it may be where the system went by itself.
        int lastAgreeing = outliers.previousClearBit(some[some.length - 1]);
        BitSet disturbed = new BitSet();
        Arrays.stream(Indices.where(all.length, j -> outliers.get(all[j]) && all[j] < lastAgreeing))
                .forEach(j -> disturbed.set(Math.max(0, j - FRINGE), Math.min(all.length, j + FRINGE + 1)));
        int d = states.states();
        return new Measurements.Run(
                stretch.run(),
                stretch.label(),
                Vector.of(
                                all.length,
                                j -> j < some.length
                                        ? states.times()[all[j]]
                                        : end + wait * (j + 1 - some.length) / SHORTEST)
                        .toArray(),
                states.sites().firstAxes(d).select(all),
                Points.of(all.length, d, (j, k) -> deviations.at(all[j], k)),
                disturbed);
    }
}
