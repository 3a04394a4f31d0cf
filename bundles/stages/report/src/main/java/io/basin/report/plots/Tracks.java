package io.basin.report.plots;

import io.basin.api.Matrix;
import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.core.numerics.Indices;
import io.basin.core.space.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Some stretches of trajectory. Their times start at 0.
 *
 * @param compared the longest that the fit did not see and the longest that it did, to set beside simulations
 * @param heldOut some that the fit did not see
 */
record Tracks(List<KnownField.Track> compared, List<KnownField.Track> heldOut) {
    /** More would only blacken a figure. */
    private static final int MOST_HELD_OUT = 40;

    private static final int MOST_POINTS = 60;

    static Tracks of(KnownField data) {
        List<KnownField.Track> unseen = new ArrayList<>();
        List<KnownField.Track> seen = new ArrayList<>();
        for (KnownField.Track track : data.tracks()) {
            if (track.times().size() > 1) {
                (track.heldOut() ? unseen : seen).add(track);
            }
        }
        List<KnownField.Track> compared = new ArrayList<>();
        for (List<KnownField.Track> kind : List.of(unseen, seen)) {
            kind.stream()
                    .map(track -> Map.entry(track, rowsInOneTurn(track, data)))
                    .max(Map.Entry.comparingByValue())
                    .filter(longest -> longest.getValue() > 1)
                    .ifPresent(longest -> {
                        // Its start, and not rows from all of it, which could miss the swings in between.
                        int rows = Math.min(MOST_POINTS, longest.getValue());
                        compared.add(part(longest.getKey(), Indices.spread(rows, rows), data.scaling()));
                    });
        }
        List<KnownField.Track> heldOut = new ArrayList<>();
        for (int index : Indices.spread(unseen.size(), MOST_HELD_OUT)) {
            KnownField.Track track = unseen.get(index);
            heldOut.add(part(track, Indices.spread(track.times().size(), MOST_POINTS), data.scaling()));
        }
        return new Tracks(compared, heldOut);
    }

    /** Returns how many rows come before an angle first wraps. A simulation does not, and would seem to part from them there. */
    private static int rowsInOneTurn(KnownField.Track track, KnownField data) {
        Matrix states = track.states();
        return IntStream.range(1, states.rows())
                .filter(i -> IntStream.range(0, states.columns())
                        .anyMatch(k -> data.space()
                                .states()
                                .get(k)
                                .angle()
                                .filter(turn -> Math.abs(states.get(i, k) - states.get(i - 1, k))
                                                * data.scaling().scale().get(k)
                                        > turn.period() / 2)
                                .isPresent()))
                .findFirst()
                .orElse(states.rows());
    }

    private static KnownField.Track part(KnownField.Track track, int[] rows, Scaling scaling) {
        return new KnownField.Track(
                Vector.of(
                        rows.length,
                        i -> track.times().get(rows[i]) - track.times().get(rows[0])),
                scaling.toUser(Matrix.of(
                        rows.length,
                        track.states().columns(),
                        (i, k) -> track.states().get(rows[i], k))),
                track.heldOut());
    }
}
