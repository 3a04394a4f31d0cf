package io.basin.report.plots;

import io.basin.core.numerics.Points;
import java.util.Optional;
import java.util.Arrays;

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
 * Some stretches of trajectory, in the user's units.
 *
 * @param simulated one beside the fit's own motion
 * @param heldOut some that the fit did not see. Their times start at 0
 */
record Tracks(Optional<KnownField.Simulated> simulated, List<KnownField.Track> heldOut) {
    /** More would only blacken a figure. */
    private static final int MOST_HELD_OUT = 40;

    private static final int MOST_POINTS = 60;

    static Tracks of(KnownField data) {
        List<KnownField.Track> unseen = data.tracks().stream().filter(track -> track.times().size() > 1).toList();
        return new Tracks(
                data.simulated(),
                Arrays.stream(Indices.spread(unseen.size(), MOST_HELD_OUT)).mapToObj(index -> thinned(unseen.get(index), data.scaling())).toList());
    }

    private static KnownField.Track thinned(KnownField.Track track, Scaling scaling) {
        int[] rows = Indices.spread(track.times().size(), MOST_POINTS);
        return new KnownField.Track(
                Vector.of(rows.length, i -> track.times().get(rows[i]) - track.times().get(rows[0])),
                scaling.toUser(Points.some(track.states(), MOST_POINTS).toMatrix()));
    }
}
