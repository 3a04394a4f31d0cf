package io.basin.field;

import io.basin.api.Box;
import io.basin.api.Vector;
import io.basin.api.spi.Work;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.dynamics.Dynamics;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.field.sample.RowIndex;
import io.basin.field.sample.Samples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The samples along the runs, thinned if they are very many, and cut wherever the log has a gap. */
final class RunSamples {
    /** Following the flow between more samples than this would cost more than the fit. */
    static final int MOST_SAMPLES = 1 << 14;

    /** A disturbance starts and ends gently, so this many samples on either side of it count as disturbed too. */
    private static final int FRINGE = 2;

    private final RowIndex index;
    private final Samples samples;
    private final BitSet outliers = new BitSet();

    /** The samples that start a stretch, and last the number of samples. */
    private final int[] bounds;

    /** Takes the rows that outliers came from. */
    RunSamples(Recording recording, Samples all, BitSet outlyingRows) {
        index = new RowIndex(recording);
        int[] kept = Arrays.stream(Indices.spread(all.size(), MOST_SAMPLES))
                .filter(i -> i == 0 || all.times()[i] != all.times()[i - 1] || all.runs()[i] != all.runs()[i - 1])
                .toArray();
        samples = all.select(kept);
        IntStream.range(0, kept.length)
                .forEach(i -> outliers.set(i, outlyingRows.get(samples.origins().middleRow(i))));
        int[] rows = samples.origins().rows();
        bounds = Indices.where(
                kept.length + 1,
                i -> i == 0 || i == kept.length || index.position(rows[i]) != index.position(rows[i - 1]));
    }

    /**
     * The runs under a field.
     *
     * @param steps from each sample to the next
     * @param disturbed those of them that belong to a spell of outliers
     * @param runs the states, with the precision that the steps show
     */
    record Followed(Innovations steps, BitSet disturbed, List<Measurements.Run> runs) {}

    /** Follows a field from each sample to the next, if there are enough. */
    Optional<Followed> follow(Dynamics field, Box box, Work work) {
        return innovations(field, box, work)
                .map(steps -> new Followed(
                        steps,
                        steps.touching(Residuals.episodes(samples, outliers)),
                        runs(steps.stateDeviations(samples.size()))));
    }

    /** Returns the steps from each sample to the next, but for those over a standstill or far from the samples that were fitted. */
    private Optional<Innovations> innovations(Dynamics field, Box box, Work work) {

        int[] starts = IntStream.range(1, bounds.length)
                .flatMap(s -> IntStream.range(bounds[s - 1], bounds[s] - 1))
                .filter(i -> samples.origins().stillFor(i) == 0)
                .filter(i -> box.contains(samples.sites().point(i)))
                .toArray();
        return Innovations.of(samples, starts, field, box, work);
    }

    /** Returns the runs of a map, whose states are as uncertain as its steps. */
    List<Measurements.Run> ofAMap(Residuals residuals) {
        Vector noise = Vector.of(
                samples.dimension(), k -> Residuals.scale(residuals.values().axis(k)));
        return runs(Points.of(samples.size(), noise.size(), (i, k) -> noise.get(k)));
    }

    private List<Measurements.Run> runs(Points deviations) {
        return IntStream.range(1, bounds.length)
                .mapToObj(s -> run(bounds[s - 1], bounds[s], deviations))
                .toList();
    }

    /** A standstill has one sample, which stands here for its middle and its end too. */
    private Measurements.Run run(int from, int to, Points deviations) {
        IntStream.Builder sources = IntStream.builder();
        DoubleStream.Builder times = DoubleStream.builder();
        for (int i = from; i < to; i++) {
            double still = samples.origins().stillFor(i);
            for (int half = 0; half <= (still > 0 ? 2 : 0); half++) {
                sources.add(i);
                times.add(samples.times()[i] + half * still / 2);
            }
        }
        int[] chosen = sources.build().toArray();
        // What never ends is no passing disturbance: it may be where the system went by itself.
        int lastAgreeing = outliers.previousClearBit(to - 1);
        BitSet disturbed = new BitSet();
        for (int j = 0; j < chosen.length; j++) {
            if (outliers.get(chosen[j]) && chosen[j] < lastAgreeing) {
                disturbed.set(Math.max(0, j - FRINGE), Math.min(chosen.length, j + FRINGE + 1));
            }
        }
        Recording.Stretch stretch = index.stretch(samples.origins().rows()[from]);
        return new Measurements.Run(
                stretch.run(),
                stretch.label(),
                times.build().toArray(),
                samples.sites().select(chosen),
                deviations.select(chosen),
                disturbed);
    }
}
