package io.basin.field.sample;

import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Sets aside a tenth of the trajectories, as whole runs if there are many and as blocks of time if not. */
public final class HoldOut {
    private static final int EVERY = 10;
    private static final int BLOCK = 10;
    private static final int MANY_RUNS = 30;

    /** With fewer samples, every one is needed for the fit. */
    private static final int LEAST_SAMPLES = 250;

    private HoldOut() {}

    /** Returns the samples to keep from the fit. */
    public static BitSet choose(Samples samples) {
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

    /** Cuts the samples that were held out into tracks, wherever the run changes or a sample is left out. */
    public static List<KnownField.Track> tracks(Samples samples, BitSet held, BitSet outliers) {
        List<KnownField.Track> tracks = new ArrayList<>();
        BitSet usable = (BitSet) held.clone();
        usable.andNot(outliers);
        for (int from = usable.nextSetBit(0), to; from >= 0; from = usable.nextSetBit(to)) {
            to = from + 1;
            while (usable.get(to) && samples.runs()[to] == samples.runs()[from]) {
                to++;
            }
            tracks.add(new KnownField.Track(
                    Vector.of(Arrays.copyOfRange(samples.times(), from, to)),
                    samples.sites().slice(from, to).toMatrix()));
        }
        return tracks;
    }
}
