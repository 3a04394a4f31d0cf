package io.basin.report.plots;

import io.basin.api.Vector;
import io.basin.core.data.KnownField;
import io.basin.core.numerics.Indices;
import io.basin.core.numerics.Points;
import io.basin.core.space.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Some stretches of trajectory, in the user's units.
 *
 * @param simulated one beside the fit's own motion
 * @param runs some under the inputs of the claim. Their times start at 0
 * @param heldOut whether the fit did not see those
 */
record Tracks(Optional<KnownField.Simulated> simulated, List<KnownField.Track> runs, boolean heldOut) {
    /** More would only blacken a figure. */
    private static final int MOST_RUNS = 40;

    private static final int MOST_POINTS = 60;

    static Tracks of(KnownField data) {
        List<KnownField.Track> unseen =
                data.tracks().stream().filter(track -> track.times().size() > 1).toList();
        List<KnownField.Track> all = !unseen.isEmpty()
                ? unseen
                : data.measurements().runs().stream()
                        .map(run -> new KnownField.Track(
                                Vector.of(run.times()), run.states().toMatrix()))
                        .toList();
        return new Tracks(
                data.simulated(),
                Arrays.stream(Indices.spread(all.size(), MOST_RUNS))
                        .mapToObj(index -> thinned(all.get(index), data.scaling()))
                        .toList(),
                !unseen.isEmpty());
    }

    private static KnownField.Track thinned(KnownField.Track track, Scaling scaling) {
        int[] rows = Indices.spread(track.times().size(), MOST_POINTS);
        return new KnownField.Track(
                Vector.of(
                        rows.length,
                        i -> track.times().get(rows[i]) - track.times().get(rows[0])),
                scaling.toUser(Points.some(track.states(), MOST_POINTS).toMatrix()));
    }
}
