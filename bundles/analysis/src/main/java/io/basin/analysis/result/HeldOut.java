package io.basin.analysis.result;

import io.basin.api.Membership;
import io.basin.api.spi.RadialProfile;
import io.basin.api.spi.Work;
import io.basin.core.claim.Outcome;
import io.basin.core.claim.Region;
import io.basin.core.data.KnownField;
import io.basin.core.kernel.Expansion;
import io.basin.core.numerics.Points;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What V did along the trajectories that the fit did not see.
 *
 * @param stretches how many of them pass through the region outside its core
 * @param fell how many of those end lower than they entered
 */
public record HeldOut(int stretches, int fell) {
    public static HeldOut of(Outcome outcome, RadialProfile kernel, Work work) {
        int stretches = 0;
        int fell = 0;
        if (outcome.verdict() instanceof Region region) {
            Expansion function = outcome.candidate().orElseThrow().with(kernel);
            for (KnownField.Track track : outcome.field().orElseThrow().tracks()) {
                Points states = Points.of(track.states());
                double[] values = function.values(states, work);
                int last = values.length - 1;
                OptionalInt entry = IntStream.range(0, last)
                        .filter(i -> region.set().locate(states.point(i), values[i], function) == Membership.REGION)
                        .findFirst();
                stretches += entry.isPresent() ? 1 : 0;
                fell += entry.isPresent() && values[last] < values[entry.getAsInt()] ? 1 : 0;
            }
        }
        return new HeldOut(stretches, fell);
    }

    /** Says whether V rose along more than a quarter of them. */
    boolean doubtful() {
        return 4 * (stretches - fell) > stretches;
    }
}
