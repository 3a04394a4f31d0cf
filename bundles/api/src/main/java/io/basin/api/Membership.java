package io.basin.api;

/** Where a state lies. */
public enum Membership {
    /** In the small set around the equilibrium that trajectories from the region reach and stay in. */
    CORE,
    /** In the region, outside its core. */
    REGION,
    /** Nothing is claimed for this state. That does not mean that it is unstable. */
    OUTSIDE
}
