package io.basin.field;

import io.basin.api.Range;
import io.basin.api.Vector;
import io.basin.core.data.Measurements;
import io.basin.core.data.Recording;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.field.estimate.Estimate;
import io.basin.field.estimate.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the stretches of a log that a claim can be replayed along. Their states owe nothing to the fitted field. */
final class LoggedRuns {
    /** The replay reads at most so many states. */
    private static final int MOST = 1 << 15;

    /** It takes two states to set a level, and two to contradict it. */
    private static final int SHORTEST = 4;

    private LoggedRuns() {}

    /** Takes, for each instant and scaled state, how far noise that lasts and random disturbances may have moved it; and when runs stood still at their end, beyond the rows that were kept. */
    static List<Measurements.Run> of(
            Estimate fitted, Points deviations, ClaimedInputs inputs, Map<Integer, Range> standstills) {
        Estimate plain = fitted.modelFree();
        Timeline timeline = plain.timeline();
        Points sites = plain.sites();
        int d = plain.variables().states();
        // A gentle force may act for a radian of the motion before it shows, and as long after it last did.
        BitSet excused =
                fitted.interruptions().passing(timeline, 1 / fitted.scales().rate());
        int stride = 1 + timeline.size() / MOST;
        List<Measurements.Run> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < timeline.size(); from = Math.max(to, from + 1)) {
            to = from;
            while (to < timeline.size()
                    && (to == from || timeline.continues(to))
                    && !excused.get(to)
                    && inputs.asClaimed(sites.point(to))) {
                to++;
            }
            int[] read = IntStream.range(from, to)
                    .filter(i -> IntStream.range(0, plain.variables().columns()).allMatch(c -> timeline.reads(i, c)))
                    .toArray();
            int[] some = Arrays.stream(Indices.spread(read.length, Math.max(SHORTEST, read.length / stride)))
                    .map(j -> read[j])
                    .toArray();
            if (some.length >= SHORTEST) {
                Recording.Stretch stretch = timeline.stretch(timeline.pieceOf(from));
                boolean ends = !timeline.continues(to);
                double wait = Optional.ofNullable(standstills.get(stretch.run()))
                        .filter(still ->
                                ends && stretch.times().get(stretch.times().size() - 1) == still.low())
                        .map(still -> still.high() - still.low())
                        .orElse(0.0);
                // The last states stand again at the end of the standstill.
                int[] all = IntStream.concat(
                                Arrays.stream(some),
                                Arrays.stream(some).skip(wait > 0 ? some.length - SHORTEST : some.length))
                        .toArray();

                runs.add(new Measurements.Run(
                        stretch.run(),
                        stretch.label(),
                        Vector.of(
                                        all.length,
                                        j -> j < some.length
                                                ? timeline.time(all[j])
                                                : timeline.time(some[some.length - 1])
                                                        + wait * (j + 1 - some.length) / SHORTEST)
                                .toArray(),
                        sites.select(all),
                        Points.of(
                                all.length,
                                d,
                                (j, k) -> Math.hypot(
                                        deviations.get(all[j], k),
                                        Math.sqrt(Math.max(0, plain.variances().get(all[j], k))))),
                        new BitSet()));
            }
        }
        return runs;
    }
}
