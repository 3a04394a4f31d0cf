package io.basin.api;

/** Why a state cannot be claimed. Later releases may add causes. */
public enum LimitingCause {
    /** It is not near data. */
    DATA,
    /** The function falls along the field, but not by more than the field's uncertainty. */
    NOISE,
    /** It is on a wall of the box, and the flow is not shown to enter there; or a map is not shown to keep it in the box. */
    WALL,
    /** The function does not fall along the flow. */
    FLOW,
    /** It breaks one of the user's limits. */
    LIMIT
}
