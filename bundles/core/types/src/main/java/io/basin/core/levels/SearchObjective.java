package io.basin.core.levels;

/** What a {@link SearchPoint} maximises. */
public sealed interface SearchObjective {
    /** The rise of V with its allowance for noise, at one node of the ranges, relative to V. */
    record Rise(int node) implements SearchObjective {}

    /** The fall of V along the ray from rest, relative to V. */
    record Dip() implements SearchObjective {}

    /** The progress towards a wall, which on the wall itself is the speed through it. */
    record Wall() implements SearchObjective {}

    /** The excess over the limits. */
    record Limit() implements SearchObjective {}

    /** The distance to the nearest sample. */
    record Gap() implements SearchObjective {}

    /** The nearness to rest, with each state measured against its range. */
    record Near() implements SearchObjective {}
}
