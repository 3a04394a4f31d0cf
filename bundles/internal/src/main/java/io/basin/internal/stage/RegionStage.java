package io.basin.internal.stage;

import io.basin.api.Equilibrium;
import io.basin.api.spi.Work;
import io.basin.internal.dynamics.Dynamics;
import java.util.List;
import java.util.Optional;

/** Finds equilibria, and judges Lyapunov functions by the regions that they give. */
public interface RegionStage {
    /** Returns the equilibria that the data reach or surround. */
    List<Equilibrium> equilibria(LearnedField data, Dynamics field, Work work);

    /** Says why there is no region around an equilibrium that is not stable, or around none. */
    String explain(LearnedField data, Dynamics field, Optional<Equilibrium> equilibrium, Work work);

    /** Returns a judge of functions around a stable equilibrium. */
    Judge judge(LearnedField data, Dynamics field, Equilibrium rest, double confidence, Work work);
}
