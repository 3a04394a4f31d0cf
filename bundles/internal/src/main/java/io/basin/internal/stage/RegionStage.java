package io.basin.internal.stage;

import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import io.basin.internal.dynamics.RestPoint;
import java.util.List;
import java.util.Optional;

/** Finds equilibria, and judges Lyapunov functions by the regions that they give. */
public interface RegionStage {
    /** Returns the equilibria that the data reach or surround. */
    List<RestPoint> equilibria(KnownField data, Dynamics field, Work work);

    /** Says why there is no region around an equilibrium that is not stable, or around none. */
    String explain(KnownField data, Dynamics field, Optional<RestPoint> candidate, Work work);

    /** Returns a judge of functions around one of all the equilibria, which is stable. */
    Judge judge(KnownField data, Dynamics field, RestPoint rest, List<RestPoint> all, double confidence, Work work);
}
