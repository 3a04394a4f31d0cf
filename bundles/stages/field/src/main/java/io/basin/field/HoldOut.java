package io.basin.field;

import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.field.sample.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Sets aside a tenth of the trajectories, as whole runs if there are many and as blocks of time if not. */
final class HoldOut {
    private static final int EVERY = 10;
    private static final int BLOCK = 10;
    private static final int MANY_RUNS = 30;

    /** With fewer samples, every one is needed for the fit. */
    private static final int LEAST_SAMPLES = 250;

    private HoldOut() {}

    /** Returns the samples to keep from the fit. */
    static BitSet choose(Samples samples) {
        BitSet held = new BitSet();
        if (samples.hasRuns() && samples.size() >= LEAST_SAMPLES) {
            boolean byRun = Arrays.stream(samples.runs())
                            .collect(BitSet::new, BitSet::set, BitSet::or)
                            .cardinality()
                    >= MANY_RUNS;
            for (int i = 0; i < samples.size(); i++) {
                held.set(i, (byRun ? samples.runs()[i] : i / BLOCK) % EVERY == EVERY / 2);
            }
        }
        return held;
    }

    /** Cuts the samples into tracks, wherever the run or the use changes or a sample is left out. */
    static List<KnownField.Track> tracks(Samples samples, BitSet held, BitSet outliers) {
        List<KnownField.Track> tracks = new ArrayList<>();
        int n = samples.runs().length;
        for (int from = outliers.nextClearBit(0), to; from < n; from = outliers.nextClearBit(to)) {
            to = from + 1;
            while (to < n
                    && samples.runs()[to] == samples.runs()[from]
                    && held.get(to) == held.get(from)
                    && !outliers.get(to)) {
                to++;
            }
            tracks.add(new KnownField.Track(
                    Vector.of(Arrays.copyOfRange(samples.times(), from, to)),
                    samples.sites().slice(from, to).toMatrix(),
                    held.get(from)));
        }
        return tracks;
    }
}
