package io.basin.core.levels;

/** What a {@link Climber} tries to make as large as it can. */
public sealed interface Aim {
    /** The rise of V with its allowance for noise, at one node of the ranges, relative to V. */
    record Rise(int node) implements Aim {}

    /** The fall of V along the ray from rest, relative to V. */
    record Dip() implements Aim {}

    /** The progress towards a wall, which on the wall itself is the speed through it. */
    record Wall() implements Aim {}

    /** The excess over the limits. */
    record Limit() implements Aim {}

    /** The nearness to rest, with each state measured against its range. */
    record Near() implements Aim {}
}
