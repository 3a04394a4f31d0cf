package io.basin.api;

/**
 * The size of a region or of its core, in the user's units.
 *
 * @param level the value of the Lyapunov function on its edge
 * @param volume its volume
 * @param share that, as a share of the box around the data, or of an exact source's domain
 * @param lower the least value of each state in it. A region reaches these values, and a core stays within them
 * @param upper the greatest
 */
public record LevelSet(double level, double volume, double share, Vector lower, Vector upper) {}
