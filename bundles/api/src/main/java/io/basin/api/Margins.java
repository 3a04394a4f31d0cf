package io.basin.api;

/**
 * The smallest disturbances from rest that reach the region's edge, in the user's units.
 *
 * @param down how far each state alone may fall, as a positive number
 * @param up how far it may rise
 * @param combined the shortest displacement of all states together, each measured against its range
 */
public record Margins(Vector down, Vector up, Vector combined) {}
