package io.basin.core.claim;

/**
 * Why there is no region. An earlier cause can bring about the signs of a later one, so of those that the evidence
 * supports, the first is the reason.
 */
public enum Cause {
    /** A column is constant, or nothing but noise. */
    NOT_A_STATE,
    /** Some sum of the states never changes. */
    CONSERVED,
    TOO_MANY_STATES,
    TOO_MANY_INPUTS,
    WRAPPING_ANGLE,
    /** The logged states jump. */
    JUMPS,
    /** An input is constant, or follows the state. */
    UNEXCITED_INPUT,
    /** The claim is for a value of an input that is far from the logs. */
    INPUT_NOT_LOGGED,
    RANGE,
    LIMIT,
    /** An input that a law is to give acts late. */
    DELAY,
    /** A column acts on the system, and was not named as an input. */
    LOGGED_INPUT,
    COARSE_SAMPLING,
    TOO_FEW_DATA,
    /** Equations to be fitted have a mode that is far faster than the rows. */
    STIFF,
    /** No parameters were found with which the equations follow the logs. */
    NO_FIT,
    /** The logs contradict the equations. */
    WRONG_EQUATIONS,
    /** The system changed while it was measured. */
    CHANGED,
    MISSING_STATE,
    /** Runs stop in different places, as with dry friction. */
    STICKING,
    UNDAMPED,
    LIMIT_CYCLE,
    /** Some rows contradict the system that the others show. */
    DISTURBED,
    UNSTABLE,
    /** The data end before they come near rest. */
    NOT_SETTLED,
    /** The data lie along a few curves. */
    THIN_DATA,
    /** The system has a finer feature than the fit. */
    FEATURE,
    /** The data leave out a place close to rest. */
    GAP,
    /** An exact field jumps. */
    DISCONTINUOUS,
    UNDEFINED,
    /** The flow leaves the domain close to rest. */
    WALL,
    NOISE,
    /** The logs allow parameters that leave no common region. */
    UNCERTAIN_PARAMETERS,
    NO_EQUILIBRIUM,
    /** The rest is stable, and no function was found to show it. */
    NO_FUNCTION,
    /** A region was found, and no part of it could be proved. */
    NO_PROOF
}
