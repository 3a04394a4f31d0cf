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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The samples along the runs, thinned if they are very many, and cut wherever the log has a gap. */
final class RunSamples {
    /** Following the flow between more samples than this would cost more than the fit. */
    static final int MOST_SAMPLES = 1 << 14;

    private static final int LEAST_PER_STRETCH = 16;

    /** A disturbance starts and ends gently, so this many samples on either side of it count as disturbed too. */
    private static final int FRINGE = 2;

    /** What the smoothing of a constant input may change it by. */
    private static final double ROUNDING = 1e-9;

    private final RowIndex index;
    private final Samples samples;
    private final BitSet outliers = new BitSet();

    /** The samples from which the log goes on to the next with the inputs of the claim, and with constant inputs. */
    private final BitSet claimed = new BitSet();

    private final BitSet constant = new BitSet();

    /** The samples that a replay may start from: any with the inputs of the claim that goes on so, or is a standstill. */
    private final BitSet replayable = new BitSet();

    /** Takes the rows that outliers came from. */
    RunSamples(Recording recording, Samples all, BitSet outlyingRows, ClaimedInputs inputs) {
        index = new RowIndex(recording);
        int[] whole = ofSomeStretches(all);
        int[] kept = Arrays.stream(Indices.spread(whole.length, MOST_SAMPLES))
                .map(j -> whole[j])
                .filter(i -> i == 0 || all.times()[i] != all.times()[i - 1] || all.runs()[i] != all.runs()[i - 1])
                .toArray();
        samples = all.select(kept);
        IntStream.range(0, kept.length)
                .forEach(i -> outliers.set(i, outlyingRows.get(samples.origins().middleRow(i))));
        int[] rows = samples.origins().rows();
        // The samples that start a stretch, and last the number of samples.
        int[] bounds = Indices.where(
                kept.length + 1,
                i -> i == 0 || i == kept.length || index.position(rows[i]) != index.position(rows[i - 1]));
        int d = all.states();
        IntPredicate asClaimed =
                i -> d == all.dimension() || inputs.asClaimed(all.sites().point(i));
        for (int s = 1; s < bounds.length; s++) {
            for (int j = bounds[s - 1]; j + 1 < bounds[s]; j++) {
                int from = kept[j];
                int to = kept[j + 1];
                claimed.set(j, IntStream.rangeClosed(from, to).allMatch(asClaimed));
                constant.set(
                        j,
                        IntStream.range(d, all.dimension())
                                .allMatch(k -> IntStream.rangeClosed(from, to)
                                        .allMatch(i -> Math.abs(all.sites().get(i, k)
                                                        - all.sites().get(from, k))
                                                < ROUNDING)));
            }
        }
        IntStream.range(0, kept.length)
                .forEach(j -> replayable.set(
                        j, claimed.get(j) || (samples.origins().stillFor(j) > 0 && asClaimed.test(kept[j]))));
    }

    /** Returns the samples of an even share of the stretches, if thinning all would leave each too few to follow. */
    private int[] ofSomeStretches(Samples all) {
        int[] rows = all.origins().rows();
        int[] firsts = Indices.where(
                rows.length + 1,
                i -> i == 0 || i == rows.length || index.position(rows[i]) != index.position(rows[i - 1]));
        int stretches = firsts.length - 1;
        long affordable =
                Math.max(MOST_SAMPLES / LEAST_PER_STRETCH, (long) stretches * MOST_SAMPLES / Math.max(1, rows.length));
        return Arrays.stream(Indices.spread(stretches, (int) Math.min(stretches, affordable)))
                .flatMap(s -> IntStream.range(firsts[s], firsts[s + 1]))
                .toArray();
    }

    /**
     * The runs under a field.
     *
     * @param steady the steps over which no input changes, if there are enough
     * @param runs the stretches that have the inputs of the claim, with the precision that the steps show
     */
    record Followed(Optional<Steps> steady, List<Measurements.Run> runs) {}

    /** Steps from each sample to the next, and those of them that belong to a spell of outliers. */
    record Steps(Innovations innovations, BitSet disturbed) {}

    /** Follows a field from each sample to the next, if there are enough. */
    Optional<Followed> follow(Dynamics field, Box box, Work work) {
        Optional<Innovations> steady = innovations(constant, field, box, work);
        // An input that follows a law is taken at its mean over a step. That errs too much for a scan, and in a replay
        // only makes the states count as noisier.
        BitSet either = (BitSet) constant.clone();
        either.or(claimed);
        return (either.equals(constant) ? steady : innovations(either, field, box, work))
                .map(all -> new Followed(
                        steady.map(steps -> new Steps(steps, steps.touching(Residuals.episodes(samples, outliers)))),
                        runs(all.stateDeviations(samples.size()))));
    }

    /** Returns some of the steps, but for those over a standstill or far from the samples that were fitted. */
    private Optional<Innovations> innovations(BitSet some, Dynamics field, Box box, Work work) {
        int[] starts = some.stream()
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

    /** Only a stretch under the inputs of the claim has to obey the claim. */
    private List<Measurements.Run> runs(Points deviations) {
        List<Measurements.Run> runs = new ArrayList<>();
        for (int from = replayable.nextSetBit(0); from >= 0; ) {
            int to = claimed.nextClearBit(from) + 1;
            runs.add(run(from, to, deviations));
            from = replayable.nextSetBit(to);
        }
        return runs;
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
